using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Branching;

/// <summary>The first steps of every proof by branching: what the root's bound and dominance settle, and what they leave.</summary>
internal sealed class RootFixing(Root root, LaneLists lists, Subtree top, Deadline deadline)
{
    public LaneLists Lists => lists;

    public Subtree Top => top;

    /// <summary>The tables for a search below <see cref="Top"/>, which are made when first wanted.</summary>
    public Tree Tree => field ??= Tree.Of(root, top.Choices, deadline, lists);

    /// <returns>Null if the root's bound already prunes everything.</returns>
    public static RootFixing? Apply(Root root, IProofSink? sink, Deadline deadline)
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
        return new(root, lists, new(node.Choices, new(root.Ascent.Best, root.Ascent.LpValues), root.BoundUnits, 1, sink), deadline);
    }
}
