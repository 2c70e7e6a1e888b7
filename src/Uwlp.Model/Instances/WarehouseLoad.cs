namespace Uwlp.Model;

/// <summary>
/// What a plan puts on an open warehouse. Capacities constrain no plan, but an optimal plan with no overloaded warehouse is optimal
/// with them too; and whatever the loads, a proof's lower bound also holds for every plan that fits.
/// </summary>
/// <param name="Warehouse">The warehouse, counted from 0.</param>
/// <param name="Load">The demand of its customers, as <see cref="Solution.WarehouseOf"/> assigns them. A demand that is not given is 1.</param>
/// <param name="Capacity">Its capacity, if the input gives one.</param>
public sealed record WarehouseLoad(int Warehouse, decimal Load, decimal? Capacity)
{
    /// <summary>Whether there is a capacity, and the load exceeds it.</summary>
    public bool IsOverloaded => Load > Capacity;

    /// <summary>The load of each open warehouse, in the order of <see cref="Solution.Open"/>.</summary>
    public static IReadOnlyList<WarehouseLoad> Of(Solution solution)
    {
        var instance = solution.Instance;
        var loads = new decimal[instance.WarehouseCount];
        for (var customer = 0; customer < instance.CustomerCount; customer++)
        {
            loads[solution.WarehouseOf(customer)] += instance.Customers[customer].Demand;
        }

        var open = new WarehouseLoad[solution.Open.Length];
        for (var k = 0; k < open.Length; k++)
        {
            open[k] = new(solution.Open[k], Numbers.Trim(loads[solution.Open[k]]), instance.Capacity(solution.Open[k]));
        }

        return open;
    }
}
