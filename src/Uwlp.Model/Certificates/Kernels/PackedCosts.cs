using System.Buffers;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>A matrix's F_j and C_ij on one grid.</summary>
internal interface IPackedCosts
{
    /// <summary>The caller sees to it that Σ s_i fits the type; or, for bytes, that each s_i does, in at most 128 vectors.</summary>
    void Solve(ReadOnlySpan<long> steps, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts);
}

/// <summary>A C_ij that is absent or too large for the type is stored as its largest value, which no multiplier exceeds.</summary>
internal sealed class PackedCosts<T>(FastKernel kernel, int exponent) : IPackedCosts
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly long[] fixedCosts = [.. kernel.Instance.FixedUnits.ToArray().Select(units => CostGrid.ToSteps(units, exponent))];

    // A row is a number for each customer, followed by zeros up to a whole vector.
    private readonly int length = (kernel.Instance.CustomerCount + Vector512<T>.Count - 1) & -Vector512<T>.Count;

    // Made when first needed, since most warehouses of a large instance are closed early. Two threads may both make one.
    private readonly Row?[] rows = new Row?[kernel.Instance.WarehouseCount];

    public int Exponent => exponent;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(ReadOnlySpan<long> steps, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
    {
        var buffer = ArrayPool<T>.Shared.Rent(length + Vector512<T>.Count);
        var multipliers = buffer.AsSpan(FirstOnCacheLine(buffer), length);
        multipliers[steps.Length..].Clear();
        for (var customer = 0; customer < steps.Length; customer++)
        {
            multipliers[customer] = T.CreateTruncating(steps[customer]);
        }

        var vectors = Vectors(multipliers);
        foreach (var warehouse in warehouses)
        {
            var (array, first) = rows[warehouse] ?? MakeRow(warehouse);
            reducedCosts[warehouse] = fixedCosts[warehouse] - Surplus(vectors, Vectors(array.AsSpan(first))[..vectors.Length]);
        }

        ArrayPool<T>.Shared.Return(buffer);
    }

    /// <summary>Σ_i max(0, s_i − C_ij). Bytes are added in pairs, of which 16 bits hold 128.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Surplus(ReadOnlySpan<Vector512<T>> multipliers, ReadOnlySpan<Vector512<T>> costs)
    {
        var (surplus, pairs) = (Vector512<T>.Zero, Vector512<ushort>.Zero);
        for (var k = 0; k < multipliers.Length; k++)
        {
            if (typeof(T) == typeof(byte))
            {
                pairs += AddPairs(Vector512.SubtractSaturate(multipliers[k], costs[k]).AsByte());
            }
            else
            {
                surplus += Vector512.Max(multipliers[k], costs[k]) - costs[k];
            }
        }

        return typeof(T) == typeof(byte)
            ? Vector512.Sum((pairs.AsUInt32() << 16 >> 16) + (pairs.AsUInt32() >> 16))
            : long.CreateTruncating(Vector512.Sum(surplus));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> AddPairs(Vector512<byte> bytes) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyAddAdjacent(bytes, Vector512<sbyte>.One).AsUInt16()
            : (bytes.AsUInt16() << 8 >> 8) + (bytes.AsUInt16() >> 8);

    private static ReadOnlySpan<Vector512<T>> Vectors(Span<T> row) => MemoryMarshal.Cast<T, Vector512<T>>(row);

    /// <summary>A row that starts there takes half the time to read. If the array moves, only that speed is lost.</summary>
    private static int FirstOnCacheLine(T[] array) => (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & 63) / Unsafe.SizeOf<T>();

    private Row MakeRow(int warehouse)
    {
        var costs = kernel.Instance.LanesFrom(warehouse).Costs;
        var array = GC.AllocateArray<T>(length + Vector512<T>.Count, pinned: true);
        var (first, cheapest) = (FirstOnCacheLine(array), kernel.Cheapest);
        for (var customer = 0; customer < costs.Length; customer++)
        {
            array[first + customer] =
                costs[customer] == Instance.Absent
                    ? T.MaxValue
                    : T.CreateSaturating(CostGrid.ToSteps(costs[customer] - cheapest[customer], exponent));
        }

        return rows[warehouse] = new(array, first);
    }

    private sealed record Row(T[] Array, int First);
}
