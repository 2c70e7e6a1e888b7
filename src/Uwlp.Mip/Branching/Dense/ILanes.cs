using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>A vector of 16-bit lanes. The kernels are written once over this, and compiled for each width.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : unmanaged
{
    static abstract int Count { get; }

    /// <summary>sum + max(0, multipliers − costs).</summary>
    static abstract TVector AddSurplus(TVector sum, TVector multipliers, TVector costs);

    /// <summary>sum + share, in the lanes where the multiplier is above the cost.</summary>
    static abstract TVector AddWhereAbove(TVector sum, TVector multipliers, TVector costs, TVector share);

    /// <summary>A vector of the 32-bit pattern, which holds one 16-bit value twice.</summary>
    static abstract TVector Spread(uint* pair);

    /// <summary>The sums of the lanes of four vectors.</summary>
    static abstract Vector128<int> Sums(TVector a, TVector b, TVector c, TVector d);
}

/// <summary>AVX-512, which <see cref="Vector{T}"/> does not use by default.</summary>
internal readonly unsafe struct Lanes512 : ILanes<Vector512<ushort>>
{
    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    public static int Count => Vector512<ushort>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ushort> AddSurplus(Vector512<ushort> sum, Vector512<ushort> multipliers, Vector512<ushort> costs) =>
        sum + Avx512BW.SubtractSaturate(multipliers, costs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ushort> AddWhereAbove(
        Vector512<ushort> sum,
        Vector512<ushort> multipliers,
        Vector512<ushort> costs,
        Vector512<ushort> share
    ) => Vector512.ConditionalSelect(Vector512.GreaterThan(multipliers, costs), sum + share, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ushort> Spread(uint* pair) => Vector512.Create(*pair).AsUInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Sums(Vector512<ushort> a, Vector512<ushort> b, Vector512<ushort> c, Vector512<ushort> d)
    {
        Vector512<int> wideA = Widen(a);
        Vector512<int> wideB = Widen(b);
        Vector512<int> wideC = Widen(c);
        Vector512<int> wideD = Widen(d);
        var ab = (Avx512F.UnpackLow(wideA, wideB) + Avx512F.UnpackHigh(wideA, wideB)).AsInt64();
        var cd = (Avx512F.UnpackLow(wideC, wideD) + Avx512F.UnpackHigh(wideC, wideD)).AsInt64();
        var all = Avx512F.UnpackLow(ab, cd).AsInt32() + Avx512F.UnpackHigh(ab, cd).AsInt32();
        var half = all.GetLower() + all.GetUpper();
        return half.GetLower() + half.GetUpper();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Widen(Vector512<ushort> lanes) => (lanes.AsInt32() & Vector512.Create(0xFFFF)) + (lanes.AsInt32() >>> 16);
}

/// <summary>Any processor, with or without vector instructions.</summary>
internal readonly unsafe struct PortableLanes : ILanes<Vector<ushort>>
{
    public static int Count => Vector<ushort>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ushort> AddSurplus(Vector<ushort> sum, Vector<ushort> multipliers, Vector<ushort> costs) =>
        sum + Vector.SubtractSaturate(multipliers, costs);

    // Costs and multipliers are below 2^15, and the signed comparison is the one that every processor has.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ushort> AddWhereAbove(
        Vector<ushort> sum,
        Vector<ushort> multipliers,
        Vector<ushort> costs,
        Vector<ushort> share
    ) => sum + (Vector.AsVectorUInt16(Vector.GreaterThan(Vector.AsVectorInt16(multipliers), Vector.AsVectorInt16(costs))) & share);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ushort> Spread(uint* pair) => Vector.AsVectorUInt16(new Vector<uint>(*pair));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Sums(Vector<ushort> a, Vector<ushort> b, Vector<ushort> c, Vector<ushort> d) =>
        Vector128.Create(Sum(a), Sum(b), Sum(c), Sum(d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sum(Vector<ushort> lanes) =>
        Vector.Sum((Vector.AsVectorInt32(lanes) & new Vector<int>(0xFFFF)) + (Vector.AsVectorInt32(lanes) >>> 16));
}
