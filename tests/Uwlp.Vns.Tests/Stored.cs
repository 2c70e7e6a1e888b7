namespace Uwlp.Vns.Tests;

/// <summary>The same costs in either storage, whichever a reader would choose.</summary>
internal static class Stored
{
    public static Instance AsLanes(Instance instance) =>
        AsLanes(instance.FixedUnits.ToArray(), instance.CustomerCount, customer =>
            Enumerable
                .Range(0, instance.WarehouseCount)
                .Select(warehouse => (warehouse, Cost: instance.Units(warehouse, customer)))
                .Where(lane => lane.Cost != Instance.Absent)
        );

    public static Instance AsLanes(long[] fixedCosts, int customers, Func<int, IEnumerable<(int Warehouse, long Cost)>> lanesTo)
    {
        var (starts, lanes) = (new int[customers + 1], new List<(int Warehouse, long Cost)>());
        for (var customer = 0; customer < customers; customer++)
        {
            lanes.AddRange(lanesTo(customer));
            starts[customer + 1] = lanes.Count;
        }

        return Instance.OfUnits(
            fixedCosts,
            customers,
            new(starts, [.. lanes.Select(lane => lane.Warehouse)], [.. lanes.Select(lane => lane.Cost)])
        );
    }

    public static Instance AsMatrix(Instance instance)
    {
        var matrix = MatrixLanes.CopyOf(instance.Costs.Lanes);
        var costs = new ExactCosts(instance.FixedUnits.ToArray(), matrix, 0, instance.DearestUnits, instance.AbsentLanes);
        return new("matrix", instance.Warehouses, instance.Customers, costs, new());
    }
}
