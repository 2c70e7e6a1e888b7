using System.Text.Json.Nodes;
using Uwlp.Compare.Importing;
using Uwlp.Compare.Studies;

namespace Uwlp.Compare.Tests;

/// <summary>The tables in tests/inputs/claims, against cap71 and cap101, whose optima are 932615.75 and 796648.4375.</summary>
public sealed class ResultClaimTests : IDisposable
{
    private static readonly string[] Instances =
    [
        Repository.SharedInstance("orlib/cap71.txt"),
        Repository.SharedInstance("orlib/cap101.txt"),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Two_files_with_one_header_are_two_algorithms()
    {
        var outcome = Compare("greedy-runs.csv", "--results", Table("swap-runs.csv"), "--json");
        Assert.Equal([("greedy-runs", 3.01), ("swap-runs", 0)], MeanErrors(outcome));
        Assert.Empty(outcome.Lines("warning"));
    }

    [Fact]
    public void A_trace_is_one_run_with_its_curve()
    {
        var sources = InstanceSource.Find(Instances[..1]);
        var imported = ImportedResults.ReadFor(sources, [Table("trace.csv")], new());
        var study = Comparison.Run(sources, new() { Algorithms = [], Imported = imported, Folder = scratch["study"] });
        var run = Assert.Single(study.Instances[0].Runs);
        Assert.Equal((932615.75m, 300L), (run.Cost, run.Evaluations));
        Assert.Equal([new(1, new(1100000)), new(40, new(950000)), new(300, new(932615.75m))], run.Improvements);
        Assert.Empty(imported.Warnings);
        Assert.Equal(300, (double)Cli.Json("report", scratch["study"])["instances"][0]["algorithms"][0]["expectedEvaluations"]);
    }

    [Fact]
    public void A_table_of_bests_beside_three_algorithms_holds_claims()
    {
        var outcome = Compare("side-by-side.csv", "--json");
        Assert.Equal([("Greedy", 3.01), ("GRASP", 0.67), ("Tabu", 0)], MeanErrors(outcome));
        Assert.Contains("claims from 'Best found'", outcome.Error);
    }

    [Fact]
    public void A_table_in_LaTeX_gives_a_summary()
    {
        var cell = Assert.Single(Cells(Compare("paper.tex", "--json"), 1));
        Assert.Equal((true, 797000m, 799500.5m), ((bool)cell["fromSummary"], (decimal)cell["bestCost"], (decimal)cell["meanCost"]));
    }

    [Fact]
    public void A_sheet_may_be_named_for_its_instance()
    {
        var outcome = Compare("sheet-per-instance.xlsx", "--json");
        Assert.Equal(
            [("GA", 2, 932615.75m), ("SA", 2, 932615.75m), ("GA", 2, 797508.7m), ("SA", 2, 796648.4375m)],
            Cells(outcome, 0).Concat(Cells(outcome, 1)).Select(cell => ((string)cell["name"], (int)cell["runs"], (decimal)cell["bestCost"]))
        );
        Assert.Empty(outcome.Lines("warning"));
    }

    [Fact]
    public void A_remark_in_a_cell_is_no_result()
    {
        var outcome = Compare("remark-cell.md", "--json");
        Assert.Equal((0, 1), (outcome.Code, (int)Assert.Single(JsonNode.Parse(outcome.Out)["overall"].AsArray())["runs"]));
        Assert.Contains("cell C4: 'ran out of memory' is a remark", Assert.Single(outcome.Lines("warning")));
    }

    [Fact]
    public void An_optimum_with_gaps_is_no_algorithm_and_is_sent_to_verify()
    {
        var outcome = Compare("ground-truth.md");
        Assert.Equal(2, outcome.Code);
        Assert.Equal(
            ["uwlp", "verify", Path.GetDirectoryName(Instances[0]), "--claims", Table("ground-truth.md")],
            ShellWords.Split(outcome.Lines("try")[0])
        );
    }

    [Fact]
    public void A_column_far_below_the_optimum_is_offered_and_then_refuted()
    {
        var offer = ShellWords.Split(Assert.Single(Compare("far-below.csv").Lines("try")));
        Assert.Equal("cost=reached", offer[^1]);
        var outcome = Cli.Run([.. offer.Skip(1), "--out", scratch["study"]]);
        Assert.Equal(1, outcome.Code);
        Assert.Contains("2 of 2 runs are refuted", outcome.Error);
        Assert.DoesNotContain("failed", outcome.Out + outcome.Error);
        Assert.Contains(">refuted<", File.ReadAllText(scratch["study/report.html"]));
        Assert.DoesNotContain(">failed<", File.ReadAllText(scratch["study/report.html"]));
        foreach (var (file, value) in ((string, string)[])[("summary.csv", ",1"), ("runs.csv", ",true")])
        {
            var lines = File.ReadAllLines(scratch[$"study/{file}"]);
            Assert.EndsWith(",refuted", lines[0]);
            Assert.EndsWith(value, lines[1]);
        }

        var overall = Cli.Json(1, "report", scratch["study"])["overall"][0];
        Assert.Equal((2, 2), ((int)overall["refuted"], (int)overall["failed"]));
    }

    private static string Table(string name) => Repository.File($"tests/inputs/claims/{name}");

    private static Outcome Compare(string table, params string[] options) =>
        Cli.Run(["compare", .. Instances, "--algorithms", "none", "--engine", "bnb", "--results", Table(table), .. options]);

    private static JsonArray Cells(Outcome outcome, int instance) =>
        JsonNode.Parse(outcome.Out)["instances"][instance]["algorithms"].AsArray();

    private static IEnumerable<(string, double)> MeanErrors(Outcome outcome) =>
        JsonNode.Parse(outcome.Out)["overall"].AsArray().Select(one => ((string)one["name"], Math.Round((double)one["meanError"], 2)));
}
