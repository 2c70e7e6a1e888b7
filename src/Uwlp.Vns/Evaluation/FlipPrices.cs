namespace Uwlp.Vns.Evaluation;

/// <summary>The price of every single flip from an open set, updated only for the customers whose two nearest change.</summary>
internal sealed class FlipPrices(Instance instance, OpenSet set)
{
    // What opening each warehouse would save, in service cost and in unserved customers.
    private readonly long[] savedUnits = new long[MatrixLanes.Padded(instance.WarehouseCount)];
    private readonly long[] rescued = new long[MatrixLanes.Padded(instance.WarehouseCount)];

    // What closing each open warehouse would lose.
    private readonly Score[] loss = new Score[instance.WarehouseCount];

    // Each customer as the prices now count it: its two cheapest open lanes, and a warehouse that has the first.
    private readonly long[] countedNearest = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private readonly long[] countedSecond = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private readonly long[] owners = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private readonly int[] changed = new int[MatrixLanes.Padded(instance.CustomerCount)];
    private bool valid;

    public void Invalidate() => valid = false;

    /// <summary>
    /// Catches up with a flip that the set has made. After several, call it for each.
    /// </summary>
    public void Follow(int flipped)
    {
        if (!valid)
        {
            return;
        }

        if (set is SparseOpenSet sparse)
        {
            FollowLanes(sparse, flipped);
        }
        else
        {
            FollowMatrix(flipped);
        }
    }

    /// <summary>The best strictly improving flip among the first <paramref name="count"/> warehouses, or -1.</summary>
    public int BestImproving(int count)
    {
        var (best, least) = (-1, default(Score));
        for (var warehouse = 0; warehouse < count; warehouse++)
        {
            var change = Change(warehouse);
            if (change < least)
            {
                (best, least) = (warehouse, change);
            }
        }

        return best;
    }

    /// <summary>By how much a flip would change the score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Score Change(int warehouse)
    {
        if (!valid)
        {
            Rebuild();
        }

        var fixedCost = instance.FixedUnits[warehouse];
        return !set.Contains(warehouse) ? new(-rescued[warehouse], fixedCost - savedUnits[warehouse])
            : set.Members.Length > 1 ? loss[warehouse].Minus(new(0, fixedCost))
            : Score.Worst;
    }

    private void FollowLanes(SparseOpenSet sparse, int flipped)
    {
        var lanes = sparse.NearFrom(flipped);
        for (var k = 0; k < lanes.Length; k++)
        {
            var customer = lanes.End(k);
            if (
                set.Nearest[customer] != countedNearest[customer]
                || set.Second[customer] != countedSecond[customer]
                || owners[customer] == flipped
            )
            {
                RecountLanes(sparse, customer);
            }
        }
    }

    private void FollowMatrix(int flipped)
    {
        Span<Vector<long>> nearest = Vectors.Of(set.Nearest);
        Span<Vector<long>> second = Vectors.Of(set.Second);
        Span<Vector<long>> oldNearest = Vectors.Of(countedNearest);
        Span<Vector<long>> oldSecond = Vectors.Of(countedSecond);
        Span<Vector<long>> owner = Vectors.Of(owners);
        var (count, marks) = (0, 0UL);
        for (var k = 0; k < nearest.Length; k++)
        {
            var same =
                Vector.Equals(nearest[k], oldNearest[k]) & Vector.Equals(second[k], oldSecond[k]) & ~Vector.Equals(owner[k], new(flipped));
            marks |= Vectors.Bits(~same) << (k * Vector<long>.Count);
            if (((k + 1) * Vector<long>.Count) % 64 == 0 || k == nearest.Length - 1)
            {
                // Collected 64 customers at a time, since a branch for each vector could not be predicted.
                for (var first = k * Vector<long>.Count & ~63; marks != 0; marks &= marks - 1)
                {
                    changed[count++] = first + BitOperations.TrailingZeroCount(marks);
                }
            }
        }

        for (var k = 0; k < count && changed[k] < instance.CustomerCount; k++)
        {
            RecountColumn(changed[k], flipped);
        }
    }

    private void Rebuild()
    {
        Array.Clear(savedUnits);
        Array.Clear(rescued);
        Array.Clear(loss);
        Array.Clear(countedNearest);
        Array.Clear(countedSecond);
        for (var customer = 0; customer < instance.CustomerCount; customer++)
        {
            if (set is SparseOpenSet sparse)
            {
                RecountLanes(sparse, customer);
            }
            else
            {
                RecountColumn(customer, set.Members[0]);
            }
        }

        valid = true;
    }

    private void RecountLanes(SparseOpenSet sparse, int customer)
    {
        var (oldNearest, nearest, owner) = (countedNearest[customer], set.Nearest[customer], 0);
        var lanes = sparse.NearTo(customer, Math.Max(oldNearest, nearest));
        for (var k = 0; k < lanes.Length; k++)
        {
            owner = lanes.Costs[k] == nearest && set.Contains(lanes.End(k)) ? lanes.End(k) : owner;
            ShiftSaving(lanes.End(k), lanes.Costs[k], oldNearest, nearest);
        }

        // An unserved customer loses nothing, so any owner will do for it.
        MoveLoss(customer, owner);
    }

    private void RecountColumn(int customer, int likelyOwner)
    {
        var column = ((MatrixOpenSet)set).Matrix.PaddedColumn(customer);
        var (oldNearest, nearest, owner) = (countedNearest[customer], set.Nearest[customer], (int)owners[customer]);
        for (var k = -1; column[owner] != nearest || !set.Contains(owner); k++)
        {
            owner = k < 0 ? likelyOwner : set.Members[k];
        }

        MoveLoss(customer, owner);
        if (nearest == oldNearest)
        {
            return;
        }

        if (Math.Max(nearest, oldNearest) < Instance.Absent)
        {
            Vectors.ShiftSavings(savedUnits, column, oldNearest, nearest);
            return;
        }

        for (var warehouse = 0; warehouse < column.Length; warehouse++)
        {
            ShiftSaving(warehouse, column[warehouse], oldNearest, nearest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveLoss(int customer, int owner)
    {
        var (nearest, second, oldOwner) = (set.Nearest[customer], set.Second[customer], owners[customer]);
        loss[oldOwner] = loss[oldOwner].Minus(Score.OfLane(countedSecond[customer]).Minus(Score.OfLane(countedNearest[customer])));
        loss[owner] = loss[owner].Plus(Score.OfLane(second).Minus(Score.OfLane(nearest)));
        (countedNearest[customer], countedSecond[customer], owners[customer]) = (nearest, second, owner);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ShiftSaving(int warehouse, long lane, long from, long to)
    {
        var shift = Saving(to, lane).Minus(Saving(from, lane));
        savedUnits[warehouse] += shift.Units;
        rescued[warehouse] += shift.Unserved;

        static Score Saving(long paid, long lane) => Score.OfLane(paid).Minus(Score.OfLane(Math.Min(paid, lane)));
    }
}
