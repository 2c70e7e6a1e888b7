using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>For an instance that stores only the lanes that exist: it reads each warehouse's list.</summary>
internal sealed class SparseKernel(Problem problem) : FastKernel(problem)
{
    protected override void SolveWithoutCuts(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
    {
        var (cheapest, exponent) = (Cheapest, multipliers.Exponent);
        var steps = multipliers.Steps;
        foreach (var warehouse in warehouses)
        {
            var lanes = Instance.LanesFrom(warehouse);
            var cost = CostGrid.ToSteps(Instance.FixedUnits[warehouse], exponent);
            for (var k = 0; k < lanes.Length; k++)
            {
                var customer = lanes.End(k);
                cost -= Math.Max(0, steps[customer] - CostGrid.ToSteps(lanes.Costs[k] - cheapest[customer], exponent));
            }

            reducedCosts[warehouse] = cost;
        }
    }
}
