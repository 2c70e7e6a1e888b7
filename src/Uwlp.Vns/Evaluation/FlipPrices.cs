using System.Numerics;
using Uwlp.Model;

namespace Uwlp.Vns.Evaluation;

/// <summary>The price of every single flip from an open set, updated only for the customers whose two nearest change.</summary>
internal sealed class FlipPrices(Instance instance, OpenSet set)
{
    // What opening each warehouse would save, in service cost and in unserved customers.
    private readonly long[] savedUnits = new long[Instance.Padded(instance.WarehouseCount)];
    private readonly long[] rescued = new long[Instance.Padded(instance.WarehouseCount)];

    // What closing each open warehouse would lose.
    private readonly Score[] loss = new Score[instance.WarehouseCount];

    // Each customer as the prices now count it.
    private readonly (long Nearest, long Second, int Owner)[] counted = new (long, long, int)[instance.CustomerCount];
    private bool valid;

    public void Invalidate() => valid = false;

    /// <summary>Catches up with a flip that the set has just made.</summary>
    public void Follow(int flipped)
    {
        if (!valid)
        {
            return;
        }

        long[] nearest = set.Nearest, second = set.Second;
        for (var customer = 0; customer < counted.Length; customer++)
        {
            ref var was = ref counted[customer];
            if (was.Nearest != nearest[customer] || was.Second != second[customer] || was.Owner == flipped)
            {
                Recount(customer);
            }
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

    private void Rebuild()
    {
        Array.Clear(savedUnits);
        Array.Clear(rescued);
        Array.Clear(loss);
        Array.Clear(counted);
        for (var customer = 0; customer < counted.Length; customer++)
        {
            Recount(customer);
        }

        valid = true;
    }

    private void Recount(int customer)
    {
        var column = instance.PaddedColumn(customer);
        var (oldNearest, oldSecond, owner) = counted[customer];
        long nearest = set.Nearest[customer], second = set.Second[customer];
        loss[owner] = loss[owner].Minus(Score.OfLane(oldSecond).Minus(Score.OfLane(oldNearest)));
        for (var k = 0; column[owner] != nearest || !set.Contains(owner); k++)
        {
            owner = set.Members[k];
        }

        loss[owner] = loss[owner].Plus(Score.OfLane(second).Minus(Score.OfLane(nearest)));
        counted[customer] = (nearest, second, owner);
        if (nearest == oldNearest)
        {
            return;
        }

        if (Math.Max(nearest, oldNearest) < Instance.Absent)
        {
            ShiftSavings(Vectors.Of(column), new(oldNearest), new(nearest));
            return;
        }

        for (var warehouse = 0; warehouse < column.Length; warehouse++)
        {
            var shift = Saving(nearest, column[warehouse]).Minus(Saving(oldNearest, column[warehouse]));
            savedUnits[warehouse] += shift.Units;
            rescued[warehouse] += shift.Unserved;
        }

        static Score Saving(long paid, long lane) => Score.OfLane(paid).Minus(Score.OfLane(Math.Min(paid, lane)));
    }

    private void ShiftSavings(ReadOnlySpan<Vector<long>> column, Vector<long> from, Vector<long> to)
    {
        var saved = Vectors.Of(savedUnits);
        for (var k = 0; k < column.Length; k++)
        {
            // max(0, to − c) − max(0, from − c)
            saved[k] += Vector.Max(to, column[k]) - Vector.Max(from, column[k]);
        }
    }
}
