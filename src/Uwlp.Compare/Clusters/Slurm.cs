using System.Globalization;
using Uwlp.Compare.Programs;
using Uwlp.Model;
using Uwlp.Model.Files;

namespace Uwlp.Compare.Clusters;

/// <summary>Hands a batch to Slurm through its own commands.</summary>
/// <param name="batch">The batch.</param>
/// <param name="own">The user's options for <c>sbatch</c>. They come after our defaults, and so override them.</param>
internal sealed class Slurm(Batch batch, IReadOnlyList<string> own)
{
    public static bool IsInstalled => Find("sbatch") is not null;

    public string ShardFile => Path.Combine(batch.Desk, $"{batch.Name}-shard.sh");

    public string MergeFile => Path.Combine(batch.Desk, $"{batch.Name}-merge.sh");

    public List<string> ArrayCommand(IEnumerable<Shard> shards) =>
        ["sbatch", .. Defaults(batch.Name, "shard-%a.log"), .. own, $"--array={Batch.Ranges(shards)}", ShardFile];

    /// <summary>The merge runs however the shards end, and says what is missing.</summary>
    public List<string> MergeCommand(IReadOnlyList<string> after) =>
        [
            "sbatch",
            .. Defaults($"{batch.Name}-merge", "merge.log"),
            .. own,
            .. after.Count == 0 ? [] : (string[])[$"--dependency=afterany:{string.Join(':', after)}"],
            MergeFile,
        ];

    /// <summary>The tasks of this batch that are queued or running. If Slurm will not say, none: a shard is safe to run twice.</summary>
    public IEnumerable<(string Job, int Shard)> Active(CancellationToken cancellation)
    {
        const string States = "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED";
        List<string> command = ["squeue", "--noheader", "--array", $"--name={batch.Name}", States, "--format=%F %K"];
        foreach (var line in Find("squeue") is null ? [] : Run(command, cancellation).Output.Split('\n'))
        {
            if (line.Trim().Split(' ') is [var job, var task] && int.TryParse(task, CultureInfo.InvariantCulture, out var shard))
            {
                yield return (job, shard);
            }
        }
    }

    public void WriteScripts()
    {
        WholeFile.WriteText(ShardFile, batch.ShardScript);
        WholeFile.WriteText(MergeFile, batch.MergeScript);
    }

    /// <returns>The job's number.</returns>
    public static string Submit(List<string> command, CancellationToken cancellation)
    {
        var exit = Run(command, cancellation);
        cancellation.ThrowIfCancellationRequested();

        // With --parsable the answer is the number, and then the cluster's name where there are several.
        return exit.Code == 0 && exit.Output.Trim().Split('\n')[^1].Split(';')[0].Split(' ')[^1] is { Length: > 0 } job
            ? job
            : throw new InputException(
                "sbatch",
                $"it did not take the job ({string.Join("; ", exit.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))})",
                "Check your sbatch options, and that --jobs is below the cluster's MaxArraySize. Submitting again is safe."
            );
    }

    private static Exit Run(List<string> command, CancellationToken cancellation) =>
        ChildProcess.Run([Find(command[0]) ?? command[0], .. command.Skip(1)], null, TimeSpan.MaxValue, cancellation);

    private static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    /// <summary>
    /// In the name of a log, Slurm takes % for a pattern, and cannot be given a backslash; such a folder gets Slurm's usual name.
    /// </summary>
    private string[] Defaults(string name, string log) =>
        [
            "--parsable",
            $"--job-name={name}",
            "--requeue",
            "--open-mode=append",
            .. batch.Desk.Contains('\\', StringComparison.Ordinal)
                ? []
                : (string[])[$"--output={Path.Combine(batch.Desk.Replace("%", "%%", StringComparison.Ordinal), log)}"],
        ];
}
