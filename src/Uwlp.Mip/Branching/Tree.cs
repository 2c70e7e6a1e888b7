using Uwlp.Mip.Branching.Dense;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Incumbents;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Branching;

/// <summary>What all the threads of one search share, and only read.</summary>
/// <param name="Lists">The lanes of the warehouses that the top of the tree left in play.</param>
/// <param name="Table">The same in 8 or 16 bits, where that serves better.</param>
/// <param name="Incumbent">The best solution.</param>
/// <param name="Deadline">When to stop.</param>
internal sealed record Tree(LaneLists Lists, DenseTable? Table, Incumbent Incumbent, Deadline Deadline)
{
    /// <summary>Prepares the tables for subtrees in all of which the given choices hold.</summary>
    public static Tree Of(Root root, Choice[] choices, Deadline deadline, LaneLists? lists = null)
    {
        lists = root.InFull(lists ?? root.Lists.Without(choices), choices, deadline);
        var table = !lists.IsComplete
            ? null
            : DenseTable.For(lists, choices, new(root.Ascent.Best, root.Ascent.LpValues), root.Incumbent.Goal - root.BoundUnits);
        return new(lists, table, root.Incumbent, deadline);
    }

    /// <summary>The kind of bound that suits the top of a subtree.</summary>
    public INodeBound NewBounder() =>
        Table is null ? new ListBound(Lists, Incumbent.Solution, Deadline) : new DenseBound(Table, Lists.Instance.WarehouseCount);
}
