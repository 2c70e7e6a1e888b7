using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Uwlp.Compare.Commands;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>The manual says what the product does.</summary>
public sealed class ManualTests
{
    private static readonly string[] Pages =
    [
        .. ((string[])[".", "docs", "data"]).SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*.md")),
    ];

    [Fact]
    public void Every_command_line_parses() =>
        Assert.All(
            Blocks("sh").SelectMany(block => block.Split('\n')).Where(line => line.StartsWith("uwlp ", StringComparison.Ordinal)),
            line => Usage.Require(CommandLine.Parse(ShellWords.Split(line.Split(" #")[0])[1..]))
        );

    [Fact]
    public void Every_option_is_described()
    {
        var manual = string.Concat(Pages.Select(File.ReadAllText));
        Assert.All(
            CommandLine.Root().Subcommands.SelectMany(command => command.Options),
            option => Assert.Matches($"{option.Name}\\b", manual)
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file() =>
        Assert.All(
            Pages.SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\(([^):#]+)[)#]")
                    .Select(link => Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value))
            ),
            path => Assert.True(Path.Exists(path))
        );

    [Fact]
    public void Every_piece_of_csharp_is_from_the_example_that_is_compiled()
    {
        var example = Squeeze(string.Concat(Directory.GetFiles(Repository.File("examples/library"), "*.cs").Select(File.ReadAllText)));
        Assert.NotEmpty(Blocks("csharp"));
        Assert.All(Blocks("csharp"), block => Assert.Contains(Squeeze(block), example));

        static string Squeeze(string code) => Regex.Replace(code, @"\s+", "");
    }

    [Fact]
    public void The_tables_and_the_json_on_the_page_on_inputs_read_as_it_says()
    {
        var page = File.ReadAllText(Repository.File("docs/inputs.md")) + File.ReadAllText(Repository.File("docs/formats.md"));
        var examples = Regex
            .Matches(page, "```(csv|json)\n(.*?)```", RegexOptions.Singleline)
            .Select(block => InstanceFile.Parse($"example.{block.Groups[1]}", System.Text.Encoding.UTF8.GetBytes(block.Groups[2].Value)));
        Assert.Equal([200 + 150, 200 + 15 + 100, 200 + 15 + 100, 200 + 15 + 100], examples.Select(BruteForce.Optimum));
    }

    [Theory]
    [InlineData("sparse")]
    [InlineData("koerkel-ghosh")]
    [InlineData("towns")]
    [InlineData("twins")]
    public void A_checker_written_from_the_page_on_certificates_accepts_ours(string name)
    {
        using var scratch = new Scratch();
        var instance =
            name == "twins"
                ? Instance.Create(name, [9, 9, 9, 9, 9, 9], 3, (j, i) => j % 3 == i ? null : 0.5m)
                : InstanceFile.Read(Repository.File($"data/examples/{name}.txt"));
        InstanceFile.Write(instance, InstanceFormat.Json, scratch["a.json"]);
        var cost = (decimal)Cli.Json("solve", scratch["a.json"], "--certificate", scratch["a.cert"], "--threads", "3")["cost"];
        var outcome = Child.Run(
            Repository.Python,
            Repository.File("examples/python/check_certificate.py"),
            scratch["a.json"],
            scratch["a.cert"]
        );
        Assert.True(outcome.Code == 0, outcome.Error);
        Assert.Equal(cost, Model.Claims.StatedCost.Parse(outcome.Out["optimal:".Length..]).Value);
    }

    [Fact]
    public void The_output_in_the_readme_is_real() =>
        Assert.Contains(Cli.Run("compare").Out.ReplaceLineEndings("\n"), File.ReadAllText(Repository.File("README.md")));

    [Fact]
    public void The_recorded_proofs_have_solutions_that_cost_the_published_values()
    {
        var known = Repository.KnownValues();
        var proofs = Directory.GetFiles(Repository.File("data/proofs")).Select(file => JsonNode.Parse(File.ReadAllText(file))).ToList();
        Assert.Equal(12, proofs.Count);
        foreach (var proof in proofs)
        {
            var name = $"koerkel-ghosh/{proof["instance"]}";
            var instance = InstanceFile.Read(Repository.SharedInstance(name));
            var cost = Solution.Of(instance, proof["open"].AsArray().Select(number => (int)number - 1)).Cost.Value;
            Assert.Equal((known[name], cost, instance.ContentHash), (cost, (decimal)proof["optimum"], (string)proof["contentHash"]));
        }
    }

    private static IEnumerable<string> Blocks(string language) =>
        Pages
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), $"```{language}\n(.*?)```", RegexOptions.Singleline))
            .Select(match => match.Groups[1].Value);
}
