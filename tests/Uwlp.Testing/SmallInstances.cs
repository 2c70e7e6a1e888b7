namespace Uwlp.Testing;

/// <summary>Seeded instances that are small enough for brute force, in the shapes that break solvers.</summary>
public static class SmallInstances
{
    public static IReadOnlyList<string> Kinds { get; } =
    [
        "plain",
        "one warehouse",
        "one customer",
        "ties",
        "twins",
        "zeros",
        "absent lanes",
        "billions",
        "billion lanes",
        "decimals",
        "covering",
        "mixed scales",
    ];

    public static Instance Make(string kind, int seed, int mostWarehouses = 9)
    {
        var random = new SeededRandom(seed);
        var m = kind == "one warehouse" ? 1 : random.Between(2, mostWarehouses);
        var n = kind == "one customer" ? 1 : random.Between(2, 2 * mostWarehouses + 2);
        var fixedCosts = Enumerable.Range(0, m).Select(_ => FixedCost()).ToArray();
        var costs = new decimal?[m, n];
        for (var i = 0; i < n; i++)
        {
            var sure = random.Below(m);
            for (var j = 0; j < m; j++)
            {
                var twin = kind == "twins" && j % 2 == 1;
                fixedCosts[j] = twin ? fixedCosts[j - 1] : fixedCosts[j];
                costs[j, i] =
                    twin ? costs[j - 1, i]
                    : kind is "absent lanes" or "covering" && j != sure && random.Below(4) > 0 ? null
                    : ServiceCost();
            }
        }

        return Instance.Create($"{kind} {seed}", fixedCosts, n, (j, i) => costs[j, i]);

        decimal FixedCost() =>
            kind switch
            {
                "ties" => random.Between(1, 2),
                "zeros" => random.Below(2) * random.Below(3),
                "billions" => 1_000_000_000 + random.Below(2),
                "billion lanes" => random.Between(1, 3),
                "decimals" => random.Below(200_000_000) / 1_000_000m,
                "covering" => 3000,
                "mixed scales" => random.Below(10) * (decimal)Math.Pow(10, random.Below(7)),
                _ => random.Between(20, 150),
            };

        decimal ServiceCost() =>
            kind switch
            {
                "ties" or "covering" => random.Below(3),
                "zeros" => random.Below(2) * random.Below(3),
                "billions" => (1_000_000_000m * random.Below(3)) + random.Below(2),
                "billion lanes" => 1_000_000_000 + random.Below(3),
                "decimals" => random.Below(100_000_000) / 1_000_000m,
                "mixed scales" => random.Below(10) * (decimal)Math.Pow(10, random.Below(7)),
                _ => random.Below(100),
            };
    }
}
