using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Uwlp.Benchmarks;

/// <summary>One run of the command in a process of its own, with start-up and JIT time, under GNU time.</summary>
internal sealed record Measured(double WallSeconds, double PeakMegabytes, string Out)
{
    public JsonNode Json => JsonNode.Parse(Out);

    /// <summary>The command's own figure, which leaves out start-up, reading and the compiling of the engine.</summary>
    public double Seconds => (double)Json["seconds"];

    public static Measured Uwlp(params string[] arguments) => Of(Path.Combine(AppContext.BaseDirectory, "uwlp.dll"), arguments);

    public static Measured Of(string assembly, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var child = new Child("/usr/bin/time", ["-f", "%M", Child.Dotnet, assembly, .. arguments]);
        var outcome = child.Finish(minutes: 600);
        return outcome.Code is 0 or 3
            ? new(
                clock.Elapsed.TotalSeconds,
                double.Parse(outcome.Error.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024,
                outcome.Out
            )
            : throw new InvalidOperationException(outcome.ToString());
    }

    /// <summary>The median of several runs, by wall time.</summary>
    public static Measured Median(int times, params string[] arguments) =>
        Enumerable.Range(0, times).Select(_ => Uwlp(arguments)).OrderBy(run => run.WallSeconds).ElementAt(times / 2);

    public static double Time(Action action)
    {
        var clock = Stopwatch.StartNew();
        action();
        return clock.Elapsed.TotalSeconds;
    }
}
