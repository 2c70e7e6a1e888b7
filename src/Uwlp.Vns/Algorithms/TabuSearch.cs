using Uwlp.Vns.Local;
using Uwlp.Vns.Searching;
using Uwlp.Vns.Tabu;

namespace Uwlp.Vns.Algorithms;

/// <summary>
/// The mark to beat: tabu walks over flips (after Michel and Van Hentenryck 2004) and swaps. Each walk starts from a kick to an
/// elite solution, and is short or long at random, since geographic instances want many local repairs and uniform ones want
/// long excursions. Where the task is mainly to cover the customers, a search with customer weights proposes the starts.
/// On a network, where a warehouse matters only to its neighbours, each walk is a kick and a repair in one neighbourhood.
/// </summary>
/// <param name="maxFailures">Walks in a row without a new best that end a run; by default twice the number of warehouses. A budget
/// takes its place.</param>
public sealed class TabuSearch(int? maxFailures = null) : IHeuristic
{
    private readonly int? maxFailures = Parameter.AtLeast(1, maxFailures);

    /// <inheritdoc />
    public string Name => "tabu";

    /// <inheritdoc />
    public void Run(Search search)
    {
        var patience = Patience.ForRun(search, maxFailures ?? (2 * search.WarehouseCount));
        if (
            (search.Evaluations + search.EvaluationsLeft) / search.WarehouseCount >= LocalSearch.LeastSweeps
            && Locality.IfLocal(search.Instance) is { } near
        )
        {
            new LocalSearch(search, patience).Run(near);
        }
        else
        {
            WalkOverAll(search, patience);
        }
    }

    private static void WalkOverAll(Search search, Patience patience)
    {
        var walk = new TabuWalk(search);
        var elite = new Snapshot(search);

        // Few warehouses are open in most optima, so building up is quicker than thinning out a random half.
        search.MoveTo([search.Random.Below(search.WarehouseCount)]);
        walk.Run(10, elite);
        var cover = search.HasBudget ? CoverSearch.IfCovering(search) : null;
        for (long walks = 1, stale = 0; patience.Remains && search.HasBudget; walks++)
        {
            var (best, eliteBefore) = (search.Best, elite.Score);
            if (cover is not null && walks % 4 == 0 && cover.FindCheaperCover())
            {
                elite.Forget();
            }
            else if (stale > 4 * search.WarehouseCount)
            {
                walk.Kick(2 + search.Open.Length);
                elite.Forget();
                stale = 0;
            }
            else
            {
                elite.Return();
                walk.Kick(search.Random.Between(1, 3));
            }

            walk.Run(search.Random.Below(16) == 0 ? 200 : search.Random.Between(1, 6), elite);
            stale = elite.Score < eliteBefore ? 0 : stale + 1;
            patience.Record(improved: search.Best < best);
        }
    }
}
