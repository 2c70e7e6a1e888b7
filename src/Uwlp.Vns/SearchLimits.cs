namespace Uwlp.Vns;

/// <summary>When a run stops. With neither budget set, each algorithm stops by its own rule.</summary>
public sealed record SearchLimits
{
    /// <summary>A budget of evaluations, which is never exceeded. The start is one, and so is each neighbour priced.</summary>
    public long? MaxEvaluations
    {
        get;
        init => field = value is null or >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(MaxEvaluations));
    }

    /// <summary>A budget of wall time. A run stopped by the clock does not repeat exactly.</summary>
    public TimeSpan? RunTime
    {
        get;
        init => field = value is null || value > TimeSpan.Zero ? value : throw new ArgumentOutOfRangeException(nameof(RunTime));
    }

    /// <summary>Stops the run at a solution that costs this or less. It is not a budget: an algorithm may stop before it.</summary>
    public Cost? Target { get; init; }
}
