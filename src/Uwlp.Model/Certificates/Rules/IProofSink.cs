namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// Takes a proof tree in depth-first order, open side first: the steps of docs/certificates.md. A checker and a file writer
/// are both sinks. Each sink serves one thread.
/// </summary>
internal interface IProofSink
{
    /// <summary>Sets each customer's multiplier s_i, in steps of 2^exponent units. A cardinality multiplier, if any, comes last.</summary>
    void Multipliers(int exponent, ReadOnlySpan<long> steps);

    /// <summary>Splits the node on a free warehouse, and enters the open side.</summary>
    void Branch(int warehouse);

    /// <summary>Settles a free warehouse; the other side is a leaf under the current multipliers.</summary>
    void Fix(int warehouse, bool open);

    /// <summary>Closes a free warehouse because another, which is not closed, is nowhere dearer.</summary>
    void Dominated(int warehouse, int by);

    /// <summary>
    /// Adds cuts, which last until the closed side of a branch made before them. The weights replace any that wait, are in the
    /// grid steps of the next multipliers, and count with those only; a leaf before then drops them.
    /// </summary>
    void Cuts(ReadOnlySpan<CutRecipe> added, ReadOnlySpan<(int Cut, long Weight)> weights);

    /// <summary>Declares a group of this node. Only more groups may follow, and then the leaf that adds up their bounds.</summary>
    /// <param name="customers">In ascending order, and in no earlier group of this node.</param>
    /// <param name="caps">What each customer pays at the group's last warehouse, in units.</param>
    /// <param name="prices">For each warehouse that is not closed and has a lane below a cap, the group's part of its fixed cost.</param>
    /// <returns>The sink for the group's whole tree, which must end before this sink's next step, and cannot be split.</returns>
    IProofSink Group(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices);

    /// <summary>Ends the node by its multipliers or groups, and enters the closed side of the deepest unfinished branch.</summary>
    void Leaf();

    /// <summary>Hands the closed side of the shallowest unfinished branch to a new sink, for another thread to prove.</summary>
    IProofSink Split();
}
