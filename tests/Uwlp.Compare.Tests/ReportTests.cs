using System.Xml.Linq;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Hostile = "=<img src=x onerror=\"alert(1)\">|\\input{a}_%&[x](y)\n{0}";

    private readonly Scratch scratch = new();

    public ReportTests()
    {
        var sources = ((string[])[Hostile, "b10", "b9"]).Select(
            (name, k) => new InstanceSource(name, () => Generator.Euclidean(20 + k, 30, k))
        );
        ReportFiles.Write(new(Comparison.Run([.. sources], new() { Runs = 3, Command = "uwlp compare '</pre>'" })), scratch.Folder);
    }

    [Fact]
    public async Task In_a_real_browser_the_page_sorts_shows_its_charts_and_asks_nothing_of_the_network()
    {
        await using var browser = await Browser.Start();
        await browser.Open(scratch["report.html"], width: 400);
        var page = browser.Page;

        var ascending = Array.ConvertAll(await ClickAndRead(5), double.Parse);
        Assert.Equal(ascending.Order(), ascending);
        Assert.Equal(ascending.Reverse(), Array.ConvertAll(await ClickAndRead(5), double.Parse));
        Assert.Equal([Hostile.Replace('\n', ' '), "b9", "b10"], await ClickAndRead(0));
        Assert.Equal(
            6,
            await page.EvaluateExpressionAsync<int>(
                "[...document.querySelectorAll('figure svg')].filter(svg => svg.getBoundingClientRect().height > 200).length"
            )
        );
        await browser.AssertSound();

        async Task<string[]> ClickAndRead(int column)
        {
            var table = (await page.QuerySelectorAllAsync("table"))[1];
            await (await table.QuerySelectorAllAsync("th button"))[column].ClickAsync();
            return await table.EvaluateFunctionAsync<string[]>(
                "(table, column) => [...table.tBodies[0].rows].map(row => row.cells[column].textContent)",
                column
            );
        }
    }

    [Fact]
    public void Names_stay_text_in_every_file()
    {
        Assert.Contains(
            "=\\textless{}img src=x onerror=\"alert(1)\"\\textgreater{}\\textbar{}\\textbackslash{}input\\{a\\}\\_\\%\\&{[}x{]}(y) \\{0\\} & 20x30",
            File.ReadAllText(scratch["summary.tex"])
        );
        Assert.Contains(
            "| \\=&lt;img src=x onerror=\"alert(1)\"&gt;\\|\\\\input{a}\\_%&amp;\\[x\\](y) {0} | 20x30",
            File.ReadAllText(scratch["report.md"])
        );
        Assert.All((string[])["summary.csv", "runs.csv"], name => Assert.StartsWith("\"'=<img", File.ReadAllLines(scratch[name])[1]));
        Assert.Contains("&#39;&lt;/pre&gt;&#39;</pre>", File.ReadAllText(scratch["report.html"]));
        var charts = Directory.GetFiles(scratch.Folder, "*.svg").Select(XDocument.Load).ToList();
        Assert.Equal(6, charts.Count);
        Assert.DoesNotContain(charts.SelectMany(chart => chart.Descendants()), element => element.Name.LocalName == "img");
    }

    [Fact]
    public void The_LaTeX_tables_name_the_packages_that_they_need() =>
        Assert.Matches(@"^%.*\\usepackage\{booktabs\}.*\\usepackage\[T1\]\{fontenc\}", File.ReadLines(scratch["summary.tex"]).First());

    [Fact]
    public void Reproduce_stores_the_papers_figures_beside_ours()
    {
        Cli.Json("reproduce", Repository.SharedInstance("orlib"), "--runs", "1", "--out", scratch["paper"]);
        Assert.All(
            (string[])["report.html", "report.md", "summary.tex"],
            name => Assert.Contains("(38.08)", File.ReadAllText(scratch[$"paper/{name}"]))
        );
    }

    public void Dispose() => scratch.Dispose();
}
