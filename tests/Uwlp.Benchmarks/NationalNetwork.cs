using System.Globalization;
using Uwlp.Model.Formats;

namespace Uwlp.Benchmarks;

/// <summary>1,000 sites and 20,000 customers in 40 towns, read from latitudes and longitudes.</summary>
internal static class NationalNetwork
{
    public static void Run(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        foreach (var fixedCost in (int[])[5_000, 50_000, 500_000])
        {
            var run = Measured.Uwlp("solve", Write(scratch, "whole", 20_000, fixedCost), "--time-limit", "60", "--json");
            var gap = 100 * (1 - ((double)run.Json["lowerBound"] / (double)run.Json["cost"]));
            scorecard.AtMost(
                $"fixed costs near {fixedCost}: {run.Json["open"].AsArray().Count} open, {run.Json["status"]} after {run.WallSeconds:0.0} s, gap %",
                gap,
                0.1
            );
            scorecard.AtMost("peak MB", run.PeakMegabytes, 1000);
        }

        var (tenth, whole) = (Read(Write(scratch, "tenth", 2_000, 50_000)), Read(Write(scratch, "whole", 20_000, 50_000)));
        scorecard.AtMost(
            $"reading ten times the pairs: time ({tenth.Seconds:0.00} s, {whole.Seconds:0.00} s)",
            whole.Seconds / tenth.Seconds,
            12
        );
        scorecard.AtMost(
            $"reading ten times the pairs: allocation ({tenth.Megabytes:0} MB, {whole.Megabytes:0} MB)",
            whole.Megabytes / tenth.Megabytes,
            12
        );
    }

    private static (double Seconds, double Megabytes) Read(string folder)
    {
        InstanceFile.Read(folder);
        var before = GC.GetAllocatedBytesForCurrentThread();
        return (Measured.Time(() => InstanceFile.Read(folder)), (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6);
    }

    private static string Write(Scratch scratch, string folder, int customers, int fixedCost)
    {
        var random = new SeededRandom(1);
        var towns = Enumerable
            .Range(0, 40)
            .Select(_ => (Latitude: 44 + (8 * random.NextFraction()), Longitude: 12 * random.NextFraction()))
            .ToList();
        scratch.Write($"{folder}/sites.csv", Table("site,fixed_cost", 1000, () => random.Between(fixedCost / 2, 3 * fixedCost / 2)));
        scratch.Write($"{folder}/customers.csv", Table("customer,demand", customers, () => random.Between(1, 100)));
        return scratch[folder];

        string Table(string header, int rows, Func<int> amount) =>
            $"{header},lat,lon\n"
            + string.Concat(
                Enumerable
                    .Range(1, rows)
                    .Select(row =>
                        towns[random.Below(towns.Count)] is var town
                            ? string.Create(
                                CultureInfo.InvariantCulture,
                                $"n{row},{amount()},{town.Latitude + Spread():0.0000},{town.Longitude + Spread():0.0000}\n"
                            )
                            : ""
                    )
            );

        double Spread() => 0.5 * (random.NextFraction() + random.NextFraction() + random.NextFraction() - 1.5);
    }
}
