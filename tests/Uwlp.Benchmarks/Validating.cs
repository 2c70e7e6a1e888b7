namespace Uwlp.Benchmarks;

/// <summary>The validator's own time: the whole command, on a program that answers at once.</summary>
internal static class Validating
{
    public static void Run(Scorecard scorecard)
    {
        var run = Measured.Median(5, "validate", "--json", "--command", "sh -c 'echo open: 1' {instance} {seed}");
        scorecard.AtMost("runs in the default battery", (int)run.Json["runs"], 100);
        scorecard.AtMost("seconds, with start-up, proofs and the starting of each run", run.WallSeconds, 2);
    }
}
