namespace Uwlp.Vns.Evaluation;

/// <summary>
/// Bounds what an opening saves in cells of 16 bits, with payments rounded up and lanes down, at about a quarter of the cost of pricing it.
/// Rows and payments are packed in the same order, which is not the customers'.
/// </summary>
internal sealed class RoughSavings(Instance instance, MatrixOpenSet set)
{
    private readonly long[]?[] rows = new long[instance.WarehouseCount][];
    private readonly long[] paid = NewRow(instance);
    private int shift;
    private bool isPacked;

    /// <summary>Short rows gain nothing, long ones would overflow the sums, and each run has its own copy of the rows.</summary>
    public static bool Suits(Instance instance) =>
        instance.CustomerCount is >= 128 and <= 1 << 16 && (long)instance.WarehouseCount * instance.CustomerCount <= 1 << 22;

    /// <summary>Is told of every change to the set.</summary>
    public void Follow() => isPacked = false;

    /// <summary>The most that an opening can save. The set must serve every customer.</summary>
    public long Most(int warehouse)
    {
        while (!isPacked)
        {
            PackPayments();
        }

        var lanes = Vectors.Of(rows[warehouse] ??= PackRow(warehouse));
        var payments = Vectors.Of(paid)[..lanes.Length];
        var (wrapped, upper) = (Vector<uint>.Zero, Vector<uint>.Zero);
        for (var k = 0; k < lanes.Length; k++)
        {
            var pairs = Vector.AsVectorUInt32(Vector.SubtractSaturate(Vector.AsVectorUInt16(payments[k]), Vector.AsVectorUInt16(lanes[k])));
            (wrapped, upper) = (wrapped + pairs, upper + (pairs >>> 16));
        }

        return (long)Vector.Sum(wrapped - (upper << 16) + upper) << shift;
    }

    private static long[] NewRow(Instance instance) => new long[MatrixLanes.Padded((MatrixLanes.Padded(instance.CustomerCount) + 3) / 4)];

    private long[] PackRow(int warehouse)
    {
        var row = NewRow(instance);
        Span<Vector<long>> packed = Vectors.Of(row);
        var lanes = Vectors.Of(set.Matrix.PaddedRow(warehouse));
        for (var k = 0; k < lanes.Length; k++)
        {
            packed[k >> 2] |= Vector.Min(lanes[k] >>> shift, new(ushort.MaxValue)) << (16 * (k & 3));
        }

        return row;
    }

    /// <summary>Where a payment does not fit, this makes the grid coarser instead.</summary>
    private void PackPayments()
    {
        Span<Vector<long>> packed = Vectors.Of(paid),
            nearest = Vectors.Of(set.Nearest);
        var (step, whole) = (shift, nearest.Length >> 2);
        var (up, bits) = (new Vector<long>((1L << step) - 1), Vector<long>.Zero);
        for (var k = 0; k < whole; k++)
        {
            var four = nearest.Slice(4 * k, 4);
            var (a, b, c, d) = ((four[0] + up) >>> step, (four[1] + up) >>> step, (four[2] + up) >>> step, (four[3] + up) >>> step);
            (packed[k], bits) = (a | (b << 16) | (c << 32) | (d << 48), bits | a | b | c | d);
        }

        packed[whole..].Clear();
        for (var k = 4 * whole; k < nearest.Length; k++)
        {
            var cell = (nearest[k] + up) >>> step;
            (packed[whole], bits) = (packed[whole] | (cell << (16 * (k & 3))), bits | cell);
        }

        var excess = Vector.Sum(bits >>> 16);
        isPacked = excess == 0;
        if (!isPacked)
        {
            shift += 2 + BitOperations.Log2((ulong)excess);
            Array.Clear(rows);
        }
    }
}
