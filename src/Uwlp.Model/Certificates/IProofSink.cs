namespace Uwlp.Model.Certificates;

/// <summary>
/// Takes a proof tree in depth-first order, open side first: the steps of docs/certificates.md. A checker and a file writer
/// are both sinks. Each sink serves one thread.
/// </summary>
internal interface IProofSink
{
    /// <summary>Sets v_i to customer i's cheapest lane plus steps[i] · 2^exponent units.</summary>
    void Multipliers(int exponent, ReadOnlySpan<long> steps);

    /// <summary>Splits the subproblem on a free warehouse, and enters the open side.</summary>
    void Branch(int warehouse);

    /// <summary>Settles a free warehouse; the other side is a leaf under the current multipliers.</summary>
    void Fix(int warehouse, bool open);

    /// <summary>Closes a free warehouse because another, which is not closed, is nowhere dearer.</summary>
    void Dominated(int warehouse, int by);

    /// <summary>Ends the subproblem under the current multipliers, and enters the closed side of the deepest unfinished branch.</summary>
    void Leaf();

    /// <summary>Hands the closed side of the shallowest unfinished branch to a new sink, for another thread to prove.</summary>
    IProofSink Split();
}
