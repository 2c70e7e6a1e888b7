namespace Uwlp.Mip.Branching.Nodes;

/// <summary>What bounding a node came to.</summary>
/// <param name="Warehouse">The warehouse to branch on, or one of the constants here.</param>
/// <param name="Bound">A lower bound, in units, on the node's solutions.</param>
internal readonly record struct NodeResult(int Warehouse, long Bound)
{
    /// <summary>No solution here beats the incumbent, and the proof has the multipliers that show it.</summary>
    public const int Pruned = -1;

    /// <summary>Every warehouse is settled, or a limit on sites decides the rest, but the node is not yet pruned.</summary>
    public const int NoneFree = -2;
}

/// <summary>A way of bounding nodes, with a stack of saved states for depth-first search. Each serves one thread.</summary>
internal interface INodeBound
{
    /// <summary>Turns to the top of a subtree.</summary>
    void Begin(Node node, WarmStart start);

    /// <summary>Raises the bound, and fixes the warehouses that it can.</summary>
    NodeResult Tighten(Node node, long incumbent);

    /// <summary>Saves the state at a depth, and opens the warehouse that <see cref="Tighten"/> chose.</summary>
    void Descend(int depth, int warehouse);

    /// <summary>Returns to the state saved at a depth, with its warehouse closed.</summary>
    void Backtrack(int depth, int warehouse);

    /// <summary>The state saved at a depth, or for -1 the best of the node that was last bounded.</summary>
    WarmStart Export(int depth);
}
