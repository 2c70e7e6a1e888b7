using Uwlp.Vns.Evaluation;

namespace Uwlp.Vns.Tests;

/// <summary>The vector kernels against plain code. <see cref="VectorWidthTests"/> runs this class again at other widths.</summary>
public class FastPathTests
{
    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Incremental_prices_equal_costs_from_scratch(string kind)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            CheckPrices(SmallInstances.Make(kind, seed, 14), seed);
        }
    }

    [Fact]
    public void Thousands_of_unserved_customers_do_not_overflow_a_price() =>
        CheckPrices(Instance.Create("x", [1e15m, 2e15m, 3e15m], 3000, (j, i) => i % 3 == j ? 999_999_999_999m : null), 1);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_fast_algorithm_visits_the_same_sets_as_its_plain_version(string kind)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            CheckVisits(SmallInstances.Make(kind, seed, 24), seed);
        }
    }

    /// <summary>Flips are bounded while few are open, and all priced while many are. These runs cross between the two, with ties.</summary>
    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 1)]
    [InlineData(12, 3)]
    [InlineData(60, 1)]
    public void The_same_holds_whatever_the_number_open(int fixedCost, int oneLaneIn)
    {
        var random = new SeededRandom(fixedCost);
        CheckVisits(
            Instance.Create(
                "x",
                [.. Enumerable.Repeat<decimal>(fixedCost, 56)],
                70,
                (j, i) => j == i % 56 || random.Below(oneLaneIn) == 0 ? random.Below(60) : null
            ),
            1
        );
    }

    /// <summary>Long rows are first priced roughly. The lengths leave each kind of tail, and the costs need finer and coarser grids.</summary>
    [Theory]
    [InlineData(128, 50)]
    [InlineData(137, 1 << 16)]
    [InlineData(150, 1 << 30)]
    public void A_rough_saving_is_never_too_low_and_changes_no_run(int customers, int most)
    {
        var random = new SeededRandom(customers);
        var costs = Enumerable
            .Range(0, 16)
            .Select(j =>
                Enumerable.Range(0, customers).Select(_ => j > 0 && random.Below(9) == 0 ? (decimal?)null : random.Below(most)).ToArray()
            )
            .ToArray();
        var instance = Instance.Create("x", [.. Enumerable.Repeat(4m * most, 16)], customers, (j, i) => costs[j][i]);
        var set = OpenSet.For(instance);
        set.Reset([.. costs.Select(_ => true)]);
        var rough = new RoughSavings(instance, (MatrixOpenSet)set);
        for (var open = 15; open > 0; open--)
        {
            set.Flip(open);
            rough.Follow();
            for (var j = open; j < 16; j++)
            {
                var saving = (long)costs[j].Select((cost, i) => Math.Max(0, costs[..open].Min(row => row[i]) - cost ?? 0)).Sum();
                Assert.InRange(rough.Most(j), saving, saving + ((long)customers * most / 500));
            }
        }

        CheckVisits(instance, 1);
    }

    internal static void CheckPrices(Instance instance, int seed)
    {
        var (plain, random, m) = (new PlainSearch(instance), new SeededRandom(seed), instance.WarehouseCount);
        var open = Enumerable.Range(0, m).Select(j => j == 0).ToArray();
        var set = OpenSet.For(instance);
        var prices = new FlipPrices(instance, set);
        set.Reset(open);
        for (var step = 0; step < 30; step++)
        {
            Assert.Equal(plain.Score(open), Pair(set.Score));
            foreach (var j in Enumerable.Range(0, m).Where(j => After(j).Contains(true)))
            {
                Assert.Equal(plain.Score(After(j)), Pair(set.Price([j])));
                Assert.Equal(plain.Score(After(j)), Pair(set.Score.Plus(prices.Change(j))));
            }

            var flips = Enumerable.Range(0, m).Where(_ => random.Below(3) == 0).ToArray();
            if (After(flips).Contains(true))
            {
                Assert.Equal(plain.Score(After(flips)), Pair(set.Price(flips)));
            }

            if (random.Below(m) is var flip && After(flip).Contains(true))
            {
                open = After(flip);
                set.Flip(flip);
                prices.Follow(flip);
            }
        }

        bool[] After(params int[] flips) => [.. open.Select((isOpen, j) => isOpen ^ flips.Contains(j))];

        static (long, long) Pair(Score score) => (score.Unserved, score.Units);
    }

    private static void CheckVisits(Instance instance, int seed)
    {
        var plain = new PlainSearch(instance);
        foreach (var heuristic in Heuristics.Paper)
        {
            var search = new Search(instance, seed, new(), default);
            var visited = new List<int[]>();
            search.Moved = () => visited.Add([.. search.Open.ToArray().Order()]);
            heuristic.Run(search);
            plain.Run(heuristic.Name, seed);
            Assert.Equal(plain.Visited, visited);
            Assert.Equal((plain.Evaluations, plain.Best), (search.Evaluations, (search.Best.Unserved, search.Best.Units)));
        }
    }
}
