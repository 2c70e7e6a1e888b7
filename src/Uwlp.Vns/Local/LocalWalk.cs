namespace Uwlp.Vns.Local;

/// <summary>
/// Improves a plan one neighbourhood at a time. A kick sets the penalties there to about the customers' dual values, so that warehouses
/// close and customers are left out. The repair descends, and raises the penalties of those left out until all are served again.
/// </summary>
internal sealed class LocalWalk
{
    private readonly Search search;
    private readonly Shortlist shortlist;
    private readonly Relaxation relaxation;
    private readonly IndexSet flipped;
    private readonly IndexSet neighbourhood;
    private readonly IndexSet reached;

    /// <summary>Starts from a random rounding of the relaxation. Between calls, the plan serves everyone.</summary>
    public LocalWalk(Search search, Shortlist shortlist, Relaxation relaxation)
    {
        (this.search, this.shortlist, this.relaxation) = (search, shortlist, relaxation);
        Plan = new(shortlist, search.Instance.FixedUnits);
        (flipped, reached, neighbourhood) = (new(search.WarehouseCount), new(search.WarehouseCount), new(shortlist.To.Length));
        for (var warehouse = 0; warehouse < search.WarehouseCount; warehouse++)
        {
            if (relaxation.LpValue(warehouse) > Uniform(0.3, 0.7))
            {
                Plan.Flip(warehouse);
            }
        }

        for (var customer = 0; customer < shortlist.To.Length; customer++)
        {
            Loosen(customer);
        }

        // The evaluations may run out before the repair is done.
        Repair();
        Plan.ServeEveryone();
        flipped.Clear();
    }

    public Plan Plan { get; }

    /// <summary>The plan's score by the listed lanes. Its true score is no worse.</summary>
    public Score Score => new(0, Plan.Cost / shortlist.Factor);

    /// <summary>Kicks a random neighbourhood and repairs it. The result is kept if it is no worse, so that plateaus are crossed.</summary>
    /// <param name="widest">The largest neighbourhood has the customers of about so many open warehouses.</param>
    /// <returns>Whether it is better.</returns>
    public bool Kick(int widest)
    {
        var (random, cost) = (search.Random, Plan.Cost);
        Gather(random.Below(shortlist.To.Length), random.Between(1, widest) * (1 + (shortlist.To.Length / Plan.OpenCount)));
        foreach (var customer in neighbourhood.Items)
        {
            Loosen(customer);
        }

        search.Spend(1);
        if (random.Below(2) == 0)
        {
            // This reaches what no dual value suggests, such as a hub that the relaxation has no use for.
            var forced = RandomWarehouseOf(neighbourhood[random.Below(neighbourhood.Count)]);
            Flip(forced);
            Descend(tabu: forced);
            Plan.Unsettled.Add(forced);
        }

        Repair();
        KeepIfAtMost(cost);
        return Plan.Cost < cost;
    }

    /// <summary>
    /// Takes over the better parts of the search's current set, which must be on the shortlist. Where the two differ, a part is the
    /// warehouses that are linked by serving a customer in one and in the other, so each part can be judged by itself.
    /// </summary>
    public void MergeWithCurrent()
    {
        var leaders = Enumerable.Range(0, search.WarehouseCount).ToArray();
        var different = Array.FindAll(leaders, Differs);
        for (var customer = 0; customer < shortlist.To.Length; customer++)
        {
            var (ours, theirs) = (Plan.Owner(customer), Array.Find(shortlist.To[customer], lane => search.IsOpen(lane.End)));
            Plan.SetPenalty(customer, Math.Max(Plan.Penalty(customer), theirs.Cost));
            if (Differs(ours) && Differs(theirs.End))
            {
                leaders[Leader(ours)] = Leader(theirs.End);
            }
        }

        foreach (var part in different.GroupBy(Leader).TakeWhile(_ => search.Spend(1) == 1))
        {
            var cost = Plan.Cost;
            foreach (var warehouse in part)
            {
                Flip(warehouse);
            }

            KeepIfAtMost(cost - 1);
        }

        bool Differs(int warehouse) => Plan.IsOpen(warehouse) != search.IsOpen(warehouse);

        int Leader(int warehouse)
        {
            while (leaders[warehouse] != warehouse)
            {
                warehouse = leaders[warehouse] = leaders[leaders[warehouse]];
            }

            return warehouse;
        }
    }

