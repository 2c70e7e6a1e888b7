using System.Runtime.InteropServices;

namespace Uwlp.Vns.Tabu;

/// <summary>
/// Looks for a cheaper way to give every customer one of its few cheap lanes. Moves between solutions cannot find one, since
/// the way leads through sets that leave customers out. This stays among such sets, just below the best fixed cost, and raises
/// the weight of each customer for as long as it is left out.
/// </summary>
internal sealed class CoverSearch
{
    private const int StepsAtATime = 2000;

    private readonly Search search;
    private readonly int[][] customersOf,
        warehousesOf;
    private readonly List<int> open;
    private readonly List<int> leftOut;
    private readonly long[] weight;
    private readonly long[] movedAt;

    // For an open warehouse, the weight that only it covers; for a closed one, the weight left out that it would cover.
    private readonly long[] stake;

    // The number of open warehouses that cover a customer, and the sum of their numbers, which names the one when there is one.
    private readonly (int Count, long Sum)[] covers;
    private long paid;
    private long toBeat = long.MaxValue;
    private long step;

    private CoverSearch(Search search, int[][] warehousesOf)
    {
        var (m, n) = (search.WarehouseCount, warehousesOf.Length);
        (this.search, this.warehousesOf) = (search, warehousesOf);
        (open, leftOut, covers, movedAt) = (new(m), new(n), new (int, long)[n], new long[m]);
        (weight, stake, customersOf) = (new long[n], new long[m], new int[m][]);
        Array.Fill(weight, 1);
        for (var customer = 0; customer < n; customer++)
        {
            Count(customer, 1);
        }

        // With nothing open and every weight 1, a warehouse's stake is its number of customers.
        for (var warehouse = 0; warehouse < m; warehouse++)
        {
            customersOf[warehouse] = new int[stake[warehouse]];
        }

        var filled = new int[m];
        for (var customer = 0; customer < n; customer++)
        {
            foreach (var warehouse in warehousesOf[customer])
            {
                customersOf[warehouse][filled[warehouse]++] = customer;
            }
        }
    }

    /// <returns>Null unless the instance looks like a covering problem from the search's current set.</returns>
    public static CoverSearch? IfCovering(Search search) =>
        Solution.TryOf(search.Instance, search.Open.ToArray(), out _) is { } solution && CheapLanes(solution) is { } cheap
            ? new(search, cheap)
            : null;

    /// <returns>Each customer's cheap warehouses; null unless the solution's fixed costs dwarf its service costs, and those are
    /// few.</returns>
    public static int[][]? CheapLanes(Solution solution)
    {
        var instance = solution.Instance;
        if (instance.Computed is not null)
        {
            return null;
        }

        long fixedPart = 0;
        foreach (var warehouse in solution.Open)
        {
            fixedPart += instance.FixedUnits[warehouse];
        }

        var aboveCheapest = solution.Units - fixedPart;
        var cheapest = new long[instance.CustomerCount];
        for (var customer = 0; customer < cheapest.Length; customer++)
        {
            var least = Instance.Absent;
            foreach (var cost in instance.LanesTo(customer).Costs)
            {
                least = Math.Min(least, cost);
            }

            (cheapest[customer], aboveCheapest) = (least, aboveCheapest - least);
        }

        if (aboveCheapest >= fixedPart / 4)
        {
            return null;
        }

        var margin = fixedPart / solution.Open.Length / 2;
        var (cheap, lanes, total) = (new int[cheapest.Length][], new int[instance.WarehouseCount], 0L);
        for (var customer = 0; customer < cheap.Length; customer++)
        {
            var all = instance.LanesTo(customer);
            var count = 0;
            for (var k = 0; k < all.Length; k++)
            {
                lanes[count] = all.End(k);
                count += all.Costs[k] <= cheapest[customer] + margin ? 1 : 0;
            }

            (cheap[customer], total) = (lanes[..count], total + count);
        }

        return 2 * total < (long)lanes.Length * cheap.Length ? cheap : null;
    }

    /// <summary>Goes on from where it stopped, for a while.</summary>
    /// <returns>Whether it moved the search to a cover with a lower fixed cost than its earlier ones.</returns>
    public bool FindCheaperCover()
    {
        for (var end = step + StepsAtATime; step < end && search.HasBudget;)
        {
            step++;
            var opened = Best(warehousesOf[leftOut[search.Random.Below(leftOut.Count)]], sign: 1);
            Flip(opened);
            while (paid >= toBeat && open.Count > 0)
            {
                Flip(Best(CollectionsMarshal.AsSpan(open), sign: -1));
            }

            if (leftOut.Count == 0)
            {
                search.MoveTo(CollectionsMarshal.AsSpan(open));
                toBeat = paid;
                while (leftOut.Count == 0)
                {
                    Flip(Best(CollectionsMarshal.AsSpan(open), sign: -1));
                }

                return true;
            }

            foreach (var customer in leftOut)
            {
                weight[customer]++;
                Credit(warehousesOf[customer], 1);
            }
        }

        return false;
    }

    /// <summary>The most or least stake for its fixed cost, avoiding what has just moved; the longest unmoved on a tie.</summary>
    private int Best(ReadOnlySpan<int> warehouses, int sign)
    {
        search.Spend(warehouses.Length);
        var (best, most) = (warehouses[0], double.NegativeInfinity);
        foreach (var warehouse in warehouses)
        {
            var value = sign * stake[warehouse] / (search.Instance.FixedUnits[warehouse] + 1.0);
            if (step - movedAt[warehouse] >= 2 && (value > most || (value == most && movedAt[warehouse] < movedAt[best])))
            {
                (best, most) = (warehouse, value);
            }
        }

        return best;
    }

    private void Flip(int warehouse)
    {
        var change = open.Remove(warehouse) ? -1 : 1;
        if (change > 0)
        {
            open.Add(warehouse);
        }

        (paid, movedAt[warehouse]) = (paid + (change * search.Instance.FixedUnits[warehouse]), step);
        foreach (var customer in customersOf[warehouse])
        {
            Count(customer, -1);
            covers[customer] = (covers[customer].Count + change, covers[customer].Sum + (change * warehouse));
            Count(customer, 1);
        }
    }

    /// <summary>Adds a customer to the stakes and the list as it now stands, or takes it out of them.</summary>
    private void Count(int customer, int sign)
    {
        if (covers[customer].Count == 1)
        {
            stake[covers[customer].Sum] += sign * weight[customer];
        }
        else if (covers[customer].Count == 0)
        {
            Credit(warehousesOf[customer], sign * weight[customer]);
            if (sign > 0)
            {
                leftOut.Add(customer);
            }
            else
            {
                leftOut.Remove(customer);
            }
        }
    }

    private void Credit(int[] warehouses, long amount)
    {
        foreach (var warehouse in warehouses)
        {
            stake[warehouse] += amount;
        }
    }
}
