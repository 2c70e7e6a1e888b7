using System.Globalization;

namespace Uwlp.Benchmarks;

/// <summary>Sparse networks, as installed, against the plain model on three general solvers.</summary>
internal static class SparseNetworks
{
    /// <summary>A general solver is stopped at 30 times our time, but after 2 s at least and 20 s at most, or once another has been quicker.</summary>
    public static void AgainstGeneralSolvers(Scorecard scorecard)
    {
        var (ratios, wallRatios) = (new List<double>(), new List<double>());
        foreach (var network in Network.Sparse)
        {
            var ours = Solve(network.Path, "--threads", "1");
            ours =
                ours.Seconds > 5
                    ? ours
                    : ((Measured[])[ours, Solve(network.Path, "--threads", "1"), Solve(network.Path, "--threads", "1")])
                        .OrderBy(run => run.Seconds)
                        .ElementAt(1);
            var (fastest, limit) = ("none", Math.Clamp(30 * ours.Seconds, 2, 20));
            foreach (var engine in (string[])["scip", "highs", "cpsat"])
            {
                var run = Solve(
                    network.Path,
                    "--threads",
                    "1",
                    "--engine",
                    engine,
                    "--no-presolve",
                    "--time-limit",
                    limit.ToString("0.000", CultureInfo.InvariantCulture)
                );
                (fastest, limit) = Proves(run, network) ? (engine, run.Seconds) : (fastest, limit);
            }

            ratios.Add(limit / ours.Seconds);
            wallRatios.Add((limit + ours.WallSeconds - ours.Seconds) / ours.WallSeconds);
            scorecard.Record(
                $"{network.Name}: auto {ours.Seconds:0.000} s (wall {ours.WallSeconds:0.00} s, {ours.PeakMegabytes:0} MB), {fastest} in {limit:0.00} s",
                Proves(ours, network) && ours.Seconds <= (1.5 * limit) + 0.5 && ours.PeakMegabytes < 300
            );
        }

        scorecard.AtLeast("the fastest general solver over auto, at least", Scorecard.GeometricMean(ratios), 10);
        Console.WriteLine($"     with start-up and reading added to both: {Scorecard.GeometricMean(wallRatios):0.0}");
    }

    public static void Checked(Scorecard scorecard)
    {
        foreach (var network in Network.Sparse)
        {
            var run = Solve(network.Path, "--checked", "--threads", "2", "--time-limit", "300");
            scorecard.Record(
                $"{network.Name}: checked in {run.Seconds:0.00} s",
                Proves(run, network) && (string)run.Json["proof"] == "checked"
            );
        }

        using var scratch = new Scratch();
        var seconds = ((int[])[200, 2000])
            .Select(regions =>
            {
                Release.Installed("generate", "regions", "--warehouses", $"{12 * regions}", "--out", scratch[$"{regions}.csv"]);
                return Enumerable.Range(0, 3).Select(_ => Solve(scratch[$"{regions}.csv"], "--threads", "1").Seconds).Order().ElementAt(1);
            })
            .ToList();
        scorecard.AtMost($"2,000 regions ({seconds[1]:0.00} s) over 200", seconds[1] / seconds[0], 15);
    }

    private static Measured Solve(string path, params string[] options) => Release.Installed(["solve", path, "--json", .. options]);

    private static bool Proves(Measured run, Network network) =>
        (string)run.Json["status"] == "optimal" && (decimal)run.Json["cost"] == network.Value;
}
