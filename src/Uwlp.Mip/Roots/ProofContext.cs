namespace Uwlp.Mip.Roots;

/// <summary>What every method of one proof works with. The sink takes the steps of the proof, if they are wanted.</summary>
internal sealed record ProofContext(
    Root Root,
    ProofOptions Options,
    Deadline Deadline,
    IProgress<ProofProgress>? Progress,
    IProofSink? Sink = null
)
{
    /// <summary>Solves the root, as <see cref="Root.Solve"/> does.</summary>
    public static ProofContext Begin(
        Problem problem,
        ProofOptions options,
        Deadline deadline,
        IProgress<ProofProgress>? progress,
        Root? neighbour = null
    ) => new(Root.Solve(problem, options, deadline, progress, neighbour), options, deadline, progress);
}
