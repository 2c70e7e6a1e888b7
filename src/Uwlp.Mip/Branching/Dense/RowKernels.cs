using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Uwlp.Mip.Branching.Dense;

/// <summary>The passes over the cost rows, where a hard proof spends its time.</summary>
internal abstract unsafe class RowKernels
{
    public static bool Uses512 => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;

    /// <summary>The bytes of a vector.</summary>
    public static int Width => Uses512 ? Vector512<byte>.Count : Vector<byte>.Count;

    public static RowKernels For(DenseTable table) => table.HasBytes ? For<byte>(table) : For<short>(table);

    /// <summary>
    /// r_j = f_j − Σ max(0, v_i − c_ij), exactly, where total is Σ v_i. It works four rows at a time, so the arrays must be valid to a
    /// multiple of four.
    /// </summary>
    public abstract void ReducedCosts(byte* multipliers, int total, int* rows, int count, int* reduced);

    /// <summary>For each customer, the sum of the LP values of the rows whose lane is below its multiplier.</summary>
    public abstract void Cover(byte* multipliers, int* rows, int* lpValues, int count, byte* cover);

    /// <summary>The sum of the weights of a row's lanes that are below their customer's multiplier. With bytes, each weighs 1.</summary>
    public abstract int Reach(byte* multipliers, short* weights, int row);

    /// <summary>The class that serves a table of such cells on this processor.</summary>
    public static Type ClassFor<TCell>() =>
        Uses512 ? typeof(Over<Lanes512<TCell>, Vector512<byte>, TCell>) : typeof(Over<PortableLanes<TCell>, Vector<byte>, TCell>);

    private static RowKernels For<TCell>(DenseTable table) =>
        Uses512 ? new Over<Lanes512<TCell>, Vector512<byte>, TCell>(table) : new Over<PortableLanes<TCell>, Vector<byte>, TCell>(table);

    private sealed class Over<TLanes, TVector, TCell>(DenseTable table) : RowKernels
        where TLanes : ILanes<TVector>
        where TVector : unmanaged
    {
        private readonly nint rowBytes = table.RowBytes;
        private readonly nint runBytes = table.SafeRun * sizeof(TVector);
        private readonly AlignedArray<byte> costs = table.Costs;
        private readonly AlignedArray<int> bases = table.Bases;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void ReducedCosts(byte* multipliers, int total, int* rows, int count, int* reduced)
        {
            var (length, run) = (rowBytes, runBytes);
            var first = costs.Pointer;
            var start = bases.Pointer;
            for (var last = rows + count; rows < last; rows += 4, reduced += 4)
            {
                var result = Vector128.Create(start[rows[0]], start[rows[1]], start[rows[2]], start[rows[3]]);
                var a = first + (rows[0] * length);
                var b = first + (rows[1] * length);
                var c = first + (rows[2] * length);
                var d = first + (rows[3] * length);
                nint i = 0;
                do
                {
                    TVector sumA = TLanes.Empty,
                        sumB = sumA,
                        sumC = sumA,
                        sumD = sumA;
                    var end = typeof(TCell) == typeof(byte) || length < i + run ? length : i + run;
                    do
                    {
                        var block = *(TVector*)(multipliers + i);
                        sumA = TLanes.AddDistance(sumA, block, *(TVector*)(a + i));
                        sumB = TLanes.AddDistance(sumB, block, *(TVector*)(b + i));
                        sumC = TLanes.AddDistance(sumC, block, *(TVector*)(c + i));
                        sumD = TLanes.AddDistance(sumD, block, *(TVector*)(d + i));
                    } while ((i += sizeof(TVector)) < end);

                    result -= TLanes.Totals(sumA, sumB, sumC, sumD);
                } while (typeof(TCell) != typeof(byte) && i < length);

                // 2 max(0, v − c) = |v − c| + v − c.
                (typeof(TCell) == typeof(byte) ? (result - Vector128.Create(total)) >> 1 : result).Store(reduced);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Cover(byte* multipliers, int* rows, int* lpValues, int count, byte* cover)
        {
            var length = rowBytes;
            for (nint next = 0; next < length; next += 4 * sizeof(TVector))
            {
                // A row is at least four vectors long, and the last four may overlap those before.
                var i = Math.Min(next, length - (4 * sizeof(TVector)));
                var first = costs.Pointer + i;
                var v = (TVector*)(multipliers + i);
                TVector v0 = v[0],
                    v1 = v[1],
                    v2 = v[2],
                    v3 = v[3];
                TVector sum0 = default,
                    sum1 = default,
                    sum2 = default,
                    sum3 = default;

                // Backwards, since the rows that were read last are the likeliest to be in the nearest cache still.
                for (nint k = count - 1; k >= 0; k--)
                {
                    var row = (TVector*)(first + (rows[k] * length));
                    var lpValue = TLanes.Spread(lpValues + k);
                    sum0 = TLanes.AddWhereAbove(sum0, v0, row[0], lpValue);
                    sum1 = TLanes.AddWhereAbove(sum1, v1, row[1], lpValue);
                    sum2 = TLanes.AddWhereAbove(sum2, v2, row[2], lpValue);
                    sum3 = TLanes.AddWhereAbove(sum3, v3, row[3], lpValue);
                }

                var sums = (TVector*)(cover + i);
                (sums[0], sums[1], sums[2], sums[3]) = (sum0, sum1, sum2, sum3);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override int Reach(byte* multipliers, short* weights, int row)
        {
            var (length, count, sum) = (rowBytes, 0, default(TVector));
            var lanes = costs.Pointer + (row * length);
            for (nint i = 0; i < length; i += sizeof(TVector))
            {
                if (typeof(TCell) == typeof(byte))
                {
                    count += TLanes.CountAbove(*(TVector*)(multipliers + i), *(TVector*)(lanes + i));
                }
                else
                {
                    sum = TLanes.AddWhereAbove(sum, *(TVector*)(multipliers + i), *(TVector*)(lanes + i), *(TVector*)((byte*)weights + i));
                }
            }

            return typeof(TCell) == typeof(byte) ? count : TLanes.Total(sum);
        }
    }
}
