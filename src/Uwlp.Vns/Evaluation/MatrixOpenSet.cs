using System.Numerics;
using Uwlp.Model;

namespace Uwlp.Vns.Evaluation;

/// <summary>An open set of an instance that is stored as a matrix. Each step is a vectorised pass over all customers.</summary>
internal sealed class MatrixOpenSet(Instance instance) : OpenSet(instance)
{
    /// <summary>
    /// With so few open, a closing touches most vectors of customers, and starting again is quicker than picking them out.
    /// </summary>
    private const int FewMembers = 8;

    private readonly long[] trial = new long[Instance.Padded(instance.CustomerCount)];
    private readonly long[] lost = new long[Instance.Padded(instance.CustomerCount)];

    protected override Score ServiceAfter(ReadOnlySpan<int> flips) =>
        flips is not [var only] ? ServiceAfterSeveral(flips)
        : Contains(only) ? ServiceWithout(Row(only))
        : Vectors.TotalOfCheaper(Vectors.Of(Nearest), Row(only));

    protected override Score Follow(int flipped)
    {
        if (Contains(flipped))
        {
            Merge(flipped);
        }
        else
        {
            Withdraw(flipped);
        }

        return Vectors.Total(Vectors.Of(Nearest));
    }

    private ReadOnlySpan<Vector<long>> Row(int warehouse) => Vectors.Of(Instance.PaddedRow(warehouse));

    protected override void Merge(int warehouse)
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

    private void Withdraw(int warehouse)
    {
        var row = Row(warehouse);
        Span<Vector<long>> nearest = Vectors.Of(Nearest)[..row.Length];
        Span<Vector<long>> second = Vectors.Of(Second)[..row.Length];
        if (Members.Length <= FewMembers)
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
