using System.Text.Json.Nodes;
using Uwlp.Compare.Auditing;
using Uwlp.Compare.Clusters;
using Uwlp.Compare.Paper;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Verdicts;
using Uwlp.Model.Formats;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Compare.Tests;

/// <summary>What the commands do, through public members alone. Fetching and submitting are beside their commands' tests.</summary>
public sealed class LibraryTests : IDisposable
{
    /// <summary>The first warehouse alone costs 100 + 10 + 20, the second 150 + 5 + 1, and both 256.</summary>
    private const string TwoByTwo = "2 2\n0 100\n0 150\n1\n10 5\n1\n20 1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_audit_gives_each_instance_a_verdict_an_error_or_no_claim()
    {
        foreach (var (name, claim) in ((string, string)[])[("a", "0 0 130"), ("b", "1 1 156"), ("c", "7 7 7 7 7"), ("d", null)])
        {
            scratch.Write($"{name}.txt", TwoByTwo);
            if (claim is not null)
            {
                scratch.Write($"{name}.txt.opt", claim);
            }
        }

        var audit = Auditor.Audit(scratch.Folder);
        Assert.Equal(
            [("a", Verdict.Optimal, false), ("b", Verdict.Suboptimal, false), ("c", null, true), ("d", null, false)],
            audit.Entries.Select(entry => (entry.Name, entry.Judgement?.Verdict, entry.Error is not null))
        );
        AssertSame(Cli.Json(2, "verify", scratch.Folder), JsonDocuments.Audit(audit));
        Assert.Empty(Auditor.Audit(scratch.Folder, cancellation: new(canceled: true)).Entries);
    }

    [Fact]
    public void A_log_is_read_with_or_without_patterns()
    {
        var instance = InstanceFile.Read(scratch.Write("a.txt", TwoByTwo));
        var twice = ClaimFile.Read(scratch.Write("one.log", "start\nopen: 2\ncost: 156\nopen: 1\ncost: 130\n"), instance);
        Assert.Equal(("a program's log", 0, 130m), (twice.ReadAs, twice.Claim.Open.Single(), twice.Claim.Cost.Value));
        Assert.NotNull(twice.Warning);

        var patterns = new OutputPatterns { Open = "I chose (.*)", IndexBase = 0 };
        Assert.Equal([1], ClaimFile.Read(scratch.Write("two.log", "I chose 1\n"), instance, patterns).Claim.Open);
        Assert.Throws<InputException>(() => ClaimFile.Read(scratch.Write("three.log", "nothing here\n"), instance));
    }

    [Fact]
    public void The_papers_experiment_runs_on_the_files_that_are_there_and_names_the_rest()
    {
        scratch.Write("cap71.txt", TwoByTwo);
        scratch.Write("other.txt", TwoByTwo);
        var notes = new List<string>();
        var study = Comparison.Run(OrLibrary.Find(scratch.Folder, notes.Add), new() { BesidePaper = true, Runs = 2 });
        Assert.Equal(("cap71", 130m), (study.Instances.Single().Name, study.Instances[0].Reference.Cost));
        Assert.Contains("lacks cap72, ", notes.Single());

        var document = JsonDocuments.Study(new(study));
        Assert.Equal(0.04, (double)document["paper"]["instances"][0]["algorithms"][0]["meanError"]);
        AssertSame(Cli.Json("reproduce", scratch.Folder, "--runs", "2"), document);
    }

    [Fact]
    public void The_documents_are_those_that_the_commands_print()
    {
        var path = scratch.Write("a.txt", TwoByTwo);
        var question = new Question(InstanceFile.Read(path));
        var (proof, search) = (Referee.Answer(question), new IteratedVns().Solve(question.Instance, seed: 7));
        AssertSame(Cli.Json("solve", path), JsonDocuments.Solve(question, proof));
        AssertSame(Cli.Json("solve", path, "--sites", "1..2"), JsonDocuments.Solve(question, Referee.Curve(question, 1, 2)));
        AssertSame(Cli.Json("search", path, "--algorithm", "ils-vns", "--seed", "7"), JsonDocuments.Search("ils-vns", 7, search));
        AssertSame(
            Cli.Json("verify", path, "--value", "130"),
            JsonDocuments.Verify(question, Verifier.Judge(question, new() { Cost = Model.Claims.StatedCost.Parse("130") }))
        );
        Assert.Throws<ArgumentException>(() => JsonDocuments.Solve(question with { Sites = SiteLimit.Exactly(2) }, proof));
    }

    [Fact]
    public void A_batchs_script_gives_the_command_its_shard_and_threads()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "the scripts are for a POSIX shell");
        var batch = new Batch(["echo", "it's $HOME"], ["true"], scratch.Folder, 3);
        var script = scratch.Write("shard.sh", batch.ShardScript);
        using var shell = new Child("sh", [script], ("SLURM_ARRAY_TASK_ID", "2"), ("SLURM_CPUS_PER_TASK", "4"));
        Assert.Equal("it's $HOME --shard 2/3 --threads 4", shell.Finish().Out.Trim());
        Assert.Equal([1, 2, 3], batch.Shards.Select(shard => shard.Index));
    }

    private static void AssertSame(JsonNode printed, JsonNode made) => Assert.Equal(printed.Untimed(), made.Untimed());
}
