using Uwlp.Model.Formats;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Benchmarks;

/// <summary>Tabu search for two seconds on one thread, on each network of up to 4,461 places, and each sparse one.</summary>
internal static class TabuOnNetworks
{
    private static readonly string[] TooLarge = ["plane-10000-c", "plane-usa", "plane-germany"];

    public static void Run(Scorecard scorecard)
    {
        foreach (var (name, known, _) in Network.Sparse.Concat(Network.Planes).Where(network => !TooLarge.Contains(network.Name)))
        {
            var instance = InstanceFile.Read(Network.PathOf(name));
            var cost = new TabuSearch().Solve(instance, 1, new() { RunTime = TimeSpan.FromSeconds(2) }).Solution.Cost.Value;
            scorecard.AtMost($"error %, {name}", (double)(100 * (cost - known) / known), instance.AbsentLanes > 0 ? 0.3 : 0.05);
        }
    }
}
