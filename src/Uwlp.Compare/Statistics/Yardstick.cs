namespace Uwlp.Compare.Statistics;

/// <summary>What errors on an instance are measured against.</summary>
/// <param name="Best">The optimum if it is proven, and otherwise the best cost of any solution in the study.</param>
/// <param name="LowerBound">No solution costs less.</param>
public sealed record Yardstick(decimal Best, decimal LowerBound)
{
    /// <summary>Whether <see cref="Best"/> is the proven optimum.</summary>
    public bool IsProven => Best == LowerBound;

    /// <summary>Whether errors are plain differences, because nothing is a percentage of 0.</summary>
    public bool IsAbsolute => Best == 0;

    internal string Kind => IsAbsolute ? "absolute" : "percentage";

    /// <summary>100 · (cost − best) / best. Without a proof, the true error is at least this.</summary>
    public double Error(decimal cost) => IsAbsolute ? (double)cost : 100 * (double)(cost - Best) / (double)Best;

    /// <summary>The error against the lower bound, which the true error cannot exceed; null if that bound is 0 and says nothing.</summary>
    public double? ErrorAtMost(decimal cost) =>
        IsProven ? Error(cost)
        : LowerBound == 0 ? null
        : 100 * (double)(cost - LowerBound) / (double)LowerBound;

    internal static Yardstick Of(InstanceResult result) =>
        new(
            result.Runs.Where(run => !run.IsUnchecked).Select(run => run.Cost).OfType<decimal>().Append(result.Reference.Cost).Min(),
            result.Reference.LowerBound
        );
}
