namespace Uwlp.Vns.Evaluation;

/// <summary>An open set of an instance that is stored as a matrix. Each step is a vectorised pass over all customers.</summary>
internal sealed class MatrixOpenSet(Instance instance, MatrixLanes matrix) : OpenSet(instance)
{
    private readonly long[] trial = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private readonly long[] lost = new long[MatrixLanes.Padded(instance.CustomerCount)];
    private readonly bool[] isLeaving = new bool[instance.WarehouseCount];
    private MemberStack? stack;

    /// <summary>The latest single flip that was priced, since it is often the next to be made.</summary>
    private (int Warehouse, Score Service) priced = (-1, default);

    /// <summary>The set's own arrays, while it uses the stack's.</summary>
    private (long[] Nearest, long[] Second)? own;

    public MatrixLanes Matrix => matrix;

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
        flips is [var only]
            ? (priced = (only, Contains(only) ? ServiceWithout(Row(only)) : Vectors.TotalOfCheaper(Vectors.Of(Nearest), Row(only)))).Service
            : ServiceAfterSeveral(flips);

    protected override Score Follow(int flipped)
    {
        var (known, service) = priced;
        priced.Warehouse = -1;
        if (Members.Length <= MemberStack.Depth)
        {
            own ??= (Nearest, Second);
            (Nearest, Second) = (stack ??= new(matrix)).Count(this);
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

        return known == flipped ? service : Vectors.Total(Vectors.Of(Nearest));
    }

    private ReadOnlySpan<Vector<long>> Row(int warehouse) => Vectors.Of(matrix.PaddedRow(warehouse));

    protected override void Merge(int warehouse) => Vectors.Merge(Row(warehouse), (Nearest, Second), (Nearest, Second));

    private void LeaveStack() => ((Nearest, Second), own, priced.Warehouse) = (own ?? (Nearest, Second), null, -1);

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
                    (Nearest[customer], Second[customer]) = TwoCheapest(matrix.PaddedColumn(customer), Members);
                }
            }
        }
    }

    private static (long Nearest, long Second) TwoCheapest(ReadOnlySpan<long> column, ReadOnlySpan<int> members)
    {
        // Every lane is exact in floating point, whose minima need no branch.
        var (nearest, second) = ((double)Instance.Absent, (double)Instance.Absent);
        foreach (var member in members)
        {
            double lane = column[member];
            second = double.MinNative(second, double.MaxNative(nearest, lane));
            nearest = double.MinNative(nearest, lane);
        }

        return (double.ConvertToIntegerNative<long>(nearest), double.ConvertToIntegerNative<long>(second));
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
        ReadOnlySpan<Vector<long>> paid = Vectors.Of(Nearest);
        Span<Vector<long>> lanes = Vectors.Of(trial)[..paid.Length];
        foreach (var warehouse in flips)
        {
            isLeaving[warehouse] = Contains(warehouse);
        }

        var closings = 0;
        foreach (var warehouse in flips)
        {
            if (isLeaving[warehouse])
            {
                Close(Row(warehouse), isFirst: closings++ == 0);
                paid = lanes;
            }
        }

        foreach (var warehouse in flips)
        {
            if (!isLeaving[warehouse])
            {
                var row = Row(warehouse)[..lanes.Length];
                for (var k = 0; k < lanes.Length; k++)
                {
                    lanes[k] = Vector.Min(paid[k], row[k]);
                }

                paid = lanes;
            }

            isLeaving[warehouse] = false;
        }

        return Vectors.Total(paid);
    }

    /// <summary>Takes one of the warehouses that are leaving out of the trial.</summary>
    private void Close(ReadOnlySpan<Vector<long>> row, bool isFirst)
    {
        Span<Vector<long>> lanes = Vectors.Of(trial)[..row.Length],
            losses = Vectors.Of(lost)[..row.Length];
        Span<Vector<long>> nearest = Vectors.Of(Nearest)[..row.Length],
            second = Vectors.Of(Second)[..row.Length];
        for (var k = 0; k < row.Length; k++)
        {
            var loses = Vector.LessThanOrEqual(row[k], second[k]);
            if (isFirst)
            {
                (lanes[k], losses[k]) = (Vector.ConditionalSelect(Vector.Equals(row[k], nearest[k]), second[k], nearest[k]), loses);
                continue;
            }

            // A customer that loses both of its nearest needs a fresh look.
            var twice = Vectors.Bits(loses & losses[k]);
            (lanes[k], losses[k]) = (Vector.ConditionalSelect(Vector.Equals(row[k], nearest[k]), second[k], lanes[k]), losses[k] | loses);
            for (; twice != 0; twice &= twice - 1)
            {
                var customer = (k * Vector<long>.Count) + BitOperations.TrailingZeroCount(twice);
                trial[customer] = customer < Instance.CustomerCount ? CheapestStaying(matrix.PaddedColumn(customer)) : 0;
            }
        }
    }

    private long CheapestStaying(ReadOnlySpan<long> column)
    {
        var cheapest = Instance.Absent;
        foreach (var member in Members)
        {
            var fall = isLeaving[member] ? 0 : column[member] - cheapest;
            cheapest += fall & (fall >> 63);
        }

        return cheapest;
    }
}
