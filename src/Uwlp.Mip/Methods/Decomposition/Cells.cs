using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>The first groups of a partition, and what each pays for the warehouses that it shares.</summary>
internal sealed class Cells
{
    private const int SmallComponent = 200;

    /// <summary>A cell is halved while each half keeps about this many open warehouses; or half as many, if it has many lanes.</summary>
    private const int LeastOpen = 24;
    private const int ManyLanes = 200_000;

    private const double Zero = 0.02;

    private readonly Subproblem subproblem;
    private readonly bool[] open;
    private readonly Deadline deadline;

    // Customers that no single warehouse serves in both the relaxation and the incumbent, or that are in a whole component.
    private readonly bool[] isUnsettled;

    /// <param name="subproblem">What is to be partitioned.</param>
    /// <param name="multipliers">In units. Those that the LP values contradict are lowered.</param>
    /// <param name="open">The incumbent.</param>
    /// <param name="lpValues">The relaxation's solution, by which large components are divided; null to keep them whole.</param>
    /// <param name="deadline">When to give up.</param>
    public Cells(Subproblem subproblem, double[] multipliers, bool[] open, double[]? lpValues, Deadline deadline)
    {
        this.deadline = deadline;
        var (m, n) = (subproblem.SiteCount, subproblem.CustomerCount);
        (this.subproblem, this.open, Multipliers, Caps, isUnsettled) = (subproblem, open, multipliers, new int[n], new bool[n]);
        var (components, cells, anchors, sizes) = (new DisjointSets(m), new DisjointSets(m + n + 1), new int[n], new int[m]);
        for (var customer = 0; customer < n; customer++)
        {
            components.Join(subproblem.SitesBefore(Caps[customer] = subproblem.Cap(customer)));
        }

        for (var customer = 0; customer < n; customer++)
        {
            if (subproblem.SitesBefore(Caps[customer]) is [var site, ..])
            {
                sizes[components.Find(site)]++;
            }
        }

        for (var customer = 0; customer < n; customer++)
        {
            if (subproblem.SitesBefore(Caps[customer]) is not [var site, ..])
            {
                cells.Join(m + customer, m + n);
            }
            else if (lpValues is not null && sizes[components.Find(site)] > SmallComponent)
            {
                Attach(customer, lpValues, cells);
            }
            else
            {
                cells.Join(m + customer, components.Find(site));
                isUnsettled[customer] = true;
            }
        }

        var numbers = new int[m];
        Bisection? bisection = null;
        Groups =
        [
            .. Enumerable.Range(0, n).GroupBy(customer => cells.Find(m + customer)).SelectMany(cell => Divided([.. cell])).Select(GroupOf),
        ];
        Spare = Price();

        Group GroupOf(int[] cell)
        {
            deadline.ThrowIfPassed();
            return new(subproblem, cell, Caps, numbers);
        }

        IEnumerable<int[]> Divided(int[] cell) =>
            lpValues is not null
            && cell.Length > SmallComponent
            && (bisection ??= new(subproblem, multipliers, open)).Halves(
                cell,
                cell.Sum(customer => (long)Caps[customer] - subproblem.First(customer)) > ManyLanes ? LeastOpen / 2 : LeastOpen
            )
                is var (one, other)
                ? Divided(one).Concat(Divided(other))
                : [cell];
    }

    public List<Group> Groups { get; }

    public double[] Multipliers { get; }

    /// <summary>Each customer's cap, as a level. Long lists are cut short until a group's solution reaches their end.</summary>
    public int[] Caps { get; }

    /// <summary>What no group pays of each fixed cost.</summary>
    public long[] Spare { get; }

