using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// The checker's r_j = f_j − Σ max(0, v_i − c_ij), in grid steps. Multipliers are refused unless they are non-negative and add
/// up to at most 2^62. Each term of the sum is at most its multiplier, so no partial sum can overflow. Where the multipliers
/// add up to less than 2^31 or 2^16, the same holds in that many bits, which is faster; and bytes are faster still.
/// </summary>
internal sealed class ReducedCosts(CheckerKernel kernel)
{
    public const long MostTotal = 1L << 62;

    private readonly long[] costs = new long[kernel.Instance.WarehouseCount];
    private readonly int[] notClosed = new int[kernel.Instance.WarehouseCount];

    // Only an instance with a matrix has this: the latest multipliers, as a row of the narrowest type that holds them.
    private object? latest;

    /// <summary>A warehouse's r_j under the latest multipliers, unless it was closed when they were set.</summary>
    public long this[int warehouse] => costs[warehouse];

    /// <summary>Works out r_j for each warehouse that is not closed.</summary>
    /// <returns>L, without cuts.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Int128 SetMultipliers(int exponent, ReadOnlySpan<long> steps, WarehouseState[] state)
    {
        if (exponent is < CostGrid.LeastExponent or > CostGrid.MostExponent || steps.Length != kernel.Instance.CustomerCount)
        {
            throw new InvalidProofException("the multipliers' exponent or count is out of range");
        }

        long total = 0,
            bits = 0;
        foreach (var step in steps)
        {
            if ((ulong)step > (ulong)(MostTotal - total))
            {
                throw new InvalidProofException("a multiplier is negative, or they add up to more than 2^62");
            }

            (total, bits) = (total + step, bits | step);
        }

        if (!kernel.Instance.HasMatrix)
        {
            return total + (kernel.Instance.IsSparse ? ByLanes(exponent, steps, state) : ByCustomers(exponent, steps, state));
        }

        return total
            + (
                bits <= byte.MaxValue && steps.Length <= 128 * Vector512<byte>.Count ? ByVectors<byte>(exponent, steps, state)
                : total <= ushort.MaxValue ? ByVectors<ushort>(exponent, steps, state)
                : total <= int.MaxValue ? ByVectors<int>(exponent, steps, state)
                : ByVectors<long>(exponent, steps, state)
            );
    }

    private static long Share(long cost, WarehouseState standing) => standing == WarehouseState.Open ? cost : Math.Min(0, cost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 ByVectors<T>(int exponent, ReadOnlySpan<long> steps, WarehouseState[] state)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var (grid, row) = (kernel.Grid<T>(exponent), latest as CustomerRow<T> ?? new(steps.Length));
        latest = row;
        var values = row.Values[..steps.Length];
        for (var customer = 0; customer < steps.Length; customer++)
        {
            values[customer] = T.CreateTruncating(steps[customer]);
        }

        // Listed first, since a branch on each standing would be mispredicted half the time.
        var (listed, count) = (notClosed, 0);
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            listed[count] = warehouse;
            count += state[warehouse] != WarehouseState.Closed ? 1 : 0;
        }

        var multipliers = row.Vectors;
        foreach (var warehouse in listed.AsSpan(0, count))
        {
            costs[warehouse] = grid.ReducedCost(warehouse, multipliers);
        }

        // A free warehouse's share is at most the multipliers' total in size, so only the widest type needs 128 bits for each.
        var (sum, small) = (Int128.Zero, 0L);
        foreach (var warehouse in listed.AsSpan(0, count))
        {
            if (typeof(T) == typeof(long) || state[warehouse] == WarehouseState.Open)
            {
                sum += Share(costs[warehouse], state[warehouse]);
            }
            else
            {
                small += costs[warehouse] & (costs[warehouse] >> 63);
            }
        }

        return sum + small;
    }

    private Int128 ByLanes(int exponent, ReadOnlySpan<long> steps, WarehouseState[] state)
    {
        var (cheapest, sum) = (kernel.Cheapest, Int128.Zero);
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            if (state[warehouse] != WarehouseState.Closed)
            {
                var lanes = kernel.Instance.LanesFrom(warehouse);
                var cost = CheckerKernel.ToSteps(kernel.Instance.FixedUnits[warehouse], exponent);
                for (var k = 0; k < lanes.Length; k++)
                {
                    var customer = lanes.End(k);
                    cost -= Math.Max(0, steps[customer] - CheckerKernel.ToSteps(lanes.Costs[k] - cheapest[customer], exponent));
                }

                sum += Share(costs[warehouse] = cost, state[warehouse]);
            }
        }

        return sum;
    }

    /// <summary>Reads only the lanes that can cost fewer steps than their customer's multiplier. The others add nothing.</summary>
    private Int128 ByCustomers(int exponent, ReadOnlySpan<long> steps, WarehouseState[] state)
    {
        var (cheapest, sum) = (kernel.Cheapest, Int128.Zero);
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            costs[warehouse] = CheckerKernel.ToSteps(kernel.Instance.FixedUnits[warehouse], exponent);
        }

        for (var customer = 0; customer < steps.Length; customer++)
        {
            var reach = exponent >= 0 ? (Int128)steps[customer] << exponent : (steps[customer] >> -exponent) + 1;
            foreach (var (cost, warehouse) in kernel.LanesBelow(customer, long.CreateSaturating(cheapest[customer] + reach)))
            {
                costs[warehouse] -= Math.Max(0, steps[customer] - CheckerKernel.ToSteps(cost - cheapest[customer], exponent));
            }
        }

        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            sum += state[warehouse] == WarehouseState.Closed ? 0 : Share(costs[warehouse], state[warehouse]);
        }

        return sum;
    }
}
