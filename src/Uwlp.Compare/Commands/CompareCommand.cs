using System.CommandLine;
using Uwlp.Compare.Archiving;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Importing;

namespace Uwlp.Compare.Commands;

internal sealed class CompareCommand : StudyCommand, ISplittable
{
    private static readonly string ResultRoles = Words.List(Enum.GetValues<ResultRole>().Select(role => role.Word()), "or");

    private readonly Argument<string[]> paths = ReadingOptions.InstancesArgument("What to study. Default: the built-in examples.");
    private readonly Setting<IHeuristic[]?> algorithms = Define.Parsed(
        "--algorithms",
        "A,B",
        $"Any of {RunOptions.AlgorithmNames}; or none. Default: vnd,bvns,rvns,ils-vns.",
        $"names from {RunOptions.AlgorithmNames}, with commas between",
        ParseAlgorithms
    );

    private readonly Setting<decimal?> maxError = Define.Amount(
        "--max-error",
        "P",
        "Exit 1 if an algorithm's mean error is above this many percent."
    );

    private readonly Option<string[]> external = Define.Texts(
        "--external",
        "NAME=COMMAND",
        "Also run a program, with {instance} and {seed} in its arguments. May be repeated."
    );

    private readonly Option<string[]> results = Define.Texts(
        "--results",
        "TABLE",
        "Also rank results made elsewhere: a row for each run, a column for each algorithm, or best, mean and worst. May be repeated."
    );

    private readonly Option<string[]> resultColumns = Define.Texts(
        ResultOptions.ColumnOption,
        "ROLE=HEADER",
        $"The column of --results that has a role. Roles: {ResultRoles}. May be repeated."
    );

    private readonly Setting<Shard?> shard = Define.Shard("study");
    private readonly ProgramOptions programs = new();
    private readonly ArchivingOptions archiving = new();

    public CompareCommand()
        : base(
            "compare",
            "Prove each instance's optimum, run heuristics against it, and report their errors.",
            "",
            "orlib --runs 30 --max-evaluations 80000 --out study",
            "orlib --external \"mine=python3 mine.py {instance} {seed}\""
        )
    {
        Add(paths);
        Takes([
            algorithms,
            Runs,
            .. Running.All,
            Out,
            .. archiving.All,
            shard,
            maxError,
            external,
            results,
            resultColumns,
            .. programs.All,
            .. Proving.All,
            .. Reading.All,
        ]);
    }

    public override ExitCode Run(Invocation call)
    {
        var (sources, options) = Prepare(call);
        var place = archiving.Folder(call);
        var archive = place is null ? null : WriteArchive(call, place, sources, options);
        var summary = archive?.Study is { } archived ? new(archived) : RunStudy(call, sources, options);
        if (options.Shard != Shard.Whole)
        {
            return StudyOutput.ShowShard(call, summary, options);
        }

        var code = StudyOutput.Show(call, summary, options.Folder);
        var passes = call.Get(maxError) is not { } most || PassesGate(call.Terminal, summary, most);
        var allRan = EachProgramRan(call.Terminal, summary, options);
        code = code == ExitCode.Done && !(passes && allRan) ? ExitCode.Refuted : code;
        if (place is null || archive is null)
        {
            return code;
        }

        archive.Unreadable.Except(summary.Study.Unreadable).ToList().ForEach(message => call.Terminal.Note($"error: {message}"));
        ArchiveOutput.Tell(call, archive, place);
        return archive.Unreadable.Count > 0 ? ExitCode.BadInput
            : code == ExitCode.Done && !archive.IsComplete ? ExitCode.Undecided
            : code;
    }

    public (List<Shard> Shards, List<string> Merge) Split(Invocation call, int count, bool mayWrite)
    {
        var (sources, options) = Prepare(call, isSubmitted: true);
        var folder = options.Folder ?? throw call.Misuse("--out is needed");
        return call.Has(maxError)
            ? throw call.Misuse("--max-error judges a whole study: run the command with it once the jobs have ended, which repeats nothing")
            : (Workload.ShardsWithWork(sources, options, folder, count), ["report", folder]);
    }

    private ArchiveResult WriteArchive(Invocation call, string place, IReadOnlyList<InstanceSource> sources, StudyOptions study)
    {
        var options = archiving.Get(call, study.Proving) with { Study = study };
        return StatusLine.Watch(call, progress => Archive.Write(place, sources, options, progress, call.Cancellation));
    }

    /// <summary>The study that the command line asks for.</summary>
    private (IReadOnlyList<InstanceSource> Sources, StudyOptions Options) Prepare(Invocation call, bool isSubmitted = false)
    {
        var given = call.Get(paths) ?? [];
        var options = Settings(call) with
        {
            Algorithms = call.Has(algorithms) ? call.Get(algorithms) ?? [] : Heuristics.Paper,
            Programs = [.. (call.Get(external) ?? []).Select(text => Program(call, text))],

            Shard = call.Get(shard) ?? Shard.Whole,
        };

        if (call.Has(shard) && (options.Folder is null || call.Has(maxError)))
        {
            throw call.Misuse(
                "--shard needs --out, the folder that the shards share, and cannot go with --max-error, which judges a whole study"
            );
        }

        if (archiving.Folder(call) is not null && (isSubmitted || call.Has(shard)))
        {
            throw call.Misuse("one process writes an archive: add --archive once the shards have ended, which repeats no run");
        }

        var sources = Reading.Find(call, given) is { Count: > 0 } found ? found : InstanceSource.Examples;
        InstanceSource.RequireNoLimits(sources, orSome: !isSubmitted);
        sources = call.Has(results) ? [.. sources.Select(source => WithoutNeedlessMark(source, Reading.Get(call)))] : sources;
        return (sources, options with { Imported = Import(call, sources) });
    }

