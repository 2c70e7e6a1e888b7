namespace Uwlp.Compare.Programs;

/// <summary>Makes single runs of a program, each among files of its own, and collects what they leave.</summary>
internal sealed class ProgramRunner(CallingConvention convention, Action<string> tell)
{
    /// <summary>With no run time set, a program that hangs must still not hold up a study for ever.</summary>
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(10);

    private readonly Lazy<ProgramFolders> folders = new(() => Survey(convention, tell));

    /// <summary>The names under which programs look for an instance's optimum: UflLib's, and the one without the extension.</summary>
    public static IEnumerable<string> OptimumPaths(string path) =>
        ((string[])[path + ".opt", Path.ChangeExtension(path, ".opt")]).Distinct().Where(other => other != path);

    /// <param name="copy">The instance.</param>
    /// <param name="optimum">The text of the <c>.opt</c> file to put beside it, if any.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="limits">The run's limits.</param>
    /// <param name="cancellation">Ends the run.</param>
    public Printout Run(InstanceCopy copy, string? optimum, long seed, SearchLimits limits, CancellationToken cancellation)
    {
        using RunFolder folder = new();
        using var second = convention.IsMirrored ? new RunFolder() : null;
        var home = second is null ? null : folders.Value;
        var mirror = second is null ? null : home?.MirrorIn(second["m"]);
        List<string> instances = convention.Program.InstanceAt is { } at ? Vacated(at, withOptima: true) : [folder[copy.Name]];
        var path = instances[0];
        List<string> answers =
            second is null || !convention.AnswersInFile ? []
            : convention.Program.AnswerFile is not { } file ? [second["answer.txt"]]
            : file.StartsWith("{instance}", StringComparison.Ordinal) && convention.Program.InstanceAt is null ? [Fill(file, path, "")]
            : Vacated(Fill(file, convention.Program.InstanceAt ?? copy.Name, ""), withOptima: false);
        foreach (var place in instances.Concat(convention.Takes("answer-file") ? answers.Take(1) : []))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(place) ?? place);
        }

        instances.ForEach(copy.CopyTo);
        instances
            .SelectMany(place => optimum is null ? [] : OptimumPaths(place))
            .ToList()
            .ForEach(place => File.WriteAllText(place, optimum));

        var answerPath = answers.FirstOrDefault() ?? "";
        var words = convention.Command.Words.Select(
            (word, index) => Fill(mirror is null ? word : home?.Redirect(word, index == 0, mirror) ?? word, path, answerPath)
        );
        var launch = new Launch(
            mirror is null || home is null ? [.. words] : Mounts.Around(words, home.Covered.ConvertAll(real => (mirror.Of(real), real)))
        )
        {
            Folder = home is null ? null : mirror?.Of(home.Folder),
            Typed = Fill(convention.Typed, path, answerPath),
            InputFile = convention.IsFed ? path : null,
        };

        // A program that is told the run time may use all of it, and needs more to start and to print.
        var limit = limits.RunTime ?? LongestRun;
        limit += convention.Takes("run-time") ? TimeSpan.FromSeconds(Math.Max(2, limit.TotalSeconds / 2)) : TimeSpan.Zero;
        var exit = ChildProcess.Run(launch, limit, cancellation);
        var error = mirror?.Unmirrored(exit.Error) ?? exit.Error;
        var printout = new Printout(exit.Output, error, exit.Seconds) { InstancePath = path };
        if (exit.Flooded || exit.Code is null)
        {
            return printout with
            {
                Failure = exit.Flooded ? $"it printed more than {ChildProcess.MostMegabytes} MB" : Answer.Overdue(limit),
                WasStopped = true,
            };
        }

        var written = answers.Select(place => new FileInfo(place)).FirstOrDefault(place => place.Exists);
        var isSilent = convention.AnswersInFile ? written is null : string.IsNullOrWhiteSpace(exit.Output);
        if (exit.Code != 0 && (isSilent || !convention.Program.AnyExitCode))
        {
            var complaint = exit
                .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .LastOrDefault(line => !line.StartsWith("at ", StringComparison.Ordinal))
                ?.Replace(path, convention.Program.InstanceAt ?? "{instance}", StringComparison.Ordinal);
            return printout with
            {
                Failure =
                    $"it crashed with exit code {exit.Code}{(complaint is null ? "" : $": {InputException.Quote(mirror?.Unmirrored(complaint) ?? complaint, 200)}")}",
                HasBadExitCode = true,
            };
        }

        return !convention.AnswersInFile ? printout
            : written is null ? printout with { Failure = $"it wrote nothing to {convention.Program.AnswerFile ?? "{answer-file}"}" }
            : written.Length > ChildProcess.MostMegabytes * 1_000_000
                ? printout with
                {
                    Failure = $"its answer file has more than {ChildProcess.MostMegabytes} MB",
                }
            : printout with { Text = File.ReadAllText(written.FullName) };

        string Fill(string text, string instance, string answer) => CommandTemplate.Fill(text, instance, answer, seed, limits);

        // An optimum that the user keeps beside the path belongs to another instance.
        List<string> Vacated(string typed, bool withOptima) =>
            mirror is null || home is null
                ? []
                : home.Places(typed)
                    .ConvertAll(place =>
                    {
                        OptimumPaths(place).Where(_ => withOptima).ToList().ForEach(other => mirror.Vacate(other));
                        return mirror.Vacate(place);
                    });
    }

    private static ProgramFolders Survey(CallingConvention convention, Action<string> tell)
    {
        var home = new ProgramFolders(convention);
        if (home.Plan.Shared.Select(path => Path.GetRelativePath(home.Folder, path)).ToList() is { Count: > 0 } shared)
        {
            tell(
                $"Each run of {convention.Program.Name} has its own copy of the folder, but for what is too large to copy: {Words.Some(shared, 3)}. It should not write to that."
            );
        }

        foreach (var folder in home.Exposed)
        {
            tell(
                $"Each run of {convention.Program.Name} has its own copy of {folder}. Relative paths lead there, and so do full paths in the command and its script; a full path in any other code reaches your own files."
            );
        }

        return home;
    }
}
