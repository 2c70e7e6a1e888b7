using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Benchmarks;

/// <summary>Each of the paper's algorithms against its plain version, on the same seeds and so on the same path.</summary>
internal static class FastAgainstPlain
{
    public static void Run(Scorecard scorecard)
    {
        foreach (var name in (string[])["capa", "capb", "capc"])
        {
            var instance = InstanceFile.Read(Repository.SharedInstance($"orlib/{name}.txt"));
            var plain = new PlainSearch(instance);
            foreach (var heuristic in Heuristics.Paper)
            {
                double slow = 0;
                double fast = 0;
                heuristic.Solve(instance, 0);
                plain.Run(heuristic.Name, 0);
                for (var seed = 1; seed <= 10; seed++)
                {
                    slow += Measured.Time(() => plain.Run(heuristic.Name, seed));
                    fast += Measured.Time(() => heuristic.Solve(instance, seed));
                }

                scorecard.AtLeast(
                    $"{name} {heuristic.Name}: plain ({slow * 100:0.0} ms) over fast ({fast * 100:0.00} ms)",
                    slow / fast,
                    heuristic.Name is "vnd" or "ils-vns" ? 30 : 5
                );
            }
        }
    }
}
