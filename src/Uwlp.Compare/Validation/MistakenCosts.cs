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
        Func<long, long, (long Warehouse, long Customer)>[] readings = mistakes.HasFlag(Mistake.MatrixTransposed)
            ? [(j, i) => (((i * m) + j) / n, ((i * m) + j) % n), (j, i) => (((j * n) + i) % m, ((j * n) + i) / m)]
            : [(j, i) => (j, i)];
        (Func<decimal, decimal> Fixed, Func<decimal, decimal> Service, Func<decimal, decimal> Total)[] roundings = mistakes.HasFlag(
            Mistake.CostsTruncated
        )
            ? [(Cut, Cut, Keep), (Keep, Cut, Keep), (Cut, Keep, Keep), (Keep, Keep, Cut), (Round, Round, Keep)]
            : [(Keep, Keep, Keep)];
        return readings
            .Select(reading => ServiceCosts(claim, instance, reading))
            .SelectMany(
                _ => roundings,
                (service, rounding) =>
                    rounding.Total(
                        paid.Sum(j => rounding.Fixed(instance.FixedCost(j).Value))
                            + Enumerable.Range(0, n).Sum(i => rounding.Service(service[i]) * Weight(i))
                    )
            );

        // The cap keeps the sum within a decimal; no program prints such a total right.
        decimal Weight(int i) => mistakes.HasFlag(Mistake.DemandCountedTwice) ? Math.Min(instance.Customers[i].Demand, 1e11m) : 1;
    }

    /// <summary>What each customer pays, or 0 if it has no lane to use, where each lane is read as that of another pair.</summary>
    private static decimal[] ServiceCosts(Claim claim, Instance instance, Func<long, long, (long Warehouse, long Customer)> reading)
    {
        var open = (claim.Open ?? []).ToHashSet();
        var cheapest = Enumerable.Repeat(Instance.Absent, instance.CustomerCount).ToArray();
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            var row = instance.LanesFrom(warehouse);
            for (var k = 0; k < row.Length; k++)
            {
                var (j, i) = reading(warehouse, row.End(k));
                if (row.Costs[k] < cheapest[i] && (claim.Assignment is { } given ? given[(int)i] == j : open.Contains((int)j)))
                {
                    cheapest[i] = row.Costs[k];
                }
            }
        }

        return Array.ConvertAll(cheapest, units => units == Instance.Absent ? 0 : instance.ToCost(units).Value);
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
