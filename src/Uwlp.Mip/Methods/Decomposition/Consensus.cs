using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>The incumbent of a partition, and the judge of what its groups find.</summary>
/// <param name="subproblem">What is partitioned.</param>
/// <param name="open">The first incumbent.</param>
/// <param name="groupOf">Each customer's group.</param>
/// <param name="cells">The caps of the groups, and what they leave unpaid.</param>
internal sealed class Consensus(Subproblem subproblem, bool[] open, Group[] groupOf, Cells cells)
{
    private readonly int[] caps = cells.Caps;

    public bool[] Open => open;

    public long Cost { get; private set; } = subproblem.CostOf(open);

    /// <summary>The open warehouses that are nearest to some customer. No group would pay for any other.</summary>
    public static bool[] UsedOf(bool[] plan, Subproblem subproblem)
    {
        var used = new bool[subproblem.SiteCount];
        for (var customer = 0; customer < subproblem.CustomerCount; customer++)
        {
            foreach (var site in subproblem.SitesAt(subproblem.Nearest(customer, plan)))
            {
                used[site] = plan[site];
            }
        }

        return used;
    }

    /// <returns>Whether the plan has become the incumbent.</returns>
    public bool Offer(bool[] plan)
    {
        var used = UsedOf(plan, subproblem);
        if (subproblem.CostOf(used) is var cost && cost >= Cost)
        {
            return false;
        }

        used.CopyTo(open, 0);
        Cost = cost;
        return true;
    }

    /// <summary>Adopts each change of the group's best solution that is a gain for all.</summary>
    /// <param name="group">A group that is not busy.</param>
    /// <param name="wake">Is told of every other group that an adopted change touches.</param>
    /// <returns>Nothing if the group agrees with the incumbent; otherwise the group itself and those that bear its gains.</returns>
    public HashSet<Group> Hear(Group group, Action<Group> wake)
    {
        var objectors = new HashSet<Group>();
        for (var adopted = true; adopted;)
        {
            (adopted, var own) = (false, group.Restrict(open));
            objectors.Clear();
            group.Tree.Offer(own);
            foreach (var change in group.Tree.Best == own ? [] : Changes(group, own))
            {
                var sites = change.ConvertAll(site => group.Sites[site]);
                if (Gain(group.Subproblem, own, change, []) <= 0)
                {
                    continue;
                }

                var (losers, touched) = (
                    new List<int>(),
                    sites
                        .SelectMany(site => subproblem.LevelsOf(site).ToArray())
                        .Select(level => groupOf[subproblem.Owners[level]])
                        .Distinct()
                );
                if (Gain(subproblem, open, sites, losers) is var gain and > 0)
                {
                    sites.ForEach(site => open[site] ^= true);
                    (Cost, adopted) = (Cost - gain, true);
                    foreach (var other in touched.Where(other => other != group))
                    {
                        wake(other);
                    }
                }
                else
                {
                    objectors.UnionWith(losers.Select(customer => groupOf[customer]).Append(group));
                    objectors.UnionWith(touched.Where(other => sites.Exists(site => !open[site] && other.PriceOf(site) > 0)));
                }
            }
        }

        // A group may agree only because its caps hide what the incumbent costs, or because it was never charged in full.
        if (
            objectors.Count == 0
            && (AtShortCaps(group, group.Restrict(open)).Any() || Array.Exists(group.Sites, site => open[site] && cells.Spare[site] > 0))
        )
        {
            objectors.Add(group);
        }

        return objectors;
    }

    /// <summary>Lengthens the lists whose ends the group's best solution or the incumbent has reached.</summary>
    public void Stretch(Group group)
    {
        foreach (var customer in AtShortCaps(group, group.Tree.Best).Union(AtShortCaps(group, group.Restrict(open))).ToList())
        {
            caps[customer] = Math.Min(subproblem.Cap(customer), (2 * caps[customer]) - subproblem.First(customer));
        }
    }

    private IEnumerable<int> AtShortCaps(Group group, bool[] own) =>
        group.Customers.Where(
            (customer, k) => caps[customer] < subproblem.Cap(customer) && group.Subproblem.Nearest(k, own) == group.Subproblem.Cap(k)
        );

    /// <summary>The warehouses in which the group's best solution differs, in sets whose effects on its cost add.</summary>
    private static IEnumerable<List<int>> Changes(Group group, bool[] own)
    {
        var (best, part, sets) = (group.Tree.Best, group.Subproblem, new DisjointSets(own.Length));
        for (var customer = 0; customer < part.CustomerCount; customer++)
        {
            var (first, farther) = (-1, Math.Max(part.Nearest(customer, own), part.Nearest(customer, best)));
            foreach (var site in part.SitesBefore(Math.Min(farther + 1, part.Cap(customer))))
            {
                if (own[site] != best[site])
                {
                    sets.Join(first = first < 0 ? site : first, site);
                }
            }
        }

        return Enumerable.Range(0, own.Length).Where(site => own[site] != best[site]).GroupBy(sets.Find).Select(set => set.ToList());
    }

    /// <summary>What flipping some warehouses would save, and the customers that would pay more.</summary>
    private static long Gain(Subproblem subproblem, bool[] open, List<int> sites, List<int> losers)
    {
        var (gain, before) = (0L, new Dictionary<int, int>());
        foreach (var site in sites)
        {
            gain += open[site] ? subproblem.Fixed[site] : -subproblem.Fixed[site];
            foreach (var level in subproblem.LevelsOf(site))
            {
                if (subproblem.Owners[level] is var customer && !before.ContainsKey(customer))
                {
                    before[customer] = subproblem.Nearest(customer, open);
                }
            }
        }

        sites.ForEach(site => open[site] ^= true);
        foreach (var (customer, level) in before)
        {
            var after = subproblem.Nearest(customer, open);
            gain += subproblem.Costs[level] - subproblem.Costs[after];
            if (after > level)
            {
                losers.Add(customer);
            }
        }

        sites.ForEach(site => open[site] ^= true);
        return gain;
    }
}
