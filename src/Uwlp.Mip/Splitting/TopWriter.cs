using Uwlp.Mip.Branching;
using Uwlp.Mip.Methods;
using Uwlp.Mip.Roots;
using Uwlp.Model.Certificates.Format;

namespace Uwlp.Mip.Splitting;

/// <summary>Cuts the top off a tree, and writes it with its parts left open.</summary>
internal static class TopWriter
{
    private const int UsualParts = 1024;

    /// <summary>Each node keeps a few numbers for every warehouse and customer. This many come to about a gigabyte.</summary>
    private const long MostNumbers = 40_000_000;

    /// <summary>Sends the top to the writer: with the wanted number of parts, or with fewer if the tree is small or time is up.</summary>
    /// <returns>The number of nodes.</returns>
    public static long Cut(ProofContext context, int? wanted, Func<bool> mustStop, CertificateWriter writer)
    {
        var (root, deadline) = (context.Root, context.Deadline);
        if (RootFixing.Apply(root, writer, deadline) is not { } fixing)
        {
            return 1;
        }

        // Every part of a network would have to close all its local gaps again.
        var parts = wanted ?? (Strategy.Decomposes(root, new(root, fixing.Top.Choices)) ? 1 : UsualParts);
        var tree = parts > 1 && fixing.Tree.Lists.IsComplete ? fixing.Tree : new(fixing.Lists, null, root.Incumbent, deadline);
        parts = (int)Math.Min(parts, MostNumbers / (root.Instance.WarehouseCount + root.Instance.CustomerCount));
        var frontier = new Frontier(tree, parts, mustStop);
        Write(frontier.Grow(fixing.Top, context.Options.Threads), tree, writer);
        return frontier.Nodes;
    }

    private static void Write(TopNode top, Tree tree, CertificateWriter writer)
    {
        var (lists, exact) = (tree.Lists, new ExactBound(tree.Lists));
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
                if (tree.Table is { Sites: null } table)
                {
                    // On the table's grid they are short to store and quick to check, and already within their caps.
                    var step = Math.ScaleB(1, -table.Exponent);
                    writer.Multipliers(table.Exponent, Array.ConvertAll(part.Start.Multipliers, units => (long)((units * step) + 0.5)));
                }
                else
                {
                    exact.Evaluate(part.Choices, Capped(part, lists));
                    writer.Multipliers(-exact.Shift, exact.Multipliers);
                }

                writer.LeaveOpen(part.Start.LpValues);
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
