namespace Uwlp.Compare.Verdicts;

/// <summary>A verdict with its evidence.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="Reason">The evidence, in a sentence.</param>
public sealed record Judgement(Verdict Verdict, string Reason)
{
    /// <summary>The cost stated, or else that of the solution given.</summary>
    public decimal? Claimed { get; init; }

    /// <summary>What the solution given really costs.</summary>
    public Cost? TrueCost { get; init; }

    /// <summary>The best solution known, where the verdict needed one.</summary>
    public Solution? Best { get; init; }

    /// <summary>A proven lower bound, where the verdict needed one.</summary>
    public Cost? LowerBound { get; init; }

    /// <summary>How far to trust the bound: <c>exact</c>, <c>tolerance</c> or <c>checked</c>.</summary>
    public string? Proof { get; init; }

    /// <summary>The exact optimum, if it was proven.</summary>
    public Cost? Optimum => Best?.Cost == LowerBound ? LowerBound : null;
}
