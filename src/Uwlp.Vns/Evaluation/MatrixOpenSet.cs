using System.Numerics;
using Uwlp.Model;

namespace Uwlp.Vns.Evaluation;

/// <summary>An open set of an instance that is stored as a matrix. Each step is a vectorised pass over all customers.</summary>
internal sealed class MatrixOpenSet(Instance instance) : OpenSet(instance)
{
    private readonly long[] trial = new long[Instance.Padded(instance.CustomerCount)];
    private readonly long[] lost = new long[Instance.Padded(instance.CustomerCount)];
    private MemberStack? stack;

    /// <summary>The set's own arrays, while it uses the stack's.</summary>
    private (long[] Nearest, long[] Second)? own;

    public override void CopyFrom(OpenSet other)
    {
        LeaveStack();
        base.CopyFrom(other);
    }

    protected override void FindNearestAgain()
    {
        LeaveStack();
        base.FindNearestAgain();
    }

    protected override Score ServiceAfter(ReadOnlySpan<int> flips) =>
        flips is not [var only] ? ServiceAfterSeveral(flips)
        : Contains(only) ? ServiceWithout(Row(only))
        : Vectors.TotalOfCheaper(Vectors.Of(Nearest), Row(only));

    protected override Score Follow(int flipped)
    {
        if (Members.Length <= MemberStack.Depth)
        {
            own ??= (Nearest, Second);
            (Nearest, Second) = (stack ??= new(Instance)).Count(this);
        }
        else if (Contains(flipped))
        {
            var before = (Nearest, Second);
            LeaveStack();
            Vectors.Merge(Row(flipped), before, (Nearest, Second));
        }
        else
        {
            Withdraw(flipped);
        }

        return Vectors.Total(Vectors.Of(Nearest));
    }

    private ReadOnlySpan<Vector<long>> Row(int warehouse) => Vectors.Of(Instance.PaddedRow(warehouse));

    protected override void Merge(int warehouse) => Vectors.Merge(Row(warehouse), (Nearest, Second), (Nearest, Second));

    private void LeaveStack() => ((Nearest, Second), own) = (own ?? (Nearest, Second), null);

    private void Withdraw(int warehouse)
    {
        var row = Row(warehouse);
        Span<Vector<long>> second = Vectors.Of(Second)[..row.Length];
        for (var k = 0; k < row.Length; k++)
        {
            for (var marks = Vectors.Bits(Vector.LessThanOrEqual(row[k], second[k])); marks != 0; marks &= marks - 1)
            {
                if ((k * Vector<long>.Count) + BitOperations.TrailingZeroCount(marks) is var customer && customer < Instance.CustomerCount)
                {
                    (Nearest[customer], Second[customer]) = TwoCheapest(Instance.PaddedColumn(customer), Members);
                }
            }
        }
    }

    private static (long Nearest, long Second) TwoCheapest(ReadOnlySpan<long> column, ReadOnlySpan<int> members)
    {
        var (nearest, second) = (Instance.Absent, Instance.Absent);
        foreach (var member in members)
        {
            // Minima without branches, which could not be predicted.
            var fall = (column[member] - nearest) & ((column[member] - nearest) >> 63);
            var rest = column[member] - fall - second;
            (nearest, second) = (nearest + fall, second + (rest & (rest >> 63)));
        }

        return (nearest, second);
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

    private Score ServiceAfterSeveral(ReadOnlySpan<int> flips)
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
            if (Contains(warehouse))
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
            if (!Contains(warehouse))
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
