using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>A group and how much work it is to do. With no group, it is the turn of the source of solutions.</summary>
internal sealed record Turn(Group? Group, long Work);

/// <summary>
/// Divides the customers into groups, and each fixed cost among the groups that reach the warehouse, so that the groups' bounds
/// add. Once every group's optimum is its part of the incumbent, that is optimal. A group that finds better either improves the
/// incumbent, or has done so at its neighbours' expense, and is merged with them.
/// </summary>
internal sealed class Partition
{
    /// <summary>From this many customers on, a group gets a margin.</summary>
    private const int Large = 100;

    private readonly Subproblem subproblem;
    private readonly Choice[] choices;
    private readonly CutTreeOptions options;
    private readonly Cells cells;
    private readonly Consensus consensus;
    private readonly Group[] groupOf;
    private readonly int[] numbers;
    private readonly long paid;
    private readonly PriorityQueue<Group, long> queue = new();
    private int busy;

    /// <param name="subproblem">What the choices leave.</param>
    /// <param name="choices">The node.</param>
    /// <param name="multipliers">In units.</param>
    /// <param name="lpValues">The relaxation's solution, by which large components are divided; null to keep them whole.</param>
    /// <param name="best">A solution, which need not be in the node.</param>
    /// <param name="cuts">Cuts that may be of use, and their subproblem.</param>
    /// <param name="options">What the groups' trees share.</param>
    /// <exception cref="OperationCanceledException">The deadline has passed.</exception>
    public Partition(
        Subproblem subproblem,
        Choice[] choices,
        double[] multipliers,
        double[]? lpValues,
        bool[] best,
        (Subproblem, Cut[]) cuts,
        CutTreeOptions options
    )
    {
        (this.subproblem, this.choices, this.options, numbers, groupOf) = (
            subproblem,
            choices,
            options,
            new int[subproblem.SiteCount],
            new Group[subproblem.CustomerCount]
        );
        var open = Consensus.UsedOf(best, subproblem);
        for (var site = 0; site < open.Length; site++)
        {
            paid += choices[site] == Choice.Open ? subproblem.Fixed[site] : 0;
        }

        (cells, Bound) = (new(subproblem, multipliers, open, lpValues, options.Deadline), paid);
        consensus = new(subproblem, open, groupOf, cells);
        foreach (var group in cells.Groups)
        {
            options.Deadline.ThrowIfPassed();
            Add(group, [cuts], []);
        }

        cells.Groups.Clear();
    }

    /// <summary>No solution in the node costs less.</summary>
    public long Bound { get; private set; }

    /// <summary>What <see cref="Plan"/> costs, with customers at their caps where it has no lane for them.</summary>
    public long Cost => paid + consensus.Cost;

    /// <summary>A bound that is as good as the optimum to whoever asks. It only falls.</summary>
    public long Target
    {
        get;
        set => field = Math.Min(field, value);
    } = long.MaxValue;

    public bool IsDone => Bound >= Math.Min(Cost, Target);

    public long Work { get; private set; }

    public long Nodes { get; private set; }

    public bool[] Plan() => [.. consensus.Open.Select((open, site) => open || choices[site] == Choice.Open)];

    /// <summary>Takes a solution from elsewhere, if it is better.</summary>
    public void Offer(bool[] plan)
    {
        if (consensus.Offer(plan))
        {
            Array.ForEach(groupOf, Enqueue);
        }
    }

    public void Advance(long work)
    {
        for (var until = Work + work; Work < until && !options.Deadline.HasPassed && Take() is ({ } group, var turn);)
        {
            group.Tree.Advance(Math.Min(turn, until - Work));
            Return(group);
        }
    }

    /// <summary>The group whose next step is cheapest, and how much work it is to do. It is the caller's until it is returned.</summary>
    public Turn? Take()
    {
        while (!IsDone && queue.TryDequeue(out var group, out var priority))
        {
            group.IsQueued = false;
            if (group.IsMerged)
            {
                continue;
            }

            var objectors = consensus.Hear(group, Enqueue);
            var solving = group.Tree.IsDone ? long.MaxValue : Math.Max(group.Tree.Work, Effort(group.Subproblem.LaneCount));
            var merging = objectors.Count == 0 ? long.MaxValue : Effort(objectors.Sum(other => other.Subproblem.LaneCount));
            if (group.IsBare && !group.Tree.IsDone && group.Customers.Length >= Large && solving <= priority && objectors.Count == 0)
            {
                group.IsBare = false;
                if (WithMargin([group]) is { Count: > 1 } wider)
                {
                    Merge(group, wider);
                    continue;
                }
            }

            if (Math.Min(solving, merging) is var effort && effort > priority)
            {
                if (effort < long.MaxValue)
                {
                    Enqueue(group, effort);
                }
            }
            else if (merging <= solving)
            {
                Merge(group, WithMargin(objectors));
            }
            else
            {
                (busy, group.IsBusy, group.Tree.Target) = (busy + 1, true, Math.Min(Cost, Target) - (Bound - group.Bound));
                return new(group, Math.Clamp(group.Tree.Work / 4, 200_000, 100_000_000));
            }
        }

        return IsDone || busy > 0 ? null : throw new ContradictionException("The groups of a network all agree, yet leave a gap.");
    }