    private ImportedResults? Import(Invocation call, IReadOnlyList<InstanceSource> sources)
    {
        if (!call.Has(results))
        {
            return call.Has(resultColumns) ? throw call.Misuse($"{resultColumns.Name} needs --results") : null;
        }

        var columns = new List<(ResultRole Role, string Header)>();
        foreach (var text in call.Get(resultColumns) ?? [])
        {
            columns.Add(
                ResultOptions.ParseColumn(text) is { } column
                && (column.Role == ResultRole.Cost || !columns.Exists(other => other.Role == column.Role))
                    ? column
                    : throw call.Misuse(
                        $"{resultColumns.Name} takes ROLE=HEADER, where ROLE is {ResultRoles} and only cost may come twice, not {InputException.Quote(text)}"
                    )
            );
        }

        ImportedResults imported;
        try
        {
            imported = ImportedResults.ReadFor(
                sources,
                call.Get(results) ?? [],
                new()
                {
                    Columns = columns,
                    IndexBase = programs.IndexBase(call),
                    Reading = Reading.Get(call),
                }
            );
        }
        catch (InputException error) when (error.Kind == InputErrorKind.OnlyClaims)
        {
            SuggestAudit(call);
            throw;
        }

        imported.Notes.ToList().ForEach(note => call.Terminal.Note($"note: {note}"));
        imported.Warnings.ToList().ForEach(call.Warn);
        call.Suggest(imported.Suggestions);
        return Reading.Get(call).Strict && imported.Warnings.Any()
            ? throw new InputException(results.Name, "--strict allows no warning", "Settle those above, or leave out --strict.")
            : imported;
    }

    /// <summary>Stated optima are for verify, which takes the instances' folder and proves only those that the table names.</summary>
    private void SuggestAudit(Invocation call)
    {
        var folders = (call.Get(paths) ?? []).Select(path =>
            Directory.Exists(path) ? path
            : Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder
            : "."
        );
        var reading = Reading.All.Where(call.Has).SelectMany(option =>
            call.Parsed.GetResult(option)?.Tokens is [_, ..] values
                ? values.SelectMany(value => (string[])[option.Name, value.Value])
                : [option.Name]
        );
        foreach (var table in folders.Any() ? call.Get(results) ?? [] : [])
        {
            List<string> words = ["uwlp", "verify", .. folders.Distinct(), "--claims", table, .. reading];
            if (words.TrueForAll(word => PlainText.Of(word) == word))
            {
                call.Terminal.Try(TypedCommand.Of(words));
            }
        }
    }

    /// <summary>A decimal mark may be meant for the results alone, though a benchmark file refuses the options of tables.</summary>
    private static InstanceSource WithoutNeedlessMark(InstanceSource source, ReadOptions reading)
    {
        return reading.Tables.DecimalComma is not null && source.Origin is { } path ? source with { Read = () => Read(path) } : source;

        Instance Read(string file)
        {
            try
            {
                return source.Read();
            }
            catch (InputException error) when (error.Kind == InputErrorKind.TableOptionsOnWholeInstance)
            {
                return InstanceFile.Read(file, reading with { Tables = reading.Tables with { DecimalComma = null } });
            }
        }
    }

    /// <summary>A program that never gave a result has not been compared, whatever the table shows.</summary>
    private static bool EachProgramRan(Terminal terminal, StudySummary summary, StudyOptions options)
    {
        var lost = options
            .Programs.Select(program => summary.RunsOf(program.Name).ToList())
            .Where(runs => runs.Count > 0 && runs.TrueForAll(entry => entry.Run is { Cost: null, IsRefuted: false }))
            .ToList();
        foreach (var runs in lost)
        {
            var (run, instance) = runs.GroupBy(entry => entry.Run.Failure).OrderByDescending(same => same.Count()).First().First();
            terminal.Note($"failed: no run of {run.Algorithm} gave a result. On {instance.Name}: {run.Failure}.");
        }

        return lost.Count == 0;
    }

    private ExternalProgram Program(Invocation call, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, var command]
        && !name.Contains('{', StringComparison.Ordinal)
            ? programs.Get(call, name, command)
            : throw call.Misuse(
                $"--external takes NAME=COMMAND, such as \"mine=python3 mine.py {{instance}} {{seed}}\", not {InputException.Quote(text)}"
            );

    /// <summary>Each algorithm in this call is held to its own mean, over every instance on which it has a result.</summary>
    private static bool PassesGate(Terminal terminal, StudySummary summary, decimal most)
    {
        var over = summary
            .Study.Plans[^1]
            .Algorithms.Select(algorithm =>
                (algorithm.Name, Error: summary.Instances.Average(instance => instance[algorithm.Name]?.MeanError))
            )
            .Where(algorithm => !(algorithm.Error <= (double)most))
            .ToList();
        over.ForEach(algorithm =>
            terminal.Note(
                algorithm.Error is { } error
                    ? $"failed: {algorithm.Name} has a mean error of {Figure.Error(error)}%{(summary.IsProven ? "" : " or more")}, above --max-error {Numbers.Text(most)}."
                    : $"failed: {algorithm.Name} has no result to hold against --max-error."
            )
        );
        return over.Count == 0;
    }

    private static IHeuristic[]? ParseAlgorithms(string text)
    {
        var found = text == "none" ? [] : text.Split(',', StringSplitOptions.TrimEntries).Select(RunOptions.Algorithm).Distinct().ToList();
        return found.Contains(null) ? null : [.. found.OfType<IHeuristic>()];
    }
}
