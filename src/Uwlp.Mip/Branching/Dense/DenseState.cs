namespace Uwlp.Mip.Branching.Dense;

/// <summary>A node as the dense bound sees it. The free rows are kept together, so the work shrinks as the tree deepens.</summary>
internal sealed unsafe class DenseState
{
    private readonly DenseTable table;
    private readonly AlignedArray<byte> memory;
    private readonly int customerBytes;

    public DenseState(DenseTable table)
    {
        customerBytes = (table.Tuning.Scarcity is null ? 4 : 6) * table.Stride;
        (this.table, memory) = (table, new(customerBytes + (8 * table.Capacity)));
        Multipliers = (short*)memory.Pointer;
        Caps = Multipliers + table.Stride;
        Scarcities = table.Tuning.Scarcity is null ? null : Caps + table.Stride;
        Rows = (int*)(memory.Pointer + customerBytes);
        LpValues = (float*)(Rows + table.Capacity);
    }

    /// <summary>v, in ticks.</summary>
    public short* Multipliers { get; }

    /// <summary>The most that each multiplier may be: its cheapest open lane. An open warehouse then adds just f_j to the bound.</summary>
    public short* Caps { get; }

    /// <summary>On a covering instance, what <see cref="Scarcity"/> found for each customer at the latest branch.</summary>
    public short* Scarcities { get; }

    /// <summary>The free rows: first those that are <see cref="Working"/>, and then those that rest.</summary>
    public int* Rows { get; }

    /// <summary>x for each working row. That of a resting row is 0.</summary>
    public float* LpValues { get; }

    public int Count { get; set; }

    /// <summary>How many rows have an LP value, or nearly do. The search for multipliers reads no others.</summary>
    public int Working { get; set; }

    /// <summary>The fixed costs of the open warehouses, in steps.</summary>
    public long Paid { get; set; }

    public int Opened { get; set; }

    /// <summary>The part of the customers whose multipliers were below their caps at the latest branch.</summary>
    public float Contested { get; set; }

    /// <summary>Null unless there is a limit on sites.</summary>
    public CardinalityConstraint? Cardinality => table.Sites is { } sites ? CardinalityConstraint.Of(sites, Opened, Count) : null;

    /// <summary>Whether the node is a single plan.</summary>
    public bool IsDecided => Count == 0 || (table.Sites is not null && Cardinality is { IsDecided: true });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyFrom(DenseState other)
    {
        Copy(other.Multipliers, Multipliers, customerBytes + (4 * other.Count));
        Copy(other.LpValues, LpValues, 4 * other.Working);
        (Count, Working, Paid, Opened, Contested) = (other.Count, other.Working, other.Paid, other.Opened, other.Contested);
    }

    /// <summary>Adds a free row, which works if it is given an LP value.</summary>
    public void Add(int row, float? lpValue)
    {
        Rows[Count++] = row;
        if (lpValue is { } working)
        {
            (Rows[Count - 1], Rows[Working], LpValues[Working]) = (Rows[Working], row, working);
            Working++;
        }
    }

    /// <summary>Takes a working row out.</summary>
    public void Remove(int place)
    {
        (Count, Working) = (Count - 1, Working - 1);
        (Rows[place], LpValues[place]) = (Rows[Working], LpValues[Working]);
        Rows[Working] = Rows[Count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(int row)
    {
        Opened++;
        Paid += table.FixedCosts[row];
        var (shift, hasBytes) = (table.TickShift, table.HasBytes);
        var costs = table.Costs.Pointer + (row * table.RowBytes);
        for (
            Vector<short>* caps = (Vector<short>*)Caps, end = (Vector<short>*)(Caps + table.Stride);
            caps < end;
            costs += Vector<byte>.Count
        )
        {
            if (hasBytes)
            {
                Vector.Widen(Vector.Load(costs), out var low, out var high);
                (caps[0], caps[1]) = (Vector.Min(caps[0], (Vector<short>)low << shift), Vector.Min(caps[1], (Vector<short>)high << shift));
                caps += 2;
            }
            else
            {
                caps[0] = Vector.Min(caps[0], Vector.Load((short*)costs) << shift);
                caps++;
            }
        }
    }

    /// <summary>Copies whole vectors, for which there is room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(void* from, void* to, nint bytes)
    {
        for (nint k = 0; k < bytes; k += Vector<byte>.Count)
        {
            Vector.Load((byte*)from + k).Store((byte*)to + k);
        }
    }
}
