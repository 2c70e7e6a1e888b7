using Uwlp.Mip.Cuts;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Halves a cell across its longest way, and keeps together the customers that the incumbent serves from one warehouse.</summary>
internal sealed class Bisection(Subproblem subproblem, double[] multipliers, bool[] open)
{
    private const int Smoothings = 20;

    private readonly double[] ofSites = new double[subproblem.SiteCount];
    private readonly int[] degrees = new int[subproblem.SiteCount];

    /// <returns>Null if the incumbent serves it from too few warehouses.</returns>
    public (int[], int[])? Halves(int[] customers, int leastOpen)
    {
        int[] owners = [.. customers.Select(OwnerOf)];
        if (owners.Distinct().Count() < 2 * leastOpen)
        {
            return null;
        }

        // The difference of the hops from two far ends, smoothed, comes close to the second eigenvector.
        var fromOne = Hops(customers, FarEnd(Hops(customers, 0)));
        double[] places = [.. fromOne.Zip(Hops(customers, FarEnd(fromOne)), (one, other) => (double)(one - other))];
        for (var round = 0; round < Smoothings; round++)
        {
            Smooth(customers, places);
        }

        var (first, second) = (new List<int>(), new List<int>());
        foreach (
            var served in Enumerable.Range(0, customers.Length).GroupBy(k => owners[k]).OrderBy(served => served.Average(k => places[k]))
        )
        {
            ((2 * first.Count) + served.Count() <= customers.Length || first.Count == 0 ? first : second).AddRange(
                served.Select(k => customers[k])
            );
        }

        return second.Count == 0 ? null : ([.. first.Order()], [.. second.Order()]);
    }

    private static int FarEnd(int[] hops) => Array.IndexOf(hops, hops.Max());

    private int OwnerOf(int customer)
    {
        foreach (var site in subproblem.SitesAt(subproblem.Nearest(customer, open)))
        {
            if (open[site])
            {
                return site;
            }
        }

        return ~customer;
    }

    private ReadOnlySpan<int> InPlay(int customer)
    {
        var level = subproblem.First(customer);
        while (level < subproblem.Cap(customer) && subproblem.Costs[level] <= multipliers[customer])
        {
            level++;
        }

        return subproblem.SitesBefore(level);
    }

    private int[] Hops(int[] customers, int start)
    {
        var (hops, seen, queue) = (new int[customers.Length], new HashSet<int>(), new Queue<int>([start]));
        for (hops[start] = 1; queue.TryDequeue(out var from);)
        {
            foreach (var site in InPlay(customers[from]))
            {
                foreach (var level in seen.Add(site) ? subproblem.LevelsOf(site) : [])
                {
                    if (
                        subproblem.Costs[level] <= multipliers[subproblem.Owners[level]]
                        && Array.BinarySearch(customers, subproblem.Owners[level]) is var to and >= 0
                        && hops[to] == 0
                    )
                    {
                        hops[to] = hops[from] + 1;
                        queue.Enqueue(to);
                    }
                }
            }
        }

        return hops;
    }

    private void Smooth(int[] customers, double[] places)
    {
        foreach (var (k, customer) in customers.Index())
        {
            foreach (var site in InPlay(customer))
            {
                (ofSites[site], degrees[site]) = (ofSites[site] + places[k], degrees[site] + 1);
            }
        }

        foreach (var (k, customer) in customers.Index())
        {
            var (sum, count) = (places[k], 1);
            foreach (var site in InPlay(customer))
            {
                (sum, count) = (sum + (ofSites[site] / degrees[site]), count + 1);
            }

            places[k] = sum / count;
        }

        foreach (var customer in customers)
        {
            foreach (var site in InPlay(customer))
            {
                (ofSites[site], degrees[site]) = (0, 0);
            }
        }
    }
}
