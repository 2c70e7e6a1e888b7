using Uwlp.Mip.Branching;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Incumbents;

namespace Uwlp.Mip.Splitting;

/// <summary>
/// The open nodes of a growing top. The one with the lowest bound holds the most work, so branching on that one each time leaves parts
/// of like size; and it never visits a node that a better incumbent would have pruned.
/// </summary>
internal sealed class Frontier(Tree tree, int parts, Func<bool> mustStop)
{
    /// <summary>The chain of closed sides is followed one node at a time. More threads would make all the parts before it ends.</summary>
    private const int LeastPartsForAThread = 256;

    private readonly Lock gate = new();
    private readonly PriorityQueue<TopNode, long> open = new();
    private int inHand;
    private long nextLocalSearch;

    public long Nodes { get; private set; }

    /// <returns>The root of the top.</returns>
    public TopNode Grow(Subtree whole, int threads)
    {
        var workers = Math.Clamp(parts / LeastPartsForAThread, 1, threads);
        var top = TopNode.Of(whole, tree.NewBounder(), tree.Incumbent.Goal);
        Add(top);
        Branch(until: Math.Min(parts, 8 * workers));
        ParallelJobs.Run(workers, workers, _ => Branch(until: parts));
        return top;
    }

    private void Branch(int until)
    {
        INodeBound? bounder = null;
        Interchange? interchange = null;
        while (Take(until) is ({ Rest: { } rest } node, var searches))
        {
            var (opened, closed) = node.Branch(bounder ??= tree.NewBounder(), tree.Incumbent.Goal);
            lock (gate)
            {
                inHand--;
                Add(opened);
                Add(closed);
            }

            if (searches)
            {
                (interchange ??= new(tree.Lists, tree.Incumbent, tree.Deadline)).ImproveFromLpValues(rest.Choices, rest.Start.LpValues);
            }
        }
    }

    /// <returns>The next node, if any, and whether a local search from it is due.</returns>
    private (TopNode? Node, bool Searches) Take(int until)
    {
        lock (gate)
        {
            if (open.Count == 0 || open.Count + (2 * inHand) >= until || Nodes >= 8L * parts || mustStop())
            {
                return (null, false);
            }

            var searches = Nodes >= nextLocalSearch;
            (inHand, nextLocalSearch) = (inHand + 1, searches ? 30 + (2 * Nodes) : nextLocalSearch);
            return (open.Dequeue(), searches);
        }
    }

    private void Add(TopNode node)
    {
        Nodes++;
        if (node is { CanBranch: true, Rest.Bound: var bound })
        {
            open.Enqueue(node, bound);
        }
    }
}
