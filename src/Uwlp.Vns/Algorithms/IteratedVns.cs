using Uwlp.Vns.Searching;

namespace Uwlp.Vns.Algorithms;

/// <summary>
/// The hybrid ILS-VNS (section III.D): descend to a local optimum; if it is no better than the best so far, count a failure and
/// perturb the current solution, not the best.
/// </summary>
/// <param name="leastFlips">The smallest perturbation.</param>
/// <param name="mostFlips">The largest perturbation.</param>
/// <param name="maxFailures">The paper's k_max; by default the number of warehouses. A budget takes its place.</param>
public sealed class IteratedVns(int leastFlips = 2, int mostFlips = 6, int? maxFailures = null) : IHeuristic
{
    private readonly int leastFlips = Parameter.AtLeast(1, leastFlips);
    private readonly int mostFlips = Parameter.AtLeast(leastFlips, mostFlips);
    private readonly int? maxFailures = Parameter.AtLeast(1, maxFailures);

    /// <inheritdoc />
    public string Name => "ils-vns";

    /// <inheritdoc />
    public void Run(Search search)
    {
        var patience = Patience.ForRun(search, maxFailures);
        var global = search.Current;
        while (patience.Remains && search.HasBudget)
        {
            Descent.Descend(search);

            var improved = search.Current < global;
            patience.Record(improved);
            if (improved)
            {
                global = search.Current;
            }
            else if (patience.Remains && search.HasBudget)
            {
                search.Apply(search.RandomFlips(search.Random.Between(leastFlips, mostFlips)));
            }
        }
    }
}
