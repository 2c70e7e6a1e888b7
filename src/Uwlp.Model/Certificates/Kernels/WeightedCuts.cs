using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>Takes the cuts' terms off reduced costs that were found without them, reading only the customers that the cuts name.</summary>
internal static class WeightedCuts
{
    public static void Subtract(CheckerKernel kernel, in Multipliers multipliers, Span<Int128> reducedCosts)
    {
        var termsOf = new Dictionary<int, List<(long Radius, long Discount)>>();
        foreach (var (cut, weight) in multipliers.Weights)
        {
            foreach (var (warehouse, times) in cut.X)
            {
                reducedCosts[warehouse] -= weight * times;
            }

            foreach (var (customer, radius, times) in cut.Z)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(termsOf, customer, out _) ??= []).Add((radius, weight * times));
            }
        }

        foreach (var (customer, terms) in termsOf)
        {
            // From the cheapest lane up, the discount Σ w · Σ_{ρ < c_ij} β_iρ only gains terms.
            terms.Sort();
            var lanes = kernel.LanesBelow(customer);
            var (counted, discount) = (0, Int128.Zero);
            foreach (var (cost, warehouse) in lanes)
            {
                while (counted < terms.Count && terms[counted].Radius < cost)
                {
                    discount += terms[counted++].Discount;
                }

                // The lane's term grows from max(0, s_i − C_ij) to max(0, s_i − C_ij + discount).
                var surplus = multipliers.Steps[customer] - CostGrid.ToSteps(cost - lanes[0].Cost, multipliers.Exponent);
                reducedCosts[warehouse] -= Int128.Max(0, discount + Math.Min(0, surplus));
            }
        }
    }
}
