using MathNet.Numerics;

namespace Uwlp.Compare.Statistics;

/// <summary>Wilcoxon's two-sided signed-rank test. Pairs that do not differ are left out, as he proposed.</summary>
/// <param name="Differing">The number of pairs that differ.</param>
/// <param name="Statistic">The smaller of the two sums of ranks.</param>
/// <param name="PValue">Exact for up to 50 pairs, even with tied ranks; otherwise by the normal distribution, corrected for ties.</param>
/// <param name="FirstIsLower">Which way the ranks lean.</param>
internal sealed record Wilcoxon(int Differing, double Statistic, double PValue, bool FirstIsLower)
{
    public static Wilcoxon Test(IEnumerable<double> differences)
    {
        var nonzero = differences.Where(difference => difference != 0).ToList();
        var ranks = Ranks.Of(nonzero.ConvertAll(Math.Abs));
        var (above, total) = (ranks.Where((_, pair) => nonzero[pair] > 0).Sum(), ranks.Sum());
        var smaller = Math.Min(above, total - above);
        var p =
            nonzero.Count <= 50
                ? 2 * ChanceOfAtMost(ranks, smaller)
                : SpecialFunctions.Erfc(((total / 2) - smaller) / Math.Sqrt(ranks.Sum(rank => rank * rank) / 2));
        return new(nonzero.Count, smaller, Math.Min(1, p), above < total - above);
    }

    /// <summary>Holm's step-down correction for making several tests at once.</summary>
    public static double[] Holm(IReadOnlyList<double> pValues)
    {
        var (adjusted, floor) = (new double[pValues.Count], 0.0);
        foreach (var (step, test) in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]).Index())
        {
            adjusted[test] = floor = Math.Max(floor, Math.Min(1, (pValues.Count - step) * pValues[test]));
        }

        return adjusted;
    }

    /// <summary>
    /// The fewest differing pairs that pass the first step of Holm's correction. A clean sweep of n has a two-sided p of 2 / 2^n.
    /// </summary>
    public static int LeastDiffering(int tests, double level) =>
        Enumerable.Range(1, 64).First(differing => Math.ScaleB(tests, 1 - differing) < level);

    /// <summary>Over all ways of signing the ranks. They are doubled, since tied ones may end in a half.</summary>
    private static double ChanceOfAtMost(double[] ranks, double sum)
    {
        var chances = new double[(int)(2 * sum) + 1];
        chances[0] = 1;
        foreach (var doubled in ranks.Select(rank => (int)(2 * rank)))
        {
            for (var reached = chances.Length - 1; reached >= 0; reached--)
            {
                chances[reached] = (chances[reached] + (reached >= doubled ? chances[reached - doubled] : 0)) / 2;
            }
        }

        return chances.Sum();
    }
}
