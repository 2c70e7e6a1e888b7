using Uwlp.Model.Generation;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Vns.Tests;

public class SearchTests
{
    private static readonly Instance Towns = Generator.Euclidean(30, 70, 1);

    public static TheoryData<string> Names => [.. Heuristics.All.Select(heuristic => heuristic.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_result_is_feasible_truly_costed_and_not_below_the_optimum(string name)
    {
        foreach (
            var instance in SmallInstances.Kinds.SelectMany(kind =>
                Enumerable.Range(0, 5).Select(seed => SmallInstances.Make(kind, seed, 7))
            )
        )
        {
            var result = Named(name).Solve(instance, 1);
            Assert.Equal(BruteForce.Cost(instance, result.Solution.Open), result.Solution.Cost.Value);
            Assert.True(result.Solution.Cost.Value >= BruteForce.Optimum(instance));
            Assert.Equal(result.Solution.Cost, result.Improvements[^1].Cost);
            Assert.All(result.Improvements.Zip(result.Improvements.Skip(1)), pair => Assert.True(pair.Second.Cost < pair.First.Cost));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_budget_of_evaluations_is_used_to_the_last_one(string name)
    {
        foreach (var instance in (Instance[])[Towns, SmallInstances.Make("one warehouse", 1), SmallInstances.Make("zeros", 1, 3)])
        {
            Assert.All((long[])[1, 2, 31, 5000], budget =>
                Assert.Equal(budget, Named(name).Solve(instance, 3, new() { MaxEvaluations = budget }).Evaluations)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_budget_of_time_is_used_in_full(string name) =>
        Assert.True(
            Named(name).Solve(Towns, 1, new() { RunTime = TimeSpan.FromMilliseconds(30) }).Elapsed >= TimeSpan.FromMilliseconds(30)
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void A_run_stops_at_its_target_and_an_unreachable_target_does_not_keep_it_going(string name)
    {
        var whole = Named(name).Solve(Towns, 1);
        var step = whole.Improvements[whole.Improvements.Count / 2];
        var stopped = Named(name).Solve(Towns, 1, new() { Target = step.Cost });
        Assert.Equal((step.Cost, step.Evaluations), (stopped.Solution.Cost, stopped.Evaluations));
        Assert.Equal(whole.Evaluations, Named(name).Solve(Towns, 1, new() { Target = new Cost(0) }).Evaluations);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Moves_allocate_nothing(string name)
    {
        // The first run to reach a method pays for loading it.
        Allocated(200_000);
        Assert.InRange(Allocated(200_000) - Allocated(20_000), 0, 0);

        long Allocated(long evaluations)
        {
            var search = new Search(Towns, 1, new() { MaxEvaluations = evaluations }, default);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Named(name).Run(search);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void Closing_the_last_warehouse_is_never_done()
    {
        var search = new Search(Towns, 1, new(), default);
        search.MoveTo([4]);
        search.Apply([4]);
        Assert.False(search.ApplyIfBetter([4]));
        Assert.Equal([4], search.Open.ToArray());
    }

    [Fact]
    public void A_run_that_never_serves_everyone_is_repaired_and_says_so()
    {
        var diagonal = Instance.Create("x", [.. Enumerable.Repeat(1m, 40)], 40, (j, i) => i == j ? 2 : null);
        var result = new ReducedVns().Solve(diagonal, 1);
        Assert.Equal((true, 120m), (result.Repaired, result.Solution.Cost.Value));
    }

    [Fact]
    public void Reduced_search_keeps_the_parity_of_its_start()
    {
        var start = new Search(Towns, 9, new(), default).Open.Length;
        Assert.Equal(start % 2, new ReducedVns().Solve(Towns, 9, new() { MaxEvaluations = 5000 }).Solution.Open.Length % 2);
    }

    [Fact]
    public void Parameters_and_moves_are_checked()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new IteratedVns(leastFlips: 4, mostFlips: 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => new BasicVns(shakeSize: 0));
        Assert.Throws<ArgumentException>(() => new Search(Towns, 1, new(), default).Price([2, 2]));
    }

    private static IHeuristic Named(string name) => Heuristics.All.Single(heuristic => heuristic.Name == name);
}
