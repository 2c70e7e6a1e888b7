using Uwlp.Model.Formats;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Benchmarks;

/// <summary>
/// Tabu search for two seconds on one thread, on each sparse network and each plane of up to 4,461 places. Where no optimum is known,
/// it is held against the best plan of a proof of up to 20 s.
/// </summary>
internal static class TabuOnNetworks
{
    public static void Run(Scorecard scorecard, Networks networks)
    {
        foreach (var (name, path, optimum) in networks.Sparse.Concat(networks.Planes).Concat(networks.HardPlanes))
        {
            var best = optimum ?? (decimal)Release.Installed("solve", path, "--json", "--time-limit", "20").Json["cost"];
            var instance = InstanceFile.Read(path);
            var cost = new TabuSearch().Solve(instance, 1, new() { RunTime = TimeSpan.FromSeconds(2) }).Solution.Cost.Value;
            scorecard.AtMost($"error %, {name}", (double)(100 * (cost - best) / best), instance.AbsentLanes > 0 ? 0.3 : 0.05);
        }
    }
}
