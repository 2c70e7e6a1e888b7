using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Importing;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;
using Uwlp.Model;
using Uwlp.Vns;

namespace Uwlp.Compare.Commands;

internal sealed class CompareCommand : StudyCommand, ISplittable
{
    private readonly Argument<string[]> paths = ReadingOptions.InstancesArgument("What to study. Default: the built-in examples.");
    private readonly Option<IHeuristic[]?> algorithms = Define.Parsed(
        "--algorithms",
        "A,B",
        $"Any of {RunOptions.AlgorithmNames}; or none. Default: vnd,bvns,rvns,ils-vns.",
        $"names from {RunOptions.AlgorithmNames}, with commas between",
        ParseAlgorithms
    );

    private readonly Option<decimal?> maxError = Define.Amount(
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
        "FILE.csv",
        "Also rank runs made elsewhere: columns instance, algorithm, and cost, open or both. May be repeated."
    );

    private readonly Option<Shard?> shard = Define.Shard("study");
    private readonly ProgramOptions programs = new();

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
        Takes([algorithms, Runs, .. Running.All, Out, shard, maxError, external, results, .. programs.All, .. Proving.All, .. Reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var (sources, options) = Prepare(call);
        var summary = RunStudy(call, sources, options);
        if (options.Shard != Shard.Whole)
        {
            return StudyOutput.ShowShard(call, summary, options);
        }

        var code = StudyOutput.Show(call, summary, options.Folder);
        var passes = call.Get(maxError) is not { } most || PassesGate(call.Terminal, summary, most);
        return code == ExitCode.Done && !passes ? ExitCode.Refuted : code;
    }

    public (List<Shard> Shards, List<string> Merge) Split(Invocation call, int count, bool mayWrite)
    {
        var (sources, options) = Prepare(call);
        var folder = options.Folder ?? throw call.Misuse("--out is needed");
        return call.Has(maxError)
            ? throw call.Misuse("--max-error judges a whole study: run the command with it once the jobs have ended, which repeats nothing")
            : (Workload.ShardsWithWork(sources, options, folder, count), ["report", folder]);
    }

    /// <summary>The study that the command line asks for.</summary>
    private (IReadOnlyList<InstanceSource> Sources, StudyOptions Options) Prepare(Invocation call)
    {
        var given = call.Get(paths) ?? [];
        var options = Settings(call) with
        {
            Algorithms = call.Has(algorithms) ? call.Get(algorithms) ?? [] : Heuristics.Paper,
            Programs = [.. (call.Get(external) ?? []).Select(text => Program(call, text))],
            Imported = call.Has(results)
                ? ImportedResults.Read(call.Get(results) ?? [], programs.IndexBase(call), Reading.Get(call))
                : null,
            Shard = call.Get(shard) ?? Shard.Whole,
        };
        options.Imported?.Notes.ToList().ForEach(note => call.Terminal.Note($"note: {note}"));
        if (call.Has(shard) && (options.Folder is null || call.Has(maxError)))
        {
            throw call.Misuse(
                "--shard needs --out, the folder that the shards share, and cannot go with --max-error, which judges a whole study"
            );
        }

        return (given.Length > 0 || Reading.NamesTables(call) ? Reading.Find(call, given) : InstanceSource.Examples, options);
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
