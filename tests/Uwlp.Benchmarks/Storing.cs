using Uwlp.Compare.Studies;
using Uwlp.Model.Generation;

namespace Uwlp.Benchmarks;

/// <summary>What storing a study costs, and how drawing its reports grows.</summary>
internal static class Storing
{
    public static void Run(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        var orlib = InstanceSource.Find([Repository.SharedInstance("orlib")]);
        Comparison.Run(orlib, new() { Folder = scratch["warm"] });
        var ratios = Enumerable
            .Range(0, 9)
            .Select(k =>
                Measured.Time(() => Comparison.Run(orlib, new() { Folder = scratch[$"orlib{k}"] }))
                / Measured.Time(() => Comparison.Run(orlib))
            )
            .Order()
            .ToList();
        scorecard.AtMost("the OR-Library study stored over unstored, median of 9", ratios[4], 1.1);
        var (bare, drawn) = (
            Measured.Median(3, "compare", Repository.SharedInstance("orlib")),
            Measured.Uwlp("compare", Repository.SharedInstance("orlib"), "--out", scratch["drawn"])
        );
        Console.WriteLine(
            $"     the whole command: {bare.WallSeconds:0.00} s, and {drawn.WallSeconds:0.00} s with --out, which also draws the reports"
        );

        var (small, large) = (Report(scratch["small"], 25), Report(scratch["large"], 250));
        scorecard.AtMost(
            $"report on 100,000 runs ({large.WallSeconds:0.0} s) over 10,000 ({small.WallSeconds:0.0} s)",
            large.WallSeconds / small.WallSeconds,
            12
        );
        scorecard.AtMost("peak MB", large.PeakMegabytes, 1000);
        scorecard.AtMost("MB of page", new FileInfo(scratch["large/report.html"]).Length / 1e6, 10);
    }

    private static Measured Report(string folder, int instances)
    {
        Comparison.Run(
            [.. Enumerable.Range(1, instances).Select(seed => InstanceSource.Of(Generator.Euclidean(50, 50, seed)))],
            new() { Runs = 100, Folder = folder }
        );
        return Measured.Uwlp("report", folder);
    }
}
