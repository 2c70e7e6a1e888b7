using System.Globalization;

namespace Uwlp.Benchmarks;

/// <summary>Places with coordinates, as installed, on two threads and with no size option.</summary>
internal static class Planes
{
    /// <summary>The planes that release 1.0.0 proves within a minute.</summary>
    private static readonly string[] ProvenByRelease = ["nrw-500", "nrw-2000"];

    /// <summary>In percent: a third of the gap that release 1.0.0 leaves on such a plane after 60 s.</summary>
    private static readonly Dictionary<string, double> MostGap = new()
    {
        ["3000-a"] = 0.06,
        ["fnl-2000"] = 0.0303,
        ["grid-20"] = 0.1167,
    };

    public static void Proven(Scorecard scorecard, Networks networks)
    {
        foreach (var network in networks.Planes.Concat(networks.LargePlanes))
        {
            var run = Solve(network.Path, "--checked", "--time-limit", "60");
            var cost = (decimal)run.Json["cost"];
            scorecard.Record(
                $"{network.Name}: {run.Json["status"]} {cost}, {run.Json["proof"]} in {run.Seconds:0.00} s (wall {run.WallSeconds:0.0} s), {run.PeakMegabytes:0} MB",
                network.IsProvenBy(run) && run.PeakMegabytes < 1000
            );
            if (ProvenByRelease.Contains(network.Name))
            {
                scorecard.AtLeast(
                    "the release over today",
                    1 / Release.Ratio(3, each => each.Seconds, "solve", network.Path, "--json", "--threads", "2"),
                    5
                );
            }
        }
    }

    /// <summary>The gap, in percent, that is left after 60 s.</summary>
    public static void Unproven(Scorecard scorecard, Networks networks)
    {
        foreach (var (name, path, _) in networks.HardPlanes)
        {
            var run = Solve(path, "--time-limit", "60");
            scorecard.AtMost($"{name}: {run.Json["cost"]} after {run.Seconds:0} s, gap %", Gap(run), MostGap[name]);
        }
    }

    /// <summary>Ever more places in towns, on the same square.</summary>
    public static void Growth(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        foreach (var places in (int[])[10_000, 100_000, 1_000_000])
        {
            var table = NetworkTables.Plane(Places.InTowns(places), 40);
            var run = Solve(scratch.Write("places.csv", table), "--gap", "0.05", "--time-limit", "300");
            scorecard.Record(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{places:N0} places: gap {Gap(run):0.0000}% in {run.WallSeconds:0.0} s of wall time, {run.PeakMegabytes:0} MB"
                ),
                places > 100_000 || (Gap(run) <= 0.05 && run.PeakMegabytes < 2000)
            );
        }
    }

    private static double Gap(Measured run) => (double)(100 * (1 - ((decimal)run.Json["lowerBound"] / (decimal)run.Json["cost"])));

    private static Measured Solve(string path, params string[] options) =>
        Release.Installed(["solve", path, "--json", "--threads", "2", .. options]);
}
