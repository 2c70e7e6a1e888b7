using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>What the trees of one search have in common.</summary>
/// <param name="Deadline">When to stop.</param>
/// <param name="KeepsProof">Whether the steps of the proof are wanted.</param>
/// <param name="Depth">How many groups lie around this tree.</param>
internal sealed record CutTreeOptions(Deadline Deadline, bool KeepsProof, int Depth = 0);

/// <summary>
/// Branch and cut on one subproblem. It dives from the node with the lowest bound, so its bound rises; and it works a little at a
/// time, so that many trees can share a thread.
/// </summary>
internal sealed class CutTree
{
    private const int MostDepth = 40;
    private const int MostFailures = 200;

    private readonly Subproblem subproblem;
    private readonly double[] multipliers;
    private readonly CutTreeOptions options;
    private readonly CutBound exact;
    private readonly CompetingTree competitor;
    private readonly CutNode root = new();
    private readonly PriorityQueue<CutNode, long> waiting = new();
    private readonly List<double> objectives = [];
    private Cut[] inherited;
    private Relaxation? relaxation;
    private CutNode? current;
    private long otherWork;
    private long nodes = 1;
    private int failures;

    /// <param name="subproblem">The problem.</param>
    /// <param name="multipliers">A start, in units.</param>
    /// <param name="open">A first solution.</param>
    /// <param name="cuts">Cuts that may be of use.</param>
    /// <param name="options">What it shares with other trees.</param>
    public CutTree(Subproblem subproblem, double[] multipliers, bool[] open, Cut[] cuts, CutTreeOptions options)
    {
        (this.subproblem, this.multipliers, this.options, inherited, exact) = (subproblem, multipliers, options, cuts, new(subproblem));
        (Best, BestCost, current) = (open, subproblem.CostOf(open), root);
        competitor = new(subproblem, options.Deadline);
        exact.Evaluate(new Choice[subproblem.SiteCount], multipliers);
        (root.Bound, root.Duals) = (exact.Units, options.KeepsProof ? exact.Duals : null);
        Bound = root.Bound;
    }

    /// <summary>No solution of the subproblem costs less.</summary>
    public long Bound { get; private set; }

    public bool[] Best { get; private set; }

    public long BestCost { get; private set; }

    /// <summary>A bound that is as good as the optimum to whoever asks. It only falls.</summary>
    public long Target
    {
        get;
        set => field = Math.Min(field, value);
    } = long.MaxValue;

    public bool IsDone => Bound >= Goal;

    public long Work => OwnWork + competitor.Work;

    public long Nodes => nodes + competitor.Nodes;

    /// <summary>The cuts that were tight at the root.</summary>
    public Cut[] RootCuts { get; private set; } = [];

    private long OwnWork => otherWork + (relaxation?.Work ?? 0);

    private long Goal => Math.Min(BestCost, Target);

    /// <summary>The objective above which a relaxation prunes its node, with a margin for rounding.</summary>
    private double Cutoff => Goal - subproblem.Offset - 0.9;

    public void Offer(bool[]? open)
    {
        if (open is not null && subproblem.CostOf(open) is var cost && cost < BestCost)
        {
            (Best, BestCost) = (open, cost);
        }
    }

    public void Advance(long work)
    {
        for (var until = Work + work; !IsDone && Work < until && !options.Deadline.HasPassed;)
        {
            var node = current ??= Resume();
            if (node.Bound >= Goal)
            {
                current = null;
            }
            else if (node.Parts is { } parts)
            {
                Advance(node, parts, until - Work);
            }
            else
            {
                Step(node, relaxation ??= new(subproblem, multipliers, options.Deadline));
            }

            otherWork += 100;
            Bound = Math.Max(Bound, Math.Min(Math.Min(Goal, current?.Bound ?? Goal), waiting.TryPeek(out _, out var least) ? least : Goal));
            if (root.Parts is null && Bound < Goal && competitor.Try(OwnWork, Best, Bound, Goal) is { } found)
            {
                Offer(found);
                Bound = Math.Max(Bound, competitor.Proven ?? 0);
            }
        }

        if (IsDone)
        {
            Retire();
        }
    }

