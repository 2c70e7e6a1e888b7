using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Validation;
using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Compare.Tests;

/// <summary>No command loses a file's limit on sites, or a longest lane, without a word.</summary>
public sealed class StatedLimitTests : IDisposable
{
    private static readonly string Graph = Repository.File("tests/inputs/files/graph.txt");
    private static readonly string AtMostTwo = Repository.File("tests/fixtures/4/instance.json");

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("search {0} --algorithm vnd")]
    [InlineData("compare {0} --out {1}")]
    [InlineData("validate {0} --command never-started --out {1}")]
    [InlineData("submit --dry-run compare {2} {0} --out {1}")]
    public void Heuristics_refuse_a_limit_by_name_before_any_work(string command)
    {
        foreach (
            var (path, name) in ((string, string)[])
                [
                    (Graph, "graph"),
                    (Repository.File("tests/inputs/files/stated-p.txt"), "stated-p"),
                    (scratch.Write("limited.json", File.ReadAllText(AtMostTwo)), "limited"),
                ]
        )
        {
            var refusal = Cli.Refusal([
                .. command.Split(' ').Select(word => string.Format(null, word, path, scratch["out"], Repository.Table1)),
            ]);
            Assert.StartsWith($"error: {name}: this is a p-median instance", refusal);
            Assert.False(Path.Exists(scratch["out"]));
        }
    }

    [Fact]
    public void The_library_refuses_it_too_and_a_study_goes_on_with_the_others()
    {
        var (graph, heuristic) = (InstanceFile.Read(Graph), Heuristics.Paper[0]);
        Assert.Equal("graph", Assert.Throws<InputException>(() => heuristic.Solve(graph, 1)).Place);
        Assert.Equal(
            "graph",
            Assert.Throws<InputException>(() => Validator.Validate(heuristic, new() { Instances = [InstanceSource.Of(graph)] })).Place
        );
        var study = Comparison.Run(InstanceSource.Find([Graph, Repository.Table1]), new() { Runs = 1 });
        Assert.StartsWith("graph: this is a p-median instance", Assert.Single(study.Unreadable));
        Assert.Single(study.Instances);
    }

    [Theory]
    [InlineData("orlib", 1, 1)]
    [InlineData("csv", 1, 1)]
    [InlineData("ufllib", 0, 1)]
    [InlineData("json", 0, 0)]
    [InlineData("lp", 0, 0)]
    public void Convert_warns_where_a_format_cannot_hold_the_limit(string format, int ofExactly, int ofAtMost) =>
        Assert.Equal(
            [ofExactly, ofAtMost],
            ((string[])[Graph, AtMostTwo]).Select(path => Cli.Run("convert", path, "--format", format).Lines("warning").Count)
        );

    [Theory]
    [InlineData("model.mps")]
    [InlineData("model.lp")]
    public void An_exported_model_keeps_the_limit_in_CBC(string name)
    {
        foreach (var path in (string[])[Graph, AtMostTwo, Repository.File("tests/inputs/files/stated-p.txt")])
        {
            var instance = InstanceFile.Read(path);
            Cli.Json("convert", path, scratch[name]);
            var printed = Child.Run(Repository.Program("cbc"), scratch[name], "solve").Out;
            Assert.Equal(
                BruteForce.Sets(instance).Where(open => instance.Sites.Allows(open.Length)).Min(open => BruteForce.Cost(instance, open)),
                decimal.Parse(Regex.Match(printed, @"Objective value:\s+(\S+)").Groups[1].Value, CultureInfo.InvariantCulture)
            );
        }
    }

    [Fact]
    public void The_try_line_for_customers_out_of_reach_replaces_the_distance()
    {
        var path = scratch.Write("a.csv", "from,to,cost,km,fixed cost\nA,P,1,5,10\nA,Q,1,40,10\nB,Q,7,20.5,10");
        var outcome = Cli.Run("solve", path, "--max-distance=10", "--json");
        Assert.Contains("within 10 km: 'Q'", Assert.Single(outcome.Lines("error")));
        Assert.Equal(10 + 1 + 10 + 7, (int)JsonNode.Parse(Assert.Single(outcome.Tries()).Out)["cost"]);
    }

    [Fact]
    public void What_is_stored_under_a_longest_lane_is_of_that_instance_alone()
    {
        var path = scratch.Write("a.csv", "name,fixed cost,x,y\nA,100,0,0\nB,100,3,4\nC,100,30,40");
        string[] near = [path, "--max-distance", "5"];
        Assert.Equal(205, (int)Cli.Json(["solve", .. near, "--out", scratch["proof"]])["cost"]);
        Assert.Equal(205, (int)Cli.Json("report", scratch["proof"])["cost"]);
        Assert.Contains("costs differ", Cli.Refusal("solve", path, "--out", scratch["proof"]));
        Assert.Equal(
            205,
            (int)Cli.Json(["compare", .. near, "--runs", "1", "--out", scratch["study"]])["instances"][0]["reference"]["cost"]
        );
        Assert.Equal(2, Cli.Run("compare", path, "--runs", "1", "--out", scratch["study"]).Code);
        Assert.Contains(
            "--max-distance 5",
            (string)Cli.Json(["submit", "--dry-run", "compare", .. near, "--out", scratch["later"]])["shardScript"]
        );
        Cli.Json(["convert", .. near, "--out", scratch["a.json"]]);
        Assert.Equal(205, (int)Cli.Json("solve", scratch["a.json"])["cost"]);
        Assert.True(
            InstanceFile.Read(path, new() { MaxDistance = 5 }).Account.Original.IsAltered,
            "A program must not be handed the user's own file."
        );
        Assert.Contains("none is given", Cli.Refusal("compare", "--max-distance", "5"));
    }

    public void Dispose() => scratch.Dispose();
}
