using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>A vector of a table's cells. The kernels are written once over this, and compiled for each width of vector and of cell.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : unmanaged
{
    /// <summary>What <see cref="AddDistance"/> starts from.</summary>
    static abstract TVector Empty { get; }

    /// <summary>Adds max(0, multipliers − costs) for 16-bit cells. For bytes it adds |multipliers − costs|, which is one instruction.</summary>
    static abstract TVector AddDistance(TVector sum, TVector multipliers, TVector costs);

    /// <summary>The totals of four such sums.</summary>
    static abstract Vector128<int> Totals(TVector a, TVector b, TVector c, TVector d);

    /// <summary>sum + LP value, signed and saturating, in the cells where the multiplier is above the cost.</summary>
    static abstract TVector AddWhereAbove(TVector sum, TVector multipliers, TVector costs, TVector lpValue);

    /// <summary>The number of bytes in which the multiplier is above the cost.</summary>
    static abstract int CountAbove(TVector multipliers, TVector costs);

    /// <summary>The total of 16-bit cells, none of them negative.</summary>
    static abstract int Total(TVector cells);

    /// <summary>A vector of a 32-bit pattern.</summary>
    static abstract TVector Spread(int* pattern);
}

/// <summary>AVX-512, which <see cref="Vector{T}"/> does not use by default.</summary>
internal readonly unsafe struct Lanes512<TCell> : ILanes<Vector512<byte>>
{
    // 16-bit sums start at −2^15, so that a signed instruction can widen them.
    public static Vector512<byte> Empty
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TCell) == typeof(byte) ? default : Vector512.Create(short.MinValue).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> AddDistance(Vector512<byte> sum, Vector512<byte> multipliers, Vector512<byte> costs) =>
        typeof(TCell) == typeof(byte)
            ? (sum.AsInt32() + Avx512BW.SumAbsoluteDifferences(multipliers, costs).AsInt32()).AsByte()
            : (sum.AsUInt16() + Avx512BW.SubtractSaturate(multipliers.AsUInt16(), costs.AsUInt16())).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Totals(Vector512<byte> a, Vector512<byte> b, Vector512<byte> c, Vector512<byte> d)
    {
        var (ab, cd) = (Pair(a, b), Pair(c, d));
        var all = Avx512F.UnpackLow(ab, cd).AsInt32() + Avx512F.UnpackHigh(ab, cd).AsInt32();
        var half = all.GetLower() + all.GetUpper();
        return typeof(TCell) == typeof(byte)
            ? half.GetLower() + half.GetUpper()
            : half.GetLower() + half.GetUpper() + Vector128.Create(32 << 15);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> AddWhereAbove(
        Vector512<byte> sum,
        Vector512<byte> multipliers,
        Vector512<byte> costs,
        Vector512<byte> lpValue
    ) =>
        typeof(TCell) == typeof(byte)
            ? Vector512
                .ConditionalSelect(
                    Vector512.GreaterThan(multipliers, costs).AsSByte(),
                    Avx512BW.AddSaturate(sum.AsSByte(), lpValue.AsSByte()),
                    sum.AsSByte()
                )
                .AsByte()
            : Vector512
                .ConditionalSelect(
                    Vector512.GreaterThan(multipliers.AsInt16(), costs.AsInt16()),
                    Avx512BW.AddSaturate(sum.AsInt16(), lpValue.AsInt16()),
                    sum.AsInt16()
                )
                .AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountAbove(Vector512<byte> multipliers, Vector512<byte> costs) =>
        BitOperations.PopCount(Vector512.GreaterThan(multipliers, costs).ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(Vector512<byte> cells) => Vector512.Sum(Avx512BW.MultiplyAddAdjacent(cells.AsInt16(), Vector512<short>.One));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Spread(int* pattern) => Vector512.Create(*pattern).AsByte();

    /// <summary>Two sums, as the halves of each 64 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Pair(Vector512<byte> first, Vector512<byte> second)
    {
        if (typeof(TCell) == typeof(byte))
        {
            return first.AsInt64() | (second.AsInt64() << 32);
        }

        var low = Avx512BW.MultiplyAddAdjacent(first.AsInt16(), Vector512<short>.One);
        var high = Avx512BW.MultiplyAddAdjacent(second.AsInt16(), Vector512<short>.One);
        return (Avx512F.UnpackLow(low, high) + Avx512F.UnpackHigh(low, high)).AsInt64();
    }
}

/// <summary>Any processor, with or without vector instructions, and with short cuts for AVX2.</summary>
internal readonly unsafe struct PortableLanes<TCell> : ILanes<Vector<byte>>
{
    public static Vector<byte> Empty => default;

    private static bool IsAvx2
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Avx2.IsSupported && Vector<byte>.Count == Vector256<byte>.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> AddDistance(Vector<byte> sum, Vector<byte> multipliers, Vector<byte> costs)
    {
        if (typeof(TCell) != typeof(byte))
        {
            return (Vector<byte>)((Vector<ushort>)sum + Vector.SubtractSaturate((Vector<ushort>)multipliers, (Vector<ushort>)costs));
        }

        if (IsAvx2)
        {
            return (Vector<byte>)(
                (Vector<int>)sum + Avx2.SumAbsoluteDifferences(multipliers.AsVector256(), costs.AsVector256()).AsInt32().AsVector()
            );
        }

        Vector.Widen(Vector.Max(multipliers, costs) - Vector.Min(multipliers, costs), out var low, out var high);
        return (Vector<byte>)((Vector<int>)sum + Halves((Vector<int>)(low + high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Totals(Vector<byte> a, Vector<byte> b, Vector<byte> c, Vector<byte> d)
    {
        if (!IsAvx2)
        {
            return Vector128.Create(Vector.Sum(Whole(a)), Vector.Sum(Whole(b)), Vector.Sum(Whole(c)), Vector.Sum(Whole(d)));
        }

        var (ab, cd) = (Pair(Whole(a).AsVector256(), Whole(b).AsVector256()), Pair(Whole(c).AsVector256(), Whole(d).AsVector256()));
        var all = Avx2.UnpackLow(ab, cd).AsInt32() + Avx2.UnpackHigh(ab, cd).AsInt32();
        return all.GetLower() + all.GetUpper();
    }

    // 16-bit costs and multipliers are below 2^15, and the signed comparison is the one that every processor has.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> AddWhereAbove(Vector<byte> sum, Vector<byte> multipliers, Vector<byte> costs, Vector<byte> lpValue) =>
        typeof(TCell) == typeof(byte)
            ? (Vector<byte>)
                Vector.AddSaturate(
                    (Vector<sbyte>)sum,
                    (Vector<sbyte>)Vector.AndNot(lpValue, Vector.Equals(Vector.Min(multipliers, costs), multipliers))
                )
            : (Vector<byte>)
                Vector.AddSaturate(
                    (Vector<short>)sum,
                    Vector.GreaterThan((Vector<short>)multipliers, (Vector<short>)costs) & (Vector<short>)lpValue
                );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountAbove(Vector<byte> multipliers, Vector<byte> costs) =>
        IsAvx2
            ? BitOperations.PopCount(Vector.GreaterThan(multipliers, costs).AsVector256().ExtractMostSignificantBits())
            : Vector.CountWhereAllBitsSet(Vector.GreaterThan(multipliers, costs));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(Vector<byte> cells) => Vector.Sum(Halves((Vector<int>)cells));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<byte> Spread(int* pattern) => (Vector<byte>)new Vector<int>(*pattern);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> Pair(Vector256<int> first, Vector256<int> second) =>
        typeof(TCell) == typeof(byte)
            ? first.AsInt64() | (second.AsInt64() << 32)
            : (Avx2.UnpackLow(first, second) + Avx2.UnpackHigh(first, second)).AsInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Whole(Vector<byte> sum) => typeof(TCell) == typeof(byte) ? (Vector<int>)sum : Halves((Vector<int>)sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Halves(Vector<int> pairs) => (pairs & new Vector<int>(0xFFFF)) + (pairs >>> 16);
}