    /// <summary>Frees all but the proof. The tree must not be advanced again.</summary>
    public void Retire()
    {
        Forget();
        foreach (var (node, _) in waiting.UnorderedItems)
        {
            node.Start = null;
        }

        waiting.Clear();
    }

    /// <summary>Sends a sink a proof of <see cref="Bound"/>.</summary>
    /// <exception cref="OperationCanceledException">The deadline has passed.</exception>
    public void Write(IProofSink sink)
    {
        if (competitor.Proven >= Bound)
        {
            competitor.Write(Best, sink);
        }
        else
        {
            root.Write(subproblem, sink, options.Deadline);
        }
    }

    private void Forget() => (otherWork, relaxation) = (OwnWork, null);

    private CutNode Resume()
    {
        var node = waiting.Dequeue();
        if (node is { Start: { } basis } && node.Bound < Goal && relaxation is { Lp: var lp })
        {
            lp.Load(basis);
            Enter(node, lp);
        }

        node.Start = null;
        return node;
    }

    private void Enter(CutNode node, Simplex lp)
    {
        if (node.Origin is var (site, open, lpValue, _))
        {
            lp.Settle(site, open);
            if (!Brancher.IsFractional(lpValue))
            {
                lp.Refresh();
            }
        }

        objectives.Clear();
        nodes++;
    }

    private void Advance(CutNode node, Partition parts, long work)
    {
        var (workBefore, nodesBefore, costBefore) = (parts.Work, parts.Nodes, parts.Cost);
        parts.Target = Goal;
        parts.Advance(work);
        (otherWork, nodes) = (otherWork + parts.Work - workBefore, nodes + parts.Nodes - nodesBefore);
        Offer(parts.Cost < BestCost ? parts.Plan() : null);
        (node.Bound, current) = (Math.Max(node.Bound, parts.Bound), null);
        if (node.Bound < Goal)
        {
            waiting.Enqueue(node, node.Bound);
        }
        else
        {
            parts.Retire();
        }
    }

    /// <summary>Solves the node's relaxation once more, and then prunes it, cuts, splits it or branches.</summary>
    private void Step(CutNode node, Relaxation tools)
    {
        var lp = tools.Lp;
        var isSolved = lp.Solve(Cutoff, 500 + subproblem.CustomerCount);
        lp.Refresh();
        isSolved = isSolved && lp.Solve(Cutoff, 0);
        if (objectives.Count == 0 && node.Origin is var (site, open, lpValue, before) && Brancher.IsFractional(lpValue))
        {
            tools.Brancher.Record(site, open, lpValue, Math.Min(lp.At.Objective, Cutoff) - before);
        }

        var isFractional = false;
        foreach (var value in lp.At.LpValues)
        {
            isFractional |= Brancher.IsFractional(value);
        }

        if (isSolved && lp.At.Objective <= Cutoff)
        {
            Offer(isFractional ? tools.Round() : Array.ConvertAll(lp.At.LpValues.ToArray(), value => value > 0.5));
        }

        exact.Evaluate(lp.At);
        otherWork += 6 * (subproblem.LevelCount + subproblem.LaneCount);
        if (Decide(node, lp))
        {
            current = null;
            return;
        }

        // Rounding can keep a relaxation from ever counting as solved, and branching then goes on without it.
        if (!isSolved && ++failures < MostFailures)
        {
            return;
        }

        failures = 0;
        objectives.Add(lp.At.Objective);
        if (inherited.Length > 0)
        {
            lp.SetCuts(inherited);
            inherited = [];
            return;
        }

        if (node == root)
        {
            RootCuts = [.. lp.At.Rows.Cuts.Where((_, number) => lp.At.Statuses[lp.At.FirstCut + number] == BasisStatus.AtLower)];
        }

        if (options.Depth < MostDepth && isFractional && tools.Connectivity.IsWorthSplitting(lp.At, node == root))
        {
            Split(node, lp.At);
        }
        else if (objectives.Count == 1 && tools.Connectivity.Hub(lp.At) is var hub and >= 0)
        {
            Branch(node, lp, (hub, lp.At.LpValues[hub] > 0.5));
        }
        else if (!isFractional || !IsWorthCutting(node) || !tools.Cut())
        {
            Branch(node, lp, tools.Brancher.Choose(Cutoff));
        }
    }

