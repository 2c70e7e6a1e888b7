using Uwlp.Vns.Algorithms;

namespace Uwlp.Vns;

/// <summary>The built-in heuristics, and the way to run any heuristic.</summary>
public static class Heuristics
{
    /// <summary>The paper's four algorithms with its constants, in the order of its Table II.</summary>
    public static IReadOnlyList<IHeuristic> Paper { get; } = [new Descent(), new BasicVns(), new ReducedVns(), new IteratedVns()];

    /// <summary>Every built-in heuristic.</summary>
    public static IReadOnlyList<IHeuristic> All { get; } = [.. Paper, new TabuSearch()];

    /// <summary>Makes one run from a random start. When cancelled, it returns the best solution so far.</summary>
    /// <exception cref="InputException">The instance limits the number of sites, which no heuristic keeps to.</exception>
    /// <exception cref="ContradictionException">The cost that the search kept is not the cost of its solution.</exception>
    public static SearchResult Solve(
        this IHeuristic heuristic,
        Instance instance,
        long seed,
        SearchLimits? limits = null,
        CancellationToken cancellation = default
    )
    {
        Remedies.RequireNoLimit(instance);
        var search = new Search(instance, seed, limits ?? new(), cancellation);
        heuristic.Run(search);
        return search.Finish();
    }
}
