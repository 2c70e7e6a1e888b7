namespace Uwlp.Compare.Validation;

/// <summary>Makes a failing instance smaller and plainer for as long as it still fails.</summary>
internal static class Shrinker
{
    /// <summary>Runs to spend on one finding. One that has to be stopped takes far longer, and counts as many.</summary>
    private const int MostRuns = 150;
    private const int PriceOfStopping = 75;

    /// <param name="failing">Where to start.</param>
    /// <param name="attempt">Runs the heuristic on a candidate.</param>
    /// <param name="stillFails">Whether a trial shows the same fault.</param>
    /// <param name="cancellation">Ends with the smallest so far.</param>
    public static Trial Shrink(Trial failing, Func<Instance, Trial> attempt, Func<Trial, bool> stillFails, CancellationToken cancellation)
    {
        var (tried, runs) = (new HashSet<string> { Key(failing.Instance) }, 0);
        for (var shrunk = true; shrunk;)
        {
            shrunk = false;
            foreach (var candidate in Candidates(failing.Instance).OfType<Instance>().Where(candidate => tried.Add(Key(candidate))))
            {
                var trial = runs < MostRuns ? attempt(candidate) : null;
                if (trial is null || cancellation.IsCancellationRequested)
                {
                    return failing;
                }

                runs += trial.Answers.Sum(answer => answer.WasStopped ? PriceOfStopping : 1);
                if (stillFails(trial))
                {
                    (failing, shrunk) = (trial, true);
                    break;
                }
            }
        }

        return failing;
    }

    private static string Key(Instance instance) => $"{instance.Fingerprint} {instance.Customers.Sum(customer => customer.Demand)}";

    private static IEnumerable<Instance?> Candidates(Instance instance)
    {
        int[] sites = [.. Enumerable.Range(0, instance.WarehouseCount)];
        int[] customers = [.. Enumerable.Range(0, instance.CustomerCount)];
        for (var parts = 2; parts < 2 * Math.Max(sites.Length, customers.Length); parts *= 2)
        {
            // Dropping from both sides at once keeps a square matrix square.
            var fewer = Thinned(sites, parts)
                .Zip(Thinned(customers, parts))
                .Concat(Thinned(sites, parts).Select(kept => (kept, customers)))
                .Concat(Thinned(customers, parts).Select(kept => (sites, kept)));
            foreach (var (keptSites, keptCustomers) in fewer)
            {
                yield return Rebuild(instance, keptSites, keptCustomers);
            }
        }

        // With lower fixed costs, fewer customers keep the same warehouses open.
        yield return Rebuild(instance, sites, customers, fixedCost: cost => Math.Min(cost, 1));
        yield return Rebuild(instance, sites, customers, demand: demand => Math.Min(demand, 1));
        yield return Rebuild(instance, sites, customers, demand: demand => Math.Min(demand, 2));
        foreach (
            var plainer in (Func<decimal, decimal>[])[cost => decimal.Ceiling(cost / 10), decimal.Ceiling, cost => decimal.Round(cost, 1)]
        )
        {
            yield return Rebuild(instance, sites, customers, plainer, plainer);
        }
    }

    /// <summary>The items less each of so many equal parts.</summary>
    private static IEnumerable<int[]> Thinned(int[] items, int parts) =>
        items.Length < 2 || parts >= 2 * items.Length
            ? []
            : items.Chunk((items.Length + parts - 1) / parts).Select(part => items.Except(part).ToArray());

    /// <returns>Null if a customer would have no lane.</returns>
    private static Instance? Rebuild(
        Instance instance,
        int[] sites,
        int[] customers,
        Func<decimal, decimal>? fixedCost = null,
        Func<decimal, decimal>? service = null,
        Func<decimal, decimal>? demand = null
    )
    {
        var places = customers.Index().ToDictionary(customer => customer.Item, customer => customer.Index);
        var lanes = (
            from site in sites.Index()
            from lane in instance.LanesOfWarehouse(site.Item)
            where places.ContainsKey(lane.Customer)
            select (site.Index, Customer: places[lane.Customer], Apply(service, lane.Cost.Value))
        );
        return lanes.DistinctBy(lane => lane.Customer).Take(customers.Length).Count() < customers.Length
            ? null
            : Instance.FromLanes(
                instance.Name,
                InstanceBuilder.NumberedWarehouses(sites.Length),
                [.. customers.Select((i, at) => new Customer(InstanceBuilder.Number(at), Apply(demand, instance.Customers[i].Demand)))],
                j => Apply(fixedCost, instance.FixedCost(sites[j]).Value),
                lanes,
                new() { MaxPairs = instance.Account.MaxPairs }
            );

        static decimal Apply(Func<decimal, decimal>? change, decimal value) => change?.Invoke(value) ?? value;
    }
}
