namespace Uwlp.Mip;

/// <summary>What is known of the cheapest plan with one number of sites.</summary>
/// <param name="Sites">The number.</param>
/// <param name="Proof">The best plan and the bound; null if there is no plan, or none was found in time.</param>
/// <param name="IsInfeasible">Whether it is proven that there is no plan.</param>
public sealed record CurvePoint(int Sites, Proof? Proof, bool IsInfeasible = false);
