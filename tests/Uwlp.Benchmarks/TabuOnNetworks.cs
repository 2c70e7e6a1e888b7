using System.Globalization;
using Uwlp.Model.Formats;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Benchmarks;

/// <summary>Tabu search for two seconds on one thread, on each network in the folder UWLP_NETWORKS that has a known value.</summary>
internal static class TabuOnNetworks
{
    private static readonly string[] TooLarge = ["plane-10000-c", "plane-usa", "plane-germany"];

    public static void Run(Scorecard scorecard)
    {
        var folder = Environment.GetEnvironmentVariable("UWLP_NETWORKS");
        var networks = File.ReadLines(Repository.Shared("networks/known-values.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells =>
                (
                    Name: cells[0],
                    Path: Path.Combine(folder ?? "", $"{cells[0]}.csv"),
                    Value: decimal.Parse(cells[1], CultureInfo.InvariantCulture)
                )
            )
            .Where(network => folder is not null && File.Exists(network.Path) && !TooLarge.Contains(network.Name))
            .ToList();
        if (networks.Count == 0)
        {
            scorecard.Record("no networks: set UWLP_NETWORKS to a folder that ../shared/networks/make.py has filled", met: false);
        }

        foreach (var (name, path, known) in networks)
        {
            var instance = InstanceFile.Read(path);
            var cost = new TabuSearch().Solve(instance, 1, new() { RunTime = TimeSpan.FromSeconds(2) }).Solution.Cost.Value;
            scorecard.AtMost($"error %, {name}", (double)(100 * (cost - known) / known), instance.AbsentLanes > 0 ? 0.3 : 0.05);
        }
    }
}
