using Uwlp.Vns.Searching;

namespace Uwlp.Vns.Algorithms;

/// <summary>
/// Reduced VNS (section III.C): shake, and keep only what improves. An even shake never changes the parity of the number of
/// open warehouses, so half of its runs cannot reach a given optimum.
/// </summary>
/// <param name="shakeSize">Warehouses flipped by a shake.</param>
/// <param name="maxFailures">The paper's k_max; by default the number of warehouses. A budget takes its place.</param>
public sealed class ReducedVns(int shakeSize = 4, int? maxFailures = null) : IHeuristic
{
    private readonly int shakeSize = Parameter.AtLeast(1, shakeSize);
    private readonly int? maxFailures = Parameter.AtLeast(1, maxFailures);

    /// <inheritdoc />
    public string Name => "rvns";

    /// <inheritdoc />
    public void Run(Search search)
    {
        var patience = Patience.ForRun(search, maxFailures);
        while (patience.Remains && search.HasBudget)
        {
            patience.Record(improved: search.ApplyIfBetter(search.RandomFlips(shakeSize)));
        }
    }
}
