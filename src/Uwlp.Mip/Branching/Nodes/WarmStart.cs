namespace Uwlp.Mip.Branching.Nodes;

/// <summary>Where a search for multipliers stood, in a form that either kind of bound can take up.</summary>
/// <param name="Multipliers">In units, above each customer's cheapest lane.</param>
/// <param name="LpValues">How far each warehouse is open.</param>
internal sealed record WarmStart(double[] Multipliers, double[] LpValues)
{
    /// <summary>Whether every warehouse that is near to opening has an LP value, however small. The others need less attention.</summary>
    public bool MarksNearlyOpen { get; init; }
}
