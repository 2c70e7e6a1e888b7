namespace Uwlp.Model.Certificates.Kernels;

/// <summary>
/// Finds the cheap lanes of an instance that stores none, without the engine's index. The warehouses are sorted along one axis,
/// and looked at outward from a customer, until the way along that axis alone, at the least handling charge, costs too much.
/// </summary>
internal sealed class Sweep
{
    private readonly ComputedLanes lanes;
    private readonly int axis;
    private readonly double[] positions;
    private readonly int[] warehouses;
    private readonly double leastCharge;

    public Sweep(ComputedLanes lanes)
    {
        var sites = lanes.Tariff.Sites;
        axis = Enumerable.Range(0, 3).MaxBy(each => sites.Max(at => Along(at, each)) - sites.Min(at => Along(at, each)));
        (this.lanes, leastCharge) = (lanes, lanes.Tariff.Charges.Min());
        (positions, warehouses) = (Array.ConvertAll(sites, at => Along(at, axis)), [.. Enumerable.Range(0, sites.Length)]);
        Array.Sort(positions, warehouses);
    }

    /// <summary>Shows each lane that costs less than a cap to a function, which returns the cap to go on with.</summary>
    public void Below(int customer, long cap, Func<long, int, long> see)
    {
        var tariff = lanes.Tariff;
        if (customer >= tariff.Buyers.Length)
        {
            Look(lanes.Tied[customer - tariff.Buyers.Length]);
            return;
        }

        var home = tariff.Buyers[customer];
        var (here, middle) = (Along(home, axis), Array.BinarySearch(positions, Along(home, axis)));
        var right = middle >= 0 ? middle : ~middle;
        for (int left = right - 1, count = 0; left >= 0 || right < positions.Length; count++)
        {
            var k = right == positions.Length || (left >= 0 && here - positions[left] < positions[right] - here) ? left-- : right++;
            var level =
                axis == 0 ? home with { X = positions[k] }
                : axis == 1 ? home with { Y = positions[k] }
                : home with { Z = positions[k] };
            if (count % 16 == 0 && lanes.Grain.Units(tariff.Cost(level, leastCharge, customer)) >= cap)
            {
                return;
            }

            Look(warehouses[k]);
        }

        void Look(int warehouse) => cap = lanes.Units(warehouse, customer) is var cost && cost < cap ? see(cost, warehouse) : cap;
    }

    private static double Along(SpacePoint at, int axis) =>
        axis == 0 ? at.X
        : axis == 1 ? at.Y
        : at.Z;
}
