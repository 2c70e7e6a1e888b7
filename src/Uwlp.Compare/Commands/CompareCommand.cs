using System.CommandLine;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Studies;
using Uwlp.Vns;

namespace Uwlp.Compare.Commands;

internal sealed class CompareCommand : StudyCommand
{
    private readonly Argument<string[]> paths = new("INSTANCE or FOLDER") { Description = "What to study. Default: the built-in examples.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<IHeuristic[]?> algorithms = Define.Parsed(
        "--algorithms", "A,B", $"Any of {RunOptions.AlgorithmNames}. Default: vnd,bvns,rvns,ils-vns.", $"names from {RunOptions.AlgorithmNames}, with commas between", ParseAlgorithms);

    public CompareCommand()
        : base("compare", "Prove each instance's optimum, run heuristics against it, and report their errors.", "", "orlib --runs 30 --max-evaluations 80000 --out study")
    {
        Add(paths);
        Takes([algorithms, Runs, .. Running.All, Out, .. Proving.All, .. Reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var sources = call.Get(paths) is var given && (given?.Length > 0 || Reading.NamesTables(call)) ? Reading.Find(call, given ?? []) : InstanceSource.Examples;
        var options = Settings(call) with { Algorithms = call.Get(algorithms) is { Length: > 0 } named ? named : Heuristics.Paper };
        var summaries = RunStudy(call, sources, options);
        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Study(summaries));
        }
        else
        {
            call.Terminal.Table(StudyTables.Errors([.. options.Algorithms.Select(algorithm => algorithm.Name)], summaries));
        }

        return ExitCode.Done;
    }

    private static IHeuristic[]? ParseAlgorithms(string text)
    {
        var found = text.Split(',', StringSplitOptions.TrimEntries).Select(RunOptions.Algorithm).Distinct().ToList();
        return found.Contains(null) ? null : [.. found.OfType<IHeuristic>()];
    }
}
