namespace Uwlp.Compare.Statistics;

/// <summary>One algorithm's figures across a study's instances.</summary>
/// <param name="Name">The algorithm's name.</param>
/// <param name="MeanError">The mean of its mean percentage errors, over the instances on which all can be compared.</param>
/// <param name="MeanErrorAtMost">The same against the lower bounds, which differs only where a proof is missing.</param>
/// <param name="MeanRank">Its mean rank by mean error on those instances; 1 is best.</param>
/// <param name="Solved">Instances on which some run reached the proven optimum.</param>
/// <param name="Runs">All its runs.</param>
/// <param name="Failures">Those that gave no feasible solution, or were refuted.</param>
public sealed record Standing(
    string Name,
    double? MeanError,
    double? MeanErrorAtMost,
    double? MeanRank,
    int Solved,
    int Runs,
    int Failures
)
{
    /// <summary>Its runs and summaries that stated a cost which no solution has.</summary>
    public int Refuted { get; init; }
}
