namespace Uwlp.Mip.Bounding;

/// <summary>
/// Searches for good multipliers over sorted lane lists, in floating point; nothing here decides anything. It seeks the saddle
/// point of Σ v_i + Σ x_j r_j(v) by a restarted primal-dual method: x takes a projected step against the extrapolated reduced
/// costs, and each v_i an exact proximal step along its list. Both converge to the LP optimum, so x also guides rounding and
/// branching.
/// </summary>
internal sealed class ListAscent
{
    /// <summary>The x of a warehouse that is fixed open: so large that no multiplier passes its lane.</summary>
    private const double Wall = 1e30;

    /// <summary>With fewer lanes in play, a thread costs more to call than it saves.</summary>
    private const int LanesForAThread = 25_000;

    /// <summary>Near the saddle point the LP values have far to go and the multipliers have not. The value is measured.</summary>
    private const double NearBalance = 0.05;

    private readonly LaneLists lists;
    private readonly int threads;
    private readonly double[] fixedCosts;
    private readonly double[] weights;
    private readonly double[] multiplierSteps;
    private readonly double[] multipliers;
    private readonly double[] multiplierMean;
    private readonly double[] multiplierOrigin;
    private readonly double[] lpSteps;
    private readonly double[] lpMean;
    private readonly double[] lpOrigin;
    private double[] reduced;
    private double[] previous;
    private double[][] charges = [];
    private long inPlay;
    private double balance = 1;
    private WorkingSet? working;
    private bool isNarrowed;

    // Under a limit on sites: the cardinality multiplier that keeps the LP values within it, room to work in, and about what a site is worth.
    private readonly SiteLimit? sites;
    private readonly double[] scratch;
    private readonly double worth;
    private double lambda;

    /// <summary>Starts from each customer's part of a solution's cost, which also sets the scale of its steps.</summary>
    public ListAscent(LaneLists lists, Solution start, int threads = 1)
    {
        this.threads = threads;
        int m = lists.Instance.WarehouseCount;
        int n = lists.CustomerCount;
        this.lists = lists;
        (weights, multiplierSteps, multipliers, multiplierMean, multiplierOrigin, Best) = (
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n],
            new double[n]
        );
        (fixedCosts, LpValues, lpSteps, lpMean, lpOrigin) = (new double[m], new double[m], new double[m], new double[m], new double[m]);
        (reduced, previous) = (new double[m], new double[m]);
        var served = new int[m];
        for (var warehouse = 0; warehouse < m; warehouse++)
        {
            fixedCosts[warehouse] = lists.Instance.FixedUnits[warehouse];
        }

        for (var customer = 0; customer < n; customer++)
        {
            served[start.WarehouseOf(customer)]++;
        }

        (sites, scratch) = (lists.Problem.Sites, new double[lists.Problem.Sites is null ? 0 : m]);
        var mean = (start.Units - lists.Offset + 1.0) / n;
        if (sites is not null)
        {
            // On a plane, one site more saves half of what each serves for. Where their number is fixed, only differences in fixed cost count.
            var paid = start.Open.Sum(warehouse => fixedCosts[warehouse]);
            var service = Math.Max(0, (mean * n) - paid);
            worth = 1 + (((service / 2) + paid) / start.Open.Length) - (sites.Least == sites.Most ? fixedCosts.Min() : 0);
            mean = (service + (worth * start.Open.Length)) / n;
        }

