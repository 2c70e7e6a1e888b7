namespace Uwlp.Vns.Tests;

public class SparseTests
{
    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    public static TheoryData<string> Names => [.. Heuristics.All.Select(heuristic => heuristic.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Incremental_prices_equal_costs_from_scratch(string kind)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            FastPathTests.CheckPrices(Stored.AsLanes(SmallInstances.Make(kind, seed, 14)), seed);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_heuristic_visits_the_same_sets_in_either_storage(string kind)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 30);
            var limits = new SearchLimits { MaxEvaluations = seed % 3 == 0 ? 1 + (seed * seed * seed) : null };
            foreach (var heuristic in Heuristics.All)
            {
                Assert.Equal(
                    Trace(heuristic, Stored.AsMatrix(instance), seed, limits),
                    Trace(heuristic, Stored.AsLanes(instance), seed, limits)
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Memory_follows_the_lanes(string name)
    {
        const int Places = 100_000;
        var ring = Stored.AsLanes([.. Enumerable.Repeat(10L, Places)], Places, i => [(i, 0), ((i + 1) % Places, 3), ((i + 2) % Places, 4)]);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = Heuristics.All.Single(heuristic => heuristic.Name == name).Solve(ring, 1, new() { MaxEvaluations = 2000 });
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 300 * 3 * Places);
        Assert.InRange(result.Solution.Open.Length, Places / 3, Places);
    }

    /// <summary>Every move of a run, and its result.</summary>
    internal static List<string> Trace(IHeuristic heuristic, Instance instance, int seed, SearchLimits limits)
    {
        var (search, trace) = (new Search(instance, seed, limits, default), new List<string>());
        search.Moved = () => trace.Add($"{string.Join(' ', search.Open.ToArray())} {search.Current} {search.Evaluations}");
        heuristic.Run(search);
        var result = search.Finish();
        return
        [
            .. trace,
            .. result.Improvements.Select(step => $"{step}"),
            $"{string.Join(' ', result.Solution.Open)} {result.Evaluations}",
        ];
    }
}
