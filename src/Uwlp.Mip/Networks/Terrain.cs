using Uwlp.Mip.Bounding;
using Uwlp.Mip.Presolve;

namespace Uwlp.Mip.Networks;

/// <summary>
/// Tells a network, whose gap is a sum of local ones that cuts can close, from an instance in which all warehouses compete and
/// millions of rough nodes do better. A lane is <em>in play</em> if it costs no more than its customer's multiplier at the root.
/// </summary>
internal static class Terrain
{
    private const int Samples = 12;

    /// <summary>With no more warehouses free than this, one tree is quick whatever the shape.</summary>
    private const int FewWarehouses = 48;

    /// <summary>Below this spread, the gaps are many and local.</summary>
    private const double LocalSpread = 0.17;

    /// <summary>Whether <see cref="NetworkSearch"/> should prove a node. It knows no limit on sites.</summary>
    public static bool IsNetwork(Root root, Choice[] choices) =>
        root.Problem.Sites is null && HasLocalGaps(root, choices) && NetworkSearch.Fits(root);

    /// <summary>Whether a node has more local gaps than one tree can multiply: about 60 sites on a map.</summary>
    public static bool HasManyLocalGaps(Root root, Choice[] choices) => HasLocalGaps(root, choices) && Spread(root, choices) < LocalSpread;

    /// <summary>
    /// How many nodes one tree should have before a network goes to its groups: about a third of a second's worth where it is small
    /// and tangled and has a wide gap, since cuts can take many times as long there. Otherwise none.
    /// </summary>
    public static long NodesWorthTrying(Root root, Choice[] choices) =>
        choices.AsSpan().Count(Choice.Free) is <= 256 and var free && Gap(root) >= 0.025 && Spread(root, choices) >= LocalSpread
            ? 1_000_000_000 / (12_000 + ((long)free * root.Lists.CustomerCount))
            : 0;

    private static double Gap(Root root) => (double)(root.Incumbent.Goal - root.BoundUnits) / (root.Incumbent.Goal - root.Lists.Offset);

    private static bool HasLocalGaps(Root root, Choice[] choices)
    {
        if (choices.AsSpan().Count(Choice.Free) <= FewWarehouses)
        {
            return false;
        }

        var gap = Gap(root);
        return gap < 0.004 || Spread(root, choices) < (gap < 0.05 ? 0.7 : 0.4) || (gap < 0.12 && IsWeightedCovering(root, choices));
    }

    /// <summary>Lanes that cost next to nothing, and fixed costs that differ, make a relaxation with few ties that is worth solving exactly.</summary>
    private static bool IsWeightedCovering(Root root, Choice[] choices)
    {
        double count = 0,
            sum = 0,
            squares = 0,
            service = -root.Lists.Offset;
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            if (choices[warehouse] == Choice.Free && (double)root.Instance.FixedUnits[warehouse] is var cost)
            {
                (count, sum, squares) = (count + 1, sum + cost, squares + (cost * cost));
            }
        }

        for (var customer = 0; customer < root.Lists.CustomerCount; customer++)
        {
            service += root.Instance.Units(root.Incumbent.Solution.WarehouseOf(customer), customer);
        }

        return service < 0.05 * (root.Incumbent.Goal - root.Lists.Offset) && count * squares > 1.05 * sum * sum;
    }

    /// <summary>The part of the contested customers that a typical one reaches through two warehouses, along lanes in play and not by a hub.</summary>
    private static double Spread(Root root, Choice[] choices)
    {
        var (lists, degrees, contested) = (root.Lists, new int[choices.Length], new List<int>());
        for (var customer = 0; customer < lists.CustomerCount; customer++)
        {
            var isContested = false;
            foreach (var lane in InPlay(customer))
            {
                if (choices[lane.Warehouse] == Choice.Free)
                {
                    (degrees[lane.Warehouse], isContested) = (degrees[lane.Warehouse] + 1, true);
                }
            }

            if (isContested)
            {
                contested.Add(customer);
            }
        }

        // One bit for each sample, so that all spread at once.
        var (atCustomer, atWarehouse) = (new int[lists.CustomerCount], new int[choices.Length]);
        long lanes = 0,
            used = 0,
            reached = 0;
        foreach (var degree in degrees)
        {
            (lanes, used) = (lanes + degree, used + Math.Sign(degree));
        }

        var hub = 5.0 * lanes / Math.Max(1, used);
        for (var k = 0; k < Samples && contested.Count > 0; k++)
        {
            atCustomer[contested[(int)((long)k * contested.Count / Samples)]] |= 1 << k;
        }

        for (var step = 0; step < 2; step++)
        {
            foreach (var customer in contested)
            {
                foreach (var lane in atCustomer[customer] == 0 ? [] : InPlay(customer))
                {
                    atWarehouse[lane.Warehouse] |=
                        choices[lane.Warehouse] == Choice.Free && degrees[lane.Warehouse] <= hub ? atCustomer[customer] : 0;
                }
            }

            foreach (var customer in contested)
            {
                foreach (var lane in InPlay(customer))
                {
                    atCustomer[customer] |= atWarehouse[lane.Warehouse];
                }
            }
        }

        foreach (var customer in contested)
        {
            reached += int.PopCount(atCustomer[customer]);
        }

        return reached / (Samples * Math.Max(1.0, contested.Count));

        ReadOnlySpan<Lane> InPlay(int customer)
        {
            var lanes = lists[customer];
            var count = 0;
            while (count < lanes.Length && lanes[count].Cost <= root.Ascent.Best[customer])
            {
                count++;
            }

            return lanes[..count];
        }
    }
}
