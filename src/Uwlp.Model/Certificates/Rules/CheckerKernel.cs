using System.Numerics;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// The forms of one instance's costs that the checkers of a proof share. Each is made when first needed, and two threads may both
/// make one. A proof uses one or two grids, and only the latest few are kept.
/// </summary>
internal sealed class CheckerKernel(Problem problem)
{

    private readonly Instance instance = problem.Instance;
    private readonly Sweep? sweep = problem.Instance.Computed is { } lanes ? new(lanes) : null;
    private Floor? floor;
    private Known?[]? sorted;
    private long listed;
    private object[] grids = [];

    public Problem Problem => problem;

    public Instance Instance => instance;

    /// <summary>Each customer's cheapest lane.</summary>
    public long[] Cheapest => (floor ??= FindFloor()).Cheapest;

    /// <summary>A cost in grid steps, rounded down and capped.</summary>
    public static long ToSteps(long units, int exponent) =>
        exponent >= 0 ? units >> exponent
        : units > ReducedCosts.MostTotal >> -exponent ? ReducedCosts.MostTotal
        : units << -exponent;

    /// <summary>A customer's lanes that cost less than a cap, from the cheapest up. Cuts and groups find lanes in no other way.</summary>
    public ReadOnlySpan<(long Cost, int Warehouse)> LanesBelow(int customer, long cap = Instance.Absent)
    {
        cap = Math.Min(cap, Instance.Absent);
        if ((sorted ??= new Known[instance.CustomerCount])[customer] is not { } known || known.Cap < cap)
        {
            var (found, before) = (Find(customer, cap), sorted[customer]?.Lanes.Length ?? 0);
            found.Sort();
            sorted[customer] = known = new(cap, [.. found]);
            InvalidProofException.Require(
                sweep is null || Interlocked.Add(ref listed, found.Count - before) <= 2 * instance.LaneRoom,
                "it needs more lanes than --max-pairs allows"
            );
        }

        return known.Lanes.AsSpan(0, cap == known.Cap ? known.Lanes.Length : ~known.Lanes.AsSpan().BinarySearch((cap, -1)));
    }

    public PackedCosts<T> Grid<T>(int exponent)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        foreach (var kept in grids)
        {
            if (kept is PackedCosts<T> grid && grid.Exponent == exponent)
            {
                return grid;
            }
        }

        var made = new PackedCosts<T>(this, exponent);
        grids = [made, .. grids.AsSpan(0, Math.Min(3, grids.Length))];
        return made;
    }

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

    private List<(long, int)> Find(int customer, long cap)
    {
        var found = new List<(long, int)>();
        sweep?.Below(
            customer,
            cap,
            (cost, warehouse) =>
            {
                found.Add((cost, warehouse));
                return cap;
            }
        );
        var lanes = sweep is null ? instance.LanesTo(customer) : default;
        for (var k = 0; k < lanes.Length; k++)
        {
            if (lanes.Costs[k] < cap)
            {
                found.Add((lanes.Costs[k], lanes.End(k)));
            }
        }

        return found;
    }

    private Floor FindFloor()
    {
        var cheapest = new long[instance.CustomerCount];
        Array.Fill(cheapest, Instance.Absent);
        for (var customer = 0; sweep is not null && customer < cheapest.Length; customer++)
        {
            sweep.Below(customer, Instance.Absent, (cost, _) => cheapest[customer] = cost);
        }

        for (var warehouse = 0; sweep is null && warehouse < instance.WarehouseCount; warehouse++)
        {
            var lanes = instance.LanesFrom(warehouse);
            for (var k = 0; k < lanes.Length; k++)
            {
                cheapest[lanes.End(k)] = Math.Min(cheapest[lanes.End(k)], lanes.Costs[k]);
            }
        }

        return new(cheapest, cheapest.Sum());
    }

    private sealed record Floor(long[] Cheapest, long Sum);

    private sealed record Known(long Cap, (long Cost, int Warehouse)[] Lanes);
}
