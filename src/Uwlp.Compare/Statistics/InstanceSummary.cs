using Uwlp.Compare.Studies;

namespace Uwlp.Compare.Statistics;

/// <summary>Each algorithm's figures on one instance.</summary>
internal sealed class InstanceSummary
{
    public InstanceSummary(InstanceResult result)
    {
        (Name, Reference, Yardstick) = (result.Name, result.Reference, Yardstick.Of(result));
        Algorithms = [.. result.Runs.GroupBy(run => run.Algorithm).Select(runs => new AlgorithmSummary(runs.Key, [.. runs], Yardstick))];
    }

    public string Name { get; }

    public Reference Reference { get; }

    public Yardstick Yardstick { get; }

    public IReadOnlyList<AlgorithmSummary> Algorithms { get; }

    public AlgorithmSummary? this[string algorithm] => Algorithms.FirstOrDefault(summary => summary.Name == algorithm);
}
