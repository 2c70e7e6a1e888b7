using System.Numerics;
using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching.Nodes;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>Bounds nodes on the 16-bit table. It suits wide gaps, where millions of nodes each need only a rough bound.</summary>
internal sealed unsafe class DenseBound(DenseTable table, int warehouseCount) : INodeBound
{
    // A node gives up when, at the pace of its last two iterations, the goal is more than Horizon iterations away.
    private const int LeastIterations = 4;
    private const int MostIterations = 60;
    private const int Horizon = 28;

    private readonly DenseAscent ascent = new(table);
    private readonly List<DenseState> saved = [];
    private readonly long[] steps = new long[table.CustomerCount + (table.Sites is null ? 0 : 1)];
    private readonly AlignedArray<ushort> uncapped = new(table.Stride);
    private int chosen;

    private DenseState State => ascent.State;

    public void Begin(Node node, WarmStart start)
    {
        (State.Count, State.Paid, State.Opened) = (0, 0, 0);
        State.Caps.Span[..table.CustomerCount].Fill((ushort)table.MostMultiplier);
        for (var customer = 0; customer < table.CustomerCount; customer++)
        {
            State.Multipliers.Span[customer] = (float)Math.ScaleB(start.Multipliers[customer], -table.Exponent);
        }

        for (var row = 0; row < table.WarehouseOfRow.Length; row++)
        {
            var warehouse = table.WarehouseOfRow[row];
            if (node.Choices[warehouse] == Choice.Open)
            {
                State.Open(row * table.Stride);
            }
            else if (node.Choices[warehouse] == Choice.Free)
            {
                (State.Rows.Span[State.Count], State.Shares.Span[State.Count]) = (
                    row * table.Stride,
                    (float)Math.Min(1, start.Shares[warehouse])
                );
                State.Count++;
            }
        }
    }

    public Verdict Tighten(Node node, long incumbent)
    {
        var goal = table.Goal(incumbent);
        while (true)
        {
            Ascend(goal);
            var bound = table.ToUnits(ascent.Bound);
            if (ascent.Bound > goal)
            {
                Tell(node);
                return new(Verdict.Pruned, bound);
            }

            if (State.IsDecided)
            {
                return new(Verdict.NoneFree, bound);
            }

            // Opening a warehouse lowers caps, which is often enough to prune without branching.
            if (!Fix(node, goal - ascent.Bound) && !State.IsDecided)
            {
                return new(Choose(), bound);
            }
        }
    }

    public void Descend(int depth, int warehouse)
    {
        var row = State.Rows.Span[chosen];
        State.Remove(chosen);
        while (depth >= saved.Count)
        {
            saved.Add(new(table));
        }

        saved[depth].CopyFrom(State);
        State.Open(row);
    }

    public void Backtrack(int depth, int warehouse) => State.CopyFrom(saved[depth]);

    public WarmStart Export(int depth)
    {
        var state = depth < 0 ? State : saved[depth];
        var start = new WarmStart(new double[table.CustomerCount], new double[warehouseCount]);
        for (var customer = 0; customer < table.CustomerCount; customer++)
        {
            start.Multipliers[customer] = Math.ScaleB(state.Multipliers.Span[customer], table.Exponent);
        }

        for (var k = 0; k < state.Count; k++)
        {
            start.Shares[WarehouseOf(state.Rows.Span[k])] = state.Shares.Span[k];
        }

        return start;
    }

    private int WarehouseOf(int rowOffset) => table.WarehouseOfRow[table.RowAt(rowOffset)];

    /// <summary>Iterates for as long as the bound, at its present pace, might soon pass the goal.</summary>
    private void Ascend(long goal)
    {
        if (State.Count == 0 || State.Quota is { Most: 0 })
        {
            // With nothing left to open, the caps are the best multipliers.
            State.Multipliers.Span.Fill(table.MostMultiplier);
        }

        ascent.Begin();
        var mark = ascent.Bound;
        for (var iteration = 1; iteration <= MostIterations && ascent.Bound <= goal && State.Count > 0; iteration++)
        {
            ascent.Iterate();
            if (iteration % 2 == 0)
            {
                if (iteration >= LeastIterations && (ascent.Bound - mark) * (Horizon / 2) < goal - ascent.Bound)
                {
                    ascent.Adapt();
                    return;
                }

                mark = ascent.Bound;
            }
        }
    }

    /// <summary>Settles each free warehouse whose other side would raise the bound by more than the room left.</summary>
    /// <returns>Whether any was opened.</returns>
    private bool Fix(Node node, long room)
    {
        var (told, opened) = (false, false);
        var reduced = ascent.BestReduced.Pointer;
        var (closings, openings) = RowKernels.CountBeyond(reduced, State.Count, (int)Math.Min(room, int.MaxValue));

        // A few closings save less than it costs the checker to follow them.
        if (openings == 0 && 10L * closings < State.Count)
        {
            return false;
        }

        for (var k = State.Count - 1; k >= 0; k--)
        {
            if (Math.Abs(reduced[k]) > room)
            {
                if (!told)
                {
                    Tell(node);
                    told = true;
                }

                var row = State.Rows.Pointer[k];
                node.Fix(WarehouseOf(row), open: reduced[k] < 0);
                State.Remove(k);
                if (reduced[k] < 0)
                {
                    State.Open(row);
                    opened = true;
                }
            }
        }

        return opened;
    }

    /// <summary>
    /// Branches where both sides should move the bound: on a share near ¾, of a warehouse that reaches many customers whose
    /// multipliers are still below their caps.
    /// </summary>
    private int Choose()
    {
        ushort* best = ascent.BestMultipliers.Pointer;
        ushort* caps = State.Caps.Pointer;
        for (var i = 0; i < table.Stride; i += Vector<ushort>.Count)
        {
            var multiplier = Vector.Load(best + i);
            (multiplier & Vector.LessThan(multiplier, Vector.Load(caps + i))).Store(uncapped.Pointer + i);
        }

        var shares = State.Shares.Span[..State.Count];
        float largest = 0;
        float most = float.NegativeInfinity;
        foreach (var share in shares)
        {
            largest = float.MaxNative(largest, share);
        }

        for (var k = 0; k < shares.Length; k++)
        {
            if (shares[k] >= largest / 2)
            {
                float reach = 1 + RowKernels.Reach(table, uncapped.Pointer, State.Rows.Pointer[k]);
                var score = float.MinNative(shares[k], 1.5f - shares[k]) * reach * reach;
                (chosen, most) = score > most ? (k, score) : (chosen, most);
            }
        }

        return WarehouseOf(State.Rows.Pointer[chosen]);
    }

    private void Tell(Node node)
    {
        if (node.Sink is { } sink)
        {
            var best = ascent.BestMultipliers.Pointer;
            for (var customer = 0; customer < table.CustomerCount; customer++)
            {
                steps[customer] = best[customer];
            }

            steps.AsSpan(table.CustomerCount).Fill(ascent.BestToll);

            sink.Multipliers(table.Exponent, steps);
        }
    }
}
