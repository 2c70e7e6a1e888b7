namespace Uwlp.Mip;

/// <summary>Where a proof statuses.</summary>
/// <param name="Incumbent">The cost of the best solution so far.</param>
/// <param name="LowerBound">No solution costs less.</param>
/// <param name="Nodes">Nodes that branch and bound has looked at.</param>
/// <param name="Done">A rough estimate of the part of the tree that is finished, from 0 to 1.</param>
public sealed record ProofProgress(Cost Incumbent, Cost LowerBound, long Nodes = 0, double Done = 0);
