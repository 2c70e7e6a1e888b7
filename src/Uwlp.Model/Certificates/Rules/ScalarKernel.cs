namespace Uwlp.Model.Certificates.Rules;

/// <summary>The formulas of docs/certificates.md as they stand, one lane at a time. Every other kernel must give the same numbers.</summary>
internal sealed class ScalarKernel(Problem problem) : CheckerKernel(problem)
{
    public override long CheapestTotal => Enumerable.Range(0, Instance.CustomerCount).Sum(customer => LanesBelow(customer)[0].Cost);

    public override ReadOnlySpan<(long Cost, int Warehouse)> LanesBelow(int customer, long cap = Instance.Absent) =>
        Enumerable
            .Range(0, Instance.WarehouseCount)
            .Select(warehouse => (Cost: Instance.Units(warehouse, customer), warehouse))
            .Where(lane => lane.Cost != Instance.Absent && lane.Cost < cap)
            .Order()
            .ToArray();

    public override CheckerKernel ForGroup(Problem group) => new ScalarKernel(group);

    public override void Solve(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
    {
        // F'_j = F_j − Σ w · α_j
        for (var j = 0; j < Instance.WarehouseCount; j++)
        {
            reducedCosts[j] = CostGrid.ToSteps(Instance.FixedUnits[j], multipliers.Exponent);
            foreach (var (cut, w) in multipliers.Weights)
            {
                reducedCosts[j] -= (Int128)w * cut.X.Sum(term => term.Warehouse == j ? term.Times : 0L);
            }
        }

        for (var i = 0; i < Instance.CustomerCount; i++)
        {
            var lanes = LanesBelow(i);
            foreach (var (c, j) in lanes)
            {
                // C'_ij = C_ij − Σ w · Σ_{ρ < c_ij} β_iρ
                Int128 cost = CostGrid.ToSteps(c - lanes[0].Cost, multipliers.Exponent);
                foreach (var (cut, w) in multipliers.Weights)
                {
                    cost -= (Int128)w * cut.Z.Sum(term => term.Customer == i && term.Radius < c ? term.Times : 0L);
                }

                // r_j = F'_j − Σ_i max(0, s_i − C'_ij)
                reducedCosts[j] -= Int128.Max(0, multipliers.Steps[i] - cost);
            }
        }
    }
}
