using System.Numerics;
using Uwlp.Mip.Bounding;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The primal-dual method of <see cref="Bounding.ListAscent"/> on the 16-bit table. Steps are taken in floating point, but the
/// multipliers are rounded to whole steps before each pass, so every iteration yields an exact bound.
/// </summary>
internal sealed unsafe class DenseAscent
{
    /// <summary>A share of 1 in the 16-bit sums.</summary>
    private const float WholeShare = 2048;

    private readonly DenseTable table;
    private readonly AlignedArray<ushort> cover;
    private readonly AlignedArray<float> weights;
    private readonly AlignedArray<float> shareSteps;
    private readonly AlignedArray<float> moves;
    private readonly AlignedArray<int> fixedCosts;
    private readonly AlignedArray<int> movingRows;
    private readonly AlignedArray<int> pulls;
    private readonly AlignedArray<uint> movingShares;
    private readonly float multiplierStep;
    private AlignedArray<ushort> rounded;
    private AlignedArray<int> reduced;
    private ushort* latest;
    private long total;
    private int moving;
    private float pace = 1;
    private bool zigzags;

    // Under a limit on sites: room to work in, and what keeps the shares within it, for each unit of their steps.
    private readonly float[] landings;
    private readonly int[] ranked;
    private float push;

    public DenseAscent(DenseTable table)
    {
        var (rows, customers) = (DenseState.Capacity(table), table.Stride);
        (this.table, State) = (table, new(table));
        (cover, rounded, BestMultipliers, weights) = (new(customers), new(customers), new(customers), new(customers));
        (shareSteps, moves, fixedCosts, movingRows) = (new(rows), new(rows), new(rows), new(rows));
        (pulls, movingShares, reduced, BestReduced) = (new(rows), new(rows), new(rows), new(rows));
        table.Weights.CopyTo(weights.Span);
        (landings, ranked) = table.Sites is null ? ([], []) : (new float[rows], new int[rows]);

        // This step is explicit, so it must be short where it would cross many kinks. The constants are measured, not derived.
        multiplierStep = 1 / (2.3f + (20 * table.Curvature));
    }

    public DenseState State { get; }

    /// <summary>The best L(v) since <see cref="Begin"/>, in steps.</summary>
    public long Bound { get; private set; }

    public AlignedArray<ushort> BestMultipliers { get; private set; }

    /// <summary>r_j of each free row at the best multipliers, with any toll.</summary>
    public AlignedArray<int> BestReduced { get; private set; }

    public int BestToll { get; private set; }

    /// <summary>The more rows pull on each customer at once, the shorter their steps must be.</summary>
    private float Scale => pace / (multiplierStep * (1 + (table.Density * moving)));

    /// <summary>Takes up a changed state, and evaluates its multipliers.</summary>
    public void Begin()
    {
        var rows = State.Rows.Span;
        var count = State.Count;
        (Bound, moving) = (long.MinValue, 0);
        for (var k = 0; k < count; k++)
        {
            var row = table.RowAt(rows[k]);
            (fixedCosts.Pointer[k], shareSteps.Pointer[k]) = (table.FixedCosts[row], table.ShareSteps[row]);
            moving += State.Shares.Pointer[k] > 0 ? 1 : 0;
        }

        rows.Slice(count, 4).Clear();
        StepMultipliers(0);
        Evaluate();
    }

    public void Iterate()
    {
        RowKernels.Cover(table, latest, movingRows.Pointer, movingShares.Pointer, moving, cover.Pointer);
        StepMultipliers(multiplierStep);
        Evaluate();
    }

    /// <summary>
    /// Called after each node. Steps that are too long make x zigzag: shorten them then, and otherwise let them creep back.
    /// </summary>
    public void Adapt() => pace = zigzags ? Math.Max(0.1f, pace * 0.98f) : Math.Min(1.5f, pace * 1.002f);

    private void Evaluate()
    {
        var count = State.Count;
        RowKernels.ReducedCosts(table, rounded.Pointer, State.Rows.Pointer, fixedCosts.Pointer, count, reduced.Pointer);
        var (toll, refund) = State.Quota is { } quota ? AddToll(quota) : (0, 0);
        var value = State.Paid + total + StepShares(count) - refund;
        latest = rounded.Pointer;
        if (value > Bound)
        {
            (Bound, BestMultipliers, rounded, BestReduced, reduced) = (value, rounded, BestMultipliers, reduced, BestReduced);
            BestToll = toll;
        }
    }

