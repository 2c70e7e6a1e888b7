using System.CommandLine;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Commands.Output;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;
using Uwlp.Model;
using Uwlp.Vns;

namespace Uwlp.Compare.Commands;

internal sealed class CompareCommand : StudyCommand
{
    private readonly Argument<string[]> paths = new("INSTANCE or FOLDER") { Description = "What to study. Default: the built-in examples.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<IHeuristic[]?> algorithms = Define.Parsed(
        "--algorithms", "A,B", $"Any of {RunOptions.AlgorithmNames}; or none. Default: vnd,bvns,rvns,ils-vns.", $"names from {RunOptions.AlgorithmNames}, with commas between", ParseAlgorithms);

    private readonly Option<decimal?> maxError = Define.Amount("--max-error", "P", "Exit 1 if an algorithm's mean error is above this many percent.");

    public CompareCommand()
        : base("compare", "Prove each instance's optimum, run heuristics against it, and report their errors.", "", "orlib --runs 30 --max-evaluations 80000 --out study")
    {
        Add(paths);
        Takes([algorithms, Runs, .. Running.All, Out, maxError, .. Proving.All, .. Reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var (sources, options) = Prepare(call);
        var summary = RunStudy(call, sources, options);
        var code = StudyOutput.Show(call, summary, options.Folder);
        var passes = call.Get(maxError) is not { } most || PassesGate(call.Terminal, summary, most);
        return code == ExitCode.Done && !passes ? ExitCode.Refuted : code;
    }

    /// <summary>The study that the command line asks for.</summary>
    public (IReadOnlyList<InstanceSource> Sources, StudyOptions Options) Prepare(Invocation call)
    {
        var given = call.Get(paths) ?? [];
        var options = Settings(call) with { Algorithms = call.Has(algorithms) ? call.Get(algorithms) ?? [] : Heuristics.Paper };
        return (given.Length > 0 || Reading.NamesTables(call) ? Reading.Find(call, given) : InstanceSource.Examples, options);
    }

    /// <summary>Each algorithm in this call is held to its own mean, over every instance on which it has a result.</summary>
    private static bool PassesGate(Terminal terminal, StudySummary summary, decimal most)
    {
        var over = summary.Study.Plans[^1].Algorithms
            .Select(algorithm => (algorithm.Name, Error: summary.Instances.Average(instance => instance[algorithm.Name]?.MeanError)))
            .Where(algorithm => !(algorithm.Error <= (double)most)).ToList();
        over.ForEach(algorithm => terminal.Note(algorithm.Error is { } error
            ? $"failed: {algorithm.Name} has a mean error of {Figure.Error(error)}%{(summary.IsProven ? "" : " or more")}, above --max-error {Numbers.Text(most)}."
            : $"failed: {algorithm.Name} has no result to hold against --max-error."));
        return over.Count == 0;
    }

    private static IHeuristic[]? ParseAlgorithms(string text)
    {
        var found = text == "none" ? [] : text.Split(',', StringSplitOptions.TrimEntries).Select(RunOptions.Algorithm).Distinct().ToList();
        return found.Contains(null) ? null : [.. found.OfType<IHeuristic>()];
    }
}
