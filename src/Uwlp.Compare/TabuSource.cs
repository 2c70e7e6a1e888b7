using System.Diagnostics;
using Uwlp.Mip.Splitting;
using Uwlp.Vns.Algorithms;
using Uwlp.Vns.Local;
using Uwlp.Vns.Tabu;

namespace Uwlp.Compare;

/// <summary>Gives one proof its solutions by tabu search, within the proof's time limit.</summary>
internal sealed class TabuSource(ProofOptions options, CancellationToken cancellation) : ISolutionSource
{
    /// <summary>Enough for a good start. The engines find the rest themselves, so more only adds time.</summary>
    private const int TabuSteps = 150;

    /// <summary>Parts that run at once all start from the same solution, and all pay if it is poor.</summary>
    private const int TabuStepsBeforeCut = 1000;

    /// <summary>One run on a covering instance, which takes about as long as a thousand nodes.</summary>
    private const int CoverSteps = 1000;

    /// <summary>With few lanes the whole proof is quick, so a run gets no more than this, or what its first plan needs.</summary>
    private const long SparseEvaluations = 150_000;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly bool hasStoredSolution = options.Split is { } split && SplitProof.IsIn(split.Folder);
    private bool fixedCostsDominate = true;
    private bool? hasLocalCosts;

    public Solution? FindStart(Instance instance)
    {
        var limits = new SearchLimits
        {
            MaxEvaluations = options.Split is null ? Evaluations(instance, TabuSteps) : (long)TabuStepsBeforeCut * instance.WarehouseCount,
            RunTime = (options.TimeLimit / (instance.Computed is null ? 4 : 2)) + TimeSpan.FromTicks(1),
        };
        return hasStoredSolution ? null : Run(new TabuSearch(), new(instance, 1, limits, cancellation));
    }

    /// <summary>
    /// Where fixed costs dominate, the engine is slow to find a solution with one warehouse fewer, and where costs are local, to mend
    /// every neighbourhood; a heuristic is not. In the first case every fourth run minds the service costs too. In the second, each run
    /// is twice as long as the last. Both tests are those by which tabu search chooses its own walk.
    /// </summary>
    public Solution? Improve(Solution incumbent, int request, CancellationToken ended)
    {
        var (instance, left) = (incumbent.Instance, options.TimeLimit - clock.Elapsed);
        var isLocal = hasLocalCosts ??= Locality.IfLocal(instance) is not null;
        fixedCostsDominate = fixedCostsDominate && CoverSearch.CheapLanes(incumbent) is not null;
        if (!(isLocal || fixedCostsDominate) || left <= TimeSpan.Zero)
        {
            return null;
        }

        var evaluations = isLocal
            ? (Math.Max(SparseEvaluations, 16L * instance.WarehouseCount) * 3) << Math.Min(request, 8)
            : Evaluations(instance, CoverSteps);
        var limits = new SearchLimits { MaxEvaluations = evaluations, RunTime = left };
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, ended);
        IHeuristic heuristic = isLocal || request % 4 == 0 ? new TabuSearch() : new CheaperCover(incumbent);
        return Run(heuristic, new(instance, 1 + request, limits, either.Token));
    }

    /// <summary>The proof has no limit on sites, whatever the instance's file states.</summary>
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
}
