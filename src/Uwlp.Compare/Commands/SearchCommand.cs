using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Commands.Options;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands;

internal sealed class SearchCommand : Subcommand
{
    private readonly Argument<string?> path = ReadingOptions.InstanceArgument();
    private readonly Setting<IHeuristic?> algorithm = Define.Parsed(
        "--algorithm",
        "NAME",
        $"The heuristic: {RunOptions.AlgorithmNames}.",
        RunOptions.AlgorithmNames,
        RunOptions.Algorithm
    );
    private readonly Setting<decimal?> target = Define.Amount("--target", "V", "Stop at a solution that costs this or less.");
    private readonly RunOptions running = new();
    private readonly ReadingOptions reading = new();

    public SearchCommand()
        : base(
            "search",
            "Make one run of one heuristic. It proves nothing.",
            "cap71.txt --algorithm ils-vns",
            "capa.txt --algorithm bvns --seed 7 --max-evaluations 80000"
        )
    {
        Add(path);
        Takes([algorithm, .. running.All, target, .. reading.All]);
    }

    public override ExitCode Run(Invocation call)
    {
        var heuristic = call.Get(algorithm) ?? throw call.Misuse($"--algorithm is needed: {RunOptions.AlgorithmNames}");
        var instance = reading.Read(call, call.Get(path));
        var seed = running.Seed(call);
        var limits = running.Limits(call) with { Target = call.Get(target) is { } value ? new Cost(value) : null };
        var result = call.Terminal.WithStatus(show =>
        {
            show(() => $"Searching with {heuristic.Name}");
            return heuristic.Solve(instance, seed, limits, call.Cancellation);
        });
        if (result.Repaired)
        {
            call.Terminal.Note(
                "note: The run never served every customer, so the cheapest warehouse of each one left was opened afterwards."
            );
        }

        if (call.WantsJson)
        {
            call.Terminal.Json(JsonDocuments.Search(heuristic.Name, seed, result));
        }
        else
        {
            call.Terminal.Facts(
                ("instance", instance.Name),
                ("algorithm", $"{heuristic.Name}, seed {seed}"),
                ("cost", result.Solution.Cost.ToString()),
                ("open", string.Join(", ", result.Solution.OpenNames)),
                ("effort", $"{Numbers.Count(result.Evaluations, "evaluation")} in {Figure.Seconds(result.Elapsed.TotalSeconds)} s")
            );
        }

        return ExitCode.Done;
    }
}
