using Uwlp.Model.Reading.Costs;

namespace Uwlp.Model.Reading;

/// <summary>Orders guesses by how much their instances look like real ones. It never chooses one.</summary>
internal static class Plausibility
{
    private const int MostLanes = 300_000;

    /// <summary>What counts against a reading: numbers that merely count, costs that do not follow the demand, odd sizes, and blocks left out.</summary>
    public static double Oddness(Instance instance)
    {
        var (m, n) = (instance.WarehouseCount, instance.CustomerCount);
        if (instance.LaneCount > MostLanes)
        {
            return 0;
        }

        var (fixedCosts, demands) = (
            instance.Warehouses.Select((_, j) => instance.FixedCost(j).Value).ToList(),
            instance.Customers.Select(customer => customer.Demand).ToList()
        );
        var lanes = instance.Lanes().Select(lane => (lane.Cost, Demand: demands[lane.Customer])).ToList();
        var hasFixedCosts = !AbsentFixedCosts.AreOf(instance);
        return (Counts(fixedCosts) ? 8 : 0)
            + (Counts(demands) ? 4 : 0)
            + (demands.Distinct().Count() > 1 ? Spread(lanes) : 0.3)
            + (m > n ? 0.3 : 0)
            + (
                instance.Customers.All(customer =>
                    customer.Location is { IsGeographic: false, X: >= -180 and <= 180, Y: >= -180 and <= 180 }
                )
                    ? 0.4
                    : 0
            )
            + (0.6 * instance.Account.UnusedBlocks)
            + (hasFixedCosts && fixedCosts.Average() < demands.Average() ? 1 : 0)
            + (fixedCosts.Max() > 20 * fixedCosts.Min() ? 1 : 0)
            + (demands.Max() > 50 * demands.Min() ? 0.5 : 0)
            + (hasFixedCosts && lanes.Average(lane => lane.Cost) > 10 * fixedCosts.Max() ? 0.7 : 0)
            + (instance.Capacities?.Sum(capacity => (double?)capacity) < (double)demands.Sum() ? 0.4 : 0);

        static bool Counts(List<decimal> values) =>
            values.Count > 2 && values.Order().Select((value, k) => value - k).Distinct().ToList() is [0 or 1];
    }

    /// <summary>What is left of the variance of the costs' logarithms when each is divided by its demand; at most 1.</summary>
    public static double Spread(IEnumerable<(decimal Cost, decimal Demand)> lanes)
    {
        var logs = lanes
            .Select(lane => (Cost: Growth.Log(1 + Math.Abs((double)lane.Cost)), Demand: Growth.Log(0.5 + Math.Abs((double)lane.Demand))))
            .ToList();
        return Math.Min(
            1,
            (1e-9 + Variance(logs.ConvertAll(lane => lane.Cost - lane.Demand))) / (1e-9 + Variance(logs.ConvertAll(lane => lane.Cost)))
        );

        static double Variance(List<double> values) =>
            values.Average() is var mean ? values.Average(value => (value - mean) * (value - mean)) : 0;
    }
}
