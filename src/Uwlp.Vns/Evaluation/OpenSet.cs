using System.Numerics;
using Uwlp.Model;

namespace Uwlp.Vns.Evaluation;

/// <summary>
/// A set of open warehouses with each customer's two cheapest lanes into it. Only the two costs are kept: a warehouse is
/// among a customer's nearest two exactly when its lane costs no more than the second, and where lanes tie it does not matter
/// which is which.
/// </summary>
internal sealed class OpenSet(Instance instance)
{
    /// <summary>
    /// With so few open, a closing touches most vectors of customers, and starting again is quicker than picking them out.
    /// </summary>
    private const int FewMembers = 8;

    private readonly bool[] isOpen = new bool[instance.WarehouseCount];
    private readonly int[] members = new int[instance.WarehouseCount];
    private readonly long[] trial = new long[Instance.Padded(instance.CustomerCount)];
    private readonly long[] lost = new long[Instance.Padded(instance.CustomerCount)];
    private int count;
    private long fixedUnits;

    /// <summary>Each customer's cheapest open lane, padded with zeros.</summary>
    public long[] Nearest { get; } = new long[Instance.Padded(instance.CustomerCount)];

    /// <summary>Each customer's second-cheapest open lane.</summary>
    public long[] Second { get; } = new long[Instance.Padded(instance.CustomerCount)];

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    public Score Score { get; private set; }

    public bool Contains(int warehouse) => isOpen[warehouse];

    public void Reset(ReadOnlySpan<bool> open)
    {
        (count, fixedUnits) = (0, 0);
        Array.Clear(isOpen);
        Array.Fill(Nearest, Instance.Absent);
        Array.Fill(Second, Instance.Absent);
        for (var warehouse = 0; warehouse < open.Length; warehouse++)
        {
            if (open[warehouse])
            {
                Add(warehouse);
            }
        }

        Rescore();
    }

    public void CopyFrom(OpenSet other)
    {
        other.isOpen.CopyTo(isOpen.AsSpan());
        other.Members.CopyTo(members);
        other.Nearest.CopyTo(Nearest.AsSpan());
        other.Second.CopyTo(Second.AsSpan());
        (count, fixedUnits, Score) = (other.count, other.fixedUnits, other.Score);
    }

    public void Flip(int warehouse)
    {
        if (isOpen[warehouse])
        {
            Remove(warehouse);
        }
        else
        {
            Add(warehouse);
        }

        Rescore();
    }

    /// <summary>The score after flipping distinct warehouses, of which at least one must stay open.</summary>
    public Score Price(ReadOnlySpan<int> flips)
    {
        var fixedAfter = fixedUnits;
        foreach (var warehouse in flips)
        {
            fixedAfter += isOpen[warehouse] ? -instance.FixedUnits[warehouse] : instance.FixedUnits[warehouse];
        }

        var service =
            flips is not [var only] ? ServiceAfter(flips)
            : isOpen[only] ? ServiceWithout(Row(only))
            : Vectors.TotalOfCheaper(Vectors.Of(Nearest), Row(only));
        return service.Plus(new(0, fixedAfter));
    }

    private ReadOnlySpan<Vector<long>> Row(int warehouse) => Vectors.Of(instance.PaddedRow(warehouse));

    private void Rescore() => Score = Vectors.Total(Vectors.Of(Nearest)).Plus(new(0, fixedUnits));

    private void Add(int warehouse)
    {
        (isOpen[warehouse], members[count++]) = (true, warehouse);
        fixedUnits += instance.FixedUnits[warehouse];
        Merge(warehouse);
    }

    private void FindNearestAgain()
    {
        Array.Fill(Nearest, Instance.Absent);
        Array.Fill(Second, Instance.Absent);
        foreach (var member in Members)
        {
            Merge(member);
        }
    }

