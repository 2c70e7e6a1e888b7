namespace Uwlp.Vns.Evaluation;

/// <summary>
/// Rules out most single flips on a matrix without pricing them. An opening saves at most what it would at a <em>base</em> of
/// earlier payments, plus all that customers now pay above what they paid there. A closing loses at least what it did before other
/// closings. The set must serve every customer.
/// </summary>
internal sealed class FlipBounds(Instance instance, MatrixOpenSet set)
{
    private const long Unknown = long.MinValue;

    private readonly long[] fixedCosts = instance.FixedUnits.ToArray();
    private readonly RoughSavings? rough = RoughSavings.Suits(instance) ? new(instance, set) : null;
    private readonly int[] listed = new int[MatrixLanes.Padded(instance.CustomerCount)];

    // What each customer paid in the base, and what each opening saved there.
    private long[] paid = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private long[] saved = new long[MatrixLanes.Padded(instance.WarehouseCount)];

    // The same before the base was raised for a set that may soon be given up.
    private long[] paidBefore = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private long[] savedBefore = new long[MatrixLanes.Padded(instance.WarehouseCount)];
    private bool isRaised;

    // The change that each closing made when it was last priced, and the move after which that was.
    private readonly long[] closings = new long[instance.WarehouseCount];
    private readonly long[] pricedAt = new long[instance.WarehouseCount];
    private long moves = 1;
    private long lastOpening = 1;

    // How the set differs from the base: what customers pay more, how many do, and how many pay anything else.
    private long rise = Unknown;
    private long risen;
    private long changed;

    /// <summary>The openings that have been priced since the base was set.</summary>
    private long priced;

    /// <summary>The openings that a rise has left in doubt since the last move.</summary>
    private long doubted;

    /// <summary>Is told of every change to the set.</summary>
    public void Follow(bool onlyClosed)
    {
        (moves, lastOpening, rise, doubted) = (moves + 1, onlyClosed ? lastOpening : moves + 1, Unknown, 0);
        rough?.Follow();
    }

    /// <summary>Is told of a return to an earlier set.</summary>
    public void FollowBack()
    {
        Follow(onlyClosed: false);
        if (isRaised)
        {
            (paid, saved, paidBefore, savedBefore, isRaised) = (paidBefore, savedBefore, paid, saved, false);
        }
    }

    /// <summary>Whether a flip improves.</summary>
    public bool Improves(int warehouse)
    {
        if (set.Contains(warehouse))
        {
            return (pricedAt[warehouse] < lastOpening || closings[warehouse] < 0) && PriceClosing(warehouse) < 0;
        }

        Compare();
        if (LeastChange(warehouse) < 0 && risen > 0 && IsWorth(risen, ++doubted))
        {
            Rebase(onlyUp: true);
        }

        var may = LeastChange(warehouse) < 0;
        priced += may ? 1 : 0;
        return may && PriceOpening(warehouse, -1) < 0;
    }

    /// <summary>Takes the set for the base, once that costs no more than the pricing that it might have spared.</summary>
    public void ConsiderAsBase()
    {
        Compare();
        if (IsWorth(changed, priced))
        {
            Rebase(onlyUp: false);
        }
    }

