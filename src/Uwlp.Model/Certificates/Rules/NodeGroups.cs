using static Uwlp.Model.Certificates.Rules.InvalidProofException;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>
/// "Groups": those of one node. No customer is in two, and their prices add up to no more than each fixed cost still to pay, so any
/// solution of the node gives each group a solution, and those together cost no more than it does beyond its open warehouses.
/// </summary>
internal sealed class NodeGroups(CheckerKernel kernel, WarehouseState[] state, Func<int, long> fixedCost)
{
    private const long MostTotal = 1L << 53;

    private readonly HashSet<int> grouped = [];
    private readonly Dictionary<int, long> paid = [];
    private ProofLedger? latest;
    private Int128 sum;

    /// <summary>Makes a group's instance, in time that follows its own customers' lanes.</summary>
    /// <returns>The ledger that its tree must complete.</returns>
    public ProofLedger Add(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices)
    {
        CountLatest();
        Require(customers.Length > 0 && caps.Length == customers.Length, "a group has no customers, or not one cap for each");
        var (starts, ends, costs) = (new int[customers.Length + 1], new List<int>(), new List<long>());
        for (var k = 0; k < customers.Length; k++)
        {
            Require((uint)customers[k] < (uint)kernel.Instance.CustomerCount, "it names a customer that does not exist");
            Require(k == 0 || customers[k - 1] < customers[k], "a group's customers are not in ascending order");
            Require(grouped.Add(customers[k]), "a customer is in two groups");
            Require(caps[k] >= 0, "a cap is out of range");
            foreach (var (cost, warehouse) in kernel.LanesBelow(customers[k], caps[k]))
            {
                if (state[warehouse] != WarehouseState.Closed)
                {
                    ends.Add(warehouse);
                    costs.Add(cost);
                }
            }

            // The group's own warehouse, which comes after all the others.
            ends.Add(state.Length);
            costs.Add(caps[k]);
            starts[k + 1] = ends.Count;
        }

        int[] warehouses = [.. ends.Distinct().Order()];
        Require(prices.Length == warehouses.Length - 1, "a group has not one price for each of its warehouses");
        for (var k = 0; k < prices.Length; k++)
        {
            Pay(warehouses[k], prices[k]);
        }

        int[] places = [.. ends.Select(end => Array.BinarySearch(warehouses, end))];
        var instance = Instance.OfUnits([.. prices, 0], customers.Length, new(starts, places, [.. costs]));
        Require(instance.DearestUnits <= MostTotal, "a group's prices and caps add up to more than 2^53");
        return latest = new ProofLedger(kernel.ForGroup(new Problem(instance)));
    }

    /// <summary>Σ_{j open} f_j + Σ_{j free} min(0, f_j) + Σ_groups (the group's bound), in units.</summary>
    public Int128 Bound()
    {
        CountLatest();
        var bound = sum;
        for (var warehouse = 0; warehouse < state.Length; warehouse++)
        {
            var cost = fixedCost(warehouse);
            bound += state[warehouse] == WarehouseState.Open || (state[warehouse] == WarehouseState.Free && cost < 0) ? cost : 0;
        }

        return bound;
    }

    private void Pay(int warehouse, long price)
    {
        var before = paid.GetValueOrDefault(warehouse);
        Require(price >= 0, "a price is out of range");
        Require(price == 0 || state[warehouse] == WarehouseState.Free, "an open warehouse has a price");
        Require(price <= Math.Max(0, fixedCost(warehouse)) - before, "a warehouse's prices add up to more than its fixed cost");
        paid[warehouse] = before + price;
    }

    private void CountLatest()
    {
        if (latest is not null)
        {
            sum += latest.ProvenBound ?? throw new InvalidProofException("a group's tree is not complete");
            latest = null;
        }
    }
}
