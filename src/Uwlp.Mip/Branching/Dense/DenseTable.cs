using Uwlp.Mip.Branching.Nodes;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The costs in cells of 8 or 16 bits: above each customer's cheapest, and rounded down to steps of 2^<see cref="Exponent"/> units.
/// Lower costs can only lower a bound, so a bound worked out on this table in integers is exact and needs no second pass.
/// </summary>
internal sealed unsafe class DenseTable
{
    /// <summary>Twice this and a row of costs still fit 31 bits.</summary>
    private const int MostFixedCost = 1 << 29;

    /// <summary>A vector of sums of 15 bits, one for each row, stays within 31.</summary>
    private const int MostRows = 1 << 15;

    private DenseTable(LaneLists lists, Choice[] choices, int exponent, bool hasBytes, Tuning tuning)
    {
        var instance = lists.Instance;
        Tuning = tuning;
        (Offset, Exponent, CustomerCount, Sites, HasBytes) = (lists.Offset, exponent, lists.CustomerCount, lists.Problem.Sites, hasBytes);
        (Stride, MostMultiplier) = (StrideOf(lists, hasBytes), hasBytes ? byte.MaxValue : MostMultiplierOf(lists));
        (RowBytes, TickShift) = (hasBytes ? Stride : 2 * Stride, BitOperations.LeadingZeroCount((uint)MostMultiplier) - 17);
        WarehouseOfRow = new int[choices.Length - choices.AsSpan().Count(Choice.Closed)];
        (Costs, FixedCosts, Bases) = (new(WarehouseOfRow.Length * RowBytes), new int[WarehouseOfRow.Length], new(WarehouseOfRow.Length));
        (LpSteps, Weights) = (new(WarehouseOfRow.Length), new float[CustomerCount]);
        var steps = new int[CustomerCount];
        for (int warehouse = 0, row = 0; warehouse < choices.Length; warehouse++)
        {
            if (choices[warehouse] != Choice.Closed)
            {
                var lanes = instance.LanesFrom(WarehouseOfRow[row] = warehouse);
                Array.Fill(steps, MostMultiplier);
                for (var k = 0; k < lanes.Length; k++)
                {
                    if (lanes.Costs[k] != Instance.Absent)
                    {
                        steps[lanes.End(k)] = (int)ToSteps(lanes.Costs[k] - lists.Cheapest[lanes.End(k)], MostMultiplier);
                    }
                }

                Fill(row++, (int)ToSteps(instance.FixedUnits[warehouse], MostFixedCost), steps);
            }
        }
    }

    /// <summary>Whether the cells are bytes, which are twice as quick.</summary>
    public bool HasBytes { get; }

    /// <summary>Multipliers move in <em>ticks</em>, of which a step has 2 to this power.</summary>
    public int TickShift { get; }

    public int RowBytes { get; }

    /// <summary>Room for a value for each row, and for whole vectors past the last.</summary>
    public int Capacity => (WarehouseOfRow.Length + 47) & ~15;

    /// <summary>The reduced cost below which a row works, though it has no LP value. Under a limit on sites, all do.</summary>
    public int NearlyOpen { get; private set; } = int.MaxValue;

    /// <summary>What the kernels take each row's sum from: f_j, or with bytes 2 f_j + Σ c_ij.</summary>
    public AlignedArray<int> Bases { get; }

    public int Exponent { get; }

    public SiteLimit? Sites { get; }

    public long Offset { get; }

    public int CustomerCount { get; }

    /// <summary>The cells of a row: four or more whole vectors. Padding has a multiplier of 0.</summary>
    public int Stride { get; }

    /// <summary>How many vectors can be added before a 16-bit lane could overflow.</summary>
    public int SafeRun => ushort.MaxValue / MostMultiplier;

    /// <summary>No multiplier exceeds this, which is what keeps the 16-bit and 32-bit sums from overflowing.</summary>
    public int MostMultiplier { get; }

    public int[] WarehouseOfRow { get; }

    public AlignedArray<byte> Costs { get; }

    public int[] FixedCosts { get; }

    /// <summary>The scale of each customer's multiplier, in steps.</summary>
    public float[] Weights { get; }

    /// <summary>For each row, 1 over the weights of the customers that it reaches at the root.</summary>
    public AlignedArray<float> LpSteps { get; }

    /// <summary>The part of all lanes that are below their customer's multiplier at the root.</summary>
    public float Density { get; private set; }

    public Tuning Tuning { get; }

    /// <summary>A gap, in units, that rounding alone could account for.</summary>
    public double Noise => HasBytes ? ByteNoise(CustomerCount, Exponent) : Math.ScaleB(CustomerCount, Exponent);

