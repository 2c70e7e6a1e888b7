namespace Uwlp.Benchmarks;

/// <summary>Sparse networks, proven and checked by the installed tool.</summary>
internal static class SparseNetworks
{
    public static void Checked(Scorecard scorecard, Networks networks)
    {
        foreach (var network in networks.Sparse)
        {
            var run = Solve(network.Path, "--checked", "--threads", "2", "--time-limit", "60");
            scorecard.Record(
                $"{network.Name}: {run.Json["status"]} {run.Json["cost"]} in {run.Seconds:0.00} s and {run.PeakMegabytes:0} MB",
                network.IsProvenBy(run)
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
}
