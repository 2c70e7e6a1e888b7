using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Model;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The costs in 16 bits: above each customer's cheapest, and rounded down to steps of 2^<see cref="Exponent"/> units. Lower
/// costs can only lower a bound, so a bound worked out on this table in integers is exact and needs no second pass.
/// </summary>
internal sealed class DenseTable
{
    private const int MostFixedCost = 1 << 30;

    private readonly long reciprocal;

    private DenseTable(LaneLists lists, Choice[] choices, int exponent)
    {
        var instance = lists.Instance;
        (Offset, Exponent, CustomerCount, Stride) = (lists.Offset, exponent, lists.CustomerCount, StrideOf(lists));
        Sites = instance.Sites;
        reciprocal = ((1L << 32) + Stride - 1) / Stride;
        WarehouseOfRow = [.. Enumerable.Range(0, choices.Length).Where(warehouse => choices[warehouse] != Choice.Closed)];
        (Costs, FixedCosts) = (new(WarehouseOfRow.Length * Stride), new int[WarehouseOfRow.Length]);
        (ShareSteps, Weights) = (new float[WarehouseOfRow.Length], new float[Stride]);
        for (var row = 0; row < WarehouseOfRow.Length; row++)
        {
            FixedCosts[row] = (int)ToSteps(instance.FixedUnits[WarehouseOfRow[row]], MostFixedCost);
            var lanes = instance.LanesFrom(WarehouseOfRow[row]);
            var steps = Costs.Span.Slice(row * Stride, CustomerCount);
            steps.Fill((ushort)short.MaxValue);
            for (var k = 0; k < lanes.Length; k++)
            {
                if (lanes.Costs[k] != Instance.Absent)
                {
                    var customer = lanes.End(k);
                    steps[customer] = (ushort)ToSteps(lanes.Costs[k] - lists.Cheapest[customer], short.MaxValue);
                }
            }
        }
    }

    public int Exponent { get; }

    public SiteLimit? Sites { get; }

    public long Offset { get; }

    public int CustomerCount { get; }

    /// <summary>The length of a row: a whole number of the widest vectors. Padding has a multiplier of 0.</summary>
    public int Stride { get; }

    /// <summary>How many vectors can be added before a 16-bit lane could overflow.</summary>
    public int SafeRun => SafeRunOf(Stride);

    /// <summary>No multiplier exceeds this, which is what keeps the 16-bit and 32-bit sums from overflowing.</summary>
    public int MostMultiplier => MostMultiplierOf(Stride);

    public int[] WarehouseOfRow { get; }

    public AlignedArray<ushort> Costs { get; }

    public int[] FixedCosts { get; }

    /// <summary>The scale of each customer's multiplier, in steps.</summary>
    public float[] Weights { get; }

    /// <summary>For each row, 1 over the weights of the customers that it reaches at the root.</summary>
    public float[] ShareSteps { get; }

    /// <summary>The part of all lanes that are below their customer's multiplier at the root.</summary>
    public float Density { get; private set; }

    /// <summary>
    /// The mean cost of those lanes as a part of the multiplier: near 0 in covering problems, where the bound has few kinks.
    /// </summary>
    public float Curvature { get; private set; }

    /// <summary>A gap, in units, that rounding alone could account for.</summary>
    public double Noise => Math.ScaleB(CustomerCount, Exponent);

    /// <returns>Null where lane lists serve better: the gap is too narrow for 16 bits, or very few lanes are in play.</returns>
    public static DenseTable? For(LaneLists lists, Choice[] choices, WarmStart root, long gap)
    {
        double most = 1;
        double curvature = 0;
        long inPlay = 0;
        long rows = choices.Length - choices.AsSpan().Count(Choice.Closed);
        var multipliers = new double[lists.CustomerCount];
        var anyOpen = choices.Contains(Choice.Open);

        // Where lanes are few, closing some warehouses can make one customer pay for a whole warehouse.
        var sparse = lists.LaneCount < rows * lists.CustomerCount / 2;
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            var cap = (anyOpen ? lists.NearestOpen(customer, choices)?.Cost : null) ?? lists.Ceiling[customer];
            multipliers[customer] = Math.Min(root.Multipliers[customer], cap);
            most = Math.Max(most, sparse ? cap : Math.Min(cap, 3 * multipliers[customer]));
            foreach (var lane in lists[customer])
            {
                if (lane.Cost > multipliers[customer])
                {
                    break;
                }

                inPlay++;
                curvature += lane.Cost / (multipliers[customer] + 1e-9);
            }
        }

        var stride = StrideOf(lists);

        // The logarithm to base 2, rounded up, without the platform's mathematics library.
        var exponent = Math.ILogB(Math.BitDecrement(most / Math.Max(1, MostMultiplierOf(stride)))) + 1;
        if (
            gap < Math.ScaleB(lists.CustomerCount, exponent) * 2
            || rows * stride > Math.Min(400 * inPlay, 1 << 28)
            || MostMultiplierOf(stride) < 256
        )
        {
            return null;
        }

        var table = new DenseTable(lists, choices, exponent)
        {
            Density = (float)inPlay / (rows * lists.CustomerCount),
            Curvature = (float)(curvature / inPlay),
        };
        table.Weigh(multipliers);

        // A toll cancels fixed costs, and single precision must leave something of their differences.
        return table.Sites is not null && table.FixedCosts.Max() > 1 << 24 ? null : table;
    }

    /// <summary>The row at an offset, without a division. Offsets are multiples of the stride below 2^28, so it is exact.</summary>
    public int RowAt(int offset) => (int)((offset * reciprocal) >> 32);

    /// <summary>The highest bound, in steps, that leaves room for a solution cheaper than the incumbent.</summary>
    public long Goal(long incumbent) => incumbent - 1 < Offset ? -1 : ToSteps(incumbent - 1 - Offset, long.MaxValue >> 1);

    /// <summary>A bound in steps as a bound on the whole cost, rounded down.</summary>
    public long ToUnits(long steps) => Offset + (Exponent >= 0 ? Math.Max(0, steps) << Exponent : Math.Max(0, steps) >> -Exponent);

    private static int StrideOf(LaneLists lists) => (lists.CustomerCount + 31) & ~31;

    private static int SafeRunOf(int stride) => Math.Clamp(stride / 32, 4, 16);

    private static int MostMultiplierOf(int stride) => Math.Min(ushort.MaxValue / SafeRunOf(stride), (1 << 30) / stride);

    private long ToSteps(long units, long most) =>
        Exponent >= 0 ? Math.Min(units >> Exponent, most)
        : units > most >> -Exponent ? most
        : units << -Exponent;

    private void Weigh(double[] multipliers)
    {
        var mean = multipliers.Average();
        var reach = new float[CustomerCount];
        for (var customer = 0; customer < CustomerCount; customer++)
        {
            Weights[customer] = (float)Math.ScaleB((0.25 * multipliers[customer]) + (0.75 * mean), -Exponent);
            reach[customer] = (float)Math.ScaleB(multipliers[customer], -Exponent) + (0.05f * Weights[customer]);
        }

        for (var row = 0; row < ShareSteps.Length; row++)
        {
            var costs = Costs.Span.Slice(row * Stride, CustomerCount);
            float load = 0;
            for (var customer = 0; customer < costs.Length; customer++)
            {
                load += costs[customer] <= reach[customer] ? Weights[customer] : 0;
            }

            ShareSteps[row] = 1 / Math.Max(load, Sites is null ? FixedCosts[row] + 1f : (float)Math.ScaleB(mean, -Exponent) + 1);
        }
    }
}
