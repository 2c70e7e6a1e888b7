using System.CommandLine;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options of every command that runs heuristics.</summary>
internal sealed class RunOptions
{
    private readonly Setting<long?> maxEvaluations = Define.Whole(
        "--max-evaluations",
        "N",
        "A budget of evaluations for each run, used in full in place of the paper's stopping rule.",
        1
    );
    private readonly Setting<TimeSpan?> runTime = Define.Seconds(
        "--run-time",
        "A budget of seconds for each run, used in full in place of the paper's stopping rule."
    );

    public static string AlgorithmNames => Words.List(Heuristics.All.Select(heuristic => heuristic.Name), "or");

    public Setting<long?> SeedOption { get; } = Define.Whole("--seed", "N", "The same seed gives the same runs. Default: 1.");

    public IEnumerable<Option> All => [SeedOption, maxEvaluations, runTime];

    public static IHeuristic? Algorithm(string name) =>
        Heuristics.All.FirstOrDefault(heuristic => heuristic.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public long Seed(Invocation call) => call.Get(SeedOption) ?? 1;

    public SearchLimits Limits(Invocation call) => new() { MaxEvaluations = call.Get(maxEvaluations), RunTime = call.Get(runTime) };
}
