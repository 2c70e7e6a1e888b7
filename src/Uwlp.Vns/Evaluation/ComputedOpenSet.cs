using System.Runtime.InteropServices;

namespace Uwlp.Vns.Evaluation;

/// <summary>An open set of an instance that stores no lanes. It looks for those that matter in two trees, of warehouses and of customers.</summary>
internal sealed class ComputedOpenSet(Instance instance, ComputedLanes lanes) : SparseOpenSet(instance)
{
    private readonly Minima open = lanes.Subset(_ => false);

    // How far each customer's second-cheapest open lane could reach, negated.
    private readonly Minima reaches = new(lanes.BuyerTree, _ => double.NegativeInfinity);
    private readonly List<(long Cost, int Warehouse)> found = [];
    private readonly Found from = new();
    private readonly Found to = new();

    public override void CopyFrom(OpenSet other)
    {
        base.CopyFrom(other);
        open.CopyFrom(((ComputedOpenSet)other).open);
        reaches.CopyFrom(((ComputedOpenSet)other).reaches);
    }

    public override LaneRow NearFrom(int warehouse)
    {
        from.Clear();
        if (!lanes.IsClosed(warehouse))
        {
            Collect(1, warehouse);
        }

        if (lanes.Tied.IndexOf(warehouse) is var tied and >= 0)
        {
            from.Add(lanes.BuyerTree.Count + tied, 0);
        }

        return from.Row;
    }

    public override LaneRow NearTo(int customer, long cost)
    {
        lanes.Below(customer, cost + 1, lanes.All, found);
        to.Clear();
        foreach (var lane in found)
        {
            to.Add(lane.Warehouse, lane.Cost);
        }

        return to.Row;
    }

    protected override Score Follow(int flipped)
    {
        lanes.Include(open, flipped, Contains(flipped));
        var service = base.Follow(flipped);
        var moved = from.Row;
        for (var k = 0; k < moved.Length && moved.End(k) < lanes.BuyerTree.Count; k++)
        {
            reaches.Set(moved.End(k), -Reach(moved.End(k)));
        }

        return service;
    }

    protected override void FindNearestAgain()
    {
        open.Reset(warehouse => lanes.Index.Mark(warehouse, Contains(warehouse) && !lanes.IsClosed(warehouse)));
        for (var customer = 0; customer < Instance.CustomerCount; customer++)
        {
            (Nearest[customer], Second[customer]) = TwoCheapest(customer);
        }

        reaches.Reset(customer => -Reach(customer));
    }

    protected override (long Nearest, long Second) TwoCheapest(int customer)
    {
        Span<long> costs = [0, 0];
        lanes.Cheapest(customer, open, costs);
        return (costs[1], costs[0]);
    }

    protected override void Mark(ReadOnlySpan<int> flips, bool flipped)
    {
        // A single flip is priced from the two cheapest lanes alone.
        foreach (var warehouse in flips.Length > 1 ? flips : [])
        {
            lanes.Include(open, warehouse, Contains(warehouse) != flipped);
        }
    }

    private double Reach(int customer) => lanes.Grain.Above(Second[customer]) / lanes.Tariff.Scales[customer];

    private void Collect(int node, int warehouse)
    {
        var (tree, at) = (lanes.BuyerTree, lanes.Tariff.Sites[warehouse]);
        if (lanes.Tariff.Length(at, tree.Nearest(node, at)) > -reaches.OfNode(node))
        {
            return;
        }

        if (node < tree.FirstLeaf)
        {
            Collect(2 * node, warehouse);
            Collect((2 * node) + 1, warehouse);
            return;
        }

        foreach (var customer in tree.PointsOf(node))
        {
            if (lanes.Units(warehouse, customer) is var cost && cost <= Second[customer])
            {
                from.Add(customer, cost);
            }
        }
    }

    private sealed class Found
    {
        private readonly List<int> ends = [];
        private readonly List<long> costs = [];

        public LaneRow Row => new(CollectionsMarshal.AsSpan(costs), CollectionsMarshal.AsSpan(ends));

        public void Add(int end, long cost)
        {
            ends.Add(end);
            costs.Add(cost);
        }

        public void Clear()
        {
            ends.Clear();
            costs.Clear();
        }
    }
}
