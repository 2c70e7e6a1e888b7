using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

/// <summary>Programs and imported results in a study. On Table I, {6} costs 32769 and {2,4,5,6,9} costs 61987.</summary>
public sealed class OutsiderTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Programs_are_ranked_on_true_costs_with_their_failures_counted()
    {
        var python = Repository.Python;
        var study = Compare(
            1,
            "--runs",
            "2",
            "--algorithms",
            "vnd",
            "--out",
            scratch["study"],
            "--external",
            $"liar={python} -c 'print(\"open: 2 4 5 6 9\"); print(\"cost: 1\")' {{instance}}",
            "--external",
            $"crash={python} -c 'exit(3)' {{instance}}",
            "--external",
            $"flood={Planted.Command("flood")}"
        );
        Assert.Equal(61987, (int)Cell(study, "liar")["meanCost"]);
        Assert.Equal([0, 0, 2, 2], study["overall"].AsArray().Select(standing => (int)standing["failed"]));
        foreach (var file in (string[])["report.html", "report.md", "summary.tex", "summary.csv", "runs.csv"])
        {
            Assert.Contains("crash", File.ReadAllText(scratch[$"study/{file}"]));
        }

        Assert.Contains("stated 1 for a solution that costs 61987", File.ReadAllText(scratch["study/report.md"]));
    }

    [Fact]
    public void A_changed_script_is_not_mixed_with_its_earlier_runs_unless_they_all_failed()
    {
        string[] command =
        [
            "--runs",
            "1",
            "--algorithms",
            "none",
            "--out",
            scratch["study"],
            "--external",
            $"mine={Repository.Python} {scratch["mine.py"]} {{instance}}",
        ];
        scratch.Write("mine.py", "oops");
        Assert.Equal(1, (int)Cell(Compare(1, command), "mine")["failed"]);
        scratch.Write("mine.py", "print('open: 6')");
        Assert.Equal(1, (int)Cell(Compare(0, command), "mine")["hits"]);
        scratch.Write("mine.py", "print('open: 5')");
        Assert.Contains("never mixed", Cli.Refusal(["compare", Repository.Table1, .. command]));
    }

    [Theory]
    [InlineData("instance,algorithm,cost,open\ntable-1,ga,61987,\"2,4,5,6,9\"\ndata/table-1.txt,ga,,6\nTable-1,sa,32769.0,")]
    [InlineData(
        "My runs;;;\nMethod;Instance;Objective value;Open warehouses\nga;table-1;61.987,00;2 4 5 6 9\nga;table-1;;[6]\nsa;table-1;3.2769e4;"
    )]
    [InlineData("instance,algorithm,cost,open\ntable-1,ga,,2,4,5,6,9\ntable-1,ga,,6\ntable-1,sa,32769,")]
    public void Imported_solutions_are_costed_again_and_bare_costs_are_marked(string table)
    {
        var study = Compare(0, "--algorithms", "none", "--results", scratch.Write("runs.csv", table));
        Assert.Equal(
            ((61987 + 32769) / 2, 1, 0),
            ((int)Cell(study, "ga")["meanCost"], (int)Cell(study, "ga")["hits"], (int)Cell(study, "ga")["unchecked"])
        );
        Assert.Equal((1, 1), ((int)Cell(study, "sa")["hits"], (int)Cell(study, "sa")["unchecked"]));
    }

    [Theory]
    [InlineData("10.87,", 0)]
    [InlineData("10.88,", 0)]
    [InlineData("10,1", 0)]
    [InlineData("10.86,", 1)]
    [InlineData("9,1", 1)]
    public void An_imported_cost_is_refuted_only_if_no_rounding_of_the_optimum_gives_it(string cells, int refuted)
    {
        var instance = scratch.Write("one.txt", "1 1\n0 10\n1\n0.875\n");
        var results = scratch.Write("runs.csv", $"instance,algorithm,cost,open\none,ga,{cells}");
        var study = Cli.Json(refuted, "compare", instance, "--algorithms", "none", "--results", results, "--out", scratch["study"]);
        Assert.Equal((refuted, 1 - refuted), ((int)Cell(study, "ga")["failed"], (int)Cell(study, "ga")["hits"]));
        Assert.Equal(study.Figures().Untimed(), Cli.Json(refuted, "report", scratch["study"]).Figures().Untimed());
    }

    [Fact]
    public void Our_own_runs_file_imports_to_the_same_figures()
    {
        var made = Compare(0, "--runs", "5", "--out", scratch["study"]);
        var imported = Compare(0, "--algorithms", "none", "--results", scratch["study/runs.csv"]);
        Assert.Equal(made["overall"].ToString(), imported["overall"].ToString());
    }

    [Fact]
    public void A_table_of_results_may_grow_but_not_change()
    {
        string[] command = ["--algorithms", "none", "--results", scratch["runs.csv"], "--out", scratch["study"]];
        scratch.Write("runs.csv", "instance,algorithm,cost\ntable-1,ga,40000");
        Compare(0, command);
        scratch.Write("runs.csv", "instance,algorithm,cost\ntable-1,ga,40000\ntable-1,ga,50000");
        Assert.Equal(45000, (int)Cell(Compare(0, command), "ga")["meanCost"]);
        scratch.Write("runs.csv", "instance,algorithm,cost\ntable-1,ga,35000");
        Assert.Contains("never overwritten", (string)Compare(2, command)["unreadable"][0]);
    }

    [Theory]
    [InlineData("a,b\n1,2", "line 1", "not a table of results")]
    [InlineData("instance,algorithm,cost\ntable-1,ga,cheap", "cell C2", "should be a number")]
    [InlineData("instance,algorithm,cost\ntable-1,ga,", "cell C2", "neither a cost nor a solution")]
    [InlineData("instance,algorithm,cost\ntable-1,ga,40,000", "cell D2", "more cells")]
    [InlineData("instance,algorithm,open\ntable-1,ga,six", "line 2", "not a list of warehouses")]
    [InlineData("instance,algorithm,cost\ntable-2,ga,40000", "line 2", "no instance 'table-2'")]
    [InlineData("instance,algorithm,cost\ntable-1,vnd,40000", "'vnd'", "used twice")]
    public void A_bad_row_is_named(string table, string place, string cause)
    {
        var outcome = Cli.Run("compare", Repository.Table1, "--runs", "1", "--results", scratch.Write("runs.csv", table));
        Assert.Equal(2, outcome.Code);
        Assert.Contains(place, outcome.Error);
        Assert.Contains(cause, outcome.Error);
    }

    private static JsonNode Compare(int code, params string[] options) => Cli.Json(code, ["compare", Repository.Table1, .. options]);

    private static JsonNode Cell(JsonNode study, string name) =>
        study["instances"][0]["algorithms"].AsArray().Single(cell => (string)cell["name"] == name);
}
