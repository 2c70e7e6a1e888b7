using System.Text.RegularExpressions;
using Uwlp.Model.Formats;
using Uwlp.Vns;
using Uwlp.Vns.Algorithms;

namespace Uwlp.Benchmarks;

/// <summary>Tabu search for two seconds on one thread. The known value only ends a run that could do no better.</summary>
internal static class TabuQuality
{
    public static void Run(Scorecard scorecard)
    {
        scorecard.AtMost("worst error %, orlib, m and Koerkel-Ghosh 250", Errors("^orlib|^m/|g[as]250").Max(), 0);
        scorecard.AtMost("worst error %, larger Koerkel-Ghosh", Errors("g[as](500|750)").Max(), 0.02);
        scorecard.AtMost("worst error %, k-median", Errors("^k-median").Max(), 0.05);
        foreach (var family in (string[])["gap-a", "gap-b", "gap-c"])
        {
            scorecard.AtMost($"mean error %, {family}", Errors($"^{family}").Average(), 2);
        }
    }

    private static IEnumerable<double> Errors(string pattern) =>
        Repository
            .KnownValues()
            .Where(known => Regex.IsMatch(known.Key, pattern))
            .Select(known =>
            {
                var limits = new SearchLimits { RunTime = TimeSpan.FromSeconds(2), Target = new Cost(known.Value) };
                var cost = new TabuSearch().Solve(InstanceFile.Read(Repository.SharedInstance(known.Key)), 1, limits).Solution.Cost.Value;
                return (double)(100 * (cost - known.Value) / known.Value);
            });
}
