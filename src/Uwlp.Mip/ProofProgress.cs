using Uwlp.Model;

namespace Uwlp.Mip;

/// <summary>Where a proof stands.</summary>
/// <param name="Incumbent">The cost of the best solution so far.</param>
/// <param name="LowerBound">No solution costs less.</param>
public sealed record ProofProgress(Cost Incumbent, Cost LowerBound);
