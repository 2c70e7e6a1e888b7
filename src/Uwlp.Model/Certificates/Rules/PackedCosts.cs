using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// A dense instance's costs, above each customer's cheapest, in steps of 2^exponent units. They are rounded down and capped, and
/// lower costs can only lower a bound.
/// </summary>
internal sealed class PackedCosts<T>(CheckerKernel kernel, int exponent)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly long[] fixedCosts = [.. kernel.Instance.FixedUnits.ToArray().Select(units => CheckerKernel.ToSteps(units, exponent))];

    // Made when first needed, since most warehouses of a large instance are closed early. Two threads may both make one.
    private readonly CustomerRow<T>?[] rows = new CustomerRow<T>?[kernel.Instance.WarehouseCount];

    public int Exponent => exponent;

    /// <summary>The caller sees to it that the sum fits the type; or, for bytes, that there are at most 128 vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReducedCost(int warehouse, ReadOnlySpan<Vector512<T>> multipliers)
    {
        var costs = (rows[warehouse] ?? MakeRow(warehouse)).Vectors[..multipliers.Length];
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

        return fixedCosts[warehouse]
            - (
                typeof(T) == typeof(byte)
                    ? Vector512.Sum((pairs.AsUInt32() << 16 >> 16) + (pairs.AsUInt32() >> 16))
                    : long.CreateTruncating(Vector512.Sum(surplus))
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ushort> AddPairs(Vector512<byte> bytes) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyAddAdjacent(bytes, Vector512<sbyte>.One).AsUInt16()
            : (bytes.AsUInt16() << 8 >> 8) + (bytes.AsUInt16() >> 8);

    private CustomerRow<T> MakeRow(int warehouse)
    {
        var costs = kernel.Instance.Row(warehouse);
        var cheapest = kernel.Cheapest;
        var row = new CustomerRow<T>(costs.Length);
        for (var customer = 0; customer < costs.Length; customer++)
        {
            row.Values[customer] =
                costs[customer] == Instance.Absent
                    ? T.MaxValue
                    : T.CreateSaturating(CheckerKernel.ToSteps(costs[customer] - cheapest[customer], exponent));
        }

        return rows[warehouse] = row;
    }
}
