namespace Uwlp.Mip.Cuts;

/// <summary>
/// A problem as a certificate's group states it: each customer has lanes below a cap, and may go unserved at that cap. A
/// customer's lanes of one cost form a <em>level</em>. Its levels ascend, and the last is the cap, which has no warehouse. Before its
/// first comes a <em>ghost</em>, with no warehouse either, which lets the simplex method start from any multiplier.
/// </summary>
internal sealed class Subproblem
{
    private readonly int[] firstLevel;
    private readonly int[] firstSite;
    private readonly int[] sites;
    private readonly int[] firstUse;
    private readonly int[] uses;

    private Subproblem(Builder made, long[] fixedCosts, int[] names)
    {
        (Fixed, Names, Costs, Owners) = (fixedCosts, names, [.. made.Costs], [.. made.Owners]);
        (firstLevel, firstSite, sites) = ([.. made.FirstLevel], [.. made.FirstSite, made.Sites.Count], [.. made.Sites]);
        (firstUse, uses) = (new int[fixedCosts.Length + 2], new int[sites.Length]);
        foreach (var site in sites)
        {
            firstUse[site + 2]++;
        }

        for (var site = 0; site < fixedCosts.Length; site++)
        {
            firstUse[site + 2] += firstUse[site + 1];
        }

        for (var level = 0; level < Costs.Length; level++)
        {
            foreach (var site in SitesAt(level))
            {
                uses[firstUse[site + 1]++] = level;
            }
        }

        Int128 dearest = 0;
        foreach (var cost in fixedCosts)
        {
            dearest += cost;
        }

        for (var customer = 0; customer < names.Length; customer++)
        {
            (dearest, Offset) = (dearest + Costs[Cap(customer)], Offset + Costs[First(customer)]);
        }

        Dearest = long.CreateSaturating(dearest);
    }

    public long[] Fixed { get; }

    /// <summary>Each customer's number in the whole instance, ascending. By these a cut passes from one subproblem to another.</summary>
    public int[] Names { get; }

    /// <summary>Each level's cost, in units.</summary>
    public long[] Costs { get; }

    /// <summary>Each level's customer.</summary>
    public int[] Owners { get; }

    /// <summary>All fixed costs and all caps.</summary>
    public long Dearest { get; }

    /// <summary>The sum of each customer's cheapest level.</summary>
    public long Offset { get; }

    public int SiteCount => Fixed.Length;

    public int CustomerCount => Names.Length;

    public int LevelCount => Costs.Length;

    public int LaneCount => sites.Length;

    public int Ghost(int customer) => firstLevel[customer];

    public int First(int customer) => firstLevel[customer] + 1;

    public int Cap(int customer) => firstLevel[customer + 1] - 1;

    public ReadOnlySpan<int> SitesAt(int level) => sites.AsSpan(firstSite[level], firstSite[level + 1] - firstSite[level]);

    /// <summary>The warehouses of a customer's levels before the given one.</summary>
    public ReadOnlySpan<int> SitesBefore(int level) => sites.AsSpan(firstSite[firstLevel[Owners[level]]]..firstSite[level]);

    public ReadOnlySpan<int> LevelsOf(int site) => uses.AsSpan(firstUse[site], firstUse[site + 1] - firstUse[site]);

    /// <summary>The first level with an open warehouse, or else the cap.</summary>
    public int Nearest(int customer, ReadOnlySpan<bool> open)
    {
        var (level, cap) = (First(customer), Cap(customer));
        for (; level < cap; level++)
        {
            foreach (var site in SitesAt(level))
            {
                if (open[site])
                {
                    return level;
                }
            }
        }

        return cap;
    }

    public long CostOf(ReadOnlySpan<bool> open)
    {
        long cost = 0;
        for (var site = 0; site < SiteCount; site++)
        {
            cost += open[site] ? Fixed[site] : 0;
        }

        for (var customer = 0; customer < CustomerCount; customer++)
        {
            cost += Costs[Nearest(customer, open)];
        }

        return cost;
    }

    /// <summary>The same problem with the caps as the lanes of one more warehouse, which costs nothing.</summary>
    public Instance ToInstance()
    {
        var (starts, ends, costs) = (new int[CustomerCount + 1], new int[LaneCount + CustomerCount], new long[LaneCount + CustomerCount]);
        var count = 0;
        for (var customer = 0; customer < CustomerCount; starts[++customer] = count)
        {
            for (var level = First(customer); level <= Cap(customer); level++)
            {
                foreach (var site in level == Cap(customer) ? [SiteCount] : SitesAt(level))
                {
                    (ends[count], costs[count++]) = (site, Costs[level]);
                }
            }
        }

        return Instance.OfUnits([.. Fixed, 0], CustomerCount, new(starts, ends, costs));
    }

    /// <summary>What is left of an instance once some warehouses are settled. Warehouses keep their numbers.</summary>
    public static Subproblem Of(LaneLists lists, Choice[] choices, Func<int, long> capAboveCheapest, Deadline? deadline = null)
    {
        var builder = new Builder();
        for (var customer = 0; customer < lists.CustomerCount; customer++)
        {
            deadline?.ThrowIfPassed();
            var cap = Math.Min(capAboveCheapest(customer), lists.NearestOpen(customer, choices)?.Cost ?? lists.Ceiling[customer]);
            foreach (var (cost, site) in lists[customer])
            {
                if (cost >= cap)
                {
                    break;
                }

                if (choices[site] == Choice.Free)
                {
                    builder.AddLane(lists.Cheapest[customer] + cost, site);
                }
            }

            builder.EndCustomer(lists.Cheapest[customer] + cap);
        }

        return builder.Build(lists.Instance.FixedUnits.ToArray(), [.. Enumerable.Range(0, lists.CustomerCount)]);
    }

    /// <summary>What is left once some warehouses are settled. Warehouses keep their numbers.</summary>
    public Subproblem Within(Choice[] choices)
    {
        var (builder, open) = (new Builder(), Array.ConvertAll(choices, choice => choice == Choice.Open));
        for (var customer = 0; customer < CustomerCount; customer++)
        {
            var cap = Nearest(customer, open);
            for (var level = First(customer); level < cap; level++)
            {
                foreach (var site in SitesAt(level))
                {
                    if (choices[site] == Choice.Free)
                    {
                        builder.AddLane(Costs[level], site);
                    }
                }
            }

            builder.EndCustomer(Costs[cap]);
        }

        return builder.Build(Fixed, Names);
    }

    /// <summary>Takes customers one by one, and each one's lanes in ascending order of cost.</summary>
    internal sealed class Builder
    {
        public List<long> Costs { get; } = [];

        public List<int> Owners { get; } = [];

        public List<int> FirstLevel { get; } = [0];

        public List<int> FirstSite { get; } = [];

        public List<int> Sites { get; } = [];

        public void AddLane(long cost, int site)
        {
            if (Costs.Count == FirstLevel[^1] || cost > Costs[^1])
            {
                AddLevel(cost);
            }

            Sites.Add(site);
        }

        public void EndCustomer(long cap)
        {
            AddLevel(cap);
            FirstLevel.Add(Costs.Count);
        }

        public Subproblem Build(long[] fixedCosts, int[] names) => new(this, fixedCosts, names);

        private void AddLevel(long cost)
        {
            if (Costs.Count == FirstLevel[^1])
            {
                Append(cost);
            }

            Append(cost);
        }

        private void Append(long cost)
        {
            Costs.Add(cost);
            Owners.Add(FirstLevel.Count - 1);
            FirstSite.Add(Sites.Count);
        }
    }
}
