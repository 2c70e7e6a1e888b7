namespace Uwlp.Vns.Local;

/// <summary>
/// The part of an instance that a round searches: the warehouses that the relaxation opens or some customer nominates, and the
/// lanes to them that are not far above the customers' dual values.
/// </summary>
internal sealed class Shortlist
{
    private const int LeastLanes = 16;
    private const double LeastLpValue = 0.1;

    private readonly long hubLanes;

    /// <param name="search">The run.</param>
    /// <param name="near">The instance's lanes.</param>
    /// <param name="relaxation">The guide.</param>
    /// <param name="nominees">How many warehouses each customer nominates.</param>
    /// <param name="withCurrent">Whether to include the search's current set, which must serve everyone, and the lanes that it uses.</param>
    public Shortlist(Search search, NearLanes near, Relaxation relaxation, int nominees, bool withCurrent)
    {
        var (listed, reach) = (new bool[search.WarehouseCount], new long[search.Instance.CustomerCount]);
        for (var warehouse = 0; warehouse < listed.Length; warehouse++)
        {
            listed[warehouse] = relaxation.LpValue(warehouse) > LeastLpValue || (withCurrent && search.IsOpen(warehouse));
        }

        for (var customer = 0; customer < reach.Length; customer++)
        {
            var aboveDual = (long)(relaxation.DualValue(customer) + (relaxation.Scale(customer) / 2));
            reach[customer] = Math.Max(
                Math.Max(aboveDual, near.Cheapest(customer, LeastLanes)[^1].Cost),
                withCurrent ? search.Paid(customer) : 0
            );
            Nominate(near.Within(customer, reach[customer]), relaxation.DualValue(customer), relaxation, nominees, listed);
        }

        Factor = Math.Clamp((1L << 44) / (search.Instance.DearestUnits + 1), 1, 1 << 16);
        To = new Lane[reach.Length][];
        var (lanes, total) = (new List<Lane>(), 0L);
        for (var customer = 0; customer < reach.Length; customer++)
        {
            lanes.Clear();
            foreach (var lane in near.Within(customer, reach[customer]))
            {
                if (listed[lane.End])
                {
                    lanes.Add(new(lane.End, lane.Cost * Factor));
                }
            }

            (To[customer], total) = ([.. lanes], total + lanes.Count);
        }

        From = Transposed(To, listed.Length);
        hubLanes = 64 * total / listed.AsSpan().Count(true);
    }

    /// <summary>Costs here are so many times the instance's units, which lets a penalty be a fraction of one.</summary>
    public long Factor { get; }

    /// <summary>Each customer's lanes, cheapest first; at least one.</summary>
    public Lane[][] To { get; }

    /// <summary>Each warehouse's lanes; none unless it is listed.</summary>
    public Lane[][] From { get; }

    /// <summary>Whether a warehouse has so many more lanes than most that a pass over them is no local step.</summary>
    public bool IsHub(int warehouse) => From[warehouse].Length > hubLanes;

    /// <summary>Lists the warehouses whose use by a customer would add the least to the relaxation.</summary>
    private static void Nominate(ReadOnlySpan<Lane> lanes, double value, Relaxation relaxation, int nominees, bool[] listed)
    {
        Span<(double Cost, int Warehouse)> best = stackalloc (double, int)[nominees + 1];
        var count = 0;
        foreach (var lane in lanes)
        {
            var cost = relaxation.Shortfall(lane.End) + Math.Max(0, lane.Cost - value);
            var place = count;
            for (; place > 0 && cost < best[place - 1].Cost; place--)
            {
                best[place] = best[place - 1];
            }

            (best[place], count) = ((cost, lane.End), Math.Min(count + 1, nominees));
        }

        foreach (var (_, warehouse) in best[..count])
        {
            listed[warehouse] = true;
        }
    }

    private static Lane[][] Transposed(Lane[][] to, int warehouses)
    {
        var (from, counts) = (new Lane[warehouses][], new int[warehouses]);
        foreach (var lanes in to)
        {
            foreach (var lane in lanes)
            {
                counts[lane.End]++;
            }
        }

        for (var warehouse = 0; warehouse < warehouses; warehouse++)
        {
            from[warehouse] = counts[warehouse] == 0 ? [] : new Lane[counts[warehouse]];
        }

        for (var customer = 0; customer < to.Length; customer++)
        {
            foreach (var lane in to[customer])
            {
                from[lane.End][--counts[lane.End]] = new(customer, lane.Cost);
            }
        }

        return from;
    }
}
