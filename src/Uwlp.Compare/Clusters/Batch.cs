using System.Security.Cryptography;

namespace Uwlp.Compare.Clusters;

/// <summary>A command as an array of shards and a job that merges them. Users' text reaches the scripts only as quoted words.</summary>
/// <param name="Work">The words of the command that each shard runs, to which <c>--shard I/N --threads T</c> is added.</param>
/// <param name="Merge">The words of the command that merges, to which <c>--threads T</c> is added.</param>
/// <param name="Folder">The folder that they share.</param>
/// <param name="Count">The number of shards.</param>
public sealed partial record Batch(IReadOnlyList<string> Work, IReadOnlyList<string> Merge, string Folder, int Count)
{
    /// <summary>Slurm sets the first only for <c>--cpus-per-task</c>. The second counts all the cores that the job got.</summary>
    private const string Cores = "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}";

    /// <summary>The shards to run; by default all. One whose work is already stored only reads that, and ends.</summary>
    public IReadOnlyList<Shard> Shards { get => field ?? [.. Shard.All(Count)]; init; }

    /// <summary>The script that each task of the array runs.</summary>
    public string ShardScript => Script($"{ShellWords.Join(Work)} --shard \"$SLURM_ARRAY_TASK_ID\"/{Count}");

    /// <summary>The script of the job that merges.</summary>
    public string MergeScript => Script(ShellWords.Join(Merge));

    /// <summary>Where the scripts and the jobs' output go.</summary>
    internal string ScriptFolder => Path.Combine(Path.GetFullPath(Folder), "slurm");

    /// <summary>The same for the same work in the same folder, so that tasks which are still queued can be recognised.</summary>
    internal string Name =>
        "uwlp-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{ScriptFolder} {Count} {ShellWords.Join(Work)}")))[..8];

    /// <summary>Hands Slurm the shards that it does not have already, and a job that merges after them.</summary>
    /// <param name="sbatchOptions">Options for <c>sbatch</c>, a word each.</param>
    /// <param name="cancellation">Stops it with an <see cref="OperationCanceledException"/>. Submitting again is safe.</param>
    /// <exception cref="InputException">There is no Slurm here, or it does not take the options or the jobs.</exception>
    public Submission Submit(IEnumerable<string>? sbatchOptions = null, CancellationToken cancellation = default)
    {
        var options = new SbatchOptions(sbatchOptions ?? [], Count, Environment.GetEnvironmentVariable);
        Slurm.RequireRoom(Count, options, cancellation);
        return new Slurm(this, options).Submit(threads: 1, cancellation);
    }

    /// <summary>As Slurm writes an array: 1-3,7.</summary>
    internal static string Ranges(IEnumerable<Shard> shards) =>
        string.Join(
            ',',
            shards
                .Select(shard => shard.Index)
                .Index()
                .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <summary>The same work with GNU parallel, on this machine.</summary>
    internal string ParallelLine(int threads)
    {
        string[] work = [.. Work, "--threads", threads.ToString(CultureInfo.InvariantCulture)];

        // Parallel would rewrite {} and its like inside the user's words, but never looks inside its own input.
        var shards = work.Any(SpeaksToParallel().IsMatch)
            ? $"parallel --null sh -c {{1}} sh {{2}} ::: {ShellWords.Quote($"{ShellWords.Join(work)} --shard \"$1\"/{Count}")} ::: $(seq {Count})"
            : $"seq {Count} | parallel --quote {ShellWords.Join(work)} --shard {{}}/{Count}";
        return $"{shards}; {ShellWords.Join(Merge)}";
    }

    private static string Script(string command) =>
        $"#!/bin/sh\ncd {ShellWords.Quote(Environment.CurrentDirectory)} || exit 2\nexec {command} --threads \"{Cores}\"\n";

    [GeneratedRegex(@"\{[^a-z]|\A:::")]
    private static partial Regex SpeaksToParallel();
}
