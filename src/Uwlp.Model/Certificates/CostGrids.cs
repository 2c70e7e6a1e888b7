using System.Numerics;

namespace Uwlp.Model.Certificates;

/// <summary>
/// The grids of one instance, shared by the checkers of a proof. A proof uses one or two, and only the latest few are kept.
/// </summary>
internal sealed class CostGrids
{
    public const int LeastExponent = -40;
    public const int MostExponent = 53;

    private readonly long offset;
    private CostGrid<int>[] narrow = [];
    private CostGrid<long>[] wide = [];

    public CostGrids(Instance instance)
    {
        (Instance, Cheapest) = (instance, instance.Row(0).ToArray());
        for (var warehouse = 1; warehouse < instance.WarehouseCount; warehouse++)
        {
            var row = instance.Row(warehouse);
            for (var customer = 0; customer < row.Length; customer++)
            {
                Cheapest[customer] = Math.Min(Cheapest[customer], row[customer]);
            }
        }

        offset = Cheapest.Sum();
    }

    public Instance Instance { get; }

    /// <summary>Each customer's cheapest lane.</summary>
    public long[] Cheapest { get; }

    public CostGrid<int> Narrow(int exponent) => Find(ref narrow, exponent);

    public CostGrid<long> Wide(int exponent) => Find(ref wide, exponent);

    /// <summary>A bound in grid steps above the cheapest lanes, as a bound on the whole cost. Costs are whole, so it rounds up.</summary>
    public long ToUnits(Int128 steps, int exponent)
    {
        // Clamped first so that the shift cannot overflow; 2^54 units are above every solution.
        var units =
            exponent >= 0
                ? Int128.Clamp(steps, 0, Instance.Absent) << exponent
                : (Int128.Max(steps, 0) + (1L << -exponent) - 1) >> -exponent;
        return offset + (long)Int128.Min(units, Instance.Absent);
    }

    private CostGrid<T> Find<T>(ref CostGrid<T>[] kept, int exponent)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        foreach (var grid in kept)
        {
            if (grid.Exponent == exponent)
            {
                return grid;
            }
        }

        var made = new CostGrid<T>(this, exponent);
        kept = [made, .. kept.Take(1)];
        return made;
    }
}