    private double Uniform(double least, double most) => least + ((most - least) * search.Random.NextFraction());

    private int RandomWarehouseOf(int customer) => shortlist.To[customer][search.Random.Below(shortlist.To[customer].Length)].End;

    /// <summary>Spreads from a customer through some of its warehouses to their customers, and on from those.</summary>
    private void Gather(int centre, int size)
    {
        const int Branches = 3;
        neighbourhood.Clear();
        reached.Clear();
        neighbourhood.Add(centre);
        for (var k = 0; k < Branches * neighbourhood.Count && neighbourhood.Count < size; k++)
        {
            var warehouse = RandomWarehouseOf(neighbourhood[k / Branches]);
            if (reached.Add(warehouse) && !shortlist.IsHub(warehouse))
            {
                foreach (var lane in shortlist.From[warehouse])
                {
                    if (lane.Cost <= Plan.Penalty(lane.End))
                    {
                        neighbourhood.Add(lane.End);
                    }
                }
            }
        }
    }

    private void Loosen(int customer)
    {
        var cheapest = shortlist.To[customer][0].Cost;
        var weight = Math.Max(0, (relaxation.DualValue(customer) * shortlist.Factor) - cheapest);
        Plan.SetPenalty(customer, cheapest + (long)(weight * Uniform(0.8, 1.3)));
    }

    private void Repair()
    {
        while (Descend() && Plan.LeftOut.Count > 0)
        {
            // Backwards, since a customer leaves the set when its penalty reaches an open lane.
            for (var k = Plan.LeftOut.Count - 1; k >= 0; k--)
            {
                var customer = Plan.LeftOut[k];
                var penalty = Plan.Penalty(customer);
                var weight = Math.Max(penalty - shortlist.To[customer][0].Cost, relaxation.Scale(customer) * shortlist.Factor);
                Plan.SetPenalty(customer, penalty + 1 + (long)(weight * Uniform(0, 0.4)));
            }
        }
    }

    /// <summary>Makes improving flips and swaps in random order, for one evaluation a warehouse.</summary>
    /// <returns>False if the evaluations ran out.</returns>
    private bool Descend(int tabu = -1)
    {
        while (Plan.Unsettled.Count > 0)
        {
            if (search.Spend(1) == 0)
            {
                return false;
            }

            var warehouse = Plan.Unsettled[search.Random.Below(Plan.Unsettled.Count)];
            Plan.Unsettled.Remove(warehouse);
            var (saving, closed) =
                Plan.IsOpen(warehouse) || shortlist.IsHub(warehouse) ? (Plan.Saving(warehouse), -1) : Plan.BestOpening(warehouse);
            if (saving > 0 && warehouse != tabu && (closed < 0 || closed != tabu))
            {
                Flip(warehouse);
                if (closed >= 0)
                {
                    Flip(closed);
                }
            }
        }

        return true;
    }

    private void Flip(int warehouse)
    {
        Plan.Flip(warehouse);
        flipped.Toggle(warehouse);
    }

    /// <summary>Undoes the flips since the last call unless they serve everyone at this cost or less.</summary>
    private void KeepIfAtMost(long cost)
    {
        if (Plan.LeftOut.Count > 0 || Plan.Cost > cost)
        {
            foreach (var warehouse in flipped.Items)
            {
                Plan.Flip(warehouse);
            }

            Plan.ServeEveryone();
        }

        flipped.Clear();
        Plan.Unsettled.Clear();
    }
}