    private void Merge(int warehouse)
    {
        var row = Row(warehouse);
        Span<Vector<long>> nearest = Vectors.Of(Nearest)[..row.Length];
        Span<Vector<long>> second = Vectors.Of(Second)[..row.Length];
        for (var k = 0; k < row.Length; k++)
        {
            second[k] = Vector.Min(second[k], Vector.Max(nearest[k], row[k]));
            nearest[k] = Vector.Min(nearest[k], row[k]);
        }
    }

    private void Remove(int warehouse)
    {
        var place = Members.IndexOf(warehouse);
        (isOpen[warehouse], members[place]) = (false, members[--count]);
        fixedUnits -= instance.FixedUnits[warehouse];
        var row = Row(warehouse);
        Span<Vector<long>> nearest = Vectors.Of(Nearest)[..row.Length];
        Span<Vector<long>> second = Vectors.Of(Second)[..row.Length];
        if (count <= FewMembers)
        {
            FindNearestAgain();
            return;
        }

        for (var k = 0; k < row.Length; k++)
        {
            if (Vector.LessThanOrEqualAny(row[k], second[k]))
            {
                Vector<long> cheapest = new(Instance.Absent);
                Vector<long> next = cheapest;
                foreach (var member in Members)
                {
                    var lane = Row(member)[k];
                    next = Vector.Min(next, Vector.Max(cheapest, lane));
                    cheapest = Vector.Min(cheapest, lane);
                }

                (nearest[k], second[k]) = (cheapest, next);
            }
        }
    }

    private Score ServiceWithout(ReadOnlySpan<Vector<long>> row)
    {
        Span<Vector<long>> nearest = Vectors.Of(Nearest)[..row.Length];
        Span<Vector<long>> second = Vectors.Of(Second)[..row.Length];
        Vector<long> wrapped = default;
        Vector<long> absent = default;
        for (var k = 0; k < row.Length; k++)
        {
            var lane = Vector.ConditionalSelect(Vector.Equals(row[k], nearest[k]), second[k], nearest[k]);
            wrapped += lane;
            absent += lane >>> Instance.AbsentBit;
        }

        return Vectors.Split(wrapped, absent);
    }

    private Score ServiceAfter(ReadOnlySpan<int> flips)
    {
        Span<Vector<long>> lanes = Vectors.Of(trial);
        Span<Vector<long>> nearest = Vectors.Of(Nearest);
        Span<Vector<long>> second = Vectors.Of(Second);
        Span<Vector<long>> losses = Vectors.Of(lost);
        nearest.CopyTo(lanes);
        losses.Clear();
        var closings = 0;
        foreach (var warehouse in flips)
        {
            if (isOpen[warehouse])
            {
                closings++;
                var row = Row(warehouse);
                for (var k = 0; k < row.Length; k++)
                {
                    lanes[k] = Vector.ConditionalSelect(Vector.Equals(row[k], nearest[k]), second[k], lanes[k]);
                    losses[k] -= Vector.LessThanOrEqual(row[k], second[k]);
                }
            }
        }

        for (var k = 0; closings > 1 && k < lanes.Length; k++)
        {
            // A customer that loses both of its nearest needs a fresh look.
            if (Vector.GreaterThanAny(losses[k], Vector<long>.One))
            {
                lanes[k] = CheapestWithout(flips, k);
            }
        }

        foreach (var warehouse in flips)
        {
            if (!isOpen[warehouse])
            {
                var row = Row(warehouse);
                for (var k = 0; k < row.Length; k++)
                {
                    lanes[k] = Vector.Min(lanes[k], row[k]);
                }
            }
        }

        return Vectors.Total(lanes);
    }

    private Vector<long> CheapestWithout(ReadOnlySpan<int> flips, int block)
    {
        Vector<long> cheapest = new(Instance.Absent);
        foreach (var member in Members)
        {
            if (!flips.Contains(member))
            {
                cheapest = Vector.Min(cheapest, Row(member)[block]);
            }
        }

        return cheapest;
    }
}
