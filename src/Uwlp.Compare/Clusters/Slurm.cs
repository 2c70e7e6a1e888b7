namespace Uwlp.Compare.Clusters;

/// <summary>Hands a batch to Slurm through its own commands.</summary>
/// <param name="batch">The batch.</param>
/// <param name="own">The user's options for <c>sbatch</c>. They come after our defaults, and so override them.</param>
internal sealed class Slurm(Batch batch, SbatchOptions own)
{
    /// <summary>A job can wait only for jobs of its own cluster, so a choice of several narrows to the first that has our tasks.</summary>
    private string? clusters = own.Clusters;

    public static bool IsInstalled => Find("sbatch") is not null;

    private string ShardFile => Path.Combine(batch.ScriptFolder, $"{batch.Name}-shard.sh");

    private string MergeFile => Path.Combine(batch.ScriptFolder, $"{batch.Name}-merge.sh");

    /// <summary>Refuses an array that is too large for a cluster which may get it. If Slurm will not say, <c>sbatch</c> decides.</summary>
    public static void RequireRoom(int jobs, SbatchOptions own, CancellationToken cancellation)
    {
        foreach (var cluster in own.Clusters?.Split(',') ?? new string?[] { null })
        {
            var settings = Ask(["scontrol", .. On(cluster), "show", "config"], cancellation);

            // Tasks are numbered from 1, and the highest number allowed is one below MaxArraySize.
            Require("MaxArraySize", spare: 1);
            Require("max_array_tasks", spare: 0);

            void Require(string setting, int spare)
            {
                var found = Regex.Match(settings, $@"\b{setting} *= *(\d+)", RegexOptions.IgnoreCase);
                if (int.TryParse(found.Groups[1].Value, CultureInfo.InvariantCulture, out var limit) && jobs > limit - spare)
                {
                    throw new InputException(
                        $"--jobs {jobs}",
                        $"the cluster's {setting} is {limit}",
                        limit > spare
                            ? $"Give --jobs {limit - spare} or fewer."
                            : "It takes no such arrays, so start each shard yourself, with --shard."
                    );
                }
            }
        }
    }

    public List<string> ArrayCommand(IEnumerable<Shard> shards) =>
        [
            "sbatch",
            .. Defaults(batch.Name, "shard-%a.log"),
            .. own.Passed,
            $"--array={Batch.Ranges(shards)}{(own.Throttle is { } most ? $"%{most}" : "")}",
            ShardFile,
        ];

    /// <summary>The merge runs however the shards end, and says what is missing.</summary>
    public List<string> MergeCommand(IReadOnlyList<string> after) =>
        [
            "sbatch",
            .. Defaults($"{batch.Name}-merge", "merge.log"),
            .. own.Passed,
            .. after.Count == 0 ? [] : (string[])[$"--dependency=afterany:{string.Join(':', after)}"],
            MergeFile,
        ];

    /// <param name="threads">For each shard, in the command that is suggested where there is no Slurm.</param>
    /// <param name="cancellation">Stops it.</param>
    public Submission Submit(int threads, CancellationToken cancellation)
    {
        if (!IsInstalled)
        {
            throw new InputException(
                "uwlp submit",
                "sbatch is not on the PATH, so there is no Slurm to submit to",
                $"Run this on a cluster's login node; or do the same here with GNU parallel: {batch.ParallelLine(threads)}"
            );
        }

        var active = Active(cancellation);
        var queued = active.Select(task => task.Shard).ToHashSet();
        var shards = batch.Shards.Where(shard => !queued.Contains(shard.Index)).ToList();
        WholeFile.WriteText(ShardFile, batch.ShardScript);
        WholeFile.WriteText(MergeFile, batch.MergeScript);
        var array = shards.Count == 0 ? null : Sbatch(ArrayCommand(shards), cancellation);
        var merge = Sbatch(MergeCommand([.. active.Select(task => task.Job).Append(array).OfType<string>().Distinct()]), cancellation);
        return new(batch with { Shards = shards }, array, merge) { AlreadyQueued = queued.Count };
    }

    /// <summary>
    /// The tasks of this batch that are queued or running, known by their script, since the user may name the job. If Slurm will not
    /// say, none: a shard is safe to run twice.
    /// </summary>
    private List<(string Job, int Shard)> Active(CancellationToken cancellation)
    {
        const string States = "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED";
        var queue = Ask(["squeue", .. On(clusters), "--me", "--all", "--array", States, "--format=%o %F %K"], cancellation);
        var (tasks, heading) = (new List<(string, int)>(), clusters);
        foreach (var words in queue.Split('\n').Select(line => line.Trim().Split(' ')))
        {
            if (words is ["CLUSTER:", var cluster])
            {
                if (tasks.Count > 0)
                {
                    break;
                }

                heading = cluster;
            }
            else if (
                words is [.., var script, var job, var task]
                && script.EndsWith(Path.GetFileName(ShardFile), StringComparison.Ordinal)
                && int.TryParse(task, CultureInfo.InvariantCulture, out var shard)
            )
            {
                tasks.Add((job, shard));
                clusters = heading;
            }
        }

        return tasks;
    }

    /// <returns>The job's number.</returns>
    private string Sbatch(List<string> command, CancellationToken cancellation)
    {
        var exit = Run(command, cancellation);
        cancellation.ThrowIfCancellationRequested();

        // With --parsable the answer is the number, and then the cluster's name where there are several.
        var answer = exit.Output.Trim().Split('\n')[^1].Split(';');
        if (exit.Code != 0 || answer[0].Split(' ')[^1] is not { Length: > 0 } job)
        {
            var said = exit.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            throw new InputException(
                "sbatch",
                $"it did not take the job ({string.Join("; ", said)})",
                "Check your sbatch options. Submitting again is safe."
            );
        }

        clusters = clusters is not null && answer is [_, var cluster] ? cluster : clusters;
        return job;
    }

    private static string[] On(string? clusters) => clusters is null ? [] : [$"--clusters={clusters}"];

    private static string Ask(List<string> command, CancellationToken cancellation) =>
        Find(command[0]) is null ? "" : Run(command, cancellation).Output;

    private static Exit Run(List<string> command, CancellationToken cancellation) =>
        ChildProcess.Run(new([Find(command[0]) ?? command[0], .. command.Skip(1)]), TimeSpan.MaxValue, cancellation);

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
            .. On(clusters),
            $"--job-name={own.JobName ?? name}",
            "--requeue",
            "--open-mode=append",
            .. batch.ScriptFolder.Contains('\\', StringComparison.Ordinal)
                ? []
                : (string[])[$"--output={Path.Combine(batch.ScriptFolder.Replace("%", "%%", StringComparison.Ordinal), log)}"],
        ];
}
