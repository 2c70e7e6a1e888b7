namespace Uwlp.Compare;

/// <summary>Proves optima as the commands do: with solutions from tabu search, unless the options name another source.</summary>
public static class Referee
{
    /// <inheritdoc cref="Prover.Prove(Instance, ProofOptions, IProgress{ProofProgress}, CancellationToken)"/>
    public static Proof Prove(
        Instance instance,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Prover.Prove(instance, WithTabu(options ?? new(), cancellation), progress, cancellation);

    /// <inheritdoc cref="Prover.Answer"/>
    public static Proof Answer(
        Question question,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Prover.Answer(question, WithTabu(options ?? new(), cancellation), progress, cancellation);

    /// <inheritdoc cref="Prover.Curve"/>
    public static IReadOnlyList<CurvePoint> Curve(
        Question question,
        int fewest,
        int most,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Prover.Curve(question, fewest, most, WithTabu(options ?? new(), cancellation), progress, cancellation);

    internal static Proof Prove(
        Problem problem,
        ProofOptions options,
        IProgress<ProofProgress>? progress,
        CancellationToken cancellation
    ) => Prover.Prove(problem, WithTabu(options, cancellation), progress, cancellation);

    private static ProofOptions WithTabu(ProofOptions options, CancellationToken cancellation) =>
        options with
        {
            Solutions = options.Solutions ?? new TabuSource(options, cancellation),
        };
}
