using Uwlp.Mip.Bounding;
using Uwlp.Mip.Methods.OrTools;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Tests;

public class PresolveTests
{
    public static TheoryData<string> Kinds => [.. SmallInstances.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void What_presolve_leaves_holds_an_optimum(string kind)
    {
        for (var seed = 100; seed < 140; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 8);
            var left = Presolver.Reduce(Root.Solve(new(instance), new(), new Deadline(null, default), null), new(null, default));
            var lanes = Enumerable.Range(0, instance.CustomerCount).Select(left.WarehousesOf).ToList();
            var reduced = Instance.Create(
                "left",
                instance.Warehouses,
                instance.Customers,
                j => instance.FixedCost(j).Value,
                (j, i) => lanes[i].Contains(j) ? instance.ServiceCost(j, i)?.Value : null
            );
            var allowed = BruteForce
                .Sets(reduced)
                .Where(open => left.Choices.Index().All(j => j.Item != (open.Contains(j.Index) ? Choice.Closed : Choice.Open)));
            Assert.Equal(BruteForce.Optimum(instance), allowed.Min(open => BruteForce.Cost(reduced, open)));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_exact_bound_holds_for_any_multipliers(string kind)
    {
        var random = new SeededRandom(1);
        for (var seed = 0; seed < 20; seed++)
        {
            var instance = SmallInstances.Make(kind, seed, 6);
            var bound = new ExactBound(new LaneLists(new(instance), 1, new Deadline(null, default)));
            double[] wild = [double.NaN, double.PositiveInfinity, -5, 1e300, 0.5, 40, 3e9];
            bound.Evaluate(new Choice[instance.WarehouseCount], [.. instance.Customers.Select(_ => wild[random.Below(wild.Length)])]);
            Assert.InRange(instance.ToCost(bound.Units).Value, 0, BruteForce.Optimum(instance));
        }
    }

    [Theory]
    [InlineData(Engine.CpSat)]
    [InlineData(Engine.Highs)]
    public void Customers_that_rank_alike_are_one_in_the_model_and_all_pay(Engine engine)
    {
        // Every customer comes three times, at different sizes. Each prefers two of three sites, which leaves a gap.
        int[][] lanes =
        [
            [0, 1, 9],
            [9, 0, 1],
            [1, 9, 0],
        ];
        var instance = Instance.Create("x", [30, 31, 32], 9, (j, i) => lanes[i % 3][j] * (1 + (i / 3)));
        var left = Presolver.Reduce(Root.Solve(new(instance), new(), new Deadline(null, default), null), new(null, default));
        var rankings = Enumerable.Range(0, 9).Select(customer => string.Join(' ', left.WarehousesOf(customer))).Distinct().ToList();
        Assert.InRange(rankings.Count, 3, 8);
        Assert.Equal(rankings, left.Customers().Select(buyer => string.Join(' ', buyer.Warehouses)));
        Assert.Equal(BruteForce.Optimum(instance), Prover.Prove(instance, new() { Engine = engine }).LowerBound.Value);
    }
}
