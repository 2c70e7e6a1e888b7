using System.Numerics;

namespace Uwlp.Model.Certificates;

/// <summary>
/// The checker's r_j = f_j − Σ max(0, v_i − c_ij), in grid steps. Multipliers are refused unless they are non-negative and add
/// up to at most 2^62. Each term of the sum is at most its multiplier, so no partial sum can overflow. Where the multipliers
/// add up to less than 2^31, the same holds in 32 bits, which is twice as fast.
/// </summary>
internal sealed class ReducedCosts(CostGrids grids)
{
    public const long MostTotal = 1L << 62;

    private readonly long[] costs = new long[grids.Instance.WarehouseCount];

    // Only an instance with a matrix has these. Any other is read lane by lane.
    private CustomerRow<long>? wideSteps;
    private CustomerRow<int>? narrowSteps;

    /// <summary>A warehouse's r_j under the latest multipliers, unless it was closed when they were set.</summary>
    public long this[int warehouse] => costs[warehouse];

    /// <summary>Works out r_j for each warehouse that is not closed.</summary>
    /// <returns>L, without cuts.</returns>
    public Int128 SetMultipliers(int exponent, ReadOnlySpan<long> steps, Standing[] state)
    {
        if (exponent is < CostGrids.LeastExponent or > CostGrids.MostExponent || steps.Length != grids.Instance.CustomerCount)
        {
            throw new InvalidProofException("the multipliers' exponent or count is out of range");
        }

        long total = 0;
        foreach (var step in steps)
        {
            if ((ulong)step > (ulong)(MostTotal - total))
            {
                throw new InvalidProofException("a multiplier is negative, or they add up to more than 2^62");
            }

            total += step;
        }

        if (!grids.Instance.HasMatrix)
        {
            return total + (grids.Instance.IsSparse ? ByLanes(exponent, steps, state) : ByCustomers(exponent, steps, state));
        }

        return total
            + (
                total <= int.MaxValue
                    ? ByVectors(grids.Narrow(exponent), narrowSteps ??= new(steps.Length), steps, state)
                    : ByVectors(grids.Wide(exponent), wideSteps ??= new(steps.Length), steps, state)
            );
    }

    private static long Share(long cost, Standing standing) => standing == Standing.Open ? cost : Math.Min(0, cost);

    private Int128 ByVectors<T>(CostGrid<T> grid, CustomerRow<T> row, ReadOnlySpan<long> steps, Standing[] state)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var values = row.Values[..steps.Length];
        for (var customer = 0; customer < steps.Length; customer++)
        {
            values[customer] = T.CreateTruncating(steps[customer]);
        }

        Int128 sum = 0;
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            if (state[warehouse] != Standing.Closed)
            {
                sum += Share(costs[warehouse] = grid.ReducedCost(warehouse, row), state[warehouse]);
            }
        }

        return sum;
    }

    private Int128 ByLanes(int exponent, ReadOnlySpan<long> steps, Standing[] state)
    {
        var (cheapest, sum) = (grids.Cheapest, Int128.Zero);
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            if (state[warehouse] != Standing.Closed)
            {
                var lanes = grids.Instance.LanesFrom(warehouse);
                var cost = CostGrids.ToSteps(grids.Instance.FixedUnits[warehouse], exponent);
                for (var k = 0; k < lanes.Length; k++)
                {
                    var customer = lanes.End(k);
                    cost -= Math.Max(0, steps[customer] - CostGrids.ToSteps(lanes.Costs[k] - cheapest[customer], exponent));
                }

                sum += Share(costs[warehouse] = cost, state[warehouse]);
            }
        }

        return sum;
    }

    /// <summary>Reads only the lanes that can cost fewer steps than their customer's multiplier. The others add nothing.</summary>
    private Int128 ByCustomers(int exponent, ReadOnlySpan<long> steps, Standing[] state)
    {
        var (cheapest, sum) = (grids.Cheapest, Int128.Zero);
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            costs[warehouse] = CostGrids.ToSteps(grids.Instance.FixedUnits[warehouse], exponent);
        }

        for (var customer = 0; customer < steps.Length; customer++)
        {
            var reach = exponent >= 0 ? (Int128)steps[customer] << exponent : (steps[customer] >> -exponent) + 1;
            foreach (var (cost, warehouse) in grids.LanesBelow(customer, long.CreateSaturating(cheapest[customer] + reach)))
            {
                costs[warehouse] -= Math.Max(0, steps[customer] - CostGrids.ToSteps(cost - cheapest[customer], exponent));
            }
        }

        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            sum += state[warehouse] == Standing.Closed ? 0 : Share(costs[warehouse], state[warehouse]);
        }

        return sum;
    }
}
