using System.Globalization;
using System.Xml.Linq;
using Uwlp.Compare.Reports;
using Uwlp.Mip;

namespace Uwlp.Compare.Tests;

public sealed class PlanPageTests : IDisposable
{
    private const string Hostile = "</title></svg></script><img src=x onerror=\"console.log(1)\">&amp;'{0}]]>";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(12, 400, 0)]
    [InlineData(1379, 1200, 0)]
    [InlineData(18_512, 1200, 30)]
    public async Task In_a_real_browser_the_page_names_what_is_pointed_at_and_lists_each_sites_customers(int count, int width, int padding)
    {
        var (question, proof) = Towns(count, i => $"{(i < 24 ? Hostile : "")}Town {i}{new string('ß', padding)}");
        PlanReport.Write(question, proof, scratch["plan.html"]);
        Assert.InRange(new FileInfo(scratch["plan.html"]).Length, 1, 5_000_000);
        await using var browser = await Browser.Start();
        await browser.Open(scratch["plan.html"], width);
        var (page, towns) = (browser.Page, question.Instance.Customers);

        Assert.Equal((count, 1), (await Count(".map circle"), await Count("script")));
        await PointAt(5);
        await page.EvaluateExpressionAsync("document.querySelector('.zoom button').click()");
        await PointAt(
            Enumerable
                .Range(0, count)
                .First(i =>
                    towns[i].Location.Value is { X: > 400 and < 600, Y: > 150 and < 400 }
                    && (count == 12 || towns[i].Location.Value.Y > 300)
                )
        );

        // Every tenth town is open, and serves the nine that follow it.
        var listed = await page.EvaluateFunctionAsync<string>(
            """
            async (name) => {
              const cell = [...document.querySelectorAll(".sites tbody tr")].find((row) => row.cells[0].textContent === name).cells[1];
              const list = cell.querySelector("details");
              if (list) await new Promise((done) => { list.addEventListener("toggle", done); list.open = true; });
              return cell.innerText;
            }
            """,
            towns[0].Name
        );
        Assert.All(towns.Take(10), town => Assert.Contains(town.Name, listed));
        Assert.DoesNotContain(towns[10].Name, listed);
        await browser.AssertSound();

        Task<int> Count(string selector) =>
            page.EvaluateFunctionAsync<int>("(selector) => document.querySelectorAll(selector).length", selector);

        async Task PointAt(int town)
        {
            var at = await page.EvaluateFunctionAsync<decimal[]>(
                """
                (name) => {
                  const mark = [...document.querySelectorAll(".map circle")].find((one) => one.textContent.split("\n")[0] === name);
                  scrollBy(0, mark.getBoundingClientRect().y - 400);
                  const box = mark.getBoundingClientRect();
                  return [box.x + box.width / 2, box.y + box.height / 2];
                }
                """,
                towns[town].Name
            );
            await page.Mouse.MoveAsync(at[0], at[1]);
            var tip = await page.WaitForSelectorAsync(".tip", new() { Visible = true });
            Assert.Contains(
                $"{towns[town].Name}demand {towns[town].Demand}, served from {towns[town / 10 * 10].Name}",
                await tip.EvaluateFunctionAsync<string>("(tip) => tip.textContent")
            );
        }
    }

    [Theory]
    [InlineData(18_512, 400, 18_512)]
    [InlineData(60_000, 0, 0)]
    public void Long_names_are_shortened_and_a_crowd_loses_its_names_to_keep_the_page_small(int count, int padding, int circles)
    {
        var (question, proof) = Towns(count, i => $"Town {i}{new string('&', padding)}");
        PlanReport.Write(question, proof, scratch["plan.html"]);
        var page = File.ReadAllText(scratch["plan.html"]);
        Assert.InRange(new FileInfo(scratch["plan.html"]).Length, 1, 5_000_000);
        Assert.Equal(
            (circles, circles == 0),
            (page.AsSpan().Count("<circle cx"), page.Contains("only open warehouses are named", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(10, 12)]
    [InlineData(179, -179)]
    [InlineData(359, 1)]
    public void The_map_keeps_lengths_to_its_scale_and_areas_to_the_demands(int west, int east)
    {
        // At 60 degrees north, two degrees of longitude are as long as one of latitude: 111.2 km.
        scratch.Write("in/warehouses.csv", $"warehouse,fixed cost,latitude,longitude\nDepot,1,59.5,{west}\n");
        scratch.Write("in/customers.csv", $"customer,demand,latitude,longitude\nA,10,59.5,{west}\nB,40,59.5,{east}\nC,90,60.5,{west}\n");
        Cli.Json("solve", scratch["in"], "--map", scratch["map.svg"]);
        var all = XDocument.Load(scratch["map.svg"]).Descendants().ToList();
        var bar = all.Single(element => (string)element.Attribute("class") == "scale");
        var km =
            Number(bar.Value.Replace(" km", "", StringComparison.Ordinal))
            / Number(((string)bar.Elements().First().Attribute("d")).Split('H', 'V')[2]);

        Assert.Equal(111.2, km * (Of("B", "cx") - Of("A", "cx")), 0.1);
        Assert.Equal(111.2, km * (Of("A", "cy") - Of("C", "cy")), 0.1);
        Assert.Equal(2, Of("B", "r") / Of("A", "r"), 0.01);
        Assert.Equal(3, Of("C", "r") / Of("A", "r"), 0.01);

        double Of(string name, string attribute) =>
            (double)all.Single(element => element.Name.LocalName == "circle" && element.Value.Split('\n')[0] == name).Attribute(attribute);

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("A,1,5,5")]
    [InlineData("A,1,5,5\nB,1,5,5")]
    [InlineData("A,1,0,0\nB,1,0,1e-9")]
    [InlineData("A,0,0,0\nB,0,7,0")]
    public void Places_that_span_no_area_are_drawn_with_real_numbers(string rows)
    {
        Cli.Json("solve", scratch.Write("n.csv", $"name,fixed cost,x,y\n{rows}\n"), "--report", scratch["plan.html"]);
        var page = File.ReadAllText(scratch["plan.html"]).Split("<script>")[0];
        Assert.Contains("<circle cx", page);
        Assert.DoesNotMatch("NaN|Infinity|∞", page);
    }

    [Fact]
    public void A_page_without_coordinates_has_the_verdict_the_reading_and_the_warnings()
    {
        var document = Cli.Json("solve", Repository.File("tests/inputs/files/near-twin-names.csv"), "--report", scratch["plan.html"]);
        var page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(scratch["plan.html"]));
        Assert.NotEmpty(document["warnings"].Strings());
        Assert.All(
            [.. document["warnings"].Strings(), .. document["notes"].Strings(), "It is proven that no plan costs less."],
            text => Assert.Contains(text, page)
        );
        Assert.DoesNotContain("<svg", page);
    }

    [Fact]
    public void A_longest_lane_is_told_in_the_verdict()
    {
        Cli.Json("solve", Repository.File("data/iberia"), "--max-distance", "300", "--engine", "bnb", "--report", scratch["plan.html"]);
        Assert.Contains("longer than 300 km", File.ReadAllText(scratch["plan.html"]).Split("</header>")[0]);
    }

    [Fact]
    public void A_plan_that_is_not_proven_is_never_called_optimal_and_one_for_another_question_is_refused()
    {
        var document = Cli.Json(
            "solve",
            Repository.File("data/examples/sparse.txt"),
            "--gap",
            "50",
            "--engine",
            "bnb",
            "--report",
            scratch["plan.html"]
        );
        Assert.Equal("feasible", (string)document["status"]);
        Assert.DoesNotMatch("(?<!not proven )optimal", File.ReadAllText(scratch["plan.html"]));

        var (question, proof) = Towns(12, i => $"Town {i}");
        Assert.Throws<ArgumentException>(() =>
            PlanReport.Write(question with { Sites = SiteLimit.Exactly(3) }, proof, scratch["plan.html"])
        );
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Towns on a lattice, and their only plan. Only every tenth town has lanes, to itself and the next nine.</summary>
    private static (Question, Proof) Towns(int count, Func<int, string> name)
    {
        var side = (int)Math.Ceiling(Math.Sqrt(count));
        Customer[] towns =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new Customer(name(i), 1 + (i % 7), Location.OnPlane(1000.0 * (i % side) / side, 700.0 * (i / side) / side))),
        ];
        var instance = Instance.FromLanes(
            Hostile,
            [.. towns.Select(town => new Warehouse(town.Name, town.Location))],
            towns,
            _ => 100,
            Enumerable.Range(0, count).Select(i => (i / 10 * 10, i, 1m))
        );
        return (new(instance), Prover.Prove(instance, new() { Engine = Engine.Bnb }));
    }
}
