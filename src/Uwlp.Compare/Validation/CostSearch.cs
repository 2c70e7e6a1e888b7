namespace Uwlp.Compare.Validation;

/// <summary>Looks for a solution that costs what a program stated: among the open sets first, and then among their assignments.</summary>
internal sealed class CostSearch
{
    private const int MostWarehouses = 20;
    private const int MostCustomers = 1000;
    private const long MostSetsTimesCustomers = 1L << 26;

    private readonly Instance instance;
    private readonly long least;
    private readonly long most;
    private readonly long[][] rows;

    /// <summary>The open sets, as bits, that cost too little while every customer uses its nearest warehouse.</summary>
    private readonly List<(int Set, long Units)> cheaper = [];

    /// <summary>Choosing an assignment for its sum is a knapsack problem, so that search is given up after so many steps.</summary>
    private int stepsLeft = 500_000;

    private CostSearch(Instance instance, long least, long most)
    {
        (this.instance, this.least, this.most) = (instance, least, most);
        rows =
        [
            .. Enumerable
                .Range(0, instance.WarehouseCount)
                .Select(j => Enumerable.Range(0, instance.CustomerCount).Select(i => instance.Units(j, i)).ToArray()),
        ];
    }

    public static Attainment Of(StatedCost stated, Instance instance, Proof proof, decimal tolerance = 0)
    {
        if (stated.Matches(proof.Solution.Cost, instance))
        {
            return Attainment.OpenSet;
        }

        var (from, below) = stated.Range(instance);
        var dearest = instance.ToCost(Instance.Absent).Value;
        below = below >= dearest * (1 - tolerance) ? dearest : Math.Max(0, below) / (1 - tolerance);
        var (least, most) = (UnitsFrom(from / (1 + tolerance)), UnitsFrom(below) - 1);
        if (least > most || (stated.CompareTo(proof.LowerBound, instance) < 0 && (tolerance == 0 || below <= proof.LowerBound.Value)))
        {
            return Attainment.Impossible;
        }

        var (m, n) = (instance.WarehouseCount, instance.CustomerCount);
        return m > MostWarehouses || n > MostCustomers || ((long)n << m) > MostSetsTimesCustomers
            ? Attainment.Bounded
            : new CostSearch(instance, least, most).Run();

        long UnitsFrom(decimal cost) => (long)decimal.Ceiling(Math.Clamp(cost, 0, dearest) * Numbers.PowersOfTen[instance.Decimals]);
    }

    private Attainment Run()
    {
        long[][] nearest =
        [
            .. Enumerable.Range(0, rows.Length + 1).Select(_ => Enumerable.Repeat(Instance.Absent, instance.CustomerCount).ToArray()),
        ];
        if (HasWiderSet(0, 0, 0, nearest))
        {
            return Attainment.OpenSet;
        }

        foreach (var (set, units) in cheaper.OrderByDescending(entry => entry.Units))
        {
            if (HasDetours(set, units))
            {
                return Attainment.PastNearest;
            }

            if (stepsLeft < 0)
            {
                return Attainment.Bounded;
            }
        }

        return Attainment.Impossible;
    }

    /// <summary>Tries every way to add warehouses from <paramref name="next"/> on. The first row of <paramref name="nearest"/> is the set's own.</summary>
    private bool HasWiderSet(int set, int next, long fixedUnits, ReadOnlySpan<long[]> nearest)
    {
        for (var warehouse = next; warehouse < rows.Length; warehouse++)
        {
            var (wider, paid) = (set | (1 << warehouse), fixedUnits + instance.FixedUnits[warehouse]);
            var units = paid;
            for (var customer = 0; customer < instance.CustomerCount; customer++)
            {
                nearest[1][customer] = Math.Min(nearest[0][customer], rows[warehouse][customer]);
                units = Math.Min(units + nearest[1][customer], Instance.Absent);
            }

            if (units < least)
            {
                cheaper.Add((wider, units));
            }

            if ((units >= least && units <= most) || (paid <= most && HasWiderSet(wider, warehouse + 1, paid, nearest[1..])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether sending customers to other warehouses of the set makes up the difference.</summary>
    private bool HasDetours(int set, long units)
    {
        var open = rows.Where((_, warehouse) => (set & (1 << warehouse)) != 0).ToList();
        var detours = Enumerable.Range(0, instance.CustomerCount).Select(DetoursOf).ToArray();
        var longestFrom = new long[detours.Length + 1];
        for (var customer = detours.Length - 1; customer >= 0; customer--)
        {
            longestFrom[customer] = Math.Min(longestFrom[customer + 1] + detours[customer][^1], Instance.Absent);
        }

        var seen = new HashSet<(int, long)>();
        stepsLeft -= detours.Length;
        return Reaches(0, units);

        long[] DetoursOf(int customer)
        {
            long[] costs = [.. open.Select(row => row[customer]).Where(cost => cost != Instance.Absent).Distinct().Order()];
            return Array.ConvertAll(costs, cost => cost - costs[0]);
        }

        bool Reaches(int customer, long sum) =>
            sum <= most
            && sum + longestFrom[customer] >= least
            && (
                sum >= least
                || (
                    --stepsLeft >= 0
                    && seen.Add((customer, sum))
                    && Array.Exists(detours[customer], detour => Reaches(customer + 1, sum + detour))
                )
            );
    }
}
