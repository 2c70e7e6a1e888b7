using System.Globalization;
using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Testing;

/// <summary>Seeded tables of places, read both into a matrix and with costs on demand.</summary>
public static class SmallMaps
{
    public static IReadOnlyList<string> Kinds { get; } =
    ["plane", "lattice", "line", "date line", "poles", "globe", "handling", "no demand", "dear", "far and cheap", "EUC_2D", "ATT", "GEO"];

    public static (Instance Stored, Instance OnDemand) BothWays(string kind, int seed, int sites)
    {
        var random = new SeededRandom(seed);
        var (m, n) = (random.Between((sites / 2) + 1, sites), random.Between(sites, 2 * sites));
        var (isEarth, isTspLib) = (kind is "date line" or "poles" or "globe", char.IsUpper(kind[0]));
        var text = isTspLib
            ? $"NAME: x\nTYPE: TSP\nDIMENSION: {m}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{Rows(m, k => $"{k + 1} {Place().Replace(',', ' ')}")}EOF\n"
            : $"site,fixed cost,{(kind == "handling" ? "handling cost," : "")}{Axes()}\n{Rows(m, Site)}\n\ncustomer,demand,{Axes()}\n{Rows(n, k => $"c{k},{Demand()},{Place()}")}";
        var options = new ReadOptions
        {
            Decimals = seed % 5 == 4 ? seed % 3 : 6,
            Tables = new() { Rate = seed % 3 == 1 ? 0.37m : null, FixedCost = isTspLib ? random.Between(20, 3000) : null },
        };
        return (Read(options), Read(options with { MaxPairs = (3 * sites) + 1 > m * (isTspLib ? m : n) / 2 ? m : (3 * sites) + 1 }));

        Instance Read(ReadOptions how) => InstanceFile.Parse(isTspLib ? "x.tsp" : "x.csv", Encoding.UTF8.GetBytes(text), how);

        string Axes() => isEarth ? "latitude,longitude" : "x,y";

        static string Rows(int count, Func<int, string> row) => string.Concat(Enumerable.Range(0, count).Select(k => row(k) + "\n"));

        // The far warehouse is last in every customer's list, and the only one worth opening.
        string Site(int k) =>
            kind switch
            {
                "far and cheap" => k == m / 2 ? $"w{k},1,900,900" : $"w{k},{random.Between(500, 900) * 100 * n},{Place()}",
                "handling" => $"w{k},{random.Between(50, 900)},{Number(0, 40)},{Place()}",
                _ => $"w{k},{random.Between(50, 900) * (kind == "dear" ? 1_000_000L : isEarth ? 30 : 1)},{Place()}",
            };

        string Demand() =>
            kind switch
            {
                "no demand" => $"{random.Below(2) * random.Below(4)}",
                "dear" => $"{random.Between(1, 9_000_000)}",
                "line" or "lattice" => $"{10 * random.Between(1, 2)}",
                _ => Number(1, 9),
            };

        string Place() =>
            kind switch
            {
                "lattice" => $"{10 * random.Below(6)},{10 * random.Below(6)}",
                "line" => $"{random.Below(100)},7",
                "date line" => $"{Number(-10, 10)},{(random.Below(2) == 0 ? Number(170, 180) : Number(-180, -170))}",
                "poles" =>
                    $"{(random.Below(9) == 0 ? "90" : random.Below(4) == 0 ? Number(-90, -80) : Number(80, 90))},{Number(-180, 180)}",
                "globe" or "GEO" => $"{Number(-89, 89)},{Number(-179, 179)}",
                _ => $"{Number(0, 200)},{Number(0, 200)}",
            };

        string Number(int low, int high) => (random.Between(100 * low, 100 * high) / 100m).ToString(CultureInfo.InvariantCulture);
    }
}
