using Uwlp.Mip.Branching.Nodes;
using static Uwlp.Mip.Branching.Dense.DenseAscent;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>Bounds nodes on the table. It suits wide gaps, where millions of nodes each need only a rough bound.</summary>
internal sealed unsafe class DenseBound(DenseTable table, int warehouseCount) : INodeBound
{
    private const int MostIterations = 60;

    /// <summary>How often a node is searched again after resting rows have spoilt a bound that seemed enough.</summary>
    private const int MostRetries = 3;

    private readonly DenseAscent ascent = new(table);
    private readonly List<DenseState> saved = [];
    private readonly AlignedArray<long> steps = new(table.Stride + 1);
    private readonly AlignedArray<byte> uncapped = new(table.RowBytes);
    private readonly AlignedArray<int> lists = new(2 * table.Capacity);
    private readonly AlignedArray<int> counts = table.Tuning.Scarcity?.Counts(table.Capacity) ?? default;
    private readonly AlignedArray<short> weights = Ones(table.Stride);
    private readonly Packing packing = new();
    private Change change;
    private int chosen;

    public long Passes => ascent.Passes;

    public long RowsRead => ascent.RowsRead;

    private DenseState State => ascent.State;

    public void Begin(Node node, WarmStart start)
    {
        (State.Count, State.Working, State.Paid, State.Opened, State.Contested, change) = (0, 0, 0, 0, 1, Change.None);
        var (ticks, allWork) = (Math.ScaleB(1, table.TickShift - table.Exponent), !start.MarksNearlyOpen || table.Sites is not null);
        for (var customer = 0; customer < table.CustomerCount; customer++)
        {
            var cap = State.Caps[customer] = (short)(table.MostMultiplier << table.TickShift);
            State.Multipliers[customer] = (short)Math.Clamp(start.Multipliers[customer] * ticks, 0, cap);
        }

        if (State.Scarcities is not null)
        {
            new Span<short>(State.Scarcities, table.Stride).Fill(Scarcity.Whole / 4);
        }

        for (var row = 0; row < table.WarehouseOfRow.Length; row++)
        {
            var warehouse = table.WarehouseOfRow[row];
            if (node.Choices[warehouse] == Choice.Open)
            {
                State.Open(row);
            }
            else if (node.Choices[warehouse] == Choice.Free)
            {
                State.Add(row, allWork || start.LpValues[warehouse] > 0 ? (float)Math.Min(1, start.LpValues[warehouse]) : null);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeResult Tighten(Node node, long incumbent)
    {
        var goal = table.Goal(incumbent);
        for (var tries = 0; ; tries++, change = Change.None)
        {
            Ascend(goal);
            var seemedPruned = ascent.Bound > goal;
            ascent.Complete();
            var bound = table.ToUnits(ascent.Bound);
            if (ascent.Bound > goal)
            {
                if (node.Sink is { } sink)
                {
                    Tell(sink);
                }

                return new(NodeResult.Pruned, bound);
            }

            if (State.IsDecided)
            {
                return new(NodeResult.NoneFree, bound);
            }

            // Opening a warehouse lowers caps, which is often enough to prune without branching.
            if (!Sort(node, goal - ascent.Bound) && !State.IsDecided && !(seemedPruned && tries < MostRetries))
            {
                return new(Choose(), bound);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(int depth, int warehouse)
    {
        var row = State.Rows[chosen];
        State.Remove(chosen);
        while (depth >= saved.Count)
        {
            saved.Add(new(table));
        }

        saved[depth].CopyFrom(State);
        State.Open(row);
        change = Change.Opening;
    }

    public void Backtrack(int depth, int warehouse) => (ascent.State, saved[depth], change) = (saved[depth], State, Change.Closing);

    public WarmStart Export(int depth)
    {
        var state = depth < 0 ? State : saved[depth];
        var start = new WarmStart(new double[table.CustomerCount], new double[warehouseCount]) { MarksNearlyOpen = true };
        var tick = Math.ScaleB(1, table.Exponent - table.TickShift);
        for (var customer = 0; customer < table.CustomerCount; customer++)
        {
            var best = table.HasBytes ? ascent.BestMultipliers[customer] : ((short*)ascent.BestMultipliers)[customer];
            start.Multipliers[customer] = (depth < 0 ? best << table.TickShift : state.Multipliers[customer]) * tick;
        }

        for (var k = 0; k < state.Working; k++)
        {
            start.LpValues[table.WarehouseOfRow[state.Rows[k]]] = Math.Max(state.LpValues[k], double.Epsilon);
        }

        return start;
    }

    private static AlignedArray<short> Ones(int count)
    {
        var made = new AlignedArray<short>(count);
        made.Span.Fill(1);
        return made;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(int* rows, int count, int* end)
    {
        for (var k = 0; k < count; k += Vector<int>.Count)
        {
            Vector.Load(rows + k).Store(end + k);
        }
    }

    /// <summary>Iterates for as long as the bound, at the pace of its last two iterations, might soon pass the goal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ascend(long goal)
    {
        if (State.Count == 0 || (table.Sites is not null && State.Cardinality is { Most: 0 }))
        {
            // With nothing left to open, the caps are the best multipliers.
            new Span<short>(State.Multipliers, table.Stride).Fill(short.MaxValue);
        }

        ascent.Begin(change);
        var (earlier, previous) = (ascent.Bound, ascent.Bound);
        var (_, _, least, horizon) = change == Change.Closing ? table.Tuning.Closing : table.Tuning.Opening;
        for (var iteration = 1; iteration <= MostIterations && ascent.Bound <= goal && State.Working > 0; iteration++)
        {
            ascent.Iterate();
            if (iteration >= least && (ascent.Bound - earlier) * horizon < goal - ascent.Bound)
            {
                ascent.Adapt();
                return;
            }

            (earlier, previous) = (previous, ascent.Bound);
        }
    }

    /// <summary>
    /// Settles each free warehouse whose other side would raise the bound by more than the room left, and parts the others into working
    /// and resting rows.
    /// </summary>
    /// <returns>Whether any was opened.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sort(Node node, long room)
    {
        var (state, packer) = (State, packing);
        int* rows = state.Rows,
            lpValues = (int*)state.LpValues,
            reduced = ascent.BestReduced;
        int* resting = lists.Pointer,
            settled = resting + table.Capacity;
        var (count, before) = (state.Count, state.Working);
        var (most, near) = (new Vector<int>((int)Math.Min(room, int.MaxValue)), new Vector<int>(table.NearlyOpen));
        var (working, rests, settles, signs) = (0, 0, 0, Vector<int>.Zero);
        for (var k = 0; k < count; k += Vector<int>.Count)
        {
            var (places, cost, row) = (Vector<int>.Indices + new Vector<int>(k), Vector.Load(reduced + k), Vector.Load(rows + k));
            var (isRow, lpValue) = (Vector.LessThan(places, new(count)), Vector.Load(lpValues + k) & Vector.LessThan(places, new(before)));
            var isSettled = Vector.GreaterThan(Vector.Abs(cost), most) & isRow;
            var works = Vector.GreaterThan(lpValue, Vector<int>.Zero) | Vector.LessThan(cost, near);
            var stays = Vector.AndNot(isRow, isSettled);
            signs |= cost & isSettled;
            settles += packer.Store(row ^ (cost >> 31), isSettled, settled + settles);
            rests += packer.Store(row, Vector.AndNot(stays, works), resting + rests);
            packer.Store(lpValue, stays & works, lpValues + working);
            working += packer.Store(row, stays & works, rows + working);
        }

        // A few closings save less than it costs the checker to follow them.
        if (5 * settles < count && table.Sites is null && !Vector.LessThanAny(signs, Vector<int>.Zero))
        {
            Append(settled, settles, resting + rests);
            (rests, settles) = (rests + settles, 0);
        }

        Append(resting, rests, rows + working);

        (state.Count, state.Working) = (working + rests, working);
        if (working == 0)
        {
            new Span<int>(lpValues, state.Working = rests).Clear();
        }

        if (settles > 0 && node.Sink is { } sink)
        {
            Tell(sink);
        }

        // The rows to open are listed as their complements.
        var opened = false;
        for (var k = 0; k < settles; k++)
        {
            var row = settled[k];
            node.Fix(table.WarehouseOfRow[row ^ (row >> 31)], open: row < 0);
            if (row < 0)
            {
                state.Open(~row);
                opened = true;
            }
        }

        return opened;
    }

    /// <summary>
    /// Branches where both sides should move the bound: on an LP value near ¾, of a warehouse that reaches many customers whose
    /// multipliers are still below their caps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose()
    {
        var (state, packer) = (State, packing);
        FindUncapped(state);
        var scarcity = table.Tuning.Scarcity;
        if (scarcity is not null)
        {
            var counted = counts.Pointer + table.Capacity - state.Working;
            ascent.Kernels.Cover(uncapped.Pointer, state.Rows, counted, state.Count, (byte*)weights.Pointer);
            scarcity.Weigh(weights.Pointer, state.Scarcities, table.Stride);
        }

        var lpValues = state.LpValues;
        var (count, largest) = (state.Working, Vector<float>.Zero);
        for (var k = 0; k < count; k += Vector<float>.Count)
        {
            largest = Vector.MaxNative(
                largest,
                Vector.Load(lpValues + k) & (Vector<float>)Vector.LessThan(Vector<int>.Indices, new(count - k))
            );
        }

        var (enough, candidates) = (0f, 0);
        for (var k = 0; k < Vector<float>.Count; k++)
        {
            enough = float.MaxNative(enough, largest[k] * table.Tuning.Candidate);
        }

        for (var k = 0; k < count; k += Vector<float>.Count)
        {
            var places = Vector<int>.Indices + new Vector<int>(k);
            var isLarge = Vector.GreaterThanOrEqual(Vector.Load(lpValues + k), new(enough)) & Vector.LessThan(places, new(count));
            candidates += packer.Store(places, isLarge, lists.Pointer + candidates);
        }

        // A score is not negative, so it compares as its bits do, and the best is found without a branch.
        long best = 0;
        for (var c = 0; c < candidates; c++)
        {
            var k = lists.Pointer[c];
            var reach = 1f + ascent.Kernels.Reach(uncapped.Pointer, weights.Pointer, state.Rows[k]);
            var square = reach * reach;
            var score = float.MinNative(lpValues[k], 1.5f - lpValues[k]) * (scarcity is null ? square : square * square);
            var ranked = ((long)BitConverter.SingleToInt32Bits(score) << 32) | (uint)k;
            best += (ranked - best) & ~((ranked - best) >> 63);
        }

        return table.WarehouseOfRow[state.Rows[chosen = (int)best]];
    }

    /// <summary>Copies the best multipliers, or on a covering instance the caps, with 0 for customers that are at their caps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindUncapped(DenseState state)
    {
        var (shift, contested, isCovering) = (table.TickShift, Vector<short>.Zero, state.Scarcities is not null);
        byte* best = ascent.BestMultipliers,
            copy = uncapped.Pointer;
        var caps = (Vector<short>*)state.Caps;
        for (nint i = 0, end = table.RowBytes; i < end; i += Vector<byte>.Count)
        {
            var multipliers = Vector.Load(best + i);
            Vector<byte> isBelow;
            if (table.HasBytes)
            {
                isBelow = Vector.LessThan(multipliers, (Vector<byte>)Vector.Narrow(caps[0] >> 7, caps[1] >> 7));
                contested += (Vector<short>)(isBelow & Vector<byte>.One) & Vector<short>.One;
                contested += (Vector<short>)isBelow >>> 15;
                caps += 2;
            }
            else
            {
                var cap = *caps++ >> shift;
                isBelow = (Vector<byte>)Vector.LessThan((Vector<short>)multipliers, cap);
                multipliers = isCovering ? (Vector<byte>)cap : multipliers;
                contested -= (Vector<short>)isBelow;
            }

            (multipliers & isBelow).Store(copy + i);
        }

        state.Contested = (ushort)Vector.Sum(contested) / (float)table.CustomerCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tell(IProofSink sink)
    {
        var (best, end) = ((nint)ascent.BestMultipliers, (nint)ascent.BestMultipliers + table.RowBytes);
        for (var wide = (Vector<ulong>*)steps.Pointer; best < end; best += Vector<byte>.Count)
        {
            var cells = Vector.Load((byte*)best);
            wide = table.HasBytes
                ? Widen(Vector.WidenUpper(cells), Widen(Vector.WidenLower(cells), wide))
                : Widen((Vector<ushort>)cells, wide);
        }

        steps.Pointer[table.CustomerCount] = ascent.BestLambda;
        sink.Multipliers(table.Exponent, new(steps.Pointer, table.CustomerCount + (table.Sites is null ? 0 : 1)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<ulong>* Widen(Vector<ushort> cells, Vector<ulong>* wide)
        {
            Vector.Widen(cells, out var low, out var high);
            (wide[0], wide[1], wide[2], wide[3]) = (
                Vector.WidenLower(low),
                Vector.WidenUpper(low),
                Vector.WidenLower(high),
                Vector.WidenUpper(high)
            );
            return wide + 4;
        }
    }
}
