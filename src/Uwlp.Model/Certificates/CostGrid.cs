using System.Numerics;
using System.Runtime.Intrinsics;

namespace Uwlp.Model.Certificates;

/// <summary>
/// A dense instance's costs, above each customer's cheapest, in steps of 2^exponent units. They are rounded down and capped, and
/// lower costs can only lower a bound.
/// </summary>
internal sealed class CostGrid<T>(CostGrids grids, int exponent)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly long[] fixedCosts = [.. grids.Instance.FixedUnits.ToArray().Select(units => CostGrids.ToSteps(units, exponent))];

    // Made when first needed, since most warehouses of a large instance are closed early. Two threads may both make one.
    private readonly CustomerRow<T>?[] rows = new CustomerRow<T>?[grids.Instance.WarehouseCount];

    public int Exponent => exponent;

    public long ReducedCost(int warehouse, CustomerRow<T> steps)
    {
        var costs = (rows[warehouse] ??= MakeRow(warehouse)).Vectors;
        var multipliers = steps.Vectors[..costs.Length];
        var surplus = Vector512<T>.Zero;
        for (var k = 0; k < costs.Length; k++)
        {
            surplus += Vector512.Max(multipliers[k] - costs[k], Vector512<T>.Zero);
        }

        return fixedCosts[warehouse] - long.CreateChecked(Vector512.Sum(surplus));
    }

    private CustomerRow<T> MakeRow(int warehouse)
    {
        var costs = grids.Instance.Row(warehouse);
        var cheapest = grids.Cheapest;
        var row = new CustomerRow<T>(costs.Length);
        for (var customer = 0; customer < costs.Length; customer++)
        {
            row.Values[customer] =
                costs[customer] == Instance.Absent
                    ? T.MaxValue
                    : T.CreateSaturating(CostGrids.ToSteps(costs[customer] - cheapest[customer], exponent));
        }

        return row;
    }
}
