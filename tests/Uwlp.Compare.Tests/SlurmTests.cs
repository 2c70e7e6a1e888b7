using System.Text.Json.Nodes;
using Uwlp.Compare.Clusters;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Tests;

/// <summary>On a real cluster, which .ci/slurm starts.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Awkward = "it's 100%j $(true) \"here\"";

    private readonly Scratch scratch = new();

    public SlurmTests() =>
        Assert.SkipUnless(
            Environment.GetEnvironmentVariable("UWLP_TEST_SLURM") == "1",
            "there is no Slurm test cluster; run the tests through .ci/slurm"
        );

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_study_with_a_cancelled_task_is_completed_by_submitting_again()
    {
        string[] study = ["compare", Repository.File("data/examples"), "--runs", "4"];
        SubmitCancelAndResubmit([.. study, "--out", scratch[Awkward]], () =>
            Assert.NotEmpty(Cli.Json("report", scratch[Awkward])["missing"].AsArray())
        );

        Assert.Contains("Mean percentage error", File.ReadAllText(scratch[$"{Awkward}/slurm/merge.log"]));
        Assert.Equal(Cli.Json([.. study, "--threads", "1"]).Figures().Untimed(), Cli.Json("report", scratch[Awkward]).Figures().Untimed());
    }

    [Fact]
    public void A_proof_with_a_cancelled_task_is_completed_by_submitting_again()
    {
        var instance = scratch[$"{Awkward}.txt"];
        Cli.Json("generate", "koerkel-ghosh", "--warehouses", "120", "--out", instance);
        var optimum = (decimal)Cli.Json("solve", instance)["cost"];
        SubmitCancelAndResubmit(
            ["solve", instance, "--out", scratch[Awkward], "--parts", "30", "--certificate", scratch["whole.cert"]],
            () =>
            {
                Assert.Equal("feasible", (string)Merged()["status"]);
                Assert.InRange(optimum, (decimal)Merged()["lowerBound"], (decimal)Merged()["cost"]);
            }
        );

        Assert.Equal(("optimal", "checked", optimum), ((string)Merged()["status"], (string)Merged()["proof"], (decimal)Merged()["cost"]));
        Assert.Equal(optimum, (decimal)Cli.Json("verify", instance, "--certificate", scratch["whole.cert"])["optimum"]);

        JsonNode Merged() => JsonNode.Parse(File.ReadAllText(scratch[$"{Awkward}/result.json"]));
    }

    [Fact]
    public void The_library_submits_only_the_shards_that_are_not_queued()
    {
        var batch = new Batch(["true"], ["true"], scratch["work"], 3);
        var first = (batch with { Shards = [new(2, 3)] }).Submit(["--hold"]);
        var again = batch.Submit(["--hold"]);
        Assert.Equal(0, Child.Run("scancel", first.MergeJob, again.MergeJob, first.ArrayJob, again.ArrayJob).Code);
        Assert.Equal(("[1,3]", 1), (JsonDocuments.Submit(again)["shards"].ToJsonString(), again.AlreadyQueued));
    }

    [Fact]
    public void What_sbatch_refuses_is_passed_on()
    {
        using var child = Child.Uwlp(["submit", "--partition=nowhere", "compare", "--out", scratch["study"]]);
        var outcome = child.Finish();
        Assert.Equal(2, outcome.Code);
        Assert.Contains("invalid partition", outcome.Error);
    }

    [Fact]
    public void An_exclusive_job_uses_every_core_of_its_node()
    {
        // The script is run as Slurm would run it, but with echo in front of uwlp.
        var script = (string)Cli.Json("submit", "--dry-run", "compare", "--out", scratch["study"])["mergeScript"];
        var file = scratch.Write("echo.sh", script.Replace("\nexec ", "\necho ", StringComparison.Ordinal));
        Assert.Equal(0, Child.Run("sbatch", "--wait", "--exclusive", $"--output={scratch["said"]}", file).Code);
        var cores = Child.Run("sinfo", "--noheader", "--format=%c").Out.Trim();
        Assert.NotEqual("1", cores);
        Assert.EndsWith($"--threads {cores}", File.ReadAllText(scratch["said"]).Trim());
    }

    [Theory]
    [InlineData("-J mine -Q -a %2")]
    [InlineData("-QJmine -a1-3%2")]
    [InlineData("--job-name=mine --quiet --array=%2")]
    [InlineData("--job mine --qu --arr %2")]
    public void A_named_quiet_and_throttled_array_is_found_in_the_queue_again(string options)
    {
        string[] study = ["compare", "--runs", "3", "--out", scratch[Awkward]];
        var (first, again) = (Submit(study, ["--hold", .. options.Split(' ')]), Submit(study, "--hold"));
        var job = Child.Run("scontrol", "show", "job", (string)first["arrayJob"]).Out;
        Child.Run("scancel", [.. new[] { first["mergeJob"], again["mergeJob"], first["arrayJob"] }.Select(id => (string)id)]);
        Assert.Matches(@"ArrayTaskThrottle=2\s+JobName=mine\s", job);
        Assert.Empty(again["shards"].AsArray());
    }

    [Fact]
    public void An_array_too_large_for_the_cluster_is_refused_before_the_proof_is_cut()
    {
        // Slurm's default MaxArraySize is 1001.
        var said = Cli.Refusal("submit", "--jobs", "1001", "solve", Repository.Table1, "--out", scratch["proof"]);
        Assert.Contains("MaxArraySize is 1001. Give --jobs 1000 or fewer.", said);
        Assert.False(Directory.Exists(scratch["proof"]));
    }

    private static void SubmitCancelAndResubmit(string[] command, Action whileIncomplete)
    {
        // Held at first, so that the task is cancelled before it can end.
        var first = Submit(command, "--hold");
        var again = Submit(command);
        Assert.Equal(("[1,2,3]", "[]"), (first["shards"].ToJsonString(), again["shards"].ToJsonString()));
        Assert.Equal(0, Child.Run("scancel", $"{first["arrayJob"]}_2", (string)again["mergeJob"]).Code);
        Assert.Equal(0, Child.Run("scontrol", "release", $"{first["arrayJob"]}_[1,3]", (string)first["mergeJob"]).Code);
        Await(first);
        whileIncomplete();

        var second = Submit(command);
        Assert.Equal("[2]", second["shards"].ToJsonString());
        Await(second);
    }

    private static JsonNode Submit(string[] command, params string[] sbatch)
    {
        using var child = Child.Uwlp(["submit", "--jobs", "3", "--json", .. command, "--", "--time=5", .. sbatch]);
        var outcome = child.Finish();
        Assert.True(outcome.Code == 0, outcome.ToString());
        return JsonNode.Parse(outcome.Out);
    }

    private static void Await(JsonNode submitted)
    {
        for (var polls = 0; Child.Run("squeue", "--noheader", $"--jobs={submitted["mergeJob"]}").Out.Length > 0; polls++)
        {
            Assert.True(polls < 600, "The merging job hangs.");
            Thread.Sleep(300);
        }
    }
}
