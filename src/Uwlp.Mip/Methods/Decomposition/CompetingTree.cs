using Uwlp.Mip.Branching;
using Uwlp.Mip.Cuts;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>
/// The tree for dense instances, in competition with a <see cref="CutTree"/> that is slow to end: one market of a network can be as
/// tangled as any benchmark. It keeps no state between attempts and no steps, and makes its proof again when that is wanted.
/// </summary>
internal sealed class CompetingTree(Subproblem subproblem, Deadline deadline)
{
    private readonly double nodeWork = 1000 + (subproblem.SiteCount * (subproblem.CustomerCount / 12.0));

    /// <summary>Cuts close a narrow gap sooner, unless the sites are so few that the whole dense tree is small.</summary>
    private readonly double leastGap = subproblem.SiteCount <= Thresholds.MostSitesForCompetingTree ? 0 : Thresholds.WideGap;
    private long nextAttempt = 1_000_000 + (2000L * subproblem.LaneCount);
    private double estimate = double.PositiveInfinity;

    public long Work { get; private set; }

    public long Nodes { get; private set; }

    /// <summary>The cost that it has shown no solution to be below, once an attempt has ended.</summary>
    public long? Proven { get; private set; }

    /// <summary>Makes an attempt if one is due: a short one to estimate its tree, or a long one if that seems within reach.</summary>
    /// <param name="spent">The work that the other tree has done.</param>
    /// <param name="best">The best solution.</param>
    /// <param name="bound">The other tree's bound.</param>
    /// <param name="goal">The bound that is wanted.</param>
    /// <returns>The best solution after an attempt.</returns>
    public bool[]? Try(long spent, bool[] best, long bound, long goal)
    {
        var isWithinReach = estimate * nodeWork < 4.0 * spent;
        if ((spent < nextAttempt && !isWithinReach) || goal - bound < leastGap * (goal - subproblem.Offset))
        {
            return null;
        }

        var most = 100 + (spent * (isWithinReach ? 16 : 0.15) / nodeWork);
        var attempt = Run(best, goal, most, null);
        Work += (long)(attempt.Nodes * nodeWork);
        Nodes += attempt.Nodes;
        Proven = attempt.Ended ? Math.Min(goal, attempt.Best.Units) : null;
        nextAttempt = 4 * spent;
        estimate = attempt.Nodes / Math.Clamp(attempt.Done, 1e-30, 0.5);
        return Choices.OpenFlags(attempt.Best, subproblem.SiteCount);
    }

    /// <summary>Sends a sink a proof of <see cref="Proven"/>.</summary>
    /// <exception cref="OperationCanceledException">The deadline has passed.</exception>
    public void Write(bool[] best, IProofSink sink)
    {
        if (!Run(best, Proven ?? 0, double.PositiveInfinity, sink).Ended)
        {
            throw new OperationCanceledException();
        }
    }

    private Attempt Run(bool[] best, long goal, double mostNodes, IProofSink? sink)
    {
        var instance = subproblem.ToInstance();
        var start = Solution.Of(instance, Enumerable.Range(0, best.Length + 1).Where(site => site == best.Length || best[site]));
        var root = Root.Solve(new(instance), new() { Threads = 1, Start = start }, deadline, null);
        if (!root.Lists.IsComplete)
        {
            return new(false, start, 1, 0);
        }

        if (RootFixing.Apply(root, sink, deadline) is not { } fixing)
        {
            return new(true, root.Incumbent.Solution, 1, 1);
        }

        var pool = new WorkPool(fixing.Tree, 1, null) { Target = goal, Watcher = nodes => nodes > mostNodes };
        return new(pool.Run([fixing.Top]), root.Incumbent.Solution, pool.Nodes, pool.Done);
    }

    private sealed record Attempt(bool Ended, Solution Best, long Nodes, double Done);
}
