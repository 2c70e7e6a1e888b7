using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods;

/// <summary>
/// What the strategy knows of a node, each thing measured at most once. It tells a network from an instance in which all warehouses
/// compete and millions of rough nodes do better. A lane is <em>in play</em> if it costs no more than its customer's multiplier at the root.
/// </summary>
internal sealed class InstanceFeatures(Root root, Choice[] choices)
{
    private const int Samples = 12;

    private readonly double gap = (double)(root.Incumbent.Goal - root.BoundUnits) / (root.Incumbent.Goal - root.Lists.Offset);
    private double? spread;

    public int Free { get; } = choices.AsSpan().Count(Choice.Free);

    public bool IsNetwork => Free > Thresholds.MostFreeForAnyTree && Thresholds.IsNetwork(gap, Spread, IsWeightedCovering);

    public bool HasManyLocalGaps => IsNetwork && Spread() < Thresholds.SpreadOfManyGaps;

    public bool IsSmallAndTangled =>
        Free <= Thresholds.MostFreeForTrial && gap >= Thresholds.WideGap && Spread() >= Thresholds.SpreadOfManyGaps;

    private double Spread() => spread ??= MeasureSpread();

    private bool IsWeightedCovering()
    {
        double sum = 0,
            squares = 0,
            service = -root.Lists.Offset;
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            if (choices[warehouse] == Choice.Free && (double)root.Instance.FixedUnits[warehouse] is var cost)
            {
                (sum, squares) = (sum + cost, squares + (cost * cost));
            }
        }

        for (var customer = 0; customer < root.Lists.CustomerCount; customer++)
        {
            service += root.Instance.Units(root.Incumbent.Solution.WarehouseOf(customer), customer);
        }

        return Thresholds.IsWeightedCovering(service, root.Incumbent.Goal - root.Lists.Offset, Free, sum, squares);
    }

    /// <summary>The part of the contested customers that a typical one reaches through two warehouses, along lanes in play and not by a hub.</summary>
    private double MeasureSpread()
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
