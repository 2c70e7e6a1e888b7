using System.Runtime.InteropServices;

namespace Uwlp.Vns.Local;

/// <summary>
/// Each customer's cheapest lanes in ascending order, found when first asked for. The local search reads service costs through
/// this alone, and no answer depends on what was asked before.
/// </summary>
internal sealed class NearLanes(Instance instance)
{
    private const int FirstLength = 20;
    private const long Dearest = Instance.Absent - 1;

    // A customer's list holds all of its lanes that cost less than the limit.
    private readonly (Lane[]? Lanes, long Limit, int Asked)[] lists = new (Lane[]?, long, int)[instance.CustomerCount];
    private readonly List<Lane> found = [];
    private readonly List<(long Cost, int Warehouse)> below = [];
    private int? proxy;

    /// <summary>So many of a customer's cheapest lanes, or all where it has fewer.</summary>
    public ReadOnlySpan<Lane> Cheapest(int customer, int count)
    {
        ref var list = ref lists[customer];
        while ((list.Lanes?.Length ?? 0) < count && list.Limit <= Dearest)
        {
            Lengthen(customer);
        }

        return list.Lanes.AsSpan(0, Math.Min(count, list.Lanes!.Length));
    }

    /// <summary>A customer's lanes that cost no more than given.</summary>
    public ReadOnlySpan<Lane> Within(int customer, long cost)
    {
        ref var list = ref lists[customer];
        while (list.Limit <= Math.Min(cost, Dearest))
        {
            Lengthen(customer);
        }

        var lanes = list.Lanes.AsSpan();
        var count = 0;
        while (count < lanes.Length && lanes[count].Cost <= cost)
        {
            count++;
        }

        return lanes[..count];
    }

    /// <summary>Deals the costs into piles, and takes the median of some piles' minima. About 0.7 lanes a pile lie below it.</summary>
    private static long CostThatAdmits(ReadOnlySpan<long> costs, int count)
    {
        var piles = count + (count / 2);
        if (costs.Length <= piles)
        {
            return Dearest;
        }

        Span<long> minima = stackalloc long[15];
        for (var pile = 0; pile < minima.Length; pile++)
        {
            var least = Dearest;
            for (var k = (int)((long)pile * piles / minima.Length); k < costs.Length; k += piles)
            {
                least = Math.Min(least, costs[k]);
            }

            minima[pile] = least;
        }

        minima.Sort();
        return minima[minima.Length / 2];
    }

    /// <summary>Makes a list about three times as long. This is the only step that looks at the instance.</summary>
    private void Lengthen(int customer)
    {
        ref var list = ref lists[customer];
        list.Asked = Math.Min(instance.WarehouseCount, Math.Max(FirstLength, 3 * list.Asked));
        found.Clear();
        var limit = instance.Computed is { } lanes
            ? Look(lanes, customer, list.Limit, list.Asked)
            : Read(instance.LanesTo(customer), list.Limit, list.Asked);
        CollectionsMarshal.AsSpan(found).Sort();
        (list.Lanes, list.Limit) = ([.. list.Lanes ?? [], .. found], limit);
    }

    /// <summary>Finds the lanes from a cost up to a limit that admits about so many in all.</summary>
    /// <returns>That limit.</returns>
    private long Read(LaneRow lanes, long from, int count)
    {
        var costs = lanes.Costs;
        var limit = Math.Max(from, CostThatAdmits(costs, count) + 1);
        for (var k = 0; k < costs.Length; k++)
        {
            if ((ulong)(costs[k] - from) < (ulong)(limit - from))
            {
                found.Add(new(lanes.End(k), costs[k]));
            }
        }

        return limit;
    }

    /// <inheritdoc cref="Read"/>
    private long Look(ComputedLanes lanes, int customer, long from, int count)
    {
        if (lanes.IsIndifferent(customer) && Proxy(lanes) is var other and >= 0)
        {
            // It would list every warehouse. The neighbours of a customer that does care nearly always hold an open one.
            var theirs = Cheapest(other, 256);
            found.Clear();
            foreach (var lane in theirs)
            {
                found.Add(new(lane.End, 0));
            }

            return Dearest + 1;
        }

        var costs = count <= 256 ? stackalloc long[count] : new long[count];
        lanes.Cheapest(customer, lanes.All, costs);
        var limit = Math.Max(from, count == instance.WarehouseCount ? Dearest + 1 : Math.Min(Dearest, costs[0]) + 1);
        lanes.Below(customer, limit, lanes.All, below);
        foreach (var (cost, warehouse) in below)
        {
            if (cost >= from)
            {
                found.Add(new(warehouse, cost));
            }
        }

        return limit;
    }

    private int Proxy(ComputedLanes lanes) =>
        proxy ??= Enumerable.Range(0, lanes.BuyerTree.Count).FirstOrDefault(customer => !lanes.IsIndifferent(customer), -1);
}
