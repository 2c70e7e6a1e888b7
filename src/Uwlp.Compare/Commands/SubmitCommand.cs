using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;
using Uwlp.Compare.Clusters;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands;

internal sealed class SubmitCommand : Subcommand
{
    private readonly Argument<string[]> words = new("COMMAND")
    {
        Description = "A compare or a solve with --out. Options before it, or after a -- that follows it, go to sbatch.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Setting<long?> jobs = Define.Whole(
        "--jobs",
        "N",
        "The number of shards, each a task of the array. Default: 16.",
        1,
        100_000
    );
    private readonly Option<bool> dryRun = Define.Flag("--dry-run", "Print the scripts and the sbatch commands, and change nothing.");

    public SubmitCommand()
        : base(
            "submit",
            "Run a compare or a solve on Slurm, as a job array and a merging job. Submitting again runs only what is missing.",
            "--jobs 32 compare orlib --runs 1000 --out study",
            "--jobs 100 compare orlib --out study -- --array=%10",
            "--jobs 256 --threads 4 solve gs500b-1 --out proof -- --partition=long --time=12:00:00"
        )
    {
        Add(words);
        jobs.Aliases.Add("--shards");
        Takes([jobs, dryRun]);
        Threads.Description = "Cores for each task. Default: those that Slurm gives it, such as a whole node with --exclusive.";
    }

    public override bool TakesForeignOptions => true;

    /// <summary>The words that start this very program.</summary>
    private static string[] Self =>
        Environment.ProcessPath is not { } host ? ["uwlp"]
        : Path.GetFileNameWithoutExtension(host) == "dotnet" && Assembly.GetEntryAssembly() is { } entry ? [host, entry.Location]
        : [host];

    public override ExitCode Run(Invocation call)
    {
        var (work, own) = Separate(call);
        var inner = call with { Parsed = CommandLine.Parse(work) };
        Usage.Require(inner.Parsed);
        var folder =
            inner.Parsed.GetValue<string?>("--out")
            ?? throw call.Misuse($"{work[0]} needs --out DIR here: a folder that every node can reach");
        if (inner.Parsed.GetValue<Shard?>("--shard") is not null)
        {
            throw call.Misuse("--jobs sets the shards and the array, so leave out --shard and --array");
        }

        var (count, submits) = ((int)(call.Get(jobs) ?? 16), !call.Get(dryRun) && Slurm.IsInstalled);
        var options = new SbatchOptions(
            [.. call.Get(Threads) is { } cores ? (string[])[$"--cpus-per-task={cores}"] : [], .. own],
            count,
            Environment.GetEnvironmentVariable
        );
        if (submits)
        {
            Slurm.RequireRoom(count, options, call.Cancellation);
        }

        var (shards, merge) = ((ISplittable)inner.Parsed.CommandResult.Command).Split(inner, count, submits);
        var batch = new Batch([.. Self, .. work], [.. Self, .. merge], folder, count) { Shards = shards };
        var slurm = new Slurm(batch, options);
        var submission = call.Get(dryRun) ? new(batch, null, null) : slurm.Submit((int)(call.Get(Threads) ?? 1), call.Cancellation);
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Submit(submission));
        }
        else if (call.Get(dryRun))
        {
            ShowScripts(call.Terminal, batch, slurm);
        }
        else
        {
            var ranges = Batch.Ranges(submission.Batch.Shards);
            call.Terminal.Facts(
                ("shards", submission.ArrayJob is { } array ? $"job {array}, shards {ranges} of {count}" : "none to submit"),
                ("queued", submission.AlreadyQueued == 0 ? null : $"{Numbers.Count(submission.AlreadyQueued, "shard")} from before"),
                ("merge", $"job {submission.MergeJob}"),
                ("logs", batch.ScriptFolder),
                ("progress", ShellWords.Join(["uwlp", "report", folder]))
            );
        }

        return ExitCode.Done;
    }

    /// <summary>The scripts are printed as they are, since a quoted line break is part of a name.</summary>
    private static void ShowScripts(Terminal terminal, Batch batch, Slurm slurm)
    {
        if (batch.Shards.Count > 0)
        {
            terminal.Line($"# {ShellWords.Join(slurm.ArrayCommand(batch.Shards))}");
            terminal.Out.WriteLine(batch.ShardScript);
        }

        terminal.Line($"# {ShellWords.Join(slurm.MergeCommand(batch.Shards.Count > 0 ? ["ARRAY_JOB"] : []))}");
        terminal.Out.Write(batch.MergeScript);
    }

    /// <summary>The command to run, and the options for sbatch on either side of it.</summary>
    private (List<string> Work, List<string> Own) Separate(Invocation call)
    {
        var given = call.Parsed.GetResult(words)?.Tokens ?? [];
        List<string> all =
        [
            .. call
                .Parsed.Tokens.Where(token => token.Type == TokenType.DoubleDash || given.Any(word => ReferenceEquals(word, token)))
                .Select(token => token.Value),
        ];
        var start = all.FindIndex(word => word is "compare" or "solve") is var found and >= 0
            ? found
            : throw call.Misuse("there is no compare or solve to submit");
        var end = all.IndexOf("--", start) is var dashes and >= 0 ? dashes : all.Count;
        return (all[start..end], [.. all[..start].Concat(all[end..]).Where(word => word != "--")]);
    }
}
