using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>
/// The passes over the 16-bit cost rows, where a hard proof spends its time. Rows are named by their offset in the table.
/// </summary>
internal static unsafe class RowKernels
{
    /// <summary>
    /// r_j = f_j − Σ max(0, v_i − c_ij), exactly. It works four rows at a time, so the arrays must be valid to a multiple of four.
    /// </summary>
    public static void ReducedCosts(DenseTable table, ushort* multipliers, int* rows, int* fixedCosts, int count, int* reduced)
    {
        if (Lanes512.IsSupported)
        {
            ReducedCosts<Lanes512, Vector512<ushort>>(table, multipliers, rows, fixedCosts, count, reduced);
        }
        else
        {
            ReducedCosts<PortableLanes, Vector<ushort>>(table, multipliers, rows, fixedCosts, count, reduced);
        }
    }

    /// <summary>For each customer, the sum of the shares of the rows whose lane is below its multiplier.</summary>
    public static void Cover(DenseTable table, ushort* multipliers, int* rows, uint* shares, int count, ushort* cover)
    {
        if (Lanes512.IsSupported)
        {
            Cover<Lanes512, Vector512<ushort>>(table, multipliers, rows, shares, count, cover);
        }
        else
        {
            Cover<PortableLanes, Vector<ushort>>(table, multipliers, rows, shares, count, cover);
        }
    }

    /// <summary>How many of a row's lanes are below their customer's multiplier.</summary>
    public static int Reach(DenseTable table, ushort* multipliers, int row)
    {
        var count = Vector<short>.Zero;
        for (var i = 0; i < table.Stride; i += Vector<short>.Count)
        {
            count -= Vector.GreaterThan(Vector.Load((short*)multipliers + i), Vector.Load((short*)table.Costs.Pointer + row + i));
        }

        return (ushort)Vector.Sum(count);
    }

    /// <summary>How many values are above a limit, and how many below its negative. It reads up to a whole vector.</summary>
    public static (int Above, int Below) CountBeyond(int* values, int count, int limit)
    {
        var (above, below) = (Vector<int>.Zero, Vector<int>.Zero);
        for (var k = 0; k < count; k += Vector<int>.Count)
        {
            var value = Vector.Load(values + k) & Vector.LessThan(Vector<int>.Indices + new Vector<int>(k), new Vector<int>(count));
            above -= Vector.GreaterThan(value, new Vector<int>(limit));
            below -= Vector.LessThan(value, new Vector<int>(-limit));
        }

        return (Vector.Sum(above), Vector.Sum(below));
    }

    /// <summary>Lists the rows whose share is not 0, each with its share in both halves. It writes up to 16 places too far.</summary>
    /// <returns>Their number.</returns>
    public static int ListMoving(int* shares, int* rows, int count, int* listedRows, uint* listedShares)
    {
        nint listed = 0;
        if (Lanes512.IsSupported)
        {
            for (var k = 0; k < count; k += Vector512<int>.Count)
            {
                var share = Vector512.Load(shares + k) & Vector512.LessThan(Vector512<int>.Indices, Vector512.Create(count - k));
                var moves = ~Vector512.Equals(share, Vector512<int>.Zero);
                Avx512F.Compress(default, moves, Vector512.Load(rows + k)).Store(listedRows + listed);
                Avx512F.Compress(default, moves, (share << 16) | (share & Vector512.Create(0xFFFF))).Store((int*)listedShares + listed);
                listed += BitOperations.PopCount(moves.ExtractMostSignificantBits());
            }

            return (int)listed;
        }

        for (nint k = 0; k < count; k++)
        {
            (listedRows[listed], listedShares[listed]) = (rows[k], (ushort)shares[k] * 0x10001u);
            listed += shares[k] != 0 ? 1 : 0;
        }

        return (int)listed;
    }

    private static void ReducedCosts<TLanes, TVector>(
        DenseTable table,
        ushort* multipliers,
        int* rows,
        int* fixedCosts,
        int count,
        int* reduced
    )
        where TLanes : ILanes<TVector>
        where TVector : unmanaged
    {
        var costs = table.Costs.Pointer;
        nint vectors = table.Stride / TLanes.Count;
        nint run = table.SafeRun;
        var v = (TVector*)multipliers;
        for (var k = 0; k < count; k += 4)
        {
            TVector* a = (TVector*)(costs + rows[k]);
            TVector* b = (TVector*)(costs + rows[k + 1]);
            TVector* c = (TVector*)(costs + rows[k + 2]);
            TVector* d = (TVector*)(costs + rows[k + 3]);
            var result = Vector128.Load(fixedCosts + k);
            for (nint i = 0; i < vectors;)
            {
                TVector sumA = default;
                TVector sumB = default;
                TVector sumC = default;
                TVector sumD = default;
                for (var end = Math.Min(vectors, i + run); i < end; i++)
                {
                    var block = v[i];
                    sumA = TLanes.AddSurplus(sumA, block, a[i]);
                    sumB = TLanes.AddSurplus(sumB, block, b[i]);
                    sumC = TLanes.AddSurplus(sumC, block, c[i]);
                    sumD = TLanes.AddSurplus(sumD, block, d[i]);
                }

                result -= TLanes.Sums(sumA, sumB, sumC, sumD);
            }

            result.Store(reduced + k);
        }
    }

    private static void Cover<TLanes, TVector>(DenseTable table, ushort* multipliers, int* rows, uint* shares, int count, ushort* cover)
        where TLanes : ILanes<TVector>
        where TVector : unmanaged
    {
        var i = 0;
        for (; i + (4 * TLanes.Count) <= table.Stride; i += 4 * TLanes.Count)
        {
            var costs = table.Costs.Pointer + i;
            var v = (TVector*)(multipliers + i);
            TVector v0 = v[0];
            TVector v1 = v[1];
            TVector v2 = v[2];
            TVector v3 = v[3];
            TVector sum0 = default;
            TVector sum1 = default;
            TVector sum2 = default;
            TVector sum3 = default;
            for (nint k = 0; k < count; k++)
            {
                var row = (TVector*)(costs + rows[k]);
                var share = TLanes.Spread(shares + k);
                sum0 = TLanes.AddWhereAbove(sum0, v0, row[0], share);
                sum1 = TLanes.AddWhereAbove(sum1, v1, row[1], share);
                sum2 = TLanes.AddWhereAbove(sum2, v2, row[2], share);
                sum3 = TLanes.AddWhereAbove(sum3, v3, row[3], share);
            }

            var sums = (TVector*)(cover + i);
            (sums[0], sums[1], sums[2], sums[3]) = (sum0, sum1, sum2, sum3);
        }

        for (; i < table.Stride; i += TLanes.Count)
        {
            TVector block = *(TVector*)(multipliers + i);
            TVector sum = default;
            for (nint k = 0; k < count; k++)
            {
                sum = TLanes.AddWhereAbove(sum, block, *(TVector*)(table.Costs.Pointer + i + rows[k]), TLanes.Spread(shares + k));
            }

            *(TVector*)(cover + i) = sum;
        }
    }
}
