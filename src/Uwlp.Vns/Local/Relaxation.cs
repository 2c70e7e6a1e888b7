namespace Uwlp.Vns.Local;

/// <summary>
/// A rough solution of the linear relaxation by a primal-dual method (Pock and Chambolle 2011): each customer's dual value, and
/// each warehouse's LP value. It only guides the search, and bounds nothing.
/// </summary>
internal sealed class Relaxation
{
    private const double Growth = 1.5;

    /// <summary>Lengthens the steps of the LP values and shortens those of the dual values, which keeps the method stable.</summary>
    private const double Pace = 2;

    /// <summary>How slowly a dual value's steps lengthen as LP values leave its reach. They may come back, and the dual values would then swing.</summary>
    private const double Memory = 0.95;

    private readonly Search search;
    private readonly NearLanes near;
    private readonly Dual[] duals;
    private readonly Site[] sites;

    public Relaxation(Search search, NearLanes near)
    {
        (this.search, this.near) = (search, near);
        (duals, sites) = (new Dual[search.Instance.CustomerCount], new Site[search.WarehouseCount]);
        Ascend();
    }

    /// <summary>The multiplier v_i.</summary>
    public double DualValue(int customer) => duals[customer].Value;

    /// <summary>A positive guess at how far a customer's dual value lies above its cheapest lane, which sizes its steps.</summary>
    public double Scale(int customer) => duals[customer].Scale;

    public double LpValue(int warehouse) => sites[warehouse].LpValue;

    /// <summary>The part of a fixed cost that the dual values leave unpaid.</summary>
    public double Shortfall(int warehouse) => search.Instance.FixedUnits[warehouse] - sites[warehouse].LastIncome;

    /// <summary>Each step prices every warehouse once.</summary>
    public void Improve(int steps)
    {
        for (var step = 0; step < steps && search.HasBudget; step++)
        {
            search.Spend(sites.Length);
            for (var customer = 0; customer < duals.Length; customer++)
            {
                StepDual(customer);
            }

            var fixedCosts = search.Instance.FixedUnits;
            for (var warehouse = 0; warehouse < sites.Length; warehouse++)
            {
                ref var site = ref sites[warehouse];
                var profit = (2 * site.Income) - site.LastIncome - fixedCosts[warehouse];
                site.LpValue = site.Scale > 0 ? Math.Clamp(site.LpValue + (Pace * profit / site.Scale), 0, 1) : 0;
                (site.LastIncome, site.Income, site.Scale) = (site.Income, 0, 0);
            }
        }
    }

    /// <summary>Raises all dual values together, each until it reaches a warehouse that is paid for (after Jain and Vazirani 2001).</summary>
    private void Ascend()
    {
        var fixedCosts = search.Instance.FixedUnits;
        var rising = new List<int>(duals.Length);
        for (var customer = 0; customer < duals.Length; customer++)
        {
            var lanes = near.Cheapest(customer, 16);
            var alone = long.MaxValue;
            foreach (var lane in lanes)
            {
                alone = Math.Min(alone, lane.Cost - lanes[0].Cost + fixedCosts[lane.End]);
            }

            duals[customer] = new() { Value = lanes[0].Cost, Scale = (alone + 1.0) / duals.Length };
            rising.Add(customer);
        }

        search.Spend(sites.Length);
        while (rising.Count > 0 && search.HasBudget)
        {
            foreach (var customer in rising)
            {
                ref var dual = ref duals[customer];
                dual.Scale *= Growth;
                var value = near.Cheapest(customer, 1)[0].Cost + dual.Scale;
                var lanes = near.Within(customer, (long)value);
                dual.Support = lanes.Length;
                foreach (var lane in lanes)
                {
                    sites[lane.End].LastIncome += value - Math.Max(dual.Value, lane.Cost);
                }

                dual.Value = value;
            }

            rising.RemoveAll(ReachesOnePaidFor);
        }
    }

    private bool ReachesOnePaidFor(int customer)
    {
        foreach (var lane in near.Within(customer, (long)DualValue(customer)))
        {
            if (Shortfall(lane.End) <= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A proximal step: the dual value rises while the LP values within its reach add up to less than 1, and falls otherwise.</summary>
    private void StepDual(int customer)
    {
        ref var dual = ref duals[customer];
        var step = dual.Scale / (Pace * (dual.Support + 2));
        var value = dual.Value + step;
        var lanes = near.Within(customer, (long)value);
        var (count, support) = (0, 0);
        for (; count < lanes.Length && lanes[count].Cost <= value; count++)
        {
            if (sites[lanes[count].End].LpValue is var lpValue and > 0)
            {
                value = Math.Max(value - (step * lpValue), lanes[count].Cost);
                support++;
            }
        }

        foreach (var lane in lanes[..count])
        {
            ref var site = ref sites[lane.End];
            site.Income += value - lane.Cost;
            site.Scale += dual.Scale;
        }

        (dual.Value, dual.Support) = (value, Math.Max(support, Memory * dual.Support));
    }

    private record struct Dual(double Value, double Scale, double Support);

    private record struct Site(double LpValue, double Income, double LastIncome, double Scale);
}