    /// <summary>Prunes the node if the exact bound allows, and otherwise settles each warehouse whose other side it rules out.</summary>
    private bool Decide(CutNode node, Simplex lp)
    {
        var (duals, settled) = (options.KeepsProof ? exact.Duals : null, new List<int>());
        if (exact.Units >= node.Bound)
        {
            (node.Bound, node.Duals) = (exact.Units, duals);
        }

        if (node.Bound >= Goal)
        {
            return true;
        }

        for (var site = 0; site < subproblem.SiteCount; site++)
        {
            if (lp.At.Choices[site] == Choice.Free && exact.UnitsAgainst(site) >= Goal)
            {
                lp.Settle(site, open: exact.ReducedCosts[site] < 0);
                settled.Add(exact.ReducedCosts[site] < 0 ? site : ~site);
            }
        }

        if (duals is not null && settled.Count > 0)
        {
            node.Fixings.Add((duals, settled));
        }

        return false;
    }

    /// <summary>Cuts go on while the latest rounds close a fair part of the gap.</summary>
    private bool IsWorthCutting(CutNode node)
    {
        var (rounds, part) = node == root ? (4, 0.04) : (1, 0.1);
        return objectives.Count <= rounds || objectives[^1] - objectives[^(rounds + 1)] > part * (Cutoff - objectives[^1]);
    }

    private void Split(CutNode node, Vertex at)
    {
        var cuts = at.Rows.Cuts.Where((_, number) => at.Statuses[at.FirstCut + number] == BasisStatus.AtLower);
        node.Parts = new(
            subproblem.Within(at.Choices),
            [.. at.Choices],
            [.. multipliers],
            null,
            Best,
            (subproblem, [.. cuts]),
            options with
            {
                Depth = options.Depth + 1,
            }
        );
        otherWork += 40 * (subproblem.LaneCount + at.Rows.TermCount);
        if (node == root)
        {
            Forget();
        }
    }

    private void Branch(CutNode node, Simplex lp, (int Site, bool Open) first)
    {
        var at = lp.At;
        if (first.Site < 0 && (first.Site = Array.IndexOf(at.Choices, Choice.Free)) < 0)
        {
            // Only rounding leaves a node with one solution unpruned. Once that has been offered, its own cost prunes it.
            var open = Array.ConvertAll(at.Choices, choice => choice == Choice.Open);
            Offer(open);
            exact.EvaluateAtNearest(at.Choices, open);
            current = Decide(node, lp)
                ? null
                : throw new ContradictionException("Branch and cut could not prune a node that holds a single solution.");
            return;
        }

        var (next, later) = (Side(first.Open), Side(!first.Open));
        (node.Sides, later.Start, current) = (
            !options.KeepsProof ? null
            : first.Open ? (first.Site, next, later)
            : (first.Site, later, next),
            at.Save(),
            next
        );
        waiting.Enqueue(later, later.Bound);

        // A dive that has left the lowest bound far behind does nothing for the gap.
        if (node.Bound - Bound > 0.25 * (Goal - Bound))
        {
            (next.Start, current) = (later.Start, null);
            waiting.Enqueue(next, next.Bound);
        }
        else
        {
            Enter(next, lp);
        }

        CutNode Side(bool open) =>
            new()
            {
                Bound = node.Bound,
                Duals = node.Duals,
                Origin = (first.Site, open, at.LpValues[first.Site], at.Objective),
            };
    }
}
