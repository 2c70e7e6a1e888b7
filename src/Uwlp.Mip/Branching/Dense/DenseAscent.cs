using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The primal-dual method of <see cref="ListAscent"/> on a table's working rows. Only the LP values are in floating point, and the
/// multipliers are rounded to whole steps before each pass, so the bound is exact once the resting rows are counted.
/// </summary>
internal sealed unsafe class DenseAscent
{
    /// <summary>An LP value of 1 in 16-bit sums. In bytes it is 2^7 times less.</summary>
    private const short WholeLpValue = 8192;

    private readonly DenseTable table;
    private readonly Packing packing = new();
    private readonly AlignedArray<byte> cover;
    private readonly AlignedArray<short>[] firstRises;
    private readonly AlignedArray<short> secondRises;
    private readonly AlignedArray<short> laterRises;
    private readonly AlignedArray<short> plainRises;
    private readonly AlignedArray<float> lpSteps;
    private readonly AlignedArray<float> movesPair;
    private readonly AlignedArray<int> movingRows;
    private readonly AlignedArray<int> movingLpValues;
    private readonly AlignedArray<byte> roundedPair;
    private readonly AlignedArray<int> reducedPair;
    private readonly Tuning tuning;
    private byte* rounded;
    private byte* latest;
    private short* rises;
    private short* nextRises;
    private int* reduced;
    private int total;
    private int bestTotal;
    private int moving;
    private float pace = 1;
    private float scale;
    private float* moves;
    private float* earlierMoves;
    private long bestLambdaP;

    // Under a limit on sites: room to work in, and what keeps the LP values within it, for each unit of their steps.
    private readonly float[] landings;
    private readonly int[] ranked;
    private float push;

    public DenseAscent(DenseTable table)
    {
        var rows = table.Capacity;
        (this.table, State, Kernels) = (table, new(table), RowKernels.For(table));
        (cover, roundedPair, reducedPair) = (new(table.RowBytes), new(2 * table.RowBytes), new(2 * rows));
        (lpSteps, movesPair, movingRows, movingLpValues) = (new(rows), new(2 * rows), new(rows), new(rows));
        (landings, ranked) = table.Sites is null ? ([], []) : (new float[rows], new int[rows]);
        rounded = roundedPair.Pointer;
        BestMultipliers = rounded + table.RowBytes;
        reduced = reducedPair.Pointer;
        BestReduced = reduced + rows;
        moves = movesPair.Pointer;
        earlierMoves = moves + rows;

        tuning = table.Tuning;
        firstRises = [Rises(1), Rises(tuning.Opening.FirstRise), Rises(tuning.Closing.FirstRise)];
        (secondRises, laterRises, plainRises) = (Rises(tuning.SecondRise), Rises(1), Rises(1));
    }

    /// <summary>What has just happened to a node, which decides how far its first step goes.</summary>
    public enum Change
    {
        None,
        Opening,
        Closing,
    }

    public DenseState State { get; set; }

    public RowKernels Kernels { get; }

    /// <summary>The best L(v) since <see cref="Begin"/>, in steps. It is an estimate from the working rows until <see cref="Complete"/>.</summary>
    public long Bound { get; private set; }

    /// <summary>In steps, and in the table's cells.</summary>
    public byte* BestMultipliers { get; private set; }

    /// <summary>r_j of each free row at the best multipliers, with any cardinality multiplier.</summary>
    public int* BestReduced { get; private set; }

    public int BestLambda { get; private set; }

    /// <summary>The passes over the working rows so far. With <see cref="RowsRead"/>, it measures work without a clock.</summary>
    public long Passes { get; private set; }

    public long RowsRead { get; private set; }

