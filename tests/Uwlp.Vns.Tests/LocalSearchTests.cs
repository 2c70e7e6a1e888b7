using Uwlp.Model.Generation;
using Uwlp.Vns.Algorithms;
using Uwlp.Vns.Local;

namespace Uwlp.Vns.Tests;

public class LocalSearchTests
{
    private static readonly Instance Plane = Networks.Plane(400, 1, 300);
    private static readonly Instance Reach = Networks.Plane(400, 2, 5000, longestLane: 80);

    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Sixty_separate_markets_all_reach_their_optima_in_one_run(string kind)
    {
        var markets = Enumerable.Range(0, 60).Select(seed => Stored.AsLanes(SmallInstances.Make(kind, seed, 7))).ToArray();
        var (instance, optimum) = (Networks.SideBySide(markets), markets.Sum(BruteForce.Optimum));
        Assert.NotNull(Locality.IfLocal(instance));
        var result = new TabuSearch().Solve(instance, 1, new() { MaxEvaluations = 2_000_000, Target = new Cost(optimum) });
        Assert.Equal(optimum, result.Solution.Cost.Value);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Prices_equal_costs_from_scratch_under_any_penalties(string kind)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 12);
            var (search, near) = (new Search(instance, seed, new(), default), new NearLanes(instance));
            var shortlist = new Shortlist(search, near, new Relaxation(search, near), nominees: 12, withCurrent: false);
            var (plan, random) = (new Plan(shortlist, instance.FixedUnits), search.Random);
            var warehouses = Enumerable.Range(0, instance.WarehouseCount).ToArray();
            for (var step = 0; step < 40; step++)
            {
                var customer = random.Below(instance.CustomerCount);
                plan.SetPenalty(customer, shortlist.To[customer][random.Below(shortlist.To[customer].Length)].Cost + random.Below(2));
                plan.Flip(random.Below(warehouses.Length));
                Assert.Equal(CostAfter(), plan.Cost);
                Assert.All(warehouses, j => Assert.Equal(plan.Cost - CostAfter(j), plan.Saving(j)));
                foreach (var j in warehouses.Where(j => !plan.IsOpen(j)))
                {
                    var (saving, closed) = plan.BestOpening(j);
                    Assert.Equal(plan.Cost - CostAfter(j, closed), saving);

                    // A swap of two that share no customer is two flips, which are priced by themselves.
                    var swaps = warehouses.Where(k => plan.IsOpen(k) && plan.Saving(k) <= 0);
                    Assert.All(swaps, k => Assert.True(plan.Cost - CostAfter(j, k) <= saving));
                }
            }

            long CostAfter(params int[] flips)
            {
                var open = warehouses.Where(j => plan.IsOpen(j) != flips.Contains(j)).ToArray();
                return open.Sum(j => instance.FixedUnits[j] * shortlist.Factor)
                    + shortlist
                        .To.Select(
                            (lanes, i) =>
                                lanes.Where(lane => open.Contains(lane.End)).Select(lane => lane.Cost).Append(plan.Penalty(i)).Min()
                        )
                        .Sum();
            }
        }
    }

    [Fact]
    public void Near_lanes_are_the_start_of_the_sorted_lanes_whatever_was_asked_before()
    {
        var random = new SeededRandom(1);
        foreach (var instance in (Instance[])[Plane, Stored.AsMatrix(Reach), Stored.AsMatrix(Networks.Plane(400, 3, 1, longestLane: 400))])
        {
            var near = new NearLanes(instance);
            for (var step = 0; step < 600; step++)
            {
                var (customer, count, cost) = (
                    random.Below(200),
                    1 + random.Below(1 << random.Below(10)),
                    random.Below(1 << random.Below(12))
                );
                var sorted = Enumerable
                    .Range(0, 400)
                    .Select(j => new Lane(j, instance.Units(j, customer)))
                    .Where(lane => lane.Cost != Instance.Absent)
                    .OrderBy(lane => lane.Cost)
                    .ToArray();
                Assert.Equal(sorted.Take(count), near.Cheapest(customer, count).ToArray());
                Assert.Equal(sorted.Where(lane => lane.Cost <= cost), near.Within(customer, cost).ToArray());
            }
        }
    }

    [Fact]
    public void Networks_are_told_from_instances_in_which_all_warehouses_compete()
    {
        var random = new SeededRandom(1);
        var uniform = Instance.Create("x", [.. Enumerable.Repeat(150m, 300)], 300, (_, _) => random.Between(1000, 2000));
        Assert.All([Plane, Reach], instance => Assert.NotNull(Locality.IfLocal(instance)));
        Assert.All([uniform, Networks.Plane(400, 1, 1_000_000), Generator.Euclidean(100, 1000, 1)], instance =>
            Assert.Null(Locality.IfLocal(instance))
        );
    }

    [Fact]
    public void A_run_repeats_from_its_seed_in_either_storage_and_uses_its_budget_to_the_last()
    {
        foreach (var instance in (Instance[])[Plane, Reach])
        {
            foreach (var budget in (long?[])[400 * 17, 400 * 23, 30_011, 200_000, null])
            {
                var limits = new SearchLimits { MaxEvaluations = budget };
                var (lanes, matrix) = (
                    new TabuSearch().Solve(instance, 5, limits),
                    new TabuSearch().Solve(Stored.AsMatrix(instance), 5, limits)
                );
                Assert.Equal<int>(lanes.Solution.Open, matrix.Solution.Open);
                Assert.Equal(lanes.Improvements, matrix.Improvements);
                Assert.Equal((budget ?? matrix.Evaluations, false), (lanes.Evaluations, lanes.Repaired));
            }
        }
    }

    [Fact]
    public void A_run_that_is_cut_short_anywhere_still_serves_everyone()
    {
        // With many customers for each warehouse, the first plan takes more than the least budget.
        var crowded = Stored.AsLanes([.. Enumerable.Repeat(1000L, 200)], 4000, i =>
            [(i % 200, i % 7), (((i % 200) + 1 + (i / 200)) % 200, i % 11)]
        );
        for (var budget = 3200; budget < 9000; budget += 379)
        {
            var result = new TabuSearch().Solve(crowded, budget, new() { MaxEvaluations = budget });
            Assert.False(result.Repaired);
            Assert.Equal(
                ((long)budget, BruteForce.Cost(crowded, result.Solution.Open).Value),
                (result.Evaluations, result.Solution.Cost.Value)
            );
        }
    }

    [Fact]
    public void A_hub_that_the_relaxation_has_no_use_for_is_opened()
    {
        // In each triangle, two sites at 100 serve all three customers. So do one site and the hub, for 170. The relaxation pays 150.
        const int Triangles = 200;
        var instance = Stored.AsLanes([.. Enumerable.Repeat(100L, 3 * Triangles), 500], 3 * Triangles, i =>
            [(i, 0), (i - (i % 3) + ((i + 1) % 3), 0), (3 * Triangles, 70)]
        );
        Assert.Equal((Triangles * 170) + 500, new TabuSearch().Solve(instance, 1).Solution.Cost.Value);
    }
}
