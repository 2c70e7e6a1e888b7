namespace Uwlp.Vns.Local;

/// <summary>
/// A rough solution of the linear relaxation by a primal-dual method (Pock and Chambolle 2011): what each customer is willing to
/// pay, and the share by which each warehouse is open. It only guides the search, and bounds nothing.
/// </summary>
internal sealed class Relaxation
{
    private const double Growth = 1.5;

    /// <summary>Lengthens the steps of the shares and shortens those of the bids, which keeps the method stable.</summary>
    private const double Pace = 2;

    /// <summary>How slowly a bid's steps lengthen as shares leave its reach. They may come back, and the bids would then swing.</summary>
    private const double Memory = 0.95;

    private readonly Search search;
    private readonly NearLanes near;
    private readonly Bidder[] bidders;
    private readonly Site[] sites;

    public Relaxation(Search search, NearLanes near)
    {
        (this.search, this.near) = (search, near);
        (bidders, sites) = (new Bidder[search.Instance.CustomerCount], new Site[search.WarehouseCount]);
        Ascend();
    }

    /// <summary>The multiplier v_i.</summary>
    public double Bid(int customer) => bidders[customer].Bid;

    /// <summary>A positive guess at how far a customer's bid lies above its cheapest lane, which sizes its steps.</summary>
    public double Scale(int customer) => bidders[customer].Scale;

    public double Share(int warehouse) => sites[warehouse].Share;

    /// <summary>The part of a fixed cost that the bids leave unpaid.</summary>
    public double Shortfall(int warehouse) => search.Instance.FixedUnits[warehouse] - sites[warehouse].LastIncome;

    /// <summary>Each step prices every warehouse once.</summary>
    public void Improve(int steps)
    {
        for (var step = 0; step < steps && search.HasBudget; step++)
        {
            search.Spend(sites.Length);
            for (var customer = 0; customer < bidders.Length; customer++)
            {
                Rebid(customer);
            }

            var fixedCosts = search.Instance.FixedUnits;
            for (var warehouse = 0; warehouse < sites.Length; warehouse++)
            {
                ref var site = ref sites[warehouse];
                var profit = (2 * site.Income) - site.LastIncome - fixedCosts[warehouse];
                site.Share = site.Scale > 0 ? Math.Clamp(site.Share + (Pace * profit / site.Scale), 0, 1) : 0;
                (site.LastIncome, site.Income, site.Scale) = (site.Income, 0, 0);
            }
        }
    }

    /// <summary>Raises all bids together, each until it reaches a warehouse that is paid for (after Jain and Vazirani 2001).</summary>
    private void Ascend()
    {
        var fixedCosts = search.Instance.FixedUnits;
        var rising = new List<int>(bidders.Length);
        for (var customer = 0; customer < bidders.Length; customer++)
        {
            var lanes = near.Cheapest(customer, 16);
            var alone = long.MaxValue;
            foreach (var lane in lanes)
            {
                alone = Math.Min(alone, lane.Cost - lanes[0].Cost + fixedCosts[lane.End]);
            }

            bidders[customer] = new() { Bid = lanes[0].Cost, Scale = (alone + 1.0) / bidders.Length };
            rising.Add(customer);
        }

        search.Spend(sites.Length);
        while (rising.Count > 0 && search.HasBudget)
        {
            foreach (var customer in rising)
            {
                ref var bidder = ref bidders[customer];
                bidder.Scale *= Growth;
                var bid = near.Cheapest(customer, 1)[0].Cost + bidder.Scale;
                var lanes = near.Within(customer, (long)bid);
                bidder.Sharers = lanes.Length;
                foreach (var lane in lanes)
                {
                    sites[lane.End].LastIncome += bid - Math.Max(bidder.Bid, lane.Cost);
                }

                bidder.Bid = bid;
            }

            rising.RemoveAll(ReachesOnePaidFor);
        }
    }

    private bool ReachesOnePaidFor(int customer)
    {
        foreach (var lane in near.Within(customer, (long)Bid(customer)))
        {
            if (Shortfall(lane.End) <= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A proximal step: the bid rises while the shares within its reach add up to less than 1, and falls otherwise.</summary>
    private void Rebid(int customer)
    {
        ref var bidder = ref bidders[customer];
        var step = bidder.Scale / (Pace * (bidder.Sharers + 2));
        var bid = bidder.Bid + step;
        var lanes = near.Within(customer, (long)bid);
        var (count, sharers) = (0, 0);
        for (; count < lanes.Length && lanes[count].Cost <= bid; count++)
        {
            if (sites[lanes[count].End].Share is var share and > 0)
            {
                bid = Math.Max(bid - (step * share), lanes[count].Cost);
                sharers++;
            }
        }

        foreach (var lane in lanes[..count])
        {
            ref var site = ref sites[lane.End];
            site.Income += bid - lane.Cost;
            site.Scale += bidder.Scale;
        }

        (bidder.Bid, bidder.Sharers) = (bid, Math.Max(sharers, Memory * bidder.Sharers));
    }

    private record struct Bidder(double Bid, double Scale, double Sharers);

    private record struct Site(double Share, double Income, double LastIncome, double Scale);
}
