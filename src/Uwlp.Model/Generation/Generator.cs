namespace Uwlp.Model.Generation;

/// <summary>Seeded instances of three families. The same arguments give the same instance on every machine.</summary>
public static class Generator
{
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
}
