using System.Text.Json.Nodes;
using Uwlp.Compare.Clusters;

namespace Uwlp.Compare.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Shards_that_run_at_once_share_the_work_evenly_and_merge_to_the_whole_study()
    {
        var shards = Enumerable
            .Range(1, 3)
            .Select(index => Child.Uwlp(["compare", "--runs", "3", "--threads", "1", "--out", scratch["study"], "--shard", $"{index}/3"]))
            .ToList();
        Assert.All(shards, shard => Assert.Equal(0, shard.Finish().Code));
        shards.ForEach(shard => shard.Dispose());

        var kinds = Directory
            .GetFiles(scratch["study/logs"])
            .Select(log => File.ReadLines(log).Select(line => (string)JsonNode.Parse(line)["kind"]).ToList())
            .ToList();
        Assert.Equal([20, 20, 20], kinds.Select(log => log.Count(kind => kind == "run")));
        Assert.Equal([1, 2, 2], kinds.Select(log => log.Count(kind => kind == "proof")).Order());
        Assert.Equal(
            Cli.Json("compare", "--runs", "3", "--threads", "1").Figures().Untimed(),
            Cli.Json("report", scratch["study"]).Figures().Untimed()
        );
    }

    [Fact]
    public void A_report_says_what_is_missing_and_only_that_would_be_submitted()
    {
        Cli.Json("compare", "--runs", "3", "--out", scratch["study"], "--shard", "2/3");
        var warnings = Cli.Run("report", scratch["study"]).Error;
        Assert.Contains("Still missing for euclidean: the proof and 8 runs", warnings);
        Assert.Contains("Still missing for koerkel-ghosh: 8 runs", warnings);
        Assert.Equal(
            "[1,3]",
            Cli.Json("submit", "--dry-run", "--jobs", "3", "compare", "--runs", "3", "--out", scratch["study"])["shards"].ToJsonString()
        );
    }

    [Fact]
    public void A_killed_proof_resumes_without_repeating_a_part()
    {
        Cli.Json("generate", "koerkel-ghosh", "--warehouses", "230", "--out", scratch["kg.txt"]);
        string[] solve = ["solve", scratch["kg.txt"], "--out", scratch["proof"], "--parts", "200", "--threads", "1"];
        using (var child = Child.Uwlp(solve))
        {
            SpinWait.SpinUntil(() => child.Process.HasExited || Lines().Count() > 20);
        }

        var done = Cli.Json(solve);
        Assert.Equal(("optimal", (decimal)Cli.Json("solve", scratch["kg.txt"])["cost"]), ((string)done["status"], (decimal)done["cost"]));
        Assert.Distinct(Lines().Where(line => line.EndsWith('}')).Select(line => (int)JsonNode.Parse(line)["part"]));
        Assert.Equal((decimal)done["cost"], (decimal)Cli.Json("report", scratch["proof"])["lowerBound"]);

        IEnumerable<string> Lines() =>
            Directory.Exists(scratch["proof/parts"]) ? Directory.GetFiles(scratch["proof/parts"]).SelectMany(File.ReadAllLines) : [];
    }

    [Fact]
    public void The_printed_scripts_do_the_work_whatever_the_names_hold_and_a_dry_run_changes_nothing()
    {
        var folder = scratch["a b'c\"$(touch x)`y`;\n{}*"];
        using var dry = Child.Uwlp([
            "submit",
            "--dry-run",
            "--json",
            "--jobs",
            "1",
            "compare",
            Repository.Table1,
            "--runs",
            "1",
            "--out",
            folder,
        ]);
        var plan = JsonNode.Parse(dry.Finish().Out);
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
        foreach (var script in (string[])["shardScript", "mergeScript"])
        {
            using var shell = new Child(Repository.Program("sh"), ["-c", (string)plan[script]], ("SLURM_ARRAY_TASK_ID", "1"));
            Assert.Equal(0, shell.Finish().Code);
        }

        Assert.True(File.Exists(Path.Combine(folder, "report.html")));
    }

    [Theory]
    [InlineData("it's here")]
    [InlineData("{} and {.}")]
    public void Without_sbatch_the_message_gives_a_line_for_GNU_parallel_that_works(string name)
    {
        using var submit = Child.Uwlp(
            ["submit", "--jobs", "2", "compare", Repository.Table1, "--runs", "1", "--out", scratch[name]],
            ("PATH", scratch.Folder)
        );
        var outcome = submit.Finish();
        Assert.Equal(2, outcome.Code);
        Assert.Contains("sbatch is not on the PATH", outcome.Error);

        Repository.Program("parallel");
        using var shell = new Child("/bin/sh", ["-c", outcome.Error.Split("GNU parallel: ")[1]], ("PARALLEL_HOME", scratch.Folder));
        Assert.Equal(0, shell.Finish().Code);
        Assert.Equal(5, File.ReadLines(scratch[$"{name}/runs.csv"]).Count());
    }

    [Theory]
    [InlineData("--time=9 -p long --jobs 4 compare --out S")]
    [InlineData("compare --out S --jobs 4 -- --time=9 -p long")]
    [InlineData("--jobs 4 --time=9 -p long -- compare --out S")]
    public void Options_for_sbatch_go_before_the_command_or_after_two_dashes(string line) =>
        Assert.Contains(
            " --time=9 -p long --array=1-4 ",
            Cli.Run(["submit", "--dry-run", .. line.Split(' ').Select(word => word == "S" ? scratch["study"] : word)]).Out
        );

    [Theory]
    [InlineData("needs --out", "compare", "--shard", "1/2")]
    [InlineData("I from 1 to N", "compare", "--shard", "0/2")]
    [InlineData("needs --out", "solve", "x", "--parts", "5")]
    [InlineData("needs --out", "submit", "compare")]
    [InlineData("no compare or solve", "submit", "search", "x")]
    [InlineData("no option '--rnus'", "submit", "compare", "--rnus", "--out", "x")]
    [InlineData("cannot go with another engine", "solve", "x", "--out", "x", "--engine", "scip")]
    public void A_split_that_cannot_work_is_refused(string said, params string[] arguments) =>
        Assert.Contains(said, Cli.Refusal(arguments));

    [Fact]
    public void Arrays_are_written_as_ranges() =>
        Assert.Equal("1-3,5,8-9", Batch.Ranges(((int[])[1, 2, 3, 5, 8, 9]).Select(index => new Shard(index, 9))));
}
