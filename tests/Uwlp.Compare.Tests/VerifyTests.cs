namespace Uwlp.Compare.Tests;

public sealed class VerifyTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("796648.4375", "optimal")]
    [InlineData("796648.437", "optimal")]
    [InlineData("796648.438", "optimal")]
    [InlineData("796648", "optimal")]
    [InlineData("7.9665e+05", "optimal")]
    [InlineData("796648.4375000001", "optimal")]
    [InlineData("796648.43751", "suboptimal")]
    [InlineData("796648.439", "suboptimal")]
    [InlineData("796649", "suboptimal")]
    [InlineData("796648.436", "impossible")]
    [InlineData("796648.40", "impossible")]
    [InlineData("0e9", "impossible")]
    public void A_value_is_the_optimum_when_rounded_or_truncated_to_its_digits(string value, string verdict)
    {
        var document = Cli.Json(verdict == "optimal" ? 0 : 1, "verify", scratch.Write("x", "1 1 0 796648 1 0.4375"), "--value", value);
        Assert.Equal((verdict, 796648.4375m), ((string)document["verdict"], (decimal)document["optimum"]));
    }

    [Theory]
    [InlineData("6", "optimal", 32769)]
    [InlineData("[0, 0, 0, 0, 0, 1, 0, 0, 0, 0]", "optimal", 32769)]
    [InlineData("0101110010", "suboptimal", 61987)]
    [InlineData("{2,4,5,6,9}", "suboptimal", 61987)]
    [InlineData("5 5 5 5 5 5 5 5 5 5 32769", "optimal", 32769)]
    [InlineData("5 5 5 5 5 5 5 5 5 5 32000", "miscosted", 32769)]
    [InlineData("0 0 0 0 0 0 0 0 0 0", "infeasible", null)]
    public void Each_form_of_solution_is_read_and_costed(string text, string verdict, int? trueCost)
    {
        var document = Cli.Json(verdict == "optimal" ? 0 : 1, "verify", Repository.Table1, "--solution", scratch.Write("claim", text));
        Assert.Equal((verdict, trueCost), ((string)document["verdict"], (int?)document["trueCost"]));
    }

    [Fact]
    public void A_file_with_two_readings_names_the_option_that_settles_it()
    {
        string instance = scratch.Write("x", "2 3 0 5 0 5 1 0 9 1 0 9 1 0 9");
        string claim = scratch.Write("claim", "1 0");
        Assert.Contains("--solution-format vector or --solution-format list", Cli.Refusal("verify", instance, "--solution", claim));
        Assert.Equal("optimal", (string)Cli.Json("verify", instance, "--solution", claim, "--solution-format", "vector")["verdict"]);
        Assert.Equal(
            "optimal",
            (string)Cli.Json("verify", Repository.Table1, "--solution", scratch.Write("five", "5"), "--index-base", "0")["verdict"]
        );
    }

    [Theory]
    [InlineData("best.json")]
    [InlineData("best.opt")]
    [InlineData("best.csv")]
    public void What_solve_writes_verify_accepts(string name)
    {
        var instance = Repository.File("data/examples/sparse.txt");
        var cost = (decimal)Cli.Json("solve", instance, "--solution-out", scratch[name], "--certificate", scratch["proof"])["cost"];
        var document = Cli.Json("verify", instance, "--solution", scratch[name], "--certificate", scratch["proof"]);
        Assert.Equal((cost, "checked"), ((decimal)document["optimum"], (string)document["proof"]));
        Assert.Equal("invalid-certificate", (string)Cli.Json(1, "verify", Repository.Table1, "--certificate", scratch["proof"])["verdict"]);
    }

    [Fact]
    public void The_published_bound_for_ga250b_1_is_beaten()
    {
        var instance = Repository.SharedInstance("koerkel-ghosh/ga250b-1");
        var document = Cli.Json(1, "verify", instance, "--solution", instance + ".bub");
        Assert.Equal(("suboptimal", 276339, 276296), ((string)document["verdict"], (int)document["claimed"], (int)document["optimum"]));
    }

    [Fact]
    public void OR_Librarys_truncated_value_for_cap101_is_accepted_with_the_exact_figure() =>
        Assert.Contains(
            "exactly, it is 796648.4375",
            Cli.Run("verify", Repository.SharedInstance("orlib/cap101.txt"), "--value", "796648.437").Out
        );

    [Theory]
    [InlineData("511187", "undecided", 3)]
    [InlineData("600000", "suboptimal", 1)]
    [InlineData("400000", "impossible", 1)]
    public void At_a_limit_only_what_the_bounds_show_is_decided(string value, string verdict, int code)
    {
        var document = Cli.Json(
            code,
            "verify",
            Repository.SharedInstance("koerkel-ghosh/gs500a-1"),
            "--value",
            value,
            "--time-limit",
            "0.3"
        );
        Assert.Equal((verdict, null), ((string)document["verdict"], document["optimum"]));
    }

    [Fact]
    public void An_audit_accepts_published_optima_whose_costs_are_rounded_to_six_digits() =>
        Assert.Equal(
            Enumerable.Repeat("optimal", 20),
            Cli.Json("verify", Repository.SharedInstance("galvao-raggi"))["instances"].AsArray().Select(entry => (string)entry["verdict"])
        );

    [Fact]
    public void An_input_is_never_overwritten()
    {
        var instance = scratch.Write("x", "1 1 0 1 1 1");
        Assert.Contains("never overwritten", Cli.Refusal("solve", instance, "--solution-out", Path.Combine(scratch.Folder, ".", "x")));
        Assert.Equal("1 1 0 1 1 1", File.ReadAllText(instance));
    }

    public void Dispose() => scratch.Dispose();
}
