namespace Uwlp.Mip.Bounding;

/// <summary>
/// The Lagrangian bound L(v) in integers. It holds for any multipliers, so however they were found, rounding them to a fraction
/// of the cost unit and evaluating here gives a bound that can decide. Values are in 2^-<see cref="Shift"/> units, above the
/// lists' offset.
/// </summary>
internal sealed class ExactBound(LaneLists lists)
{
    /// <summary>Multipliers add up to no more than this, so no sum over customers overflows. It is 8 times any solution's cost.</summary>
    private const long MostTotal = 1L << 62;

    private readonly long[] scratch = new long[lists.Problem.Sites is null ? 0 : lists.Instance.WarehouseCount];

    /// <summary>Fine enough that rounding every multiplier loses a small part of one unit, where 64 bits allow.</summary>
    public int Shift { get; } =
        Math.Min(BitOperations.Log2((uint)lists.CustomerCount) + 7, 58 - BitOperations.Log2((ulong)lists.Instance.DearestUnits));

    /// <summary>One for each customer and then, under a limit on sites, the cardinality multiplier.</summary>
    public long[] Multipliers { get; } = new long[lists.CustomerCount + (lists.Problem.Sites is null ? 0 : 1)];

    /// <summary>r_j = f_j − Σ max(0, v_i − c_ij), plus any cardinality multiplier.</summary>
    public long[] ReducedCosts { get; } = new long[lists.Instance.WarehouseCount];

    public Int128 Value { get; private set; }

    /// <summary>The bound on a solution's whole cost, in whole units.</summary>
    public long Units => lists.Offset + (long)Int128.Clamp((Value + (1L << Shift) - 1) >> Shift, 0, MostTotal);

    public void Evaluate(ReadOnlySpan<Choice> choices, ReadOnlySpan<double> multipliers) => Sum(choices, Round(multipliers));

    /// <summary>Sets the customers' <see cref="Multipliers"/>, and nothing else.</summary>
    /// <returns>Their sum.</returns>
    public long Round(ReadOnlySpan<double> multipliers)
    {
        long total = 0;
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            var rounded = (long)Math.Round(Math.ScaleB(multipliers[customer], Shift));
            Multipliers[customer] = Math.Clamp(rounded, 0, Math.Min(lists.Ceiling[customer] << Shift, MostTotal - total));
            total += Multipliers[customer];
        }

        return total;
    }

    /// <summary>Where a node is a single plan, each customer's nearest lane in it as its multiplier makes L the cost of that plan.</summary>
    public void EvaluateAtNearest(ReadOnlySpan<Choice> choices, ReadOnlySpan<Choice> plan)
    {
        long total = 0;
        for (var customer = 0; customer < lists.CustomerCount; customer++)
        {
            var nearest = lists.NearestOpen(customer, plan)?.Cost ?? lists.Ceiling[customer];
            total += Multipliers[customer] = Math.Min(nearest << Shift, MostTotal - total);
        }

        Sum(choices, total);
    }

    /// <summary>How far the bound may rise before it passes a whole cost. Negative if it has.</summary>
    public Int128 RoomBelow(long units) => ((Int128)(units - lists.Offset) << Shift) - Value;

    private void Sum(ReadOnlySpan<Choice> choices, long total)
    {
        var (reduced, shift) = (ReducedCosts, Shift);
        for (var warehouse = 0; warehouse < reduced.Length; warehouse++)
        {
            reduced[warehouse] = lists.Instance.FixedUnits[warehouse] << shift;
        }

        for (var customer = 0; customer < lists.CustomerCount; customer++)
        {
            foreach (var lane in lists[customer])
            {
                var surplus = Multipliers[customer] - (lane.Cost << shift);
                if (surplus <= 0)
                {
                    break;
                }

                reduced[lane.Warehouse] -= surplus;
            }
        }

        Int128 value = total;
        if (lists.Problem.Sites is { } sites)
        {
            var lambda = Multipliers[^1] = CardinalityConstraint.BestMultiplier(sites, choices, reduced, scratch);
            value -= (Int128)lambda * (lambda > 0 ? sites.Most : sites.Least);
            foreach (ref var cost in reduced.AsSpan())
            {
                cost += lambda;
            }
        }

        for (var warehouse = 0; warehouse < reduced.Length; warehouse++)
        {
            value += choices[warehouse] switch
            {
                Choice.Open => reduced[warehouse],
                Choice.Free => Math.Min(0, reduced[warehouse]),
                _ => 0,
            };
        }

        Value = value;
    }
}
