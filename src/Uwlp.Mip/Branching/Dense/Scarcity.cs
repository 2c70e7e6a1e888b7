namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// Weighs the customers of a covering instance by how few free rows reach them. Such a customer's multiplier has far to go and meets
/// little resistance, so it takes longer steps. And closing one of its rows soon forces another open, so it guides the branching.
/// </summary>
/// <param name="Floor">A customer's scarcity is this over itself plus the number of those rows.</param>
/// <param name="Resting">What a resting row counts for.</param>
/// <param name="Gain">The rise of a customer that no row reaches, as a multiple of its rise in the table.</param>
/// <param name="Growth">The part of its own multiplier that is added to a customer's weight.</param>
internal sealed unsafe record Scarcity(float Floor, float Resting, float Gain, float Growth)
{
    /// <summary>A scarcity of 1.</summary>
    public const short Whole = 1 << 14;

    /// <summary>What a working row counts for in 16-bit sums.</summary>
    private const int Row = 8;

    /// <summary>What a row counts for, in both halves of 32 bits: a list for working rows, followed by one for resting rows.</summary>
    public AlignedArray<int> Counts(int capacity)
    {
        var counts = new AlignedArray<int>(2 * capacity);
        counts.Span[..capacity].Fill(Row * 0x10001);
        counts.Span[capacity..].Fill((int)((Row * Resting) + 0.5f) * 0x10001);
        return counts;
    }

    /// <summary>Turns sums of <see cref="Counts"/> into scarcities, and writes the weights for branching over the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Weigh(short* sums, short* scarcities, nint length)
    {
        var floor = new Vector<float>(Row * Floor);
        for (nint i = 0; i < length; i += Vector<short>.Count)
        {
            var (even, odd) = (floor / (Even(sums + i) + floor), floor / (Odd(sums + i) + floor));
            Store(Whole * even, Whole * odd, scarcities + i);

            // Sums of these saturate at 2^15, once in each lane of a vector.
            Store(4096 * even * even, 4096 * odd * odd, sums + i);
        }
    }

    /// <summary>Fits the multipliers' rises to a node: those of its first, second and later steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fit(DenseTable table, DenseState state, short* plain, float firstRise, short* first, short* second, short* later)
    {
        var (growth, gain, secondRise) = (4 * Growth / table.Tuning.Stiffness, Gain / Whole, table.Tuning.SecondRise);
        short* v = state.Multipliers,
            scarcities = state.Scarcities;
        for (nint i = 0, end = table.Stride; i < end; i += Vector<short>.Count)
        {
            var even = (Even(plain + i) + (growth * Even(v + i))) * (gain * Even(scarcities + i));
            var odd = (Odd(plain + i) + (growth * Odd(v + i))) * (gain * Odd(scarcities + i));
            Store(firstRise * even, firstRise * odd, first + i);
            Store(secondRise * even, secondRise * odd, second + i);
            Store(even, odd, later + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Even(short* cells) => Vector.ConvertToSingle(Vector.Load((int*)cells) & new Vector<int>(0xFFFF));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Odd(short* cells) => Vector.ConvertToSingle(Vector.Load((int*)cells) >>> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<float> even, Vector<float> odd, short* cells)
    {
        var most = new Vector<float>(short.MaxValue);
        var (low, high) = (
            Vector.ConvertToInt32Native(Vector.MinNative(even, most)),
            Vector.ConvertToInt32Native(Vector.MinNative(odd, most))
        );
        (low | (high << 16)).Store((int*)cells);
    }
}
