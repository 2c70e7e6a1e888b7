using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Uwlp.Benchmarks;

/// <summary>One run of the command in a process of its own, with start-up and JIT time. Its memory is known only where GNU time is.</summary>
internal sealed record Measured(double WallSeconds, double PeakMegabytes, string Out)
{
    public JsonNode Json => JsonNode.Parse(Out);

    /// <summary>The command's own figure, which leaves out start-up and reading.</summary>
    public double Seconds => (double)Json["seconds"];

    public static Measured Uwlp(params string[] arguments) => Of(Path.Combine(AppContext.BaseDirectory, "uwlp.dll"), arguments);

    public static Measured Of(string assembly, string[] arguments)
    {
        var (hasTime, clock) = (OperatingSystem.IsLinux() && File.Exists("/usr/bin/time"), Stopwatch.StartNew());
        using var child = hasTime
            ? new Child("/usr/bin/time", ["-f", "%M", Child.Dotnet, assembly, .. arguments])
            : new Child(Child.Dotnet, [assembly, .. arguments]);
        var outcome = child.Finish(minutes: 600);
        return outcome.Code is 0 or 3
            ? new(
                clock.Elapsed.TotalSeconds,
                hasTime ? double.Parse(outcome.Error.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024 : double.NaN,
                outcome.Out
            )
            : throw new InvalidOperationException(outcome.ToString());
    }

    /// <summary>The median of several runs, by wall time.</summary>
    public static Measured Median(int times, params string[] arguments) =>
        Enumerable.Range(0, times).Select(_ => Uwlp(arguments)).OrderBy(run => run.WallSeconds).ElementAt(times / 2);

    /// <summary>The median of each measurement. They take turns, since the machine's speed drifts.</summary>
    public static double[] InTurns(int rounds, params Func<double>[] measurements)
    {
        var taken = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(measurements, measure => measure())).ToList();
        return [.. measurements.Select((_, k) => taken.Select(round => round[k]).Order().ElementAt(rounds / 2))];
    }

    public static double Time(Action action)
    {
        var clock = Stopwatch.StartNew();
        action();
        return clock.Elapsed.TotalSeconds;
    }
}
