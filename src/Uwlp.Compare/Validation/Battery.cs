namespace Uwlp.Compare.Validation;

/// <summary>Small seeded instances, each of a shape on which heuristics go wrong. All have every lane, as OR-Library files do.</summary>
internal sealed class Battery(long seed)
{
    private readonly SeededRandom random = new(seed);

    /// <summary>The smallest first, so that the first failure is already a short one.</summary>
    public List<Instance> Instances()
    {
        (int M, int N)[] sizes = [(2, 2), (3, 3), (4, 4), (5, 9), (8, 6), (10, 10)];
        List<Instance> all =
        [
            Plain("one warehouse and one customer", 1, 1),
            Plain("one warehouse", 1, 6),
            Plain("one customer", 5, 1),
            Plain("more warehouses than customers", 7, 2),
            Plain("more warehouses than customers", 14, 5),
            Plain("more customers than warehouses", 2, 7),
            Plain("more customers than warehouses", 6, 30),
            Make("all costs zero", 3, 4, _ => 0, (_, _) => 0),
            Make("all costs equal", 8, 8, _ => 10, (_, _) => 5),
            Make("no fixed costs", 6, 7, _ => 0, (_, _) => random.Between(10, 30)),
            Make("no service costs", 5, 4, _ => random.Between(10, 30), (_, _) => 0),
            AddTrap(2),
            AddTrap(4),
            DropTrap(2),
            DropTrap(4),
            Plain("many local optima", 12, 20),
            Plain("many local optima", 14, 14),
            Plain("many local optima", 14, 40),
        ];
        foreach (var (m, n) in sizes)
        {
            all.AddRange(
                Plain("ordinary", m, n),
                Make("ties", m, n, _ => random.Between(1, 2), (_, _) => random.Between(1, 3)),
                Make(
                    "zero costs",
                    m,
                    n,
                    _ => random.Between(0, 1) * 7,
                    (_, i) => i > 0 && random.Below(2) == 0 ? 0 : random.Between(5, 15)
                ),
                Make("one site open", m, n, _ => random.Between(40 * n, 50 * n), (_, _) => random.Between(20, 50)),
                Make(
                    "all sites open",
                    m,
                    Math.Max(m, n),
                    _ => random.Between(2, 9),
                    (j, i) => random.Between(10, 20) + (i % m == j ? 0 : 30)
                ),
                Make("large costs", m, n, _ => Large(), (_, _) => Large()),
                Make("fractional costs", m, n, _ => random.Between(500, 3000) / 100m, (_, _) => random.Between(1000, 30_000) / 1000m),
                UnevenDemands(m, n)
            );
        }

        return [.. all.OrderBy(instance => instance.WarehouseCount * instance.CustomerCount)];
    }

    /// <summary>The places of three ordinary instances: a wide one, a tiny one and a tall one.</summary>
    public static int[] Opening(List<Instance> battery) =>
        Array.ConvertAll(["5x9", "2x2", "8x6"], (string size) => battery.FindIndex(instance => instance.Name == $"ordinary, {size}"));

    private static Instance Make(
        string shape,
        int m,
        int n,
        Func<int, decimal> fixedCost,
        Func<int, int, decimal?> service,
        int[]? demands = null
    ) =>
        Instance.Create(
            $"{shape}, {m}x{n}",
            InstanceBuilder.NumberedWarehouses(m),
            [.. Enumerable.Range(0, n).Select(i => new Customer(InstanceBuilder.Number(i), demands?[i] ?? 1))],
            fixedCost,
            service
        );

    /// <summary>
    /// Past single precision and 32-bit sums, yet exact in double precision, and below the 10^9 that programs take for infinity.
    /// </summary>
    private decimal Large() => random.Between(300_000_000, 900_000_000);

    private Instance Plain(string shape, int m, int n) =>
        Make(
            shape,
            m,
            n,
            _ => random.Between(20, 60),
            (_, _) => random.Between(10, 99),
            [.. Enumerable.Range(0, n).Select(_ => random.Between(2, 9))]
        );

    private Instance UnevenDemands(int m, int n)
    {
        int[] demands = [.. Enumerable.Range(0, n).Select(i => i % 3 == 0 ? random.Between(200, 900) : random.Between(1, 12))];
        return Make("uneven demands", m, n, _ => random.Between(500, 2500), (_, i) => demands[i] * random.Between(20, 99) / 4m, demands);
    }

    /// <summary>The hub is the best single site, and no one opening improves on it; the optimum opens every other site.</summary>
    private static Instance AddTrap(int sites) => Hub("a trap for greedy opening", sites, fixedCost: 6 * sites, serviceCost: 20);

    /// <summary>With all open, closing the hub saves the most, and no one change improves on that; the optimum is the hub alone.</summary>
    private static Instance DropTrap(int sites) => Hub("a trap for greedy closing", sites, fixedCost: 14, serviceCost: 12);

    /// <summary>A hub with the given costs, and beside each customer a site that is dear for all the others.</summary>
    private static Instance Hub(string shape, int sites, int fixedCost, int serviceCost) =>
        Make(
            shape,
            sites + 1,
            sites,
            j => j == 0 ? fixedCost : 12,
            (j, i) =>
                j == 0 ? serviceCost
                : j == i + 1 ? 10
                : 60
        );
}
