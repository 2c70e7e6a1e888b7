using Uwlp.Vns.Searching;

namespace Uwlp.Vns.Algorithms;

/// <summary>Basic VNS (section III.B): shake the incumbent, search by random single flips, and keep the result if it is better.</summary>
/// <param name="shakeSize">Warehouses flipped by a shake.</param>
/// <param name="maxFailures">The paper's k_max; by default the number of warehouses. A budget takes its place.</param>
/// <param name="localFailures">Failed flips in a row that end a local search; by default half the number of warehouses.</param>
public sealed class BasicVns(int shakeSize = 4, int? maxFailures = null, int? localFailures = null) : IHeuristic
{
    private readonly int shakeSize = Parameter.AtLeast(1, shakeSize);
    private readonly int? maxFailures = Parameter.AtLeast(1, maxFailures);
    private readonly int? localFailures = Parameter.AtLeast(1, localFailures);

    /// <inheritdoc />
    public string Name => "bvns";

    /// <inheritdoc />
    public void Run(Search search)
    {
        var patience = Patience.ForRun(search, maxFailures);
        while (patience.Remains && search.HasBudget)
        {
            var incumbent = search.Current;
            search.Remember();
            search.Apply(search.RandomFlips(shakeSize));
            LocalSearch(search);

            var improved = search.Current < incumbent;
            patience.Record(improved);
            if (!improved)
            {
                search.Restore();
            }
        }
    }

    private void LocalSearch(Search search)
    {
        var patience = new Patience(localFailures ?? Math.Max(1, search.WarehouseCount / 2));
        while (patience.Remains && search.HasBudget)
        {
            patience.Record(improved: search.ApplyIfBetter(search.RandomFlips(1)));
        }
    }
}
