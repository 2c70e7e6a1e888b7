using System.Globalization;

namespace Uwlp.Benchmarks;

/// <summary>Places with coordinates, as installed, on two threads and with no size option.</summary>
internal static class Planes
{
    /// <summary>A third of the gap, in percent, that release 1.0.0 leaves after 60 s.</summary>
    private static readonly Dictionary<string, double> Hard = new()
    {
        ["plane-3000-a"] = 0.06,
        ["plane-fnl-2000"] = 0.0303,
        ["grid-20"] = 0.1167,
    };

    public static void Proven(Scorecard scorecard)
    {
        foreach (var network in Network.Planes.Where(network => !Hard.ContainsKey(network.Name)))
        {
            var run = Solve(network.Path, "--checked", "--time-limit", "300");
            var cost = (decimal)run.Json["cost"];
            scorecard.Record(
                $"{network.Name}: {run.Json["status"]} {cost}, {run.Json["proof"]} in {run.Seconds:0.00} s (wall {run.WallSeconds:0.0} s), {run.PeakMegabytes:0} MB",
                (string)run.Json["status"] == "optimal"
                    && (network.IsOptimum ? cost == network.Value : cost <= network.Value)
                    && run.PeakMegabytes < 1000
            );
            if (network.IsOptimum)
            {
                scorecard.AtLeast(
                    "the release over today",
                    1 / Release.Ratio(3, each => each.Seconds, "solve", network.Path, "--json", "--threads", "2"),
                    5
                );
            }
        }
    }

    public static void Unproven(Scorecard scorecard)
    {
        foreach (var (name, most) in Hard)
        {
            var run = Solve(Network.PathOf(name), "--time-limit", "60");
            scorecard.AtMost($"{name}: {run.Json["cost"]} after {run.Seconds:0} s, gap %", Gap(run), most);
        }
    }

    /// <summary>The places of plane-100000's recipe, and a tenth and ten times as many on the same square.</summary>
    public static void Growth(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        foreach (var places in (int[])[10_000, 100_000, 1_000_000])
        {
            var script = $"import make; print(*make.plane(list(make.clustered({places}, 12)), 40), sep='\\n')";
            var table = Child
                .Run(Repository.Python, "-B", "-c", $"import sys; sys.path.append(sys.argv[1]); {script}", Repository.Shared("networks"))
                .Out;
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