    /// <inheritdoc cref="FlipPrices.BestImproving"/>
    public int BestImproving(int count)
    {
        var (best, least) = BestClosing(count);
        Compare();
        var rivals = 0;
        for (var warehouse = 0; warehouse < count; warehouse++)
        {
            rivals += LeastChange(warehouse) <= least && !set.Contains(warehouse) ? 1 : 0;
        }

        // A set that no closing improves is likely to be a local optimum, which the search will stay near.
        if (IsWorth(changed, best < 0 ? priced + rivals : rivals) is var all && (all || IsWorth(risen, rivals)))
        {
            Rebase(onlyUp: !all);
        }

        for (var warehouse = 0; warehouse < count && rivals > 0; warehouse++)
        {
            if (LeastChange(warehouse) is var change && change <= least && !set.Contains(warehouse))
            {
                (change, priced) = changed == 0 ? (change, priced) : (PriceOpening(warehouse, least), priced + 1);
                (best, least) = change < least || (change == least && warehouse < best) ? (warehouse, change) : (best, least);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LeastChange(int opening) => fixedCosts[opening] - saved[opening] - rise;

    private long Price(int warehouse) => set.Price([warehouse]) is { Unserved: 0 } after ? after.Units - set.Score.Units : long.MaxValue;

    /// <summary>The change, or some amount above <paramref name="wanted"/> if the change is above it too.</summary>
    private long PriceOpening(int warehouse, long wanted) =>
        rough is not null && fixedCosts[warehouse] - rough.Most(warehouse) is var least && least > wanted ? least : Price(warehouse);

    private long PriceClosing(int warehouse)
    {
        pricedAt[warehouse] = moves;
        return closings[warehouse] = set.Members.Length > 1 ? Price(warehouse) : long.MaxValue;
    }

    /// <summary>Prices the closing that seems best, until the one that seems best has been priced.</summary>
    private (int Warehouse, long Change) BestClosing(int count)
    {
        foreach (var member in set.Members)
        {
            if (member < count && pricedAt[member] < lastOpening)
            {
                PriceClosing(member);
            }
        }

        while (true)
        {
            var (best, least) = (-1, 0L);
            foreach (var member in set.Members)
            {
                var change = closings[member];
                (best, least) = member < count && (change < least || (change == least && member < best)) ? (member, change) : (best, least);
            }

            if (best < 0 || pricedAt[best] == moves)
            {
                return (best, least);
            }

            PriceClosing(best);
        }
    }

    /// <summary>Pricing an opening reads a row, and moving the base reads a column for each customer, at half the pace or less.</summary>
    private bool IsWorth(long customers, long openings) =>
        customers > 0 && (rough is null ? 2 : 6) * customers * instance.WarehouseCount <= openings * instance.CustomerCount;

    private void Compare()
    {
        if (rise != Unknown)
        {
            return;
        }

        Span<Vector<long>> now = Vectors.Of(set.Nearest);
        var before = Vectors.Of(paid)[..now.Length];
        var (rises, above, same) = (Vector<long>.Zero, Vector<long>.Zero, Vector<long>.Zero);
        for (var k = 0; k < now.Length; k++)
        {
            var isAbove = Vector.GreaterThan(now[k], before[k]);
            (rises, above, same) = (rises + ((now[k] - before[k]) & isAbove), above - isAbove, same - Vector.Equals(now[k], before[k]));
        }

        var (total, up, equal) = (Vector.Sum(rises), Vector.Sum(above), Vector.Sum(same));
        (rise, risen, changed) = (total, up, paid.Length - equal);
    }

    private void Rebase(bool onlyUp)
    {
        if (onlyUp && !isRaised)
        {
            paid.CopyTo(paidBefore.AsSpan());
            saved.CopyTo(savedBefore.AsSpan());
        }

        var (nearest, count) = (set.Nearest, 0);
        Span<Vector<long>> now = Vectors.Of(nearest),
            before = Vectors.Of(paid);
        for (var first = 0; first < paid.Length; first += 64)
        {
            // Collected 64 customers at a time, since a branch for each vector could not be predicted.
            var marks = 0UL;
            for (var k = first / Vector<long>.Count; k < Math.Min(now.Length, (first + 64) / Vector<long>.Count); k++)
            {
                marks |=
                    Vectors.Bits(onlyUp ? Vector.GreaterThan(now[k], before[k]) : ~Vector.Equals(now[k], before[k]))
                    << (k * Vector<long>.Count);
            }

            for (; marks != 0; marks &= marks - 1)
            {
                listed[count++] = first + BitOperations.TrailingZeroCount(marks);
            }
        }

        foreach (var customer in listed.AsSpan(0, count))
        {
            Vectors.ShiftSavings(saved, set.Matrix.PaddedColumn(customer), paid[customer], nearest[customer]);
            paid[customer] = nearest[customer];
        }

        (rise, risen, changed, priced, isRaised) = (0, 0, changed - count, onlyUp ? priced : 0, onlyUp);
    }
}
