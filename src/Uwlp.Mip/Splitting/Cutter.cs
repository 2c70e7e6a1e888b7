using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Incumbents;
using Uwlp.Mip.Networks;
using Uwlp.Mip.Presolve;
using Uwlp.Model.Certificates;

namespace Uwlp.Mip.Splitting;

/// <summary>
/// Cuts the top off a tree. The node with the lowest bound holds the most work, so branching on that one each time leaves parts
/// of like size; and it never visits a node that a better incumbent would have pruned.
/// </summary>
internal static class Cutter
{
    private const int UsualParts = 1024;

    /// <summary>Each node keeps a few numbers for every warehouse and customer. This many come to about a gigabyte.</summary>
    private const long MostNumbers = 40_000_000;

    /// <summary>Sends the top to the writer: with the wanted number of parts, or with fewer if the tree is small or time is up.</summary>
    /// <returns>The number of nodes.</returns>
    public static long Cut(Root root, int? wanted, Func<bool> mustStop, Deadline deadline, CertificateWriter writer)
    {
        if (Planting.Plant(root, writer, deadline) is not var (lists, whole))
        {
            return 1;
        }

        // Every part of a network would have to close all its local gaps again.
        var parts = wanted ?? (Terrain.IsNetwork(root, whole.Choices) ? 1 : UsualParts);
        var tree = parts > 1 ? Tree.Of(root, whole.Choices, deadline, lists) : null;
        tree = tree is { Lists.IsComplete: true } ? tree : new(lists, null, root.Incumbent, deadline);
        parts = (int)Math.Min(parts, MostNumbers / (root.Instance.WarehouseCount + root.Instance.CustomerCount));
        var (bounder, interchange) = (tree.NewBounder(), new Interchange(tree.Lists, tree.Incumbent, deadline));
        var frontier = new PriorityQueue<TopNode, long>();
        var top = TopNode.Of(whole, bounder, tree.Incumbent.Goal);
        long nodes = 0;
        long nextLocalSearch = 0;
        Add(top);
        while (frontier.Count > 0 && frontier.Count < parts && nodes < 8L * parts && !mustStop())
        {
            var node = frontier.Dequeue();
            if (nodes >= nextLocalSearch && node.Rest is { } rest)
            {
                interchange.ImproveFromShares(rest.Choices, rest.Start.Shares);
                nextLocalSearch = nodes + 30 + (nodes / 3);
            }

            var (open, closed) = node.Branch(bounder, tree.Incumbent.Goal);
            Add(open);
            Add(closed);
        }

        Write(top, tree.Lists, writer);
        return nodes;

        void Add(TopNode node)
        {
            nodes++;
            if (node is { CanBranch: true, Rest.Bound: var bound })
            {
                frontier.Enqueue(node, bound);
            }
        }
    }

    private static void Write(TopNode top, LaneLists lists, CertificateWriter writer)
    {
        var exact = new ExactBound(lists);
        for (var pending = new Stack<TopNode>([top]); pending.TryPop(out var node);)
        {
            node.Steps.Replay(writer);
            if (node.Sides is var (open, closed))
            {
                pending.Push(closed);
                pending.Push(open);
            }
            else if (node.Rest is { } part)
            {
                // These give a bound while the part is missing, and a start to whoever proves it.
                if (lists.Instance.Sites is null)
                {
                    exact.Round(Capped(part, lists));
                }
                else
                {
                    exact.Evaluate(part.Choices, Capped(part, lists));
                }

                writer.Multipliers(-exact.Shift, exact.Multipliers);
                writer.LeaveOpen(part.Start.Shares);
            }
        }
    }

    /// <summary>A multiplier above its customer's lane to an open warehouse only lowers the bound.</summary>
    private static double[] Capped(Subtree part, LaneLists lists)
    {
        double[] capped = [.. part.Start.Multipliers];
        for (var warehouse = 0; warehouse < part.Choices.Length; warehouse++)
        {
            var lanes = part.Choices[warehouse] == Choice.Open ? lists.Instance.LanesFrom(warehouse) : default;
            for (var k = 0; k < lanes.Length; k++)
            {
                var customer = lanes.End(k);
                capped[customer] = Math.Min(capped[customer], lanes.Costs[k] - lists.Cheapest[customer]);
            }
        }

        return capped;
    }
}
