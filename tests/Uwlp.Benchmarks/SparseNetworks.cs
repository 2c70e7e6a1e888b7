namespace Uwlp.Benchmarks;

/// <summary>Sparse networks, proven and checked by the installed tool.</summary>
internal static class SparseNetworks
{
    public static void Checked(Scorecard scorecard)
    {
        foreach (var network in Network.Sparse)
        {
            var run = Solve(network.Path, "--checked", "--threads", "2", "--time-limit", "300");
            scorecard.Record(
                $"{network.Name}: checked in {run.Seconds:0.00} s and {run.PeakMegabytes:0} MB",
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
