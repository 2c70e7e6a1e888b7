using System.Runtime.Versioning;

namespace Uwlp.Compare.Tests;

/// <summary>Against scripts that stand in for Slurm, since several clusters need its accounting database.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class SbatchOptionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public SbatchOptionTests()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the stand-ins for Slurm are shell scripts");
        StandIn("sbatch", "echo '7;west'");
        StandIn("squeue", "");
        StandIn("scontrol", "echo 'MaxArraySize            = 1001'; echo 'SchedulerParameters     = defer,max_array_tasks=50'");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("-M east,west", "UNUSED")]
    [InlineData("-HMeast,west", "UNUSED")]
    [InlineData("--clusters=east,west", "UNUSED")]
    [InlineData("--cluster east,west", "UNUSED")]
    [InlineData("--hold", "SBATCH_CLUSTERS")]
    [InlineData("--hold", "SLURM_CLUSTERS")]
    public void The_merge_goes_to_the_cluster_that_took_the_array(string options, string variable)
    {
        Assert.Equal(0, Submit(options, (variable, "east,west")).Code);
        Assert.Contains("--clusters=east,west ", Calls("squeue")[0]);
        Assert.Matches("--clusters=east,west .* --array=1-3 ", Calls("sbatch")[0]);
        Assert.Matches("--clusters=west .* --dependency=afterany:7 ", Calls("sbatch")[1]);
        Assert.DoesNotContain("east,west", Calls("sbatch")[1]);
    }

    [Fact]
    public void The_missing_shards_go_to_the_cluster_where_the_others_are_queued()
    {
        Assert.Equal(0, Submit("-M all").Code);
        var script = Directory.GetFiles(scratch["study/slurm"], "*-shard.sh").Single();
        StandIn("squeue", $"echo 'CLUSTER: east\n/other.sh 4 1\n\nCLUSTER: west\n{script} 5 2'");
        Assert.Equal(0, Submit("-M all").Code);
        Assert.Matches("--clusters=west .* --array=1,3 ", Calls("sbatch")[2]);
        Assert.Contains("afterany:5:7 ", Calls("sbatch")[3]);
    }

    [Fact]
    public void A_name_from_the_environment_is_kept()
    {
        Assert.Equal(0, Submit("--hold", ("SBATCH_JOB_NAME", "mine")).Code);
        Assert.Equal(2, Calls("sbatch").Count(call => call.Contains("--job-name=mine ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("-a1-5", "UNUSED", "as in --array=%4")]
    [InlineData("--array=2-3%2", "UNUSED", "as in --array=%4")]
    [InlineData("--array=%0", "UNUSED", "as in --array=%4")]
    [InlineData("-M", "UNUSED", "-M: it has no value")]
    [InlineData("--hold", "SBATCH_ARRAY_INX", "Unset it")]
    public void What_cannot_go_with_our_array_is_refused(string options, string variable, string said)
    {
        var outcome = Submit(options, (variable, "1-5"));
        Assert.Equal(2, outcome.Code);
        Assert.Contains(said, outcome.Error);
        Assert.False(File.Exists(scratch["sbatch.calls"]));
    }

    [Fact]
    public void The_limit_on_an_arrays_tasks_is_heeded()
    {
        using var child = Child.Uwlp(["submit", "--jobs", "51", "compare", "--out", scratch["study"]], ("PATH", scratch.Folder));
        Assert.Contains("max_array_tasks is 50. Give --jobs 50 or fewer.", child.Finish().Error);
    }

    private string[] Calls(string program) => File.ReadAllLines(scratch[$"{program}.calls"]);

    private void StandIn(string program, string answer) =>
        File.SetUnixFileMode(
            scratch.Write(program, $"#!/bin/sh\necho \"$*\" >>\"$0.calls\"\n{answer}\n"),
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
        );

    private Outcome Submit(string options, params (string Name, string Value)[] environment)
    {
        using var child = Child.Uwlp(
            ["submit", "--jobs", "3", "compare", Repository.Table1, "--runs", "3", "--out", scratch["study"], "--", .. options.Split(' ')],
            [("PATH", scratch.Folder), .. environment]
        );
        return child.Finish();
    }
}
