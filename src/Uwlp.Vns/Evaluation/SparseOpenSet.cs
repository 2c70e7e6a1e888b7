namespace Uwlp.Vns.Evaluation;

/// <summary>An open set of an instance that has no matrix. Each step visits only the customers of the warehouses that move.</summary>
internal class SparseOpenSet(Instance instance) : OpenSet(instance)
{
    private readonly bool[] isFlipped = new bool[instance.WarehouseCount];
    private readonly long[] pricedIn = new long[instance.CustomerCount];
    private long trial;

    /// <summary>A warehouse's lanes in any order, among them all that cost no more than their customer's second-cheapest open one.</summary>
    public virtual LaneRow NearFrom(int warehouse) => Instance.LanesFrom(warehouse);

    /// <summary>A customer's lanes in any order, among them all that cost no more than given.</summary>
    public virtual LaneRow NearTo(int customer, long cost) => Instance.LanesTo(customer);

    protected override Score ServiceAfter(ReadOnlySpan<int> flips)
    {
        trial++;
        Mark(flips, true);
        var service = Service;
        foreach (var warehouse in flips)
        {
            var lanes = NearFrom(warehouse);
            for (var k = 0; k < lanes.Length; k++)
            {
                var customer = lanes.End(k);
                if (lanes.Costs[k] <= Nearest[customer] && pricedIn[customer] != trial)
                {
                    pricedIn[customer] = trial;
                    var after =
                        flips.Length > 1 ? TwoCheapest(customer).Nearest
                        : Contains(warehouse) ? Second[customer]
                        : lanes.Costs[k];
                    service = service.Plus(Change(customer, after));
                }
            }
        }

        Mark(flips, false);
        return service;
    }

    protected override Score Follow(int flipped)
    {
        var service = Service;
        var lanes = NearFrom(flipped);
        for (var k = 0; k < lanes.Length; k++)
        {
            var customer = lanes.End(k);
            if (lanes.Costs[k] <= Second[customer])
            {
                var after = Contains(flipped) ? With(customer, lanes.Costs[k]) : TwoCheapest(customer);
                service = service.Plus(Change(customer, after.Nearest));
                (Nearest[customer], Second[customer]) = after;
            }
        }

        return service;
    }

    protected override void Merge(int warehouse)
    {
        var lanes = Instance.LanesFrom(warehouse);
        for (var k = 0; k < lanes.Length; k++)
        {
            var customer = lanes.End(k);
            (Nearest[customer], Second[customer]) = With(customer, lanes.Costs[k]);
        }
    }

    private Score Change(int customer, long lane) => Score.OfLane(lane).Minus(Score.OfLane(Nearest[customer]));

    private (long Nearest, long Second) With(int customer, long lane) =>
        (Math.Min(Nearest[customer], lane), Math.Min(Second[customer], Math.Max(Nearest[customer], lane)));

    /// <summary>A customer's two cheapest lanes into the set, as it would be after the flips that are being priced.</summary>
    protected virtual (long Nearest, long Second) TwoCheapest(int customer)
    {
        var (nearest, second) = (Instance.Absent, Instance.Absent);
        var lanes = Instance.LanesTo(customer);
        for (var k = 0; k < lanes.Length; k++)
        {
            var warehouse = lanes.End(k);
            if (Contains(warehouse) != isFlipped[warehouse])
            {
                (nearest, second) = (Math.Min(nearest, lanes.Costs[k]), Math.Min(second, Math.Max(nearest, lanes.Costs[k])));
            }
        }

        return (nearest, second);
    }

    protected virtual void Mark(ReadOnlySpan<int> flips, bool flipped)
    {
        foreach (var warehouse in flips)
        {
            isFlipped[warehouse] = flipped;
        }
    }
}
