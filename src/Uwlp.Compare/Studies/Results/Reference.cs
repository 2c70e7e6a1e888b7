namespace Uwlp.Compare.Studies;

/// <summary>What a proof established about an instance, in a form that needs no instance to read.</summary>
/// <param name="Warehouses">The number of warehouses.</param>
/// <param name="Customers">The number of customers.</param>
/// <param name="Cost">The best solution's cost.</param>
/// <param name="LowerBound">No solution costs less.</param>
/// <param name="RootBound">The Lagrangian bound before branching.</param>
/// <param name="Proof">How far to trust the bound: <c>exact</c>, <c>tolerance</c> or <c>checked</c>.</param>
/// <param name="Engine">The engine that ran.</param>
/// <param name="Open">The names of the best solution's warehouses.</param>
/// <param name="Seconds">Wall time.</param>
/// <param name="Nodes">Subproblems that branch and bound looked at.</param>
public sealed record Reference(
    int Warehouses,
    int Customers,
    decimal Cost,
    decimal LowerBound,
    decimal RootBound,
    string Proof,
    string Engine,
    IReadOnlyList<string> Open,
    double Seconds,
    long Nodes
)
{
    /// <summary>Whether <see cref="Cost"/> is the proven optimum.</summary>
    public bool IsOptimal => Cost == LowerBound;

    internal static Reference Of(Proof proof) =>
        new(
            proof.Solution.Instance.WarehouseCount,
            proof.Solution.Instance.CustomerCount,
            proof.Solution.Cost.Value,
            proof.LowerBound.Value,
            proof.RootBound.Value,
            proof.Trust.Word(),
            proof.Engine.Word(),
            [.. proof.Solution.OpenNames],
            proof.Elapsed.TotalSeconds,
            proof.Nodes
        );
}
