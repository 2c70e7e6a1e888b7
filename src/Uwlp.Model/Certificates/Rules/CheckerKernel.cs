namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// The one seam between the rules and an instance's lanes. It is chosen once for a proof, whose threads share it, and
/// <see cref="ScalarKernel"/> defines it. A problem with other plans has its own <see cref="Solve"/> and <see cref="Dominates"/>.
/// </summary>
internal abstract class CheckerKernel(Problem problem)
{
    public Problem Problem => problem;

    public Instance Instance { get; } = problem.Instance;

    /// <summary>Σ a_i, over each customer's cheapest lane.</summary>
    public abstract long CheapestTotal { get; }

    /// <summary>A customer's lanes that cost less than a cap, in ascending order of cost and then of warehouse.</summary>
    public abstract ReadOnlySpan<(long Cost, int Warehouse)> LanesBelow(int customer, long cap = Instance.Absent);

    /// <summary>
    /// Solves the subproblem at each of the given warehouses, which sets its r_j in grid steps; other entries may be left with any value.
    /// L counts Σ w · b, so a kernel must take in the weights or refuse them.
    /// </summary>
    public abstract void Solve(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts);

    /// <summary>The kernel for a group's own problem, which is always the plain one.</summary>
    public abstract CheckerKernel ForGroup(Problem group);

    /// <summary>Whether one warehouse costs no more than another to open, and to serve each customer from.</summary>
    public virtual bool Dominates(int better, int worse)
    {
        var holds = Instance.FixedUnits[better] <= Instance.FixedUnits[worse];
        var betterLanes = Instance.LanesFrom(better);
        var worseLanes = Instance.LanesFrom(worse);
        for (var k = 0; k < worseLanes.Length; k++)
        {
            holds &= betterLanes.To(worseLanes.End(k)) <= worseLanes.Costs[k];
        }

        return holds;
    }
}
