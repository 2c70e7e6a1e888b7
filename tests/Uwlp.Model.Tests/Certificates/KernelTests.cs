using Uwlp.Model.Certificates.Kernels;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Tests.Certificates;

public sealed class KernelTests
{
    /// <summary>The checker picks its arithmetic by the multipliers' size. These lie on both sides of each limit.</summary>
    [Theory]
    [InlineData(70, 255)]
    [InlineData(70, 256)]
    [InlineData(255, 257)]
    [InlineData(256, 256)]
    [InlineData(8192, 255)]
    [InlineData(8193, 255)]
    [InlineData(127, 1 << 24)]
    [InlineData(128, 1 << 24)]
    public void The_checkers_reduced_costs_equal_plain_sums(int customers, int most)
    {
        var random = new SeededRandom(customers);
        var costs = Enumerable
            .Range(0, customers)
            .Select(_ => (long[])[0, random.Below(2 * most), random.Below(70_000), int.MaxValue + 5L])
            .ToArray();
        var instance = Instance.Create("x", [7, 11, 1, 3], customers, (j, i) => costs[i][j]);
        foreach (
            var multipliers in (long[][])
                [
                    [.. costs.Select(_ => most)],
                    [.. costs.Select(_ => random.Between(0, most))],
                ]
        )
        {
            var reduced = new ReducedCosts(FastKernel.For(Problem.Of(instance)));
            var bound = reduced.SetMultipliers(0, multipliers, [WarehouseState.Free, WarehouseState.Open, WarehouseState.Free, WarehouseState.Free]);
            var plain = Enumerable
                .Range(0, 4)
                .Select(j => (long)instance.FixedCost(j).Value - multipliers.Zip(costs, (v, c) => Math.Max(0, v - c[j])).Sum())
                .ToList();
            Assert.Equal(plain, Enumerable.Range(0, 4).Select(j => reduced[j]));
            Assert.Equal(multipliers.Sum() + plain.Select((cost, j) => j == 1 ? cost : Math.Min(0, cost)).Sum(), bound);
        }
    }
}