    /// <summary>Takes up a changed state, and evaluates its multipliers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Change change)
    {
        int* rows = State.Rows;
        float* lpValues = State.LpValues,
            steps = lpSteps.Pointer,
            known = table.LpSteps.Pointer;
        var (count, positive) = (State.Working, 0);
        for (nint k = 0; k < count; k++)
        {
            steps[k] = known[rows[k]];
            positive += ((int*)lpValues)[k] > 0 ? 1 : 0;
        }

        // Rows past the last have no step, so they never move or count.
        Vector<float>.Zero.Store(steps + count);
        Vector<float>.Zero.Store(lpValues + count);

        // The kernels read up to three rows past the last, which must exist.
        Vector128<int>.Zero.Store(rows + State.Count);
        (Bound, moving) = (long.MinValue, positive);

        // A customer at its cap does not answer an LP value's move, so the fewer are contested, the further the LP values may go.
        scale = pace * tuning.LpStep * tuning.Stiffness / (0.5f + (0.83f * State.Contested));
        StepMultipliers(null);
        var (rise, shift, _, _) =
            change == Change.Opening ? tuning.Opening
            : change == Change.Closing ? tuning.Closing
            : new(1, 1, 0, 0);
        rises = firstRises[(int)change].Pointer;
        nextRises = secondRises.Pointer;
        Evaluate(shift);
        tuning.Scarcity?.Fit(table, State, plainRises.Pointer, rise, rises, nextRises, laterRises.Pointer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Iterate()
    {
        Kernels.Cover(latest, movingRows.Pointer, movingLpValues.Pointer, moving, cover.Pointer);
        RowsRead += moving;
        StepMultipliers(rises);
        rises = nextRises;
        nextRises = laterRises.Pointer;
        Evaluate(1);
    }

    /// <summary>Prices the resting rows at the best multipliers, and works out <see cref="Bound"/> exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complete()
    {
        var resting = BestReduced + State.Working;
        var count = State.Count - State.Working;
        Kernels.ReducedCosts(BestMultipliers, bestTotal, State.Rows + State.Working, count, resting);
        RowsRead += count;
        Bound = State.Paid + bestTotal + SumOfNegatives(BestReduced, State.Count) - bestLambdaP;
    }

    /// <summary>
    /// Called after each node. Steps that are too long make x zigzag: shorten them then, and otherwise let them creep back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adapt()
    {
        var turns = Vector<float>.Zero;
        for (nint k = 0, count = State.Working; k < count; k += Vector<float>.Count)
        {
            turns += Vector.Load(moves + k) * (Vector.Load(earlierMoves + k) + (tuning.Zigzag * Vector.Load(moves + k)));
        }

        pace = Vector.Sum(turns) < 0 ? float.MaxNative(0.1f, pace * 0.98f) : float.MinNative(1.5f, pace * 1.002f);
    }

    /// <summary>Σ min(0, r_j). </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SumOfNegatives(int* costs, int count)
    {
        var (low, high) = (Vector<int>.Zero, Vector<int>.Zero);
        for (var k = 0; k < count; k += Vector<int>.Count)
        {
            var gain = Vector.Max(-Vector.Load(costs + k), Vector<int>.Zero) & Vector.LessThan(Vector<int>.Indices, new(count - k));
            (low, high) = (low + (gain & new Vector<int>(0x7FFF)), high + (gain >> 15));
        }

        return -(Vector.Sum(low) + ((long)Vector.Sum(high) << 15));
    }

    /// <summary>a · b / 2^15, rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> Times(Vector<short> a, Vector<short> b)
    {
        if (Avx2.IsSupported && Vector<short>.Count == Vector256<short>.Count)
        {
            return Avx2.MultiplyHighRoundScale(a.AsVector256(), b.AsVector256()).AsVector();
        }

        var half = new Vector<int>(1 << 14);
        return Vector.Narrow(
            ((Vector.WidenLower(a) * Vector.WidenLower(b)) + half) >> 15,
            ((Vector.WidenUpper(a) * Vector.WidenUpper(b)) + half) >> 15
        );
    }

    /// <summary>Moves some multipliers along 1 − cover, if they have rises, and keeps them between 0 and their caps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> Step(short* multipliers, short* caps, short* rises, nint i, Vector<short> covered)
    {
        var moved = Vector.Load(multipliers + i);
        if (rises is not null)
        {
            var change = Times(Vector.Load(rises + i), Vector.SubtractSaturate(new Vector<short>(WholeLpValue), covered));
            moved = Vector.Max(Vector.AddSaturate(moved, change), Vector<short>.Zero);
        }

        moved = Vector.Min(moved, Vector.Load(caps + i));
        moved.Store(multipliers + i);
        return moved;
    }

    /// <summary>Four times the ticks by which each multiplier rises where nothing covers it.</summary>
    private AlignedArray<short> Rises(float factor)
    {
        var made = new AlignedArray<short>(table.Stride);
        for (var customer = 0; customer < table.CustomerCount; customer++)
        {
            made.Pointer[customer] = (short)
                Math.Clamp(table.Weights[customer] * factor / tuning.Stiffness * (4 << table.TickShift), 4, short.MaxValue);
        }

        return made;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evaluate(float factor)
    {
        var state = State;
        Kernels.ReducedCosts(rounded, total, state.Rows, state.Working, reduced);
        Passes++;
        RowsRead += state.Working;

        // The more rows pull on each customer at once, the shorter their steps must be.
        var step = factor * scale / (1 + (tuning.Crowding * table.Density * moving));
        var (lambda, lambdaP) = table.Sites is not null && state.Cardinality is { } constraint ? AddLambda(constraint, step) : (0, 0);
        var value = state.Paid + total + StepLpValues(state, step) - lambdaP;
        latest = rounded;
        if (value > Bound)
        {
            var costs = reduced;
            rounded = BestMultipliers;
            reduced = BestReduced;
            BestMultipliers = latest;
            BestReduced = costs;
            (Bound, BestLambda, bestTotal, bestLambdaP) = (value, lambda, total, lambdaP);
        }
    }

    /// <summary>Adds the best cardinality multiplier to the reduced costs, and finds the push that ends the next step of the LP values within the constraint.</summary>
    private (int BestMultiplier, long LambdaP) AddLambda(CardinalityConstraint constraint, float step)
    {
        var costs = new Span<int>(reduced, constraint.Free);
        costs.CopyTo(ranked);
        var lambda = constraint.BestMultiplier(ranked.AsSpan(0, costs.Length));
        for (var k = 0; k < costs.Length; k++)
        {
            (landings[k], costs[k]) = (State.LpValues[k] - (step * lpSteps.Pointer[k] * costs[k]), costs[k] + lambda);
        }

        var even = (double)step * lambda;
        push = (float)(constraint.Project<float>(landings.AsSpan(0, costs.Length), lpSteps.Span[..costs.Length], even) - even);
        return (lambda, (long)lambda * (lambda > 0 ? constraint.Most : constraint.Least));
    }

    /// <summary>Moves x against r, and lists the rows whose extrapolated LP value is not 0, with that LP value in each cell of 32 bits.</summary>
    /// <returns>About Σ min(0, r_j).</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long StepLpValues(DenseState state, float step)
    {
        float* lpValues = state.LpValues,
            steps = lpSteps.Pointer,
            changes = earlierMoves;
        int* r = reduced,
            rows = state.Rows,
            listedRows = movingRows.Pointer,
            listedLpValues = movingLpValues.Pointer;
        earlierMoves = moves;
        moves = changes;
        var (hasBytes, packer) = (table.HasBytes, packing);
        Vector<float> stride = new(step),
            pushed = new(push),
            negatives = default,
            whole = new(hasBytes ? WholeLpValue >> 7 : WholeLpValue);
        Vector<int> mask = new(hasBytes ? 0xFF : 0xFFFF),
            copies = new(hasBytes ? 0x01010101 : 0x10001);
        nint listed = 0;
        for (nint k = 0, count = state.Working; k < count; k += Vector<float>.Count)
        {
            var (old, own, cost) = (Vector.Load(lpValues + k), Vector.Load(steps + k), Vector.ConvertToSingle(Vector.Load(r + k)));
            var lpValue = Vector.MinNative(
                Vector.MaxNative(old - (own * ((stride * cost) + pushed)), Vector<float>.Zero),
                Vector<float>.One
            );
            negatives += cost & (Vector<float>)Vector.LessThan(own * cost, Vector<float>.Zero);
            lpValue.Store(lpValues + k);
            (lpValue - old).Store(changes + k);

            // Adding 1.5 · 2^23 leaves the nearest whole number in the low bits. An LP value and its move stay below 2 in size.
            var pulls = (Vector<int>)(((lpValue + (0.99f * (lpValue - old))) * whole) + new Vector<float>(12582912f)) & mask;
            var chosen = Vector.GreaterThan(pulls, Vector<int>.Zero);
            packer.Store(pulls * copies, chosen, listedLpValues + listed);
            listed += packer.Store(Vector.Load(rows + k), chosen, listedRows + listed);
        }

        moving = (int)listed;
        return float.ConvertToIntegerNative<long>(Vector.Sum(negatives));
    }

    /// <summary>Takes a step, or none without rises, and rounds the multipliers to whole steps. None passes its cap, which is whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepMultipliers(short* rise)
    {
        short* v = State.Multipliers,
            caps = State.Caps;
        byte* covers = cover.Pointer,
            whole = rounded;
        var (shift, width, end) = (table.TickShift, Vector<short>.Count, (nint)table.Stride);
        var (half, sum) = (new Vector<short>((short)(1 << shift >> 1)), Vector<int>.Zero);
        if (table.HasBytes)
        {
            for (nint i = 0; i < end; i += 2 * width)
            {
                Vector.Widen(Vector.Load((sbyte*)covers + i), out var coverLow, out var coverHigh);
                var low = (Step(v, caps, rise, i, coverLow << 7) + half) >>> 7;
                var high = (Step(v, caps, rise, i + width, coverHigh << 7) + half) >>> 7;
                Vector.Narrow(low, high).Store((sbyte*)whole + i);
                sum += Halves(low + high);
            }
        }
        else
        {
            for (nint i = 0; i < end; i += width)
            {
                var steps = (Step(v, caps, rise, i, Vector.Load((short*)covers + i)) + half) >>> shift;
                steps.Store((short*)whole + i);
                sum += Halves(steps);
            }
        }

        total = Vector.Sum(sum);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<int> Halves(Vector<short> pairs) => ((Vector<int>)pairs & new Vector<int>(0xFFFF)) + ((Vector<int>)pairs >>> 16);
    }
}
