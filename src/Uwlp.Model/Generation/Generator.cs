namespace Uwlp.Model.Generation;

/// <summary>Seeded instances of five families. The same arguments give the same instance on every machine.</summary>
public static class Generator
{
    private static ReadOptions Unlimited => new() { MaxPairs = ReadOptions.MostPairs };

    /// <summary>
    /// Sites and customers on a square of side 1,000, with demands of 1 to 100. A service cost is the demand times the
    /// distance, to two decimals.
    /// </summary>
    /// <param name="warehouses">The number of sites.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="clusters">The number of towns that the points gather around; 0 spreads them evenly.</param>
    /// <param name="fixedCost">The mean fixed cost; each lies within half of it. By default about a tenth of the sites open.</param>
    public static Instance Euclidean(int warehouses, int customers, long seed, int clusters = 0, decimal? fixedCost = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(clusters);
        var random = new SeededRandom(seed);
        var towns = Enumerable.Range(0, clusters).Select(_ => (X: Even(), Y: Even())).ToArray();
        var sites = Enumerable.Range(0, warehouses).Select(j => new Warehouse(InstanceBuilder.Number(j), Point())).ToArray();
        var buyers = Enumerable
            .Range(0, customers)
            .Select(i => new Customer(InstanceBuilder.Number(i), random.Between(1, 100), Point()))
            .ToArray();

        // With k open, service costs about 19,000 · n / √k; the fixed cost below makes k = m / 10 the cheapest.
        var open = Math.Max(1, warehouses / 10.0);
        var mean = fixedCost ?? (decimal)Math.Round(9_500.0 * customers / (open * Math.Sqrt(open)));
        return Instance.Create(
            $"euclidean-{warehouses}x{customers}-{seed}",
            sites,
            buyers,
            _ => decimal.Round(mean * random.Between(500, 1500) / 1000, 2),
            Service
        );

        double Even() => 1000 * random.NextFraction();

        // A sum of four uniform numbers is near enough to normal, and needs no logarithm, whose last bit varies by platform.
        double Spread() => (Even() + Even() + Even() + Even() - 2000) * 0.2 / Math.Sqrt(clusters);

        Location Point()
        {
            var (x, y) = clusters == 0 ? (Even(), Even()) : towns[random.Below(clusters)];
            return clusters == 0 ? Rounded(x, y) : Rounded(x + Spread(), y + Spread());
        }

        static Location Rounded(double x, double y) => Location.OnPlane(Math.Round(x, 2), Math.Round(y, 2));

        decimal? Service(int warehouse, int customer)
        {
            Location from = sites[warehouse].Location.GetValueOrDefault();
            Location to = buyers[customer].Location.GetValueOrDefault();
            double dx = from.X - to.X;
            double dy = from.Y - to.Y;
            return Numbers.FromUnits((long)Math.Round(100 * (double)buyers[customer].Demand * Math.Sqrt((dx * dx) + (dy * dy))), 2);
        }
    }

    /// <summary>Ghosh's family, after Körkel: service costs of 1,000 to 2,000, and fixed costs set by the class.</summary>
    /// <param name="warehouses">The number of sites.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="costClass"><c>a</c>, <c>b</c> or <c>c</c>: fixed costs from 100, 1,000 or 10,000 to twice that.</param>
    /// <param name="symmetric">Whether c_ij equals c_ji, which needs as many warehouses as customers.</param>
    public static Instance KoerkelGhosh(int warehouses, int customers, long seed, char costClass = 'b', bool symmetric = false)
    {
        var least = costClass switch
        {
            'a' => 100,
            'b' => 1_000,
            'c' => 10_000,
            _ => throw new ArgumentOutOfRangeException(nameof(costClass)),
        };
        if (symmetric && warehouses != customers)
        {
            throw new ArgumentException("A symmetric instance has as many warehouses as customers.", nameof(symmetric));
        }

        var random = new SeededRandom(seed);
        var fixedCosts = Enumerable.Range(0, warehouses).Select(_ => (decimal)random.Between(least, 2 * least)).ToArray();
        var costs = new short[warehouses, customers];
        return Instance.Create($"koerkel-ghosh-{costClass}-{warehouses}x{customers}-{seed}", fixedCosts, customers, (j, i) =>
            costs[j, i] = symmetric && i < j ? costs[i, j] : (short)random.Between(1_000, 2_000)
        );
    }

