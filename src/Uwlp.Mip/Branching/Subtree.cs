using Uwlp.Mip.Branching.Nodes;

namespace Uwlp.Mip.Branching;

/// <summary>A piece of work that one thread takes.</summary>
/// <param name="Choices">The warehouses settled above it.</param>
/// <param name="Start">Its parent's multipliers.</param>
/// <param name="Bound">Its parent's bound, in units.</param>
/// <param name="Weight">Its estimated part of the whole tree.</param>
/// <param name="Sink">Where its proof goes, if anywhere.</param>
internal sealed record Subtree(Choice[] Choices, WarmStart Start, long Bound, double Weight, IProofSink? Sink)
{
    /// <summary>Where its work is counted, if it is a piece of a part.</summary>
    public WorkCounter? WorkCounter { get; init; }
}
