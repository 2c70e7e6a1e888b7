using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Incumbents;

namespace Uwlp.Mip.Branching;

/// <summary>
/// One thread's depth-first search, open side first. It keeps one saved state for each unfinished branch, and nothing else.
/// </summary>
internal sealed class Diver(Tree tree, WorkPool pool)
{
    /// <summary>The nodes of a subtree within rounding of the incumbent, after which it goes to the exact lists. One node there costs about as much.</summary>
    private const int MostNodesInNoise = 1000;

    private readonly List<Branch> unfinished = [];
    private readonly Interchange interchange = new(tree.Lists, tree.Incumbent, tree.Deadline);
    private readonly WorkEstimate estimate = new();
    private INodeBound? dense;
    private INodeBound? lists;
    private ExactBound? exact;
    private long nodes;
    private long told;
    private long nextAsk = pool.Target is null ? 2000 : long.MaxValue;
    private long nextLocalSearch = tree.Table is null ? 0 : 100;

    /// <summary>The least bound of the work in hand, as of the last time that it looked up.</summary>
    public long Bound { get; set; } = long.MaxValue;

    public long Nodes => Volatile.Read(ref nodes);

    public double Done => estimate.Done;

    /// <summary>What a node's bound must reach for it to be pruned.</summary>
    private long Cutoff => Math.Min(tree.Incumbent.Goal, pool.Target ?? long.MaxValue);

    /// <returns>False if it had to stop first; <see cref="Bound"/> then covers what is left.</returns>
    public bool Prove(Subtree subtree)
    {
        var node = new Node(subtree.Choices, subtree.Sink);
        var here = new Branch(
            -1,
            0,
            subtree.Bound,
            subtree.Weight,
            0,
            0,
            long.MaxValue,
            tree.Table is null ? Lists() : dense ??= tree.NewBounder()
        );
        here.Bounder.Begin(node, subtree.Start);
        unfinished.Clear();
        for (var given = 0; ;)
        {
            if (nodes % 32 == 0 || here.Bounder != dense)
            {
                Bound = given < unfinished.Count ? unfinished[given].Bound : here.Bound;
                (var fresh, told) = (nodes - told, nodes);
                if (pool.MustStop(fresh))
                {
                    return false;
                }
            }

            if (pool.IsHungry && given < unfinished.Count)
            {
                pool.Add(GiveAway(node, given++) with { WorkCounter = subtree.WorkCounter?.AddPiece() });
            }

            nodes++;
            var (warehouse, bound) = here.Bounder.Tighten(node, Cutoff);
            if (warehouse >= 0)
            {
                here = Descend(
                    node,
                    here with
                    {
                        Warehouse = warehouse,
                        SettledBefore = node.SettledCount,
                        Bound = Math.Max(here.Bound, bound),
                    }
                );
                continue;
            }

            if (warehouse == NodeResult.NoneFree)
            {
                PruneSolution(node);
            }

            node.Sink?.Leaf();
            estimate.AddLeaf(here.Weight, here.Openings, here.Depth);
            if (given == unfinished.Count)
            {
                return true;
            }

            here = unfinished[^1];
            unfinished.RemoveAt(unfinished.Count - 1);
            node.EnterClosedSide(here.Warehouse, here.SettledBefore);
            here.Bounder.Backtrack(unfinished.Count, here.Warehouse);
        }
    }

    private INodeBound Lists() => lists ??= new ListBound(tree.Lists, tree.Incumbent.Solution, tree.Deadline);

    /// <summary>Leaves the closed side for later, and enters the open side.</summary>
    private Branch Descend(Node node, Branch at)
    {
        if (nodes >= nextLocalSearch)
        {
            // Often while the incumbent is young, and ever more rarely after; more threads share the searches, and add none.
            nextLocalSearch = nodes + (pool.Threads * (at.Bounder == dense ? 200 + (nodes / 3) : 2 + (nodes / 16)));
            interchange.ImproveFromLpValues(node.Choices, at.Bounder.Export(-1).LpValues);
        }

        if (nodes >= nextAsk)
        {
            nextAsk = nodes + (pool.Threads * (1500 + (nodes / 2)));
            tree.Incumbent.AskForBetter();
        }

        var inNoise = at.Bounder == dense && Cutoff - at.Bound < tree.Table?.Noise;
        var openWeight = at.Weight * estimate.OpenPart;
        at = at with { InNoiseSince = inNoise ? Math.Min(at.InNoiseSince, nodes) : long.MaxValue, Depth = at.Depth + 1 };
        if (nodes - at.InNoiseSince > MostNodesInNoise)
        {
            Lists().Begin(node, at.Bounder.Export(-1));
            at = at with { Bounder = Lists() };
        }

        at.Bounder.Descend(unfinished.Count, at.Warehouse);
        unfinished.Add(at with { Weight = at.Weight - openWeight });
        node.EnterOpenSide(at.Warehouse);
        return at with { Weight = openWeight, Openings = at.Openings + 1 };
    }

    /// <summary>The shallowest unfinished branch is the largest piece of work, and the last in the proof's order.</summary>
    private Subtree GiveAway(Node node, int depth)
    {
        var branch = unfinished[depth];
        return new(
            node.ClosedSide(branch.Warehouse, branch.SettledBefore),
            branch.Bounder.Export(depth),
            branch.Bound,
            branch.Weight,
            node.Sink?.Split()
        );
    }

    /// <summary>With every warehouse settled the node is one solution. Once that has been offered, its own cost prunes it.</summary>
    private void PruneSolution(Node node)
    {
        exact ??= new ExactBound(tree.Lists);
        var plan = Choices.OnlyPlan(tree.Lists.Problem, node.Choices);
        exact.EvaluateAtNearest(node.Choices, plan);
        if (exact.Units < tree.Incumbent.Goal)
        {
            var solution = Choices.SolutionOf(tree.Lists, plan);
            tree.Incumbent.Offer(solution);
            interchange.ImproveFrom(solution.Open.AsSpan());
        }

        if (!ListBound.Decide(exact, node, tree.Incumbent.Goal))
        {
            throw new ContradictionException("Branch and bound could not prune a node that holds a single solution.");
        }
    }

    /// <summary>A side of a branch: the one in hand, or a closed side that waits.</summary>
    private readonly record struct Branch(
        int Warehouse,
        int SettledBefore,
        long Bound,
        double Weight,
        int Openings,
        int Depth,
        long InNoiseSince,
        INodeBound Bounder
    );
}