    /// <summary>Joins a customer to the warehouses that serve it in the relaxation or in the incumbent.</summary>
    private void Attach(int customer, double[] lpValues, DisjointSets cells)
    {
        var (first, cap, nearest, served, member) = (
            subproblem.First(customer),
            subproblem.Cap(customer),
            subproblem.Nearest(customer, open),
            0.0,
            subproblem.SiteCount + customer
        );
        var last = first;
        for (
            var level = first;
            level < cap && subproblem.Costs[level] <= Math.Max(Multipliers[customer], subproblem.Costs[Math.Max(nearest, last + 1)]);
            level++
        )
        {
            foreach (var site in subproblem.SitesAt(level))
            {
                if (lpValues[site] <= Zero && !open[site])
                {
                    continue;
                }

                if ((served < 1 - Zero && lpValues[site] > Zero) || (level == nearest && open[site]))
                {
                    cells.Join(member, site);
                    isUnsettled[customer] |= !open[site] || lpValues[site] < 1 - Zero;
                    (served, last) = (served + lpValues[site], level);
                }
                else if (served >= 1 - Zero)
                {
                    Multipliers[customer] = Math.Min(Multipliers[customer], subproblem.Costs[level]);
                }
            }

            last = served < 1 - Zero ? level : last;
        }

        var reach =
            subproblem.Costs[first] + (1.6 * (Math.Max(Multipliers[customer], subproblem.Costs[nearest]) - subproblem.Costs[first]));
        for (
            Caps[customer] = Math.Min(cap, Math.Max(nearest + 1, first + 20));
            Caps[customer] < cap && subproblem.Costs[Caps[customer]] <= reach;

        )
        {
            Caps[customer]++;
        }
    }

    /// <summary>
    /// A group pays what its multipliers put on a warehouse, so that its bound starts at its part of the root's. The rest of the
    /// fixed cost goes to the unsettled groups that are most tempted by the warehouse, or to those that use it.
    /// </summary>
    private long[] Price()
    {
        var (needs, wants) = (new double[subproblem.SiteCount], new double[subproblem.SiteCount]);
        var claims = Groups.ConvertAll(Claims);
        foreach (var (group, claim) in Groups.Zip(claims))
        {
            foreach (var (k, site) in group.Sites.Index())
            {
                (needs[site], wants[site]) = (needs[site] + claim[k].Need, wants[site] + claim[k].Want);
            }
        }

        long[] spare = [.. subproblem.Fixed];
        var keenest = new (Group? Group, int Place, double Want)[subproblem.SiteCount];
        foreach (var (group, claim) in Groups.Zip(claims))
        {
            foreach (var (k, site) in group.Sites.Index())
            {
                var (need, want) = claim[k];
                var left = subproblem.Fixed[site] - needs[site];
                var price = left < 0 ? need / needs[site] * subproblem.Fixed[site] : need + (want > 0 ? left * want / wants[site] : 0);
                spare[site] -= group.Prices[k] = Math.Min(spare[site], (long)(want > 0 ? price : Math.Ceiling(price)));
                keenest[site] = want > keenest[site].Want ? (group, k, want) : keenest[site];
            }
        }

        for (var site = 0; site < spare.Length; site++)
        {
            if (keenest[site] is ({ } group, var place, _))
            {
                (group.Prices[place], spare[site]) = (group.Prices[place] + spare[site], 0);
            }
        }

        return spare;
    }

    private (double Need, double Want)[] Claims(Group group)
    {
        deadline.ThrowIfPassed();
        var (own, claims, isUnsettledGroup) = (
            group.Subproblem,
            new (double Need, double Want)[group.Sites.Length],
            group.Customers.Any(customer => isUnsettled[customer])
        );
        var isOpen = group.Restrict(open);
        foreach (var (k, customer) in group.Customers.Index())
        {
            var (multiplier, nearest) = (Multipliers[customer], own.Nearest(k, isOpen));
            var reach = multiplier + (0.3 * (multiplier - own.Costs[own.First(k)]));
            for (var level = own.First(k); level < own.Cap(k); level++)
            {
                foreach (var site in own.SitesAt(level))
                {
                    claims[site].Need += Math.Max(0, multiplier - own.Costs[level]);
                    claims[site].Want +=
                        isOpen[site] && level == nearest ? 1
                        : !isUnsettledGroup ? 0
                        : 1e-9 + (isOpen[site] ? 0 : Math.Max(0, reach - own.Costs[level]));
                }
            }
        }

        return claims;
    }
}
