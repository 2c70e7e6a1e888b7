using Uwlp.Vns.Searching;

namespace Uwlp.Vns.Local;

/// <summary>
/// Searches a network whose faults are local, in rounds that grow longer. Each round makes a new plan from the relaxation, improves
/// it by kicks, takes over the better parts of the best plan so far, and kicks again. The search's current set is that best plan.
/// </summary>
internal sealed class LocalSearch(Search search, Patience patience)
{
    /// <summary>With a budget of fewer evaluations for each warehouse, the relaxation would be no guide.</summary>
    public const int LeastSweeps = 16;

    private Patience patience = patience;

    private bool GoesOn => patience.Remains && search.HasBudget;

    public void Run(NearLanes near)
    {
        var relaxation = new Relaxation(search, near);
        for (var round = 0; GoesOn; round++)
        {
            var steps = round < 3 ? 50 << round : 50;
            relaxation.Improve((int)Math.Min(steps, search.EvaluationsLeft / search.WarehouseCount / 2));
            if (round > 0 && !GoesOn)
            {
                break;
            }

            var shortlist = new Shortlist(search, near, relaxation, nominees: 4 + (round % 4 * 2), withCurrent: round > 0);
            var walk = new LocalWalk(search, shortlist, relaxation);

            // Narrow kicks suit distances, and wide ones suit covering.
            var (batches, widest) = (1 << Math.Min(round, 3), round % 2 == 0 ? 10 : 30);
            Improve(walk, batches, widest);
            if (round > 0)
            {
                walk.MergeWithCurrent();
                Improve(walk, batches / 2, widest);
            }
        }
    }

    /// <summary>A batch has a kick for each open warehouse. Moving the search takes a pass over the instance, so it waits for the end of one.</summary>
    private void Improve(LocalWalk walk, int batches, int widest)
    {
        Report(walk);
        for (var batch = 0; batch < batches && GoesOn; batch++)
        {
            for (var kicks = walk.Plan.OpenCount; kicks > 0 && GoesOn; kicks--)
            {
                patience.Record(improved: walk.Kick(widest) && walk.Score < search.Current);
            }

            Report(walk);
        }
    }

    private void Report(LocalWalk walk)
    {
        if (walk.Score < search.Current)
        {
            search.Adopt(walk.Plan.Open);
            patience.Record(improved: true);
        }
    }
}
