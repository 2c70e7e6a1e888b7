namespace Uwlp.Vns.Tests;

public class ComputedCostTests
{
    public static TheoryData<string> Kinds => [.. SmallMaps.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Incremental_prices_equal_costs_from_scratch(string kind)
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var instance = SmallMaps.BothWays(kind, seed, 30).OnDemand;
            FastPathTests.CheckPrices(seed % 2 == 0 ? instance : new Scenario(instance, [3], [1]).Instance, seed);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_papers_algorithms_visit_the_same_sets_as_on_the_matrix(string kind)
    {
        for (var seed = 0; seed < 6; seed++)
        {
            // With room for it, a search stores the matrix at its first price.
            var (stored, onDemand) = SmallMaps.BothWays(kind, seed, 60);
            onDemand = seed == 5 ? onDemand.With(onDemand.Account with { MaxPairs = onDemand.PairCount }) : onDemand;
            Assert.All(
                Heuristics.Paper,
                heuristic =>
                    Assert.Equal(SparseTests.Trace(heuristic, stored, seed, new()), SparseTests.Trace(heuristic, onDemand, seed, new()))
            );
        }
    }
}
