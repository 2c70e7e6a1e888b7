namespace Uwlp.Benchmarks;

/// <summary>The whole OR-Library study against one plain solve of its hardest instance.</summary>
internal static class MainJob
{
    public static void Run(Scorecard scorecard)
    {
        var study = Measured.Median(3, "compare", Repository.SharedInstance("orlib"));
        var plain = Measured.Uwlp("solve", Repository.SharedInstance("orlib/capc.txt"), "--engine", "scip", "--no-presolve");
        scorecard.AtLeast(
            $"plain SCIP on capc ({plain.WallSeconds:0.0} s) over the study ({study.WallSeconds:0.00} s)",
            plain.WallSeconds / study.WallSeconds,
            10
        );
        scorecard.AtMost("the study's peak MB", study.PeakMegabytes, 400);
    }
}
