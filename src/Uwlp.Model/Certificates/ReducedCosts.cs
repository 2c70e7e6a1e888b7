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

    // Only a dense instance has these. A sparse one is read lane by lane.
    private CustomerRow<long>? wideSteps;
    private CustomerRow<int>? narrowSteps;

    /// <summary>A warehouse's r_j under the latest multipliers, unless it was closed when they were set.</summary>
    public long this[int warehouse] => costs[warehouse];

    /// <summary>Works out r_j for each warehouse that is not closed.</summary>
    /// <returns>Σ v_i.</returns>
    public long SetMultipliers(int exponent, ReadOnlySpan<long> steps, Standing[] state)
    {
        if (exponent is < CostGrids.LeastExponent or > CostGrids.MostExponent || steps.Length != grids.Instance.CustomerCount)
        {
            throw new InvalidProofException("the multipliers' exponent or count is out of range");
        }

        long total = 0;
        var truncated = grids.Instance.IsSparse ? [] : (narrowSteps ??= new(steps.Length)).Values;
        for (var customer = 0; customer < steps.Length; customer++)
        {
            if ((ulong)steps[customer] > (ulong)(MostTotal - total))
            {
                throw new InvalidProofException("a multiplier is negative, or they add up to more than 2^62");
            }

            total += steps[customer];
            if (customer < truncated.Length)
            {
                truncated[customer] = (int)steps[customer];
            }
        }

        if (narrowSteps is null)
        {
            ByLanes(exponent, steps, state);
        }
        else if (total <= int.MaxValue)
        {
            ByVectors(grids.Narrow(exponent), narrowSteps, state);
        }
        else
        {
            steps.CopyTo((wideSteps ??= new(steps.Length)).Values);
            ByVectors(grids.Wide(exponent), wideSteps, state);
        }

        return total;
    }

    private void ByVectors<T>(CostGrid<T> grid, CustomerRow<T> steps, Standing[] state)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            if (state[warehouse] != Standing.Closed)
            {
                costs[warehouse] = grid.ReducedCost(warehouse, steps);
            }
        }
    }

    private void ByLanes(int exponent, ReadOnlySpan<long> steps, Standing[] state)
    {
        var cheapest = grids.Cheapest;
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

                costs[warehouse] = cost;
            }
        }
    }
}
