using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Vns.Evaluation;

/// <summary>Views padded rows as vectors of whatever width the processor has.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<long>> Of(long[] padded) => MemoryMarshal.Cast<long, Vector<long>>(padded.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<long>> Of(ReadOnlySpan<long> padded) => MemoryMarshal.Cast<long, Vector<long>>(padded);

    /// <summary>A bit for each lane of a comparison's result, lowest lane first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(Vector<long> mask)
    {
        // The portable forms of this cannot be precompiled, and nor then can any caller.
        if (Avx.IsSupported && Vector<long>.Count == Vector256<long>.Count)
        {
            return (uint)Avx.MoveMask(mask.AsVector256().AsDouble());
        }

        var bits = 0UL;
        for (var k = 0; k < Vector<long>.Count; k++)
        {
            bits |= (ulong)(mask[k] & 1) << k;
        }

        return bits;
    }

    /// <summary>The score of serving each customer on the given lane.</summary>
    public static Score Total(ReadOnlySpan<Vector<long>> lanes)
    {
        Vector<long> wrapped = default;
        Vector<long> absent = default;
        foreach (var lane in lanes)
        {
            wrapped += lane;
            absent += lane >>> Instance.AbsentBit;
        }

        return Split(wrapped, absent);
    }

    /// <summary>The score of serving each customer on the cheaper of two lanes.</summary>
    public static Score TotalOfCheaper(ReadOnlySpan<Vector<long>> first, ReadOnlySpan<Vector<long>> second)
    {
        // Precompiled, a vector that is set before a slice is kept on the stack.
        second = second[..first.Length];
        Vector<long> wrapped = default;
        Vector<long> absent = default;
        for (var k = 0; k < first.Length; k++)
        {
            var lane = Vector.Min(first[k], second[k]);
            wrapped += lane;
            absent += lane >>> Instance.AbsentBit;
        }

        return Split(wrapped, absent);
    }

    /// <summary>Changes what each opening saves, for a customer that paid one amount and now pays another.</summary>
    public static void ShiftSavings(long[] saved, ReadOnlySpan<long> column, long from, long to)
    {
        var lanes = Of(column);
        var sums = Of(saved)[..lanes.Length];
        var (before, after) = (new Vector<long>(from), new Vector<long>(to));
        for (var k = 0; k < lanes.Length; k++)
        {
            // max(0, to − c) − max(0, from − c)
            sums[k] += Vector.Max(after, lanes[k]) - Vector.Max(before, lanes[k]);
        }
    }

    /// <summary>Counts a row among each customer's two cheapest lanes. The results may overwrite the inputs.</summary>
    public static void Merge(ReadOnlySpan<Vector<long>> row, (long[] Nearest, long[] Second) from, (long[] Nearest, long[] Second) to)
    {
        Span<Vector<long>> nearest = Of(from.Nearest)[..row.Length],
            second = Of(from.Second)[..row.Length];
        Span<Vector<long>> newNearest = Of(to.Nearest)[..row.Length],
            newSecond = Of(to.Second)[..row.Length];
        for (var k = 0; k < row.Length; k++)
        {
            var (lane, cheapest) = (row[k], nearest[k]);

            // Without AVX-512 each minimum is a comparison and a blend, and this shares one comparison.
            var swap = (lane ^ cheapest) & Vector.LessThan(lane, cheapest);
            newSecond[k] = Vector.Min(second[k], lane ^ swap);
            newNearest[k] = cheapest ^ swap;
        }
    }

    /// <summary>The same for two rows.</summary>
    public static void Merge(
        ReadOnlySpan<Vector<long>> row,
        ReadOnlySpan<Vector<long>> other,
        (long[] Nearest, long[] Second) from,
        (long[] Nearest, long[] Second) to
    )
    {
        other = other[..row.Length];
        Span<Vector<long>> nearest = Of(from.Nearest)[..row.Length],
            second = Of(from.Second)[..row.Length];
        Span<Vector<long>> newNearest = Of(to.Nearest)[..row.Length],
            newSecond = Of(to.Second)[..row.Length];
        for (var k = 0; k < row.Length; k++)
        {
            var (low, high, cheapest) = (Vector.Min(row[k], other[k]), Vector.Max(row[k], other[k]), nearest[k]);
            newSecond[k] = Vector.Min(Vector.Min(second[k], high), Vector.Max(low, cheapest));
            newNearest[k] = Vector.Min(low, cheapest);
        }
    }

    /// <summary>A sum with absent lanes in it may wrap around, but taking them out again wraps it back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Score Split(Vector<long> wrapped, Vector<long> absent)
    {
        var unserved = Vector.Sum(absent);
        return new(unserved, unchecked(Vector.Sum(wrapped) - (unserved << Instance.AbsentBit)));
    }
}