        for (var customer = 0; customer < n; customer++)
        {
            var warehouse = start.WarehouseOf(customer);
            var part = lists.Instance.Units(warehouse, customer) - lists.Cheapest[customer] + (WorthOf(warehouse) / served[warehouse]);
            multipliers[customer] = Math.Min(part, lists.Ceiling[customer]);
            weights[customer] = Math.Min(part + (0.25 * mean), lists.IsShort(customer) ? double.MaxValue : lists.Ceiling[customer]);
            LpValues[warehouse] = 1;
        }
    }

    /// <summary>The multipliers that gave <see cref="Bound"/>.</summary>
    public double[] Best { get; }

    /// <summary>x: how far each warehouse is open. Read it only for free warehouses.</summary>
    public double[] LpValues { get; }

    /// <summary>The best L(v) since <see cref="Begin"/>, above the lists' offset.</summary>
    public double Bound { get; private set; }

    /// <summary>The least cost of a fractional solution since <see cref="Begin"/>, which no bound can pass.</summary>
    public double Fractional { get; private set; }

    /// <summary>Longer lists have made fractional solutions dearer.</summary>
    public void ForgetFractional() => Fractional = double.PositiveInfinity;

    /// <summary>Takes up the search from multipliers and LP values found earlier.</summary>
    public void Resume(ReadOnlySpan<double> earlierMultipliers, ReadOnlySpan<double> earlierLpValues)
    {
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            multipliers[customer] = Math.Min(earlierMultipliers[customer], lists.Ceiling[customer]);
        }

        earlierLpValues.CopyTo(LpValues);
        balance = Math.Clamp(balance, 0.03, 3);
    }

    /// <summary>Turns to another node, from wherever the search statuses.</summary>
    public void Begin(ReadOnlySpan<Choice> choices)
    {
        (Bound, Fractional) = (double.NegativeInfinity, double.PositiveInfinity);
        for (var warehouse = 0; warehouse < LpValues.Length; warehouse++)
        {
            LpValues[warehouse] = choices[warehouse] switch
            {
                Choice.Open => Wall,
                Choice.Closed => 0,
                _ => Math.Min(1, LpValues[warehouse]),
            };
        }
    }

    /// <summary>Runs until the bound passes <paramref name="goal"/> or the iterations are spent, and then restarts.</summary>
    public void Round(ReadOnlySpan<Choice> choices, int iterations, double goal, Deadline? deadline = null)
    {
        SetSteps(choices);
        multipliers.CopyTo(multiplierOrigin, 0);
        LpValues.CopyTo(lpOrigin, 0);
        Array.Clear(multiplierMean);
        Array.Clear(lpMean);
        var latest = Evaluate(choices, multipliers);
        reduced.CopyTo(previous, 0);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            if (Bound > goal || (inPlay > 1_000_000 && deadline?.HasPassed == true))
            {
                return;
            }

            StepLpValues(1.0 / iterations);
            latest = Record(choices, multipliers, StepMultipliers(1.0 / iterations));
        }

        // The iterates circle the saddle point, so their mean is often the nearer of the two.
        if (FractionalCost(lpMean) - Evaluate(choices, multiplierMean) < FractionalCost(LpValues) - latest)
        {
            multiplierMean.CopyTo(multipliers, 0);
            lpMean.CopyTo(LpValues, 0);
        }

        Rebalance();
    }

    /// <summary>As <see cref="Round"/>, near the saddle point: it searches a working set, and only then looks at all lanes.</summary>
    public void ShortRound(ReadOnlySpan<Choice> choices, int iterations)
    {
        if (Bound == double.NegativeInfinity)
        {
            Evaluate(choices, multipliers);
        }

        (working ??= new(lists)).Choose(choices, LpValues, reduced, multipliers, weights);
        (isNarrowed, balance) = (true, NearBalance);
        SetSteps(choices);
        reduced.CopyTo(previous, 0);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            StepLpValues(0);
            StepMultipliers(0);
        }

        isNarrowed = false;
        Evaluate(choices, multipliers);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Lane> LanesOf(int customer) => isNarrowed ? working![customer] : lists[customer];

    private double WorthOf(int warehouse) => sites is null ? fixedCosts[warehouse] : worth;

    /// <summary>Diagonal preconditioning (Pock and Chambolle 2011), counting only the lanes in play.</summary>
    private void SetSteps(ReadOnlySpan<Choice> choices)
    {
        Array.Clear(lpSteps);
        inPlay = 0;
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            var (moving, reach) = (1, multipliers[customer] + (0.05 * weights[customer]));
            foreach (var lane in LanesOf(customer))
            {
                if (lane.Cost > reach)
                {
                    break;
                }

                lpSteps[lane.Warehouse] += weights[customer];
                inPlay++;
                moving += LpValues[lane.Warehouse] is > 1e-4 and < Wall / 2 ? 1 : 0;
            }

            // Under a limit full steps are at the edge of stability, and circle for ever.
            multiplierSteps[customer] = balance * weights[customer] / moving * (sites is null ? 1 : 0.5);
        }

        for (var warehouse = 0; warehouse < lpSteps.Length; warehouse++)
        {
            var load = Math.Max(lpSteps[warehouse], Math.Max(1, WorthOf(warehouse)));
            lpSteps[warehouse] =
                choices[warehouse] == Choice.Free && (!isNarrowed || working!.Members[warehouse] > 0) ? 1 / (balance * load) : 0;
        }
    }

    private void StepLpValues(double weight)
    {
        if (sites is not null)
        {
            for (var warehouse = 0; warehouse < LpValues.Length; warehouse++)
            {
                scratch[warehouse] = LpValues[warehouse] - (lpSteps[warehouse] * ((2 * reduced[warehouse]) - previous[warehouse]));
            }

            lambda = CardinalityConstraint.Of(sites, 0, LpValues.Length).Project<double>(scratch, lpSteps, lambda);
        }

        for (var warehouse = 0; warehouse < LpValues.Length; warehouse++)
        {
            var lpValue = LpValues[warehouse] - (lpSteps[warehouse] * ((2 * reduced[warehouse]) - previous[warehouse] + lambda));

            // A wall has no step, and stays.
            LpValues[warehouse] = double.MinNative(double.MaxNative(lpValue, 0), double.MaxNative(1, LpValues[warehouse]));

            lpMean[warehouse] += weight * LpValues[warehouse];
        }

        (reduced, previous) = (previous, reduced);
    }

    /// <returns>Σ v_i.</returns>
    private double StepMultipliers(double weight)
    {
        fixedCosts.CopyTo(reduced, 0);
        var parts = (int)Math.Min(threads, inPlay / LanesForAThread);
        return parts < 2 ? StepMultipliers(weight, 0, multipliers.Length, reduced) : StepMultipliersApart(weight, parts);
    }

    /// <summary>Each thread takes a run of the customers, and charges a copy of the warehouses.</summary>
    private double StepMultipliersApart(double weight, int parts)
    {
        charges = charges.Length == parts ? charges : [.. Enumerable.Range(0, parts).Select(_ => new double[reduced.Length])];
        var totals = new double[parts];
        ParallelJobs.Run(parts, parts, part => totals[part] = StepMultipliers(weight, Border(part), Border(part + 1), charges[part]));
        foreach (var own in charges)
        {
            for (var warehouse = 0; warehouse < own.Length; warehouse++)
            {
                (reduced[warehouse], own[warehouse]) = (reduced[warehouse] + own[warehouse], 0);
            }
        }

        return totals.Sum();

        int Border(int part) => (int)((long)part * multipliers.Length / parts);
    }

    private double StepMultipliers(double weight, int first, int end, double[] costs)
    {
        var lpValues = LpValues;
        double total = 0;
        for (var customer = first; customer < end; customer++)
        {
            // The slope in v is 1 less the LP values of the cheaper lanes: walk up the list until the step lands.
            var lanes = LanesOf(customer);
            var step = multiplierSteps[customer];
            double landing = multipliers[customer] + step;
            double passed = 0;
            foreach (var lane in lanes)
            {
                if (landing <= lane.Cost)
                {
                    break;
                }

                passed = lane.Cost;
                landing -= step * lpValues[lane.Warehouse];
            }

            var multiplier = double.ClampNative(landing, passed, isNarrowed ? working!.Ceiling[customer] : lists.Ceiling[customer]);
            Charge(lanes, multiplier, costs);
            multipliers[customer] = multiplier;
            multiplierMean[customer] += weight * multiplier;
            total += multiplier;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Charge(ReadOnlySpan<Lane> lanes, double multiplier, double[] costs)
    {
        foreach (var lane in lanes)
        {
            var surplus = multiplier - lane.Cost;
            if (surplus <= 0)
            {
                break;
            }

            costs[lane.Warehouse] -= surplus;
        }
    }

    private double Evaluate(ReadOnlySpan<Choice> choices, double[] point)
    {
        fixedCosts.CopyTo(reduced, 0);
        double total = 0;
        for (var customer = 0; customer < point.Length; customer++)
        {
            Charge(lists[customer], point[customer], reduced);
            total += point[customer];
        }

        return Record(choices, point, total);
    }

    private double Record(ReadOnlySpan<Choice> choices, double[] point, double value)
    {
        var best = sites is null ? 0 : CardinalityConstraint.BestMultiplier(sites, choices, reduced, scratch);
        value -= sites is null ? 0 : best * (best > 0 ? sites.Most : sites.Least);
        for (var warehouse = 0; warehouse < reduced.Length; warehouse++)
        {
            var cost = reduced[warehouse] + best;
            value += choices[warehouse] == Choice.Open || (choices[warehouse] == Choice.Free && cost < 0) ? cost : 0;
        }

        if (value > Bound)
        {
            Bound = value;
            point.CopyTo(Best, 0);
        }

        return value;
    }

    /// <summary>The cost of serving each customer along its list, from each warehouse up to its LP value.</summary>
    private double FractionalCost(double[] lpValues)
    {
        double cost = 0;
        for (var warehouse = 0; warehouse < lpValues.Length; warehouse++)
        {
            cost += fixedCosts[warehouse] * Math.Min(1, lpValues[warehouse]);
        }

        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            double unserved = 1;
            var lanes = lists[customer];
            for (var k = 0; k < lanes.Length && unserved > 0; k++)
            {
                var part = double.MinNative(unserved, lpValues[lanes[k].Warehouse]);
                cost += part * lanes[k].Cost;
                unserved -= part;
            }

            // Under a limit the ceiling may be so high that the least shortfall would hide all else.
            cost +=
                unserved
                * (
                    sites is null
                        ? lists.Ceiling[customer]
                        : Math.Min(lists.Ceiling[customer], 2 * (multipliers[customer] + weights[customer]))
                );
        }

        Fractional = Math.Min(Fractional, cost);
        return cost;
    }

    /// <summary>Gives the longer steps to whichever side has further to go, judged by how far each went (as in PDLP).</summary>
    private void Rebalance()
    {
        double multiplierTravel = 0;
        double lpTravel = 0;
        for (var customer = 0; customer < multipliers.Length; customer++)
        {
            var moved = multipliers[customer] - multiplierOrigin[customer];
            multiplierTravel += moved * moved / multiplierSteps[customer];
        }

        for (var warehouse = 0; warehouse < LpValues.Length; warehouse++)
        {
            var moved = LpValues[warehouse] - lpOrigin[warehouse];
            lpTravel += lpSteps[warehouse] > 0 ? moved * moved / lpSteps[warehouse] : 0;
        }

        if (multiplierTravel > 0 && lpTravel > 0)
        {
            balance = Math.Clamp(balance * Math.Clamp(Math.Sqrt(Math.Sqrt(multiplierTravel / lpTravel)), 0.5, 2), 1e-4, 1e2);
        }
    }
}
