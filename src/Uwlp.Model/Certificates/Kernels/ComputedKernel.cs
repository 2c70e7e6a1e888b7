using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>For an instance whose costs are worked out on demand: it lists only the lanes that a proof needs.</summary>
internal sealed class ComputedKernel(Problem problem, ComputedLanes lanes) : FastKernel(problem)
{
    private readonly Sweep sweep = new(lanes);
    private long listed;

    /// <summary>Reads only the lanes that can cost fewer steps than their customer's multiplier. The others add nothing.</summary>
    protected override void SolveWithoutCuts(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
    {
        var (cheapest, exponent) = (Cheapest, multipliers.Exponent);
        foreach (var warehouse in warehouses)
        {
            reducedCosts[warehouse] = CostGrid.ToSteps(Instance.FixedUnits[warehouse], exponent);
        }

        for (var customer = 0; customer < cheapest.Length; customer++)
        {
            var multiplier = multipliers.Steps[customer];
            var reach = exponent >= 0 ? (Int128)multiplier << exponent : (multiplier >> -exponent) + 1;
            foreach (var (cost, warehouse) in LanesBelow(customer, long.CreateSaturating(cheapest[customer] + reach)))
            {
                reducedCosts[warehouse] -= Math.Max(0, multiplier - CostGrid.ToSteps(cost - cheapest[customer], exponent));
            }
        }
    }

    protected override List<(long Cost, int Warehouse)> FindLanes(int customer, long cap, int replaced)
    {
        var found = new List<(long, int)>();
        sweep.Below(customer, cap, Keep);
        return Interlocked.Add(ref listed, found.Count - replaced) <= 2 * Instance.LaneRoom
            ? found
            : throw new InvalidProofException("it needs more lanes than --max-pairs allows");

        long Keep(long cost, int warehouse)
        {
            found.Add((cost, warehouse));
            return cap;
        }
    }

    protected override long[] FindCheapest()
    {
        var cheapest = new long[Instance.CustomerCount];
        for (var customer = 0; customer < cheapest.Length; customer++)
        {
            sweep.Below(customer, Instance.Absent, (cost, _) => cheapest[customer] = cost);
        }

        return cheapest;
    }
}
