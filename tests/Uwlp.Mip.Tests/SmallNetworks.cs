using Uwlp.Model.Generation;

namespace Uwlp.Mip.Tests;

/// <summary>Seeded networks in the shapes of real ones.</summary>
internal static class SmallNetworks
{
    public static IReadOnlyList<string> Shapes { get; } = ["regions", "borders", "hub", "reach", "covering", "plane", "lattice", "crowded"];

    public static Instance Make(string shape, int seed, int sites)
    {
        var random = new SeededRandom(seed);
        var (markets, customers) = (Math.Max(2, sites / random.Between(6, 12)), sites * random.Between(5, 9) / 3);
        return shape switch
        {
            "regions" => Generator.Regions(sites, customers, seed, markets, random.Between(2, 3)),
            "borders" => Generator.Regions(sites, customers, seed, markets, random.Between(2, 3), borders: random.Between(1, 3)),
            "hub" => Generator.Regions(sites, customers, seed, markets, random.Between(2, 3), hub: random.Between(300, 900)),
            "reach" => Generator.Reach(sites, customers, seed, random.Between(3, 6)),
            "covering" => Covering(),
            "plane" => Plane(sites, customers, _ => (random.Below(1000), random.Below(1000)), random.Between(300, 1500)),
            "lattice" => Plane(sites, sites, k => (k % sites % 4 * 100, k % sites / 4 * 100), random.Between(120, 500)),

            // Enough customers that a component is divided into cells.
            _ => Generator.Reach(sites, random.Between(210, 300), seed, random.Between(4, 7), random.Between(20, 900) * 1000),
        };

        Instance Covering()
        {
            var sets = Enumerable
                .Range(0, 2 * customers)
                .Select(_ => (int[])[random.Below(sites), random.Below(sites), random.Below(sites)])
                .ToList();
            return Instance.Create(
                "x",
                [.. Enumerable.Range(0, sites).Select(_ => (decimal)random.Between(3, 9))],
                sets.Count,
                (j, i) => sets[i].Contains(j) ? 0 : null
            );
        }
    }

    /// <summary>By trying every open set, with each customer's lanes as bit masks.</summary>
    public static decimal Optimum(Instance instance)
    {
        var sites = Enumerable.Range(0, instance.WarehouseCount).ToList();
        var lanes = Enumerable
            .Range(0, instance.CustomerCount)
            .Select(i =>
                sites
                    .Where(j => instance.ServiceCost(j, i) is not null)
                    .Select(j => (Cost: instance.Units(j, i), Bit: 1 << j))
                    .Order()
                    .ToArray()
            )
            .ToList();
        var best = long.MaxValue;
        for (var open = 1; open < 1 << sites.Count; open++)
        {
            long cost = 0;
            foreach (var j in sites)
            {
                cost += (open >> j & 1) * instance.FixedUnits[j];
            }

            for (int i = 0, k; i < lanes.Count && cost < best; i++)
            {
                for (k = 0; k < lanes[i].Length && (lanes[i][k].Bit & open) == 0;)
                {
                    k++;
                }

                cost = k < lanes[i].Length ? cost + lanes[i][k].Cost : long.MaxValue;
            }

            best = Math.Min(best, cost);
        }

        return instance.ToCost(best).Value;
    }

    private static Instance Plane(int sites, int customers, Func<int, (int X, int Y)> place, decimal fixedCost)
    {
        var places = Enumerable.Range(0, sites + customers).Select(place).ToList();
        return Instance.Create(
            "x",
            [.. Enumerable.Repeat(fixedCost, sites)],
            customers,
            (j, i) => Math.Round((decimal)double.Hypot(places[j].X - places[sites + i].X, places[j].Y - places[sites + i].Y), 6)
        );
    }
}
