using Uwlp.Model;
using Uwlp.Model.Claims;

namespace Uwlp.Compare.Validation;

/// <summary>Costs a solution as a program with given mistakes would, to see whether that is what it stated.</summary>
internal static class MistakenCosts
{
    private static readonly Func<decimal, decimal> Keep = cost => cost;
    private static readonly Func<decimal, decimal> Cut = decimal.Truncate;
    private static readonly Func<decimal, decimal> Round = cost => decimal.Round(cost);

    /// <summary>
    /// Whether the mistakes lead to the answer. Without a stated cost, only a wrong index base shows: as a warehouse out of range.
    /// </summary>
    public static bool Explain(this Mistake mistakes, Trial trial)
    {
        var instance = trial.Instance;
        return (mistakes.HasFlag(Mistake.IndexBase) ? [Shifted(trial.Claim, 1), Shifted(trial.Claim, -1)] : (Claim[])[trial.Claim])
            .Where(claim => claim.TrueCost(instance, out _) is not null)
            .Any(claim =>
                claim.Cost is null
                    ? mistakes == Mistake.IndexBase && trial.TrueCost is null
                    : Totals(mistakes, claim, instance).Any(total => Fits(mistakes, claim.Cost, total, instance))
            );
    }

    private static Claim Shifted(Claim claim, int by) =>
        claim with
        {
            Open = claim.Open?.Select(j => j + by).ToList(),
            Assignment = claim.Assignment?.Select(j => j + by).ToList(),
        };

    private static IEnumerable<decimal> Totals(Mistake mistakes, Claim claim, Instance instance)
    {
        var (m, n, open) = (instance.WarehouseCount, instance.CustomerCount, claim.Open ?? []);
        IEnumerable<int> paid =
            mistakes.HasFlag(Mistake.FixedCostsLeftOut) ? []
            : mistakes.HasFlag(Mistake.AllFixedCostsCounted) ? Enumerable.Range(0, m)
            : open;

        // The same run of numbers, cut into rows of the other length; on a square matrix either way is the transpose.
        Func<int, int, Cost?>[] lanes = mistakes.HasFlag(Mistake.MatrixTransposed)
            ?
            [
                (j, i) => instance.ServiceCost(((j * n) + i) % m, ((j * n) + i) / m),
                (j, i) => instance.ServiceCost(((i * m) + j) / n, ((i * m) + j) % n),
            ]
            : [instance.ServiceCost];
        (Func<decimal, decimal> Fixed, Func<decimal, decimal> Service, Func<decimal, decimal> Total)[] roundings = mistakes.HasFlag(
            Mistake.CostsTruncated
        )
            ? [(Cut, Cut, Keep), (Keep, Cut, Keep), (Cut, Keep, Keep), (Keep, Keep, Cut), (Round, Round, Keep)]
            : [(Keep, Keep, Keep)];
        return lanes.SelectMany(
            _ => roundings,
            (lane, rounding) =>
                rounding.Total(
                    paid.Sum(j => rounding.Fixed(instance.FixedCost(j).Value))
                        + Enumerable.Range(0, n).Sum(i => rounding.Service(Service(lane, i)) * Weight(i))
                )
        );

        decimal Service(Func<int, int, Cost?> lane, int i) =>
            (claim.Assignment is { } given ? [given[i]] : open).Min(j => lane(j, i)?.Value) ?? 0;

        // The cap keeps the sum within a decimal; no program prints such a total right.
        decimal Weight(int i) => mistakes.HasFlag(Mistake.DemandCountedTwice) ? Math.Min(instance.Customers[i].Demand, 1e11m) : 1;
    }

    private static bool Fits(Mistake mistakes, StatedCost stated, decimal total, Instance instance)
    {
        if (mistakes.HasFlag(Mistake.IntegerOverflow))
        {
            return decimal.Truncate(total - stated.Value) % (1L << 32) == 0;
        }

        // Each term is rounded once when it is read and once when it is added, by half of the last of 24 bits.
        var terms = instance.WarehouseCount + instance.CustomerCount;
        var noise = mistakes.HasFlag(Mistake.SinglePrecision) ? total / (1 << 24) * (terms + 1) : 0;
        return stated.Matches(new Cost(total), instance) || Math.Abs(stated.Value - total) < noise + (noise > 0 ? stated.LastDigit / 2 : 0);
    }
}
