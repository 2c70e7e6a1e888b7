namespace Uwlp.Compare.Validation;

/// <summary>Costs one answer as programs with given mistakes would, to see whether that is what was stated.</summary>
internal sealed class MistakenCosts(Instance instance, Claim claim)
{
    /// <summary>Keeps sums within a decimal; no program prints such a total right.</summary>
    public const decimal MostDemand = 1e11m;

    /// <summary>Keeps rates within a decimal.</summary>
    private const decimal LeastDemand = 1e-6m;

    /// <summary>Every set of so many warehouses that serve nobody is tried as open.</summary>
    private const int MostIdle = 13;

    private const decimal Wrap = 1L << 32;
    private const int SingleDigits = 24;

    /// <summary>A power of two that a decimal holds exactly. Finer spacings are not told apart.</summary>
    private const decimal FinestStep = 1m / 1024;

    private readonly Dictionary<(int Shift, Misreading Misreading), List<SolutionAsRead>> readings = [];

    /// <summary>Without a solution every open set is tried. Where there are very many, one of them fits by chance.</summary>
    public bool CanTell =>
        claim.Open is not null || (instance.WarehouseCount <= 10 && instance.PairCount << instance.WarehouseCount <= 200_000);

    /// <summary>Whether the stated cost is its assignment's, plus the fixed costs of some warehouses that serve nobody.</summary>
    public bool PaysForIdleSites =>
        claim is { Cost: { } stated }
        && claim.TrueCost(instance, out _) is { } cost
        && IdleCosts.Exists(idle => idle > 0 && stated.Matches(new(cost.Value + idle), instance));

    /// <summary>An assignment does not show which other warehouses are open. These are the fixed costs that they may add, 0 among them.</summary>
    private List<decimal> IdleCosts => field ??= SumsOfIdleSites();

    /// <summary>The digits stand for the same numbers on either side of 0.</summary>
    private (decimal From, decimal Below)? Magnitude { get; } = StatedCost.Parse($"{claim.Cost}".TrimStart('-'))?.Range(instance);

    /// <summary>Whether the mistakes lead to the answer. Without a stated cost, only a wrong index base shows: as a warehouse out of range.</summary>
    public bool Fit(Hypothesis hypothesis)
    {
        if (!CanTell)
        {
            return false;
        }

        var key = (hypothesis.Shift, hypothesis.Misreading);
        if (!readings.TryGetValue(key, out var possible))
        {
            readings[key] = possible = [
                .. Solutions(key.Shift)
                    .Where(solution => solution.TrueCost(instance, out _) is not null)
                    .Select(solution => SolutionAsRead.Of(solution, instance, key.Misreading)),
            ];
        }

        return possible.Exists(solution =>
            claim.Cost is { } stated ? Fit(hypothesis, stated, Terms(hypothesis, solution)) : hypothesis.Mistakes == Mistake.IndexBase
        );
    }

    private static decimal Rounded(decimal cost, CostRounding? rounding, Func<CostRounding, bool> applies) =>
        rounding is not null && applies(rounding) ? decimal.Round(cost, rounding.Decimals, rounding.Mode) : cost;

    /// <summary>The distance between neighbouring numbers of single precision, around a positive number.</summary>
    private static decimal Spacing(decimal near) => (decimal)Math.ScaleB(1, Math.ILogB((double)near) - SingleDigits + 1);

    private List<decimal> SumsOfIdleSites()
    {
        List<decimal> sums = [0];
        var idle = Enumerable.Range(0, instance.WarehouseCount).Except(claim.Assignment ?? []).ToList();
        if (claim.Assignment is not null && idle.Count <= MostIdle && claim.Open?.Any(idle.Contains) != true)
        {
            idle.ForEach(warehouse => sums.AddRange(sums.ConvertAll(sum => sum + instance.FixedCost(warehouse).Value)));
        }

        return sums;
    }

    private IEnumerable<Claim> Solutions(int shift)
    {
        if (claim.Open is { } open)
        {
            return [new() { Open = [.. open.Select(j => j + shift)], Assignment = claim.Assignment?.Select(j => j + shift).ToList() }];
        }

        var all = Enumerable.Range(0, instance.WarehouseCount);
        return shift != 0
            ? []
            : Enumerable
                .Range(1, (1 << instance.WarehouseCount) - 1)
                .Select(set => new Claim { Open = [.. all.Where(j => (set & (1 << j)) != 0)] });
    }

    private List<decimal> Terms(Hypothesis hypothesis, SolutionAsRead solution)
    {
        IEnumerable<int> paid =
            hypothesis.Has(Mistake.FixedCostsLeftOut) ? []
            : hypothesis.Has(Mistake.AllFixedCostsCounted) ? Enumerable.Range(0, instance.WarehouseCount)
            : solution.Open;
        return
        [
            .. paid.Select(j => Rounded(instance.FixedCost(j).Value, hypothesis.Rounding, rounding => rounding.OfFixed)),
            .. solution.Service.Select((cost, i) => Service(cost, instance.Customers[i].Demand) * Weight(i)),
        ];

        decimal Service(decimal cost, decimal demand) =>
            hypothesis.Rounding is { IsPerUnit: true } rate && demand is >= LeastDemand and <= MostDemand
                ? Rounded(cost / demand, rate, _ => true) * demand
                : Rounded(cost, hypothesis.Rounding, rounding => rounding.OfService);

        decimal Weight(int i) => hypothesis.Has(Mistake.DemandCountedTwice) ? Math.Min(instance.Customers[i].Demand, MostDemand) : 1;
    }

    private bool Fit(Hypothesis hypothesis, StatedCost stated, List<decimal> terms)
    {
        var total = Rounded(terms.Sum(), hypothesis.Rounding, rounding => rounding.OfTotal);
        var value = hypothesis.Has(Mistake.SignReversed) ? -stated.Value : stated.Value;
        return Prints(total)
            || (
                hypothesis.Has(Mistake.IntegerOverflow)
                && total + IdleCosts[^1] > int.MaxValue
                && IdleCosts.Exists(idle => Overflows(total + idle))
            )
            || (hypothesis.Has(Mistake.SinglePrecision) && IsBlurred());

        bool Prints(decimal number) => (value < 0 ? -number : number) is var size && size >= Magnitude?.From && size < Magnitude?.Below;

        // A sum wraps round, and a conversion from floating point gives an end of the range.
        bool Overflows(decimal sum) =>
            sum > int.MaxValue
            && (
                value is int.MaxValue or int.MinValue
                || (value >= int.MinValue && value < sum && Prints(sum - (decimal.Round((sum - value) / Wrap) * Wrap)))
            );

        bool IsBlurred()
        {
            // Each term is rounded once when it is read and once when it is added, by half of the last of 24 bits.
            var noise = total / (1 << SingleDigits) * (instance.WarehouseCount + instance.CustomerCount + 1);
            if (
                total == 0
                || Math.Abs(value - total) >= noise + stated.LastDigit
                || terms.TrueForAll(term => IsOnGrid(term, Spacing(total)))
            )
            {
                return false;
            }

            // A sum of such numbers is a multiple of the finest spacing among them. Some languages print the fewest digits that identify it.
            var step = Spacing(terms.Where(term => term > 0).Min());
            return step < Math.Max(stated.LastDigit, FinestStep)
                || Prints(decimal.Round(value / step) * step)
                || (double)value == double.Parse(((float)value).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        }

        static bool IsOnGrid(decimal number, decimal step) => number % Math.Max(step, FinestStep) == 0;
    }
}
