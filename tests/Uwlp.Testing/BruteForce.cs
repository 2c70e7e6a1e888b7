namespace Uwlp.Testing;

/// <summary>Costs and optima straight from the definition, in decimal arithmetic.</summary>
public static class BruteForce
{
    /// <returns>Null if a customer is left unserved.</returns>
    public static decimal? Cost(Instance instance, IEnumerable<int> open)
    {
        var warehouses = open.ToList();
        decimal? total = warehouses.Sum(j => instance.FixedCost(j).Value);
        for (var i = 0; i < instance.CustomerCount; i++)
        {
            total += warehouses.Min(j => instance.ServiceCost(j, i)?.Value);
        }

        return total;
    }

    public static IEnumerable<int[]> Sets(Instance instance) =>
        Enumerable
            .Range(1, (1 << instance.WarehouseCount) - 1)
            .Select(bits => Enumerable.Range(0, instance.WarehouseCount).Where(j => (bits >> j & 1) == 1).ToArray());

    public static decimal Optimum(Instance instance) => Sets(instance).Min(open => Cost(instance, open)).Value;
}
