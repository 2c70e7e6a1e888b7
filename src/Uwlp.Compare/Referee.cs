using System.Diagnostics;
using Uwlp.Mip;
using Uwlp.Mip.Splitting;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;
using Uwlp.Vns.Local;
using Uwlp.Vns.Tabu;

namespace Uwlp.Compare;

/// <summary>Proves optima as the commands do: from a starting solution by tabu search.</summary>
public static class Referee
{
    /// <summary>Enough for a good start. The engines find the rest themselves, so more only adds time.</summary>
    private const int TabuSteps = 150;

    /// <summary>Parts that run at once all start from the same solution, and all pay if it is poor.</summary>
    private const int TabuStepsBeforeCut = 1000;

    /// <summary>One run on a covering instance, which takes about as long as a thousand nodes.</summary>
    private const int CoverSteps = 1000;

    /// <summary>With few lanes the whole proof is quick, so a run gets no more than this, or what its first plan needs.</summary>
    private const long SparseEvaluations = 150_000;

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

    internal static Proof Prove(Problem problem, ProofOptions options, IProgress<ProofProgress>? progress, CancellationToken cancellation) =>
        Prover.Prove(problem, WithTabu(options, cancellation), progress, cancellation);

    /// <summary>Tabu search knows no limit on sites, so under one it serves only the instances that the engine derives.</summary>
    private static ProofOptions WithTabu(ProofOptions options, CancellationToken cancellation) =>
        options with
        {
            FindStart = StartByTabu(options, cancellation),
            Search = SearchWithin(options.TimeLimit, Stopwatch.StartNew(), cancellation),
        };

    /// <summary>The problem has no limit on sites, whatever the instance's file states.</summary>
    private static Solution Run(IHeuristic heuristic, Search search)
    {
        heuristic.Run(search);
        return search.Finish().Solution;
    }

    private static long Evaluations(Instance instance, long steps) =>
        instance.WarehouseCount
        * (
            instance.Computed is not null ? LocalSearch.LeastSweeps + 4
            : Locality.HasFewLanes(instance) ? Math.Clamp(SparseEvaluations / instance.WarehouseCount, LocalSearch.LeastSweeps + 4, steps)
            : steps
        );

    /// <summary>
    /// On a covering instance the engine is slow to find a solution with one warehouse fewer, and on a network to mend every
    /// neighbourhood; a heuristic is not. Every fourth run on a covering instance minds the service costs too. Each run
    /// on a network is twice as long as the last.
    /// </summary>
    private static Func<Problem, Solution, int, CancellationToken, Solution?> SearchWithin(
        TimeSpan? limit,
        Stopwatch clock,
        CancellationToken cancellation
    )
    {
        var mayBeCovering = true;
        bool? isNetwork = null;
        return (problem, incumbent, seed, ended) =>
        {
            var (instance, left) = (incumbent.Instance, limit - clock.Elapsed);
            if (problem.Sites is not null)
            {
                return null;
            }

            isNetwork ??= Locality.IfLocal(instance) is not null;
            mayBeCovering = mayBeCovering && CoverSearch.CheapLanes(incumbent) is not null;
            if (!(isNetwork.Value || mayBeCovering) || left <= TimeSpan.Zero)
            {
                return null;
            }

            var evaluations = isNetwork.Value
                ? (Math.Max(SparseEvaluations, 16L * instance.WarehouseCount) * 3) << Math.Min(seed, 8)
                : Evaluations(instance, CoverSteps);
            var limits = new SearchLimits { MaxEvaluations = evaluations, RunTime = left };
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, ended);
            IHeuristic heuristic = isNetwork.Value || seed % 4 == 0 ? new TabuSearch() : new CheaperCover(incumbent);
            return Run(heuristic, new(instance, 1 + seed, limits, either.Token));
        };
    }

    /// <returns>Null for a stored proof, which has a solution already.</returns>
    private static Func<Problem, Solution?>? StartByTabu(ProofOptions options, CancellationToken cancellation)
    {
        if (options.Split is { } split && SplitProof.IsIn(split.Folder))
        {
            return null;
        }

        return problem => problem.Sites is null ? Run(new TabuSearch(), new(problem.Instance, 1, Limits(problem.Instance), cancellation)) : null;

        SearchLimits Limits(Instance instance) =>
            new()
            {
                MaxEvaluations = options.Split is null
                    ? Evaluations(instance, TabuSteps)
                    : (long)TabuStepsBeforeCut * instance.WarehouseCount,
                RunTime = (options.TimeLimit / (instance.Computed is null ? 4 : 2)) + TimeSpan.FromTicks(1),
            };
    }
}
