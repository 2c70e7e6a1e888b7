using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Uwlp.Model;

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
    public static ulong Bits(Vector<long> mask) =>
        Vector<long>.Count switch
        {
            8 => mask.AsVector512().ExtractMostSignificantBits(),
            4 => mask.AsVector256().ExtractMostSignificantBits(),
            _ => mask.AsVector128().ExtractMostSignificantBits(),
        };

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
        Vector<long> wrapped = default;
        Vector<long> absent = default;
        second = second[..first.Length];
        for (var k = 0; k < first.Length; k++)
        {
            var lane = Vector.Min(first[k], second[k]);
            wrapped += lane;
            absent += lane >>> Instance.AbsentBit;
        }

        return Split(wrapped, absent);
    }

    /// <summary>A sum with absent lanes in it may wrap around, but taking them out again wraps it back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Score Split(Vector<long> wrapped, Vector<long> absent)
    {
        var unserved = Vector.Sum(absent);
        return new(unserved, unchecked(Vector.Sum(wrapped) - (unserved << Instance.AbsentBit)));
    }
}