    /// <summary>Makes the table, with the constants for its kind unless others are on trial.</summary>
    /// <returns>Null where lane lists serve better: the gap is too narrow for 16 bits, or very few lanes are in play.</returns>
    public static DenseTable? For(LaneLists lists, Choice[] choices, WarmStart root, long gap, Tuning? trial = null)
    {
        double most = 1;
        double curvature = 0;
        double costs = 0;
        double dualValues = 0;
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
                (costs, dualValues) = (costs + lane.Cost, dualValues + multipliers[customer]);
            }
        }

        var (customers, limit) = (lists.CustomerCount, MostMultiplierOf(lists));
        var (fine, coarse) = (ExponentFor(most / Math.Max(1, limit)), ByteExponent(multipliers, gap));
        if (
            gap < 2 * Math.ScaleB(customers, fine)
            || rows * StrideOf(lists, false) > Math.Min(Thresholds.MostCellsForALaneInPlay * inPlay, 1 << 28)
            || limit < 256
            || rows > MostRows
        )
        {
            return null;
        }

        var hasBytes =
            !sparse
            && customers > Thresholds.MostCustomersWithoutBytes
            && gap >= 16 * ByteNoise(customers, coarse)
            && gap >= 4 * Math.ScaleB(customers, coarse);
        var hasFlatLanes = Thresholds.HasFlatLanes(costs, dualValues, sparse, inPlay, lists.LaneCount);
        var tuning = trial ?? (hasFlatLanes && !hasBytes ? Tuning.Covering : Tuning.Graded);
        var table = new DenseTable(lists, choices, hasBytes ? coarse : fine, hasBytes, tuning.At(curvature / Math.Max(1, inPlay)))
        {
            Density = (float)inPlay / (rows * lists.CustomerCount),
        };
        table.Weigh(multipliers);

        // A cardinality multiplier cancels fixed costs, and single precision must leave something of their differences.
        return table.Sites is not null && table.FixedCosts.Max() > 1 << 24 ? null : table;
    }

    /// <summary>The highest bound, in steps, that leaves room for a solution cheaper than the incumbent.</summary>
    public long Goal(long incumbent) => incumbent - 1 < Offset ? -1 : ToSteps(incumbent - 1 - Offset, long.MaxValue >> 1);

    /// <summary>A bound in steps as a bound on the whole cost, rounded down.</summary>
    public long ToUnits(long steps) => Offset + (Exponent >= 0 ? Math.Max(0, steps) << Exponent : Math.Max(0, steps) >> -Exponent);

    private static int StrideOf(LaneLists lists, bool hasBytes) =>
        RowKernels.Width / (hasBytes ? 1 : 2) is var cells ? Math.Max(4, (lists.CustomerCount + cells - 1) / cells) * cells : 0;

    private static int MostMultiplierOf(LaneLists lists) =>
        Math.Min(ushort.MaxValue / Math.Clamp((lists.CustomerCount + 31) / 32, 8, 16), (1 << 29) / (lists.CustomerCount + 256));

    /// <summary>The logarithm to base 2, rounded up, without the platform's mathematics library.</summary>
    private static int ExponentFor(double step) => Math.ILogB(Math.BitDecrement(step)) + 1;

    /// <summary>The finest grid on which a byte holds most multipliers with room to rise, and cuts little off the others.</summary>
    private static int ByteExponent(double[] multipliers, long gap)
    {
        for (
            var exponent = Math.Max(CostGrid.LeastExponent, ExponentFor(2.3 * (1e-9 + multipliers.Average()) / byte.MaxValue));
            ;
            exponent++
        )
        {
            var (most, lost) = (Math.ScaleB(byte.MaxValue, exponent), 0.0);
            foreach (var multiplier in multipliers)
            {
                lost += Math.Max(0, (1.25 * multiplier) - most);
            }

            if (lost <= Math.Max(0, gap) / 32.0)
            {
                return exponent;
            }
        }
    }

    /// <summary>What rounding the costs can lose, and a little for the coarse multipliers.</summary>
    private static double ByteNoise(int customers, int exponent) =>
        (customers * Math.Max(0, Math.ScaleB(1, exponent) - 1)) + Math.ScaleB(customers, exponent - 4);

    private void Fill(int row, int fixedCost, int[] steps)
    {
        var cells = Costs.Pointer + (row * RowBytes);
        (FixedCosts[row], Bases.Pointer[row]) = (fixedCost, HasBytes ? 2 * fixedCost : fixedCost);
        for (var customer = 0; customer < steps.Length; customer++)
        {
            if (HasBytes)
            {
                Bases.Pointer[row] += cells[customer] = (byte)steps[customer];
            }
            else
            {
                ((short*)cells)[customer] = (short)steps[customer];
            }
        }
    }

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
            Weights[customer] = (float)Math.ScaleB((0.15 * multipliers[customer]) + (0.85 * mean), -Exponent);
            reach[customer] = (float)Math.ScaleB(multipliers[customer], -Exponent) + (0.05f * Weights[customer]);
        }

        double loads = 0;
        for (var row = 0; row < FixedCosts.Length; row++)
        {
            var cells = Costs.Pointer + (row * RowBytes);
            float load = 0;
            for (var customer = 0; customer < reach.Length; customer++)
            {
                load += (HasBytes ? cells[customer] : ((short*)cells)[customer]) <= reach[customer] ? Weights[customer] : 0;
            }

            LpSteps.Pointer[row] = 1 / Math.Max(load, Sites is null ? FixedCosts[row] + 1f : (float)Math.ScaleB(mean, -Exponent) + 1);
            loads += load;
        }

        if (Sites is null)
        {
            NearlyOpen = 1 + (int)(Tuning.NearlyOpen * loads / FixedCosts.Length);
        }
    }
}
