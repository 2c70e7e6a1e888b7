using System.Runtime.Intrinsics;
using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>For an instance with a matrix: it reads rows as vectors, of the narrowest integers in which no sum can overflow.</summary>
internal sealed class MatrixKernel(Problem problem) : FastKernel(problem)
{
    // A proof uses one or two grids, and only the latest four are kept. Two threads may both make one.
    private IPackedCosts[] grids = [];

    protected override void SolveWithoutCuts(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
    {
        var steps = multipliers.Steps;
        IPackedCosts costs =
            steps.Length <= 128 * Vector512<byte>.Count && !steps.ContainsAnyExceptInRange(0, byte.MaxValue) ? Packed<byte>(multipliers)
            : multipliers.Total <= ushort.MaxValue ? Packed<ushort>(multipliers)
            : multipliers.Total <= int.MaxValue ? Packed<int>(multipliers)
            : Packed<long>(multipliers);
        costs.Solve(steps, warehouses, reducedCosts);
    }

    private PackedCosts<T> Packed<T>(in Multipliers multipliers)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        foreach (var kept in grids)
        {
            if (kept is PackedCosts<T> grid && grid.Exponent == multipliers.Exponent)
            {
                return grid;
            }
        }

        var made = new PackedCosts<T>(this, multipliers.Exponent);
        grids = [made, .. grids.Take(3)];
        return made;
    }
}
