using System.Runtime.InteropServices;
using Uwlp.Model;

namespace Uwlp.Vns.Local;

/// <summary>
/// Each customer's cheapest lanes in ascending order, found when first asked for. The local search reads service costs through
/// this alone, and no answer depends on how the instance is stored or on what was asked before.
/// </summary>
internal sealed class NearLanes(Instance instance)
{
    private const int FirstLength = 32;
    private const long Dearest = Instance.Absent - 1;

    // A customer's list holds all of its lanes that cost less than the limit.
    private readonly (Lane[]? Lanes, long Limit, int Asked)[] lists = new (Lane[]?, long, int)[instance.CustomerCount];
    private readonly List<Lane> found = [];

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
        var lanes = instance.LanesTo(customer);
        var costs = lanes.Costs;
        list.Asked = Math.Min(costs.Length, Math.Max(FirstLength, 3 * list.Asked));
        var (from, limit) = (list.Limit, Math.Max(list.Limit, CostThatAdmits(costs, list.Asked) + 1));
        found.Clear();
        for (var k = 0; k < costs.Length; k++)
        {
            if ((ulong)(costs[k] - from) < (ulong)(limit - from))
            {
                found.Add(new(lanes.End(k), costs[k]));
            }
        }

        CollectionsMarshal.AsSpan(found).Sort();
        (list.Lanes, list.Limit) = ([.. list.Lanes ?? [], .. found], limit);
    }
}
