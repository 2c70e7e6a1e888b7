namespace Uwlp.Mip.Cuts;

/// <summary>Multipliers and weights in steps of 2^-<paramref name="Shift"/> units, as a certificate holds them.</summary>
internal sealed record Duals(int Shift, long[] Multipliers, (Cut Cut, long Weight)[] Weights);

/// <summary>The Lagrangian bound with cuts, in integers. It holds for any multipliers and weights, so it may decide.</summary>
internal sealed class CutBound(Subproblem subproblem)
{
    private readonly int shift = Math.Min(24, 56 - BitOperations.Log2((ulong)subproblem.Dearest));
    private readonly long[] multipliers = new long[subproblem.CustomerCount];
    private readonly long[] drops = new long[subproblem.LevelCount];
    private readonly List<(Cut Cut, long Weight)> weights = [];
    private Int128 value;

    public long[] ReducedCosts { get; } = new long[subproblem.SiteCount];

    public long Units => subproblem.Offset + (long)Int128.Clamp((value + (1L << shift) - 1) >> shift, 0, 1L << 54);

    public Duals Duals => new(shift, [.. multipliers], [.. weights]);

    /// <summary>The bound on the side of a free warehouse that its reduced cost speaks against.</summary>
    public long UnitsAgainst(int site) =>
        subproblem.Offset + (long)Int128.Clamp((value + Math.Abs(ReducedCosts[site]) + (1L << shift) - 1) >> shift, 0, 1L << 54);

    public void Evaluate(Vertex at)
    {
        // Whatever the weights, they take no more than this off all costs together, so that nothing overflows.
        double room = 1L << 60;
        weights.Clear();
        for (var number = 0; number < at.Rows.Cuts.Length; number++)
        {
            var (cut, weight) = (at.Rows.Cuts[number], Math.Round(Math.ScaleB(at.Duals[at.FirstCut + number], shift)));
            if (weight > 0 && at.Statuses[at.FirstCut + number] == BasisStatus.AtLower && weight * Mass(cut) is var taken && taken < room)
            {
                room -= taken;
                weights.Add((cut, (long)weight));
            }
        }

        // No cut lowers a customer's first level, so its reduced cost tells the multiplier.
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            Set(customer, -at.Duals[subproblem.First(customer)]);
        }

        Sum(at.Choices);
    }

    /// <summary>The bound of multipliers in units, with no cuts.</summary>
    public void Evaluate(Choice[] choices, ReadOnlySpan<double> whole)
    {
        weights.Clear();
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            Set(customer, whole[customer] - subproblem.Costs[subproblem.First(customer)]);
        }

        Sum(choices);
    }

    /// <summary>With no warehouse free, each customer's nearest open level as its multiplier makes the bound the cost.</summary>
    public void EvaluateAtNearest(Choice[] choices, bool[] open)
    {
        weights.Clear();
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            multipliers[customer] =
                (subproblem.Costs[subproblem.Nearest(customer, open)] - subproblem.Costs[subproblem.First(customer)]) << shift;
        }

        Sum(choices);
    }

    private static double Mass(Cut cut)
    {
        double mass = cut.Least;
        foreach (var term in cut.Sites)
        {
            mass = Math.Max(mass, term.Coefficient);
        }

        foreach (var term in cut.Levels)
        {
            mass += term.Coefficient;
        }

        return mass;
    }

    private void Set(int customer, double aboveCheapest) =>
        multipliers[customer] = Math.Clamp(
            long.CreateSaturating(Math.Round(Math.ScaleB(aboveCheapest, shift))),
            0,
            (subproblem.Costs[subproblem.Cap(customer)] - subproblem.Costs[subproblem.First(customer)]) << shift
        );

    private void Sum(Choice[] choices)
    {
        var reduced = ReducedCosts;
        value = 0;
        for (var site = 0; site < reduced.Length; site++)
        {
            reduced[site] = subproblem.Fixed[site] << shift;
        }

        foreach (var (cut, weight) in weights)
        {
            value += weight * cut.Least;
            foreach (var (site, coefficient) in cut.Sites)
            {
                reduced[site] -= weight * coefficient;
            }

            foreach (var (level, coefficient) in cut.Levels)
            {
                drops[level] += weight * coefficient;
            }
        }

        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            var (first, cap, reach) = (subproblem.First(customer), subproblem.Cap(customer), multipliers[customer]);
            value += reach;
            for (var level = first; level <= cap; level++)
            {
                if (reach - ((subproblem.Costs[level] - subproblem.Costs[first]) << shift) is var surplus and > 0)
                {
                    value -= level == cap ? surplus : 0;
                    foreach (var site in subproblem.SitesAt(level))
                    {
                        reduced[site] -= surplus;
                    }
                }

                (reach, drops[level]) = (reach + drops[level], 0);
            }
        }

        for (var site = 0; site < reduced.Length; site++)
        {
            value += choices[site] == Choice.Open || (choices[site] == Choice.Free && reduced[site] < 0) ? reduced[site] : 0;
        }
    }
}
