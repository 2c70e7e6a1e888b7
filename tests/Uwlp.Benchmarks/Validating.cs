using System.Diagnostics;
using Uwlp.Compare.Probing;
using Uwlp.Compare.Programs;

namespace Uwlp.Benchmarks;

/// <summary>The validator's own time: the whole command, on a program that answers at once; and probing, on one with a long log.</summary>
internal static class Validating
{
    public static void Run(Scorecard scorecard)
    {
        var run = Measured.Median(5, "validate", "--json", "--command", "sh -c 'echo open: 1' {instance} {seed}");
        scorecard.AtMost("runs in the default battery", (int)run.Json["runs"], 100);
        scorecard.AtMost("seconds, with start-up, proofs and the starting of each run", run.WallSeconds, 2);
        var seconds = ProbingSeconds(100_000);
        scorecard.AtMost("CPU seconds to probe a program that prints 100,000 lines, with compilation", seconds, 5);
        scorecard.AtMost("times as long for ten times the lines", ProbingSeconds(1_000_000) / seconds, 12);
    }

    /// <summary>The CPU time of this process, without the program's own. That opens every warehouse, and states the cost.</summary>
    private static double ProbingSeconds(int lines)
    {
        const string Script = """
            { for (k = 1; k <= NF; k++) v[++t] = $k }
            END {
                m = v[1]; n = v[2]
                for (j = 0; j < m; j++) { z += v[4 + 2 * j]; sites = sites " " j }
                for (i = 0; i < n; i++) {
                    at = 4 + 2 * m + i * (m + 1); least = v[at]
                    for (j = 1; j < m; j++) if (v[at + j] + 0 < least + 0) least = v[at + j]
                    z += least
                }
                for (k = 1; k <= lines; k++) printf "[2030-01-15 10:20:%02d,%03d] round %d: %.2f\n", k % 60, k % 997, k, z * (1 + rand())
                printf "Depots:%s\nTotal %.2f\n", sites, z
            }
            """;
        var launcher = new Launcher(new("log", ShellWords.Join(["awk", "-v", $"lines={lines}", Script])));
        var before = Process.GetCurrentProcess().TotalProcessorTime;
        var dialect = Dialect.Of(launcher, new(), new(), CancellationToken.None);
        var seconds = (Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds;
        return dialect?.Patterns is { Open: not null, Cost: ['T', ..] }
            ? seconds
            : throw new InvalidOperationException($"The answer was not found: {dialect?.Notes}");
    }
}
