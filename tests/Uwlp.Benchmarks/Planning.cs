using System.Globalization;

namespace Uwlp.Benchmarks;

/// <summary>Limits on the number of sites, as installed.</summary>
internal static class Planning
{
    /// <summary>HiGHS is stopped at 100 times our time, so the ratio is a lower bound.</summary>
    public static void Medians(Scorecard scorecard, Networks networks)
    {
        var ratios = new List<double>();
        foreach (var network in networks.Medians)
        {
            string[] solve = ["solve", network.Path, "--json", "--threads", "1"];
            var ours = Release.Installed([.. solve, "--checked"]);
            var limit = (100 * ours.Seconds).ToString("0.000", CultureInfo.InvariantCulture);
            var highs = Release.Installed([.. solve, "--engine", "highs", "--no-presolve", "--time-limit", limit]);
            ratios.Add(Math.Min(100, highs.Seconds / ours.Seconds));
            scorecard.Record(
                $"{network.Name}: checked in {ours.Seconds:0.000} s, HiGHS {highs.Json["status"]} after {highs.Seconds:0.00} s",
                network.IsProvenBy(ours) && ours.WallSeconds < 60
            );
        }

        if (ratios.Count > 0)
        {
            scorecard.AtLeast("plain HiGHS over a checked proof, at least", Scorecard.GeometricMean(ratios), 20);
        }
    }

    public static void Curve(Scorecard scorecard, Networks networks)
    {
        if (networks.ForCurve.SingleOrDefault() is not { } network)
        {
            return;
        }

        var (curve, separate) = (Solve("1..30"), 0.0);
        foreach (var point in curve.Json["curve"].AsArray())
        {
            var alone = Solve($"{point["sites"]}");
            separate += alone.WallSeconds;
            scorecard.Record(
                $"{point["sites"]} sites: {point["cost"]}, alone in {alone.WallSeconds:0.0} s",
                (decimal)point["lowerBound"] == (decimal)alone.Json["cost"]
            );
        }

        scorecard.AtMost($"the curve ({curve.WallSeconds:0} s) over separate solves ({separate:0} s)", curve.WallSeconds / separate, 1);

        Measured Solve(string sites) => Release.Installed("solve", network.Path, "--json", "--sites", sites);
    }
}
