namespace Uwlp.Mip.Methods.Cardinality;

/// <summary>A node with a cardinality multiplier on every fixed cost in place of its limit on sites: an ordinary instance, and one group of a certificate.</summary>
internal sealed class RelaxedNode
{
    private readonly long lambda;
    private readonly long[] caps;
    private readonly int[] priced;
    private readonly List<int> taken = [];

    public RelaxedNode(LaneLists lists, Choice[] choices, long lambda)
    {
        var (costs, isTaken, isPriced) = (new long[choices.Length], new bool[choices.Length], new bool[choices.Length]);
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            costs[warehouse] = lists.Instance.FixedUnits[warehouse] + lambda;
            if (isTaken[warehouse] = choices[warehouse] == Choice.Open || (choices[warehouse] == Choice.Free && costs[warehouse] < 0))
            {
                taken.Add(warehouse);
                Constant += costs[warehouse];
            }
        }

        (this.lambda, caps) = (lambda, new long[lists.CustomerCount]);
        var (starts, ends, units) = (new int[caps.Length + 1], new List<int>(), new List<long>());
        for (var customer = 0; customer < caps.Length; starts[++customer] = ends.Count)
        {
            var cap = lists.Ceiling[customer];
            foreach (var (cost, warehouse) in lists[customer])
            {
                cap = choices[warehouse] == Choice.Closed ? cap : Math.Min(cap, isTaken[warehouse] ? cost : cost + costs[warehouse] + 1);
            }

            foreach (var (cost, warehouse) in lists[customer])
            {
                if (cost < cap && choices[warehouse] != Choice.Closed)
                {
                    isPriced[warehouse] = true;
                    ends.Add(warehouse);
                    units.Add(lists.Cheapest[customer] + cost);
                }
            }

            ends.Add(choices.Length);
            units.Add(caps[customer] = lists.Cheapest[customer] + cap);
        }

        priced = [.. Enumerable.Range(0, choices.Length).Where(warehouse => isPriced[warehouse])];
        int[] places = [.. ends.Select(end => end == choices.Length ? priced.Length : Array.BinarySearch(priced, end))];
        Instance = Instance.OfUnits([.. priced.Select(warehouse => costs[warehouse]), 0], caps.Length, new(starts, places, [.. units]));
    }

    /// <summary>Its last warehouse serves each customer at a cap: an open warehouse's lane, or a cost that is not worth paying.</summary>
    public Instance Instance { get; }

    /// <summary>What the warehouses that are open, or that λ pays to open, add to every cost of <see cref="Instance"/>.</summary>
    public long Constant { get; }

    public Solution StartFrom(IEnumerable<int> open) =>
        Solution.Of(
            Instance,
            [priced.Length, .. open.Select(warehouse => Array.BinarySearch(priced, warehouse)).Where(place => place >= 0)]
        );

    public HashSet<int> OpenIn(Solution solution) =>
        [.. taken, .. solution.Open.Where(place => place < priced.Length).Select(place => priced[place])];

    /// <returns>The sink for the tree of <see cref="Instance"/>.</returns>
    public IProofSink Declare(IProofSink sink)
    {
        sink.Multipliers(0, [.. new long[caps.Length], lambda]);
        return sink.Group([.. Enumerable.Range(0, caps.Length)], caps, Instance.FixedUnits[..^1]);
    }
}
