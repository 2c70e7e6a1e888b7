using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Presolve;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Mip.Branching;

/// <summary>The first steps of every proof.</summary>
internal static class Planting
{
    /// <summary>Settles what the root's bound and dominance can.</summary>
    /// <returns>What is left; null if the root's bound already prunes everything.</returns>
    public static (LaneLists Lists, Subtree Top)? Plant(Root root, IProofSink? sink, Deadline deadline)
    {
        var node = new Node(Choices.Held(root.Problem), sink);
        var incumbent = root.Incumbent.Goal;
        root.Bound.Evaluate(node.Choices, root.Ascent.Best);
        if (ListBound.Decide(root.Bound, node, incumbent))
        {
            sink?.Leaf();
            return null;
        }

        var lists = root.Lists.Without(node.Choices);
        Dominance.Apply(lists, node, deadline);
        return (lists, new Subtree(node.Choices, new(root.Ascent.Best, root.Ascent.Shares), root.BoundUnits, 1, sink));
    }
}