    /// <summary>Adds the best toll to the reduced costs, and finds the push that ends the next step of the shares within the quota.</summary>
    private (int Toll, long Refund) AddToll(Quota quota)
    {
        var costs = reduced.Span[..quota.Free];
        costs.CopyTo(ranked);
        var (toll, scale) = (quota.Toll(ranked.AsSpan(0, costs.Length)), Scale);
        for (var k = 0; k < costs.Length; k++)
        {
            (landings[k], costs[k]) = (State.Shares.Pointer[k] - (scale * shareSteps.Pointer[k] * costs[k]), costs[k] + toll);
        }

        var even = (double)scale * toll;
        push = (float)(quota.Project<float>(landings.AsSpan(0, costs.Length), shareSteps.Span[..costs.Length], even) - even);
        return (toll, (long)toll * (toll > 0 ? quota.Most : quota.Least));
    }

    /// <summary>Moves x against r, and lists the rows whose extrapolated share is not 0.</summary>
    /// <returns>Σ min(0, r_j).</returns>
    private long StepShares(int count)
    {
        float* shares = State.Shares.Pointer;
        float* steps = shareSteps.Pointer;
        int* r = reduced.Pointer;
        var pull = pulls.Pointer;
        var negative = Vector<long>.Zero;

        var (scale, pushed) = (Scale, new Vector<float>(push));
        Vector<float> turns = default;
        Vector<float> travels = default;
        for (var k = 0; k < count; k += Vector<float>.Count)
        {
            var old = Vector.Load(shares + k);
            var share = Vector.ClampNative(
                old - (Vector.Load(steps + k) * ((scale * Vector.ConvertToSingle(Vector.Load(r + k))) + pushed)),
                Vector<float>.Zero,
                Vector<float>.One
            );
            share.Store(shares + k);
            var isRow = Vector.LessThan(Vector<int>.Indices + new Vector<int>(k), new Vector<int>(count));
            var moved = Vector.ConditionalSelect(isRow, share - old, Vector<float>.Zero);
            Vector.Widen(Vector.Min(Vector.Load(r + k), Vector<int>.Zero) & isRow, out var low, out var high);
            negative += low + high;
            turns += moved * Vector.Load(moves.Pointer + k);
            travels += moved * moved;
            moved.Store(moves.Pointer + k);
            Vector.ConvertToInt32Native((share + moved) * WholeShare).Store(pull + k);
        }

        zigzags = Vector.Sum(turns + (0.1f * travels)) < 0;
        moving = RowKernels.ListMoving(pull, State.Rows.Pointer, count, movingRows.Pointer, movingShares.Pointer);
        return Vector.Sum(negative);
    }

    /// <summary>Moves v along 1 − cover, keeps it between 0 and its cap, and rounds it.</summary>
    private void StepMultipliers(float step)
    {
        float* v = State.Multipliers.Pointer;
        float* weight = weights.Pointer;
        ushort* caps = State.Caps.Pointer;
        ushort* covers = cover.Pointer;
        ushort* whole = rounded.Pointer;
        Vector<float> rise = new(step);
        Vector<float> fall = new(step / WholeShare);
        Vector<float> half = new(0.5f);
        var sum = Vector<int>.Zero;
        var width = Vector<float>.Count;
        for (nint i = 0, end = table.Stride; i < end; i += 2 * width)
        {
            Vector.Widen(Vector.Load((short*)covers + i), out var coverLow, out var coverHigh);
            var cap = Vector.Load((short*)caps + i);
            Vector.Widen(cap, out var capLow, out var capHigh);
            var low = Vector.Load(v + i) + (Vector.Load(weight + i) * (rise - (fall * Vector.ConvertToSingle(coverLow))));
            var high = Vector.Load(v + i + width) + (Vector.Load(weight + i + width) * (rise - (fall * Vector.ConvertToSingle(coverHigh))));
            low = Vector.ClampNative(low, Vector<float>.Zero, Vector.ConvertToSingle(capLow));
            high = Vector.ClampNative(high, Vector<float>.Zero, Vector.ConvertToSingle(capHigh));
            low.Store(v + i);
            high.Store(v + i + width);

            // Clamped again as integers, so that the bound rests on nothing that floating point did.
            var steps = Vector.Min(
                Vector.AsVectorUInt16(Vector.Narrow(Vector.ConvertToInt32Native(low + half), Vector.ConvertToInt32Native(high + half))),
                Vector.AsVectorUInt16(cap)
            );
            steps.Store(whole + i);
            sum += (Vector.AsVectorInt32(steps) & new Vector<int>(0xFFFF)) + (Vector.AsVectorInt32(steps) >>> 16);
        }

        total = Vector.Sum(sum);
    }
}
