using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>Makes lists of the chosen elements of vectors, without a branch for each.</summary>
internal readonly unsafe struct Packing()
{
    /// <summary>For each choice among eight elements, their places, one to a byte.</summary>
    private static readonly AlignedArray<ulong> Places = ListPlaces();

    // A copy in a register saves each loop a look at the static field.
    private readonly ulong* places = Places.Pointer;

    /// <summary>Stores the elements whose mask is set, one after another. It may write a whole vector.</summary>
    /// <returns>Their number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Store(Vector<int> values, Vector<int> mask, int* list)
    {
        if (Avx2.IsSupported && Vector<int>.Count == Vector256<int>.Count)
        {
            var bits = mask.AsVector256().ExtractMostSignificantBits();
            Avx2.PermuteVar8x32(values.AsVector256(), Avx2.ConvertToVector256Int32((byte*)(places + bits))).Store(list);
            return BitOperations.PopCount(bits);
        }

        var count = 0;
        for (var k = 0; k < Vector<int>.Count; k++)
        {
            list[count] = values[k];
            count -= mask[k];
        }

        return count;
    }

    private static AlignedArray<ulong> ListPlaces()
    {
        var places = new AlignedArray<ulong>(256);
        for (var bits = 1; bits < 256; bits++)
        {
            places.Pointer[bits] = (places.Pointer[bits & (bits - 1)] << 8) | (uint)BitOperations.TrailingZeroCount(bits);
        }

        return places;
    }
}
