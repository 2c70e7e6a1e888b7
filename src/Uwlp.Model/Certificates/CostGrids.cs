using System.Numerics;

namespace Uwlp.Model.Certificates;

/// <summary>
/// The forms of one instance's costs that the checkers of a proof share. Each is made when first needed, and two threads may both
/// make one. A proof uses one or two grids, and only the latest few are kept.
/// </summary>
internal sealed class CostGrids(Instance instance)
{
    public const int LeastExponent = -40;
    public const int MostExponent = 53;

    private Floor? floor;
    private (long Cost, int Warehouse)[]?[]? sorted;
    private CostGrid<int>[] narrow = [];
    private CostGrid<long>[] wide = [];

    public Instance Instance => instance;

    /// <summary>Each customer's cheapest lane.</summary>
    public long[] Cheapest => (floor ??= FindFloor()).Cheapest;

    /// <summary>A cost in grid steps, rounded down and capped.</summary>
    public static long ToSteps(long units, int exponent) =>
        exponent >= 0 ? units >> exponent
        : units > ReducedCosts.MostTotal >> -exponent ? ReducedCosts.MostTotal
        : units << -exponent;

    /// <summary>A customer's lanes that cost less than a cap. Cuts and groups find lanes in no other way.</summary>
    public List<(long Cost, int Warehouse)> LanesBelow(int customer, long cap)
    {
        var below = new List<(long, int)>();
        var lanes = instance.LanesTo(customer);
        for (var k = 0; k < lanes.Length; k++)
        {
            if (lanes.Costs[k] < Math.Min(cap, Instance.Absent))
            {
                below.Add((lanes.Costs[k], lanes.End(k)));
            }
        }

        return below;
    }

    /// <summary>All of a customer's lanes, from the cheapest up.</summary>
    public (long Cost, int Warehouse)[] Sorted(int customer) =>
        (sorted ??= new (long, int)[instance.CustomerCount][])[customer] ??= [.. LanesBelow(customer, Instance.Absent).Order()];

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
        return (floor ??= FindFloor()).Sum + (long)Int128.Min(units, Instance.Absent);
    }

    private Floor FindFloor()
    {
        var cheapest = new long[instance.CustomerCount];
        Array.Fill(cheapest, Instance.Absent);
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            var lanes = instance.LanesFrom(warehouse);
            for (var k = 0; k < lanes.Length; k++)
            {
                cheapest[lanes.End(k)] = Math.Min(cheapest[lanes.End(k)], lanes.Costs[k]);
            }
        }

        return new(cheapest, cheapest.Sum());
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

    private sealed record Floor(long[] Cheapest, long Sum);
}
