using System.Text.RegularExpressions;

namespace Uwlp.Compare.Tests;

public sealed class StudyStoreTests : IDisposable
{
    private static readonly string Examples = Repository.File("data/examples");

    private readonly Scratch scratch = new();

    private string Out => scratch["study"];

    [Fact]
    public void A_study_killed_again_and_again_ends_with_the_figures_of_an_unbroken_one()
    {
        string[] arguments = ["compare", Examples, "--max-evaluations", "60000", "--runs", "12"];
        for (var kill = 1; kill <= 4; kill++)
        {
            using var child = Child.Uwlp([.. arguments, "--out", Out]);
            for (var before = Lines("run"); Lines("run") < before + (9 * kill) && !child.Process.HasExited;)
            {
                Thread.Sleep(2);
            }
        }

        Assert.InRange(Lines("run"), 1, 239);
        Assert.NotEmpty(Cli.Json("report", Out)["missing"].AsArray());
        Assert.Equal(Cli.Json(arguments).Untimed(), Cli.Json([.. arguments, "--out", Out]).Untimed());
        Assert.Equal((240, 5), (Lines("run"), Lines("proof")));
    }

    [Fact]
    public void A_log_torn_anywhere_loses_only_what_was_not_written()
    {
        string[] arguments = ["compare", Repository.Table1, "--runs", "2", "--out", Out];
        var whole = Cli.Json(arguments).Untimed();
        var log = File.ReadAllBytes(Logs().Single());
        for (var length = 0; length < log.Length; length += 331)
        {
            Array.ForEach(Logs(), File.Delete);
            scratch.Write("study/logs/000001-torn.jsonl", log[..length]);
            Assert.Equal(whole, Cli.Json(arguments).Untimed());
        }
    }

    [Fact]
    public void A_disk_that_fills_gives_a_message_and_the_study_goes_on_later()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "ulimit stands in for a full disk on Linux only");
        string[] arguments = ["compare", Examples];
        using var limited = new Child(
            "sh",
            [
                "-c",
                "trap '' XFSZ; ulimit -f 60; exec \"$@\"",
                "sh",
                Child.Dotnet,
                Path.Combine(AppContext.BaseDirectory, "uwlp.dll"),
                .. arguments,
                "--out",
                Out,
            ],
            ("DOTNET_EnableWriteXorExecute", "0")
        );
        var outcome = limited.Finish();
        Assert.Equal(2, outcome.Code);
        Assert.Contains("cannot be written", outcome.Error);
        Assert.Equal(Cli.Json(arguments).Untimed(), Cli.Json([.. arguments, "--out", Out]).Untimed());
    }

    [Fact]
    public void More_runs_algorithms_and_instances_extend_a_study_and_nothing_is_done_twice()
    {
        Cli.Json("compare", Repository.Table1, "--runs", "2", "--algorithms", "bvns", "--out", Out);
        string[] arguments = ["compare", Examples, "--runs", "3", "--algorithms", "vnd,bvns"];
        var extended = Cli.Json([.. arguments, "--out", Out]);
        Assert.Equal(Cli.Json(arguments).Untimed(), extended.Untimed());
        Assert.Equal(extended.ToString(), Cli.Json([.. arguments, "--out", Out]).ToString());
        Assert.Equal((30, 5), (Lines("run"), Lines("proof")));

        var page = File.ReadAllText(Path.Combine(Out, "report.html"));
        File.Delete(Path.Combine(Out, "report.html"));
        Assert.Equal(extended.Figures().ToString(), Cli.Json("report", Out).Figures().ToString());
        var redrawn = File.ReadAllText(Path.Combine(Out, "report.html"));
        Assert.Equal(page, Regex.Replace(redrawn, "<p>The stored results were not costed again.*?</p>\\s*", ""));
    }

    [Fact]
    public void Results_are_never_mixed_or_overwritten()
    {
        var instance = scratch.Write("x", "1 1 0 1 1 1");
        Cli.Json("compare", instance, "--out", Out);
        Assert.Contains("--seed 1 and no budget, not --seed 2", Cli.Refusal("compare", instance, "--out", Out, "--seed", "2"));
        Assert.Contains("other settings", Cli.Refusal("compare", instance, "--out", Out, "--max-evaluations", "9"));
        scratch.Write("x", "1 1 0 1 1 2");
        var changed = Cli.Run("compare", instance, "--out", Out, "--runs", "30");
        Assert.Equal((2, true, 80), (changed.Code, changed.Error.Contains("'x' has changed"), Lines("run")));
        scratch.Write("mine/summary.csv", "precious");
        Assert.Contains("never overwritten", Cli.Refusal("compare", instance, "--out", scratch["mine"]));
    }

    [Fact]
    public void A_feasible_reference_is_improved_when_given_more_time_and_only_then()
    {
        string[] arguments = ["compare", Repository.SharedInstance("gap-a/1032GapAS.txt"), "--runs", "1", "--out", Out];
        Assert.Equal("feasible", (string)Cli.Json([.. arguments, "--time-limit", "0.0001"])["instances"][0]["reference"]["status"]);
        Assert.All((string[])["report.html", "report.md", "summary.tex", "errors.svg", "spread.svg"], name =>
            Assert.Matches("(?i)not proven", File.ReadAllText(Path.Combine(Out, name)))
        );
        Cli.Json([.. arguments, "--time-limit", "0.0001"]);
        Assert.Equal(1, Lines("proof"));
        Assert.Equal(36127, (int)Cli.Json(arguments)["instances"][0]["reference"]["lowerBound"]);
    }

    [Fact]
    public void One_unreadable_instance_is_listed_and_the_others_go_on()
    {
        scratch.Write("in/a", "2 2 0 1");
        scratch.Write("in/b", "1 1 0 1 1 1");
        var document = Cli.Json(2, "compare", scratch["in"], "--out", Out);
        Assert.Equal("b", (string)Assert.Single(document["instances"].AsArray())["name"]);
        Assert.Contains("cut short", Assert.Single(document["unreadable"].Strings()));
        scratch.Write("in/a", "1 1 0 5 1 1");
        Assert.Equal(2, Cli.Json("compare", scratch["in"], "--out", Out)["instances"].AsArray().Count);
    }

    [Fact]
    public void A_run_below_a_proven_optimum_stops_the_command()
    {
        Cli.Json("compare", Repository.Table1, "--out", Out);
        File.WriteAllText(
            Logs()[0],
            File.ReadAllText(Logs()[0]).Replace("\"cost\":32769,\"lowerBound\":32769", "\"cost\":32770,\"lowerBound\":32770")
        );
        var outcome = Cli.Run("report", Out);
        Assert.Equal((1, "", true), (outcome.Code, outcome.Out, outcome.Error.Contains("below the bound 32770")));
    }

    [Theory]
    [InlineData("ils-vns", 0)]
    [InlineData("ils-vns,rvns", 1)]
    public void The_gate_fails_when_a_mean_error_is_too_high(string algorithms, int code) =>
        Assert.Equal(code, Cli.Run("compare", Repository.Table1, "--algorithms", algorithms, "--max-error", "5").Code);

    public void Dispose() => scratch.Dispose();

    private string[] Logs() => Directory.Exists(scratch["study/logs"]) ? Directory.GetFiles(scratch["study/logs"]) : [];

    private int Lines(string kind) =>
        Logs()
            .SelectMany(File.ReadLines)
            .Count(line => line.StartsWith($"{{\"kind\":\"{kind}\"", StringComparison.Ordinal) && line.EndsWith('}'));
}
