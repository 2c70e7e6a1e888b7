namespace Uwlp.Compare.Statistics;

/// <summary>Each algorithm's figures on one instance.</summary>
public sealed class InstanceSummary
{
    internal InstanceSummary(InstanceResult result)
    {
        (Name, Reference, Yardstick) = (result.Name, result.Reference, Yardstick.Of(result));
        Algorithms =
        [
            .. result.Runs.GroupBy(run => run.Algorithm).Select(runs => new AlgorithmSummary(runs.Key, [.. runs], Yardstick)),
            .. result.Summaries.Select(stated => new AlgorithmSummary(stated, Yardstick)),
        ];
    }

    /// <summary>The instance's name.</summary>
    public string Name { get; }

    /// <summary>What was proven.</summary>
    public Reference Reference { get; }

    /// <summary>What errors are measured against.</summary>
    public Yardstick Yardstick { get; }

    /// <summary>The algorithms that have a result on it.</summary>
    public IReadOnlyList<AlgorithmSummary> Algorithms { get; }

    /// <summary>One algorithm's figures; null if it has no result here.</summary>
    public AlgorithmSummary? this[string algorithm] => Algorithms.FirstOrDefault(summary => summary.Name == algorithm);
}
