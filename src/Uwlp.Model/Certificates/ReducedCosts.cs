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
    private readonly CustomerRow<long> wideSteps = new(grids.Instance.CustomerCount);
    private readonly CustomerRow<int> narrowSteps = new(grids.Instance.CustomerCount);
    private CostGrid<long>? wide;
    private CostGrid<int>? narrow;

    /// <summary>What <see cref="Compute"/> last returned for a warehouse.</summary>
    public long this[int warehouse] => costs[warehouse];

    /// <returns>Σ v_i.</returns>
    public long SetMultipliers(int exponent, ReadOnlySpan<long> steps)
    {
        if (exponent is < CostGrids.LeastExponent or > CostGrids.MostExponent || steps.Length != grids.Instance.CustomerCount)
        {
            throw new InvalidProofException("the multipliers' exponent or count is out of range");
        }

        long total = 0;
        var truncated = narrowSteps.Values;
        for (var customer = 0; customer < steps.Length; customer++)
        {
            if ((ulong)steps[customer] > (ulong)(MostTotal - total))
            {
                throw new InvalidProofException("a multiplier is negative, or they add up to more than 2^62");
            }

            total += steps[customer];
            truncated[customer] = (int)steps[customer];
        }

        steps.CopyTo(wideSteps.Values);
        (narrow, wide) = total <= int.MaxValue ? (grids.Narrow(exponent), (CostGrid<long>?)null) : (null, grids.Wide(exponent));
        return total;
    }

    public long Compute(int warehouse) =>
        costs[warehouse] = narrow?.ReducedCost(warehouse, narrowSteps)
            ?? wide?.ReducedCost(warehouse, wideSteps)
            ?? throw new InvalidOperationException();
}
