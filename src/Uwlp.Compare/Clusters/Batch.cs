using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Uwlp.Compare.Clusters;

/// <summary>A command as an array of shards and a job that merges them. Users' text reaches the scripts only as quoted words.</summary>
/// <param name="Work">The words of the command that each shard runs, without <c>--shard</c>.</param>
/// <param name="Merge">The words of the command that merges.</param>
/// <param name="Folder">The folder that they share.</param>
/// <param name="Count">The number of shards.</param>
internal sealed partial record Batch(IReadOnlyList<string> Work, IReadOnlyList<string> Merge, string Folder, int Count)
{
    /// <summary>Slurm sets the first only for <c>--cpus-per-task</c>. The second counts all the cores that the job got.</summary>
    private const string Cores = "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}";

    /// <summary>Where the scripts and the jobs' output go.</summary>
    public string Desk => Path.Combine(Path.GetFullPath(Folder), "slurm");

    /// <summary>The same for the same work in the same folder, so that tasks which are still queued can be recognised.</summary>
    public string Name =>
        "uwlp-" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Desk} {Count} {ShellWords.Join(Work)}")))[..8];

    public string ShardScript => Script($"{ShellWords.Join(Work)} --shard \"$SLURM_ARRAY_TASK_ID\"/{Count}");

    public string MergeScript => Script(ShellWords.Join(Merge));

    /// <summary>As Slurm writes an array: 1-3,7.</summary>
    public static string Ranges(IEnumerable<Shard> shards) =>
        string.Join(
            ',',
            shards
                .Select(shard => shard.Index)
                .Index()
                .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <summary>The same work with GNU parallel, on this machine.</summary>
    public string ParallelLine(int threads)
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