    /// <summary>
    /// Covering instances with a wide duality gap, after Kochetov and Ivanenko: each site costs 3,000, and each customer has a
    /// few lanes that cost 0 to 4.
    /// </summary>
    /// <param name="warehouses">The number of sites.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="lanes">Lanes for each customer, or all of them where there are fewer warehouses.</param>
    public static Instance Sparse(int warehouses, int customers, long seed, int lanes = 10)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lanes);
        var random = new SeededRandom(seed);
        var wanted = Enumerable.Repeat(lanes, customers).ToArray();
        return Instance.Create($"sparse-{warehouses}x{customers}-{seed}", [.. Enumerable.Repeat(3_000m, warehouses)], customers, (j, i) =>
        {
            // Selection sampling: every set of lanes is equally likely.
            if (random.Below(warehouses - j) >= wanted[i])
            {
                return null;
            }

            wanted[i]--;
            return random.Between(0, 4);
        });
    }

    /// <summary>
    /// Separate markets, each with a duality gap of its own. A site costs 900 to 1,100, and each customer has a few lanes within its
    /// market that cost 0 to 40.
    /// </summary>
    /// <param name="warehouses">The number of sites, shared evenly among the markets. A hub is one of them.</param>
    /// <param name="customers">The number of customers, shared evenly too; five for every three sites is the usual shape.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="markets">The number of markets; 0 makes one for every 12 sites.</param>
    /// <param name="lanes">Lanes for each customer, or all of them where its market has fewer sites.</param>
    /// <param name="borders">How many customers of each market also have a lane into the next one, for 100 to 200.</param>
    /// <param name="hub">If given, the last warehouse serves any customer for this much, and costs five times that to open.</param>
    public static Instance Regions(
        int warehouses,
        int customers,
        long seed,
        int markets = 0,
        int lanes = 3,
        int borders = 0,
        decimal? hub = null
    )
    {
        var sites = hub is null ? warehouses : warehouses - 1;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sites, nameof(warehouses));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(customers);
        ArgumentOutOfRangeException.ThrowIfNegative(markets);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(markets, sites);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lanes);
        ArgumentOutOfRangeException.ThrowIfNegative(borders);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(hub ?? 0, InstanceBuilder.MostCost, nameof(hub));
        markets = markets == 0 ? Math.Max(1, sites / 12) : markets;
        var random = new SeededRandom(seed);
        var rents = Enumerable.Range(0, sites).Select(_ => random.Between(900, 1_100)).ToArray();
        return Instance.FromLanes(
            $"regions-{warehouses}x{customers}-{seed}",
            InstanceBuilder.NumberedWarehouses(warehouses),
            InstanceBuilder.NumberedCustomers(customers),
            j => j < sites ? rents[j] : 5 * hub.GetValueOrDefault(),
            Enumerable.Range(0, markets).SelectMany(LanesOf),
            Unlimited
        );

        int First(int market, int count) => (int)((long)market * count / markets);

        IEnumerable<(int, int, decimal)> LanesOf(int market)
        {
            var own = Enumerable.Range(First(market, sites), First(market + 1, sites) - First(market, sites)).ToArray();
            for (var customer = First(market, customers); customer < First(market + 1, customers); customer++)
            {
                // The start of a shuffle: every set of lanes is equally likely.
                for (var k = 0; k < Math.Min(lanes, own.Length); k++)
                {
                    var drawn = random.Between(k, own.Length - 1);
                    (own[k], own[drawn]) = (own[drawn], own[k]);
                    yield return (own[k], customer, random.Between(0, 40));
                }

                if (customer - First(market, customers) < borders && market + 1 < markets)
                {
                    yield return (
                        random.Between(First(market + 1, sites), First(market + 2, sites) - 1),
                        customer,
                        random.Between(100, 200)
                    );
                }

                if (hub is { } cost)
                {
                    yield return (sites, customer, cost);
                }
            }
        }
    }

    /// <summary>
    /// Random places with no lane longer than 350, on a square that grows with their number. Demands are 1 to 5, and a service cost
    /// is the demand times the distance, which is first rounded to a whole number.
    /// </summary>
    /// <param name="warehouses">The number of sites.</param>
    /// <param name="customers">The number of customers. One stands at each site, and any more stand within reach of one.</param>
    /// <param name="seed">Any number.</param>
    /// <param name="lanes">About how many sites a customer can reach, beside the one that it stands at or near.</param>
    /// <param name="fixedCost">The least fixed cost; each is up to a fifth more. By default 25,000.</param>
    public static Instance Reach(int warehouses, int customers, long seed, int lanes = 8, decimal? fixedCost = null)
    {
        const int Radius = 350;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(warehouses);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(customers);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lanes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(fixedCost ?? 0, InstanceBuilder.MostCost, nameof(fixedCost));
        var random = new SeededRandom(seed);
        var side = (int)(Radius * Math.Sqrt(Math.PI * warehouses / lanes));
        var sites = Enumerable.Range(0, warehouses).Select(_ => (X: random.Between(0, side), Y: random.Between(0, side))).ToArray();
        var places = Enumerable
            .Range(0, customers)
            .Select(i => i < warehouses ? sites[i] : Near(sites[random.Below(warehouses)]))
            .ToArray();
        var demands = Array.ConvertAll(places, _ => random.Between(1, 5));

        // Every site within reach is in the customer's own cell of the grid, or in one that touches it.
        var cells = Enumerable.Range(0, warehouses).ToLookup(j => (sites[j].X / Radius, sites[j].Y / Radius));
        return Instance.FromLanes(
            $"reach-{warehouses}x{customers}-{seed}",
            [.. sites.Select((at, j) => new Warehouse(InstanceBuilder.Number(j), Location.OnPlane(at.X, at.Y)))],
            [.. places.Select((at, i) => new Customer(InstanceBuilder.Number(i), demands[i], Location.OnPlane(at.X, at.Y)))],
            _ => decimal.Round((fixedCost ?? 25_000) * random.Between(25_000, 30_000) / 25_000, 2),
            from i in Enumerable.Range(0, customers)
            from cell in Enumerable.Range(0, 9)
            from j in cells[((places[i].X / Radius) + (cell % 3) - 1, (places[i].Y / Radius) + (cell / 3) - 1)]
            let length = Length(sites[j], places[i])
            where length <= Radius
            select (j, i, (decimal)(demands[i] * Math.Round(length))),
            Unlimited
        );

        static double Length((int X, int Y) from, (int X, int Y) to) =>
            Math.Sqrt(((from.X - to.X) * (from.X - to.X)) + ((from.Y - to.Y) * (from.Y - to.Y)));

        (int X, int Y) Near((int X, int Y) site)
        {
            while (true)
            {
                var place = (
                    Math.Clamp(site.X + random.Between(-Radius, Radius), 0, side),
                    Math.Clamp(site.Y + random.Between(-Radius, Radius), 0, side)
                );
                if (Length(site, place) <= Radius)
                {
                    return place;
                }
            }
        }
    }
}
