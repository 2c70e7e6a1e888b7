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

    private static IEnumerable<(int J, int I)> Pairs(Instance instance) =>
        Enumerable.Range(0, instance.WarehouseCount).SelectMany(j => Enumerable.Range(0, instance.CustomerCount).Select(i => (j, i)));
}
