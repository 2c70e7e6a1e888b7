using Uwlp.Model.Generation;

namespace Uwlp.Model.Tests;

public class GeneratorTests
{
    [Fact]
    public void A_Euclidean_cost_is_the_demand_times_the_distance()
    {
        var instance = Generator.Euclidean(6, 9, 4, clusters: 2);
        Assert.All(Pairs(instance), pair =>
        {
            Location from = instance.Warehouses[pair.J].Location.Value;
            Location to = instance.Customers[pair.I].Location.Value;
            var expected = (double)instance.Customers[pair.I].Demand * double.Hypot(from.X - to.X, from.Y - to.Y);
            Assert.Equal(expected, (double)instance.ServiceCost(pair.J, pair.I).Value.Value, 0.00501);
        });
    }

    [Fact]
    public void Koerkel_Ghosh_costs_lie_in_the_published_ranges()
    {
        var instance = Generator.KoerkelGhosh(20, 20, 1, 'c', symmetric: true);
        Assert.All(Pairs(instance), pair =>
        {
            Assert.InRange(instance.FixedCost(pair.J).Value, 10_000, 20_000);
            Assert.InRange(instance.ServiceCost(pair.J, pair.I).Value.Value, 1_000, 2_000);
            Assert.Equal(instance.ServiceCost(pair.I, pair.J), instance.ServiceCost(pair.J, pair.I));
        });
    }

    [Fact]
    public void A_sparse_customer_has_exactly_the_lanes_asked_for()
    {
        var instance = Generator.Sparse(30, 40, 1, lanes: 4);
        Assert.All(Pairs(instance).GroupBy(pair => pair.I), lanes =>
            Assert.Equal(4, lanes.Count(pair => instance.ServiceCost(pair.J, pair.I) is not null))
        );
    }

    [Fact]
    public void A_customer_of_a_region_has_lanes_in_its_market_across_the_border_and_to_the_hub()
    {
        var instance = Generator.Regions(49, 80, 3, borders: 2, hub: 700);
        Assert.Equal(3500, instance.FixedCost(48).Value);
        Assert.All(Enumerable.Range(0, 48), j => Assert.InRange(instance.FixedCost(j).Value, 900, 1100));
        Assert.All(Enumerable.Range(0, 80), i =>
        {
            var lanes = instance
                .LanesOfCustomer(i)
                .ToLookup(lane => lane.Warehouse == 48 ? -1 : (lane.Warehouse / 12) - (i / 20), lane => lane.Cost.Value);
            var across = i % 20 < 2 && i < 60 ? 1 : 0;
            Assert.Equal([700], lanes[-1]);
            Assert.Equal(3, lanes[0].Count(cost => cost <= 40));
            Assert.Equal(across, lanes[1].Count(cost => cost is >= 100 and <= 200));
            Assert.Equal(4 + across, lanes.Sum(market => market.Count()));
        });
    }

    [Theory]
    [InlineData(300, 300)]
    [InlineData(40, 200)]
    [InlineData(200, 40)]
    [InlineData(1, 5)]
    public void Reach_has_exactly_the_lanes_that_are_short_enough(int warehouses, int customers)
    {
        var instance = Generator.Reach(warehouses, customers, 2);
        Assert.All(Pairs(instance), pair =>
        {
            var (from, to) = (instance.Warehouses[pair.J].Location.Value, instance.Customers[pair.I].Location.Value);
            var length = double.Hypot(from.X - to.X, from.Y - to.Y);
            Assert.Equal(
                length <= 350 ? instance.Customers[pair.I].Demand * (decimal)Math.Round(length) : null,
                instance.ServiceCost(pair.J, pair.I)?.Value
            );
            Assert.InRange(instance.FixedCost(pair.J).Value, 25_000, 30_000);
        });
    }

    [Fact]
    public void Networks_far_beyond_any_matrix_are_generated()
    {
        Assert.Equal(300_000, Generator.Regions(60_000, 100_000, 1).LaneCount);
        Assert.InRange(Generator.Reach(50_000, 50_000, 1, lanes: 4).LaneCount / 50_000.0, 4.9, 5.1);
    }

    private static IEnumerable<(int J, int I)> Pairs(Instance instance) =>
        Enumerable.Range(0, instance.WarehouseCount).SelectMany(j => Enumerable.Range(0, instance.CustomerCount).Select(i => (j, i)));
}