    public void Return(Group group)
    {
        var (tree, before) = (group.Tree, group.Bound);
        (Work, Nodes) = (Work + tree.Work - group.Counted.Work + 100, Nodes + tree.Nodes - group.Counted.Nodes);
        (busy, group.IsBusy, group.Counted) = (busy - 1, false, (tree.Work, tree.Nodes));
        if (group.IsMerged)
        {
            tree.Retire();
            return;
        }

        group.Update();
        Bound += group.Bound - before;
        Enqueue(group);
    }

    /// <summary>Frees all but the proof.</summary>
    public void Retire()
    {
        while (queue.TryDequeue(out var group, out _))
        {
            group.Tree.Retire();
        }
    }

    /// <summary>Sends a sink the groups, after which a leaf has <see cref="Bound"/>.</summary>
    public void Write(IProofSink sink)
    {
        for (var customer = 0; customer < groupOf.Length; customer++)
        {
            if (groupOf[customer].Customers[0] == customer)
            {
                groupOf[customer].Write(sink);
            }
        }
    }

    /// <summary>The work that a group of this size is likely to need.</summary>
    private static long Effort(long lanes) => lanes * (lanes + 2000) / 10;

    private void Enqueue(Group group) => Enqueue(group, 0);

    private void Enqueue(Group group, long priority)
    {
        if (!group.IsQueued && !group.IsBusy)
        {
            group.IsQueued = true;
            queue.Enqueue(group, priority);
        }
    }

    private void Add(Group group, IEnumerable<(Subproblem, Cut[])> cuts, Group[] parts)
    {
        group.Begin(cells.Multipliers, consensus.Open, cuts, parts, options);
        Bound += group.Bound - parts.Sum(part => part.Bound);
        foreach (var customer in group.Customers)
        {
            groupOf[customer] = group;
        }

        Enqueue(group);
    }

    /// <summary>A large group is dear to solve twice, so it takes in the small ones around it before they can object.</summary>
    private HashSet<Group> WithMargin(HashSet<Group> core)
    {
        var size = core.Sum(part => part.Customers.Length);
        var (room, fringe) = (size < Large ? 0 : (int)(size * 0.3), new Queue<Group>(core));
        while (room > 0 && fringe.TryDequeue(out var part))
        {
            var neighbours = new Dictionary<Group, long>();
            foreach (var (k, site) in part.Sites.Index())
            {
                foreach (var level in part.Prices[k] < subproblem.Fixed[site] ? subproblem.LevelsOf(site) : [])
                {
                    if (
                        subproblem.Owners[level] is var customer
                        && subproblem.Costs[level] < cells.Multipliers[customer]
                        && !core.Contains(groupOf[customer])
                    )
                    {
                        neighbours[groupOf[customer]] = Math.Max(neighbours.GetValueOrDefault(groupOf[customer]), part.Prices[k]);
                    }
                }
            }

            foreach (var (other, _) in neighbours.OrderByDescending(pair => pair.Value))
            {
                if (other.Customers.Length <= Math.Min(room, size / 8) && core.Add(other))
                {
                    room -= other.Customers.Length;
                    fringe.Enqueue(other);
                }
            }
        }

        return core;
    }

    private void Merge(Group cause, HashSet<Group> members)
    {
        Group[] parts = [.. members];
        consensus.Stretch(cause);
        var merged = new Group(subproblem, [.. parts.SelectMany(part => part.Customers).Order()], cells.Caps, numbers) { IsBare = false };
        foreach (var (k, site) in merged.Sites.Index())
        {
            (merged.Prices[k], cells.Spare[site], numbers[site]) = (cells.Spare[site], 0, k);
        }

        foreach (var part in parts)
        {
            foreach (var (k, site) in part.Sites.Index())
            {
                merged.Prices[numbers[site]] += part.Prices[k];
            }

            part.IsMerged = true;
            if (!part.IsBusy)
            {
                part.Tree.Retire();
            }
        }

        Array.ForEach(merged.Sites, site => numbers[site] = 0);
        Add(merged, parts.Select(part => (part.Subproblem, part.Cuts)), parts);
        Work += 50L * merged.Subproblem.LaneCount;
    }
}
