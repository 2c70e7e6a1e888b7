using System.Globalization;
using System.Text.RegularExpressions;

namespace Uwlp.Benchmarks;

/// <summary>
/// Branch and bound against published values, the C++ baseline, itself, and general solvers. Every proof is a process of its own.
/// </summary>
internal static class Proofs
{
    /// <summary>Every shared instance that can be finished in seconds: checked, and by both <c>auto</c> and <c>bnb</c>.</summary>
    public static void All(Scorecard scorecard)
    {
        var (proven, lateness) = (0, new List<double>());
        var known = Repository.KnownValues().Where(pair => !Regex.IsMatch(pair.Key, "500[ab]|750")).ToList();
        foreach (var (name, value) in known)
        {
            Measured check = Solve(name, "--checked");
            Measured auto = Solve(name);
            Measured bnb = Solve(name, "--engine", "bnb");
            proven +=
                ((decimal)check.Json["lowerBound"], (string)check.Json["proof"], (decimal)auto.Json["lowerBound"])
                == (value, "checked", value)
                    ? 1
                    : 0;
            lateness.Add(auto.Seconds - (1.25 * bnb.Seconds));
            Console.WriteLine(
                $"{name}: {check.Json["cost"]}, checked {check.Seconds:0.000} s, bnb {bnb.Seconds:0.000} s, auto ({auto.Json["engine"]}) {auto.Seconds:0.000} s"
            );
            if (Regex.IsMatch(name, @"galvao-raggi/(150|200)|500-1000"))
            {
                scorecard.AtMost($"{name}: seconds by auto", auto.Seconds, 0.5);
            }
        }

        scorecard.AtLeast("published values proven with the checker on", proven, known.Count);
        scorecard.AtMost("most seconds by which auto exceeds 1.25 times bnb", lateness.Max(), 0.5);
        scorecard.AtMost(
            "peak MB on gs750c-1, checked",
            Solve("koerkel-ghosh/gs750c-1", "--checked", "--time-limit", "10").PeakMegabytes,
            300
        );
    }

    public static void AgainstBaseline(Scorecard scorecard)
    {
        using var scratch = new Scratch();
        Child.Run(
            "g++",
            "-O3",
            "-march=native",
            "-mprefer-vector-width=512",
            "-ffast-math",
            Repository.Shared("baseline/yardstick.cpp"),
            "-o",
            scratch["baseline"]
        );
        var rows = new List<(double Baseline, double One, double Two, double Checked, double Pair)>();
        foreach (var name in Repository.KnownValues().Keys.Where(name => Regex.IsMatch(name, "^gap-|g[as](250|500c)")))
        {
            var printed = Child.Run(scratch["baseline"], Repository.SharedInstance(name), "280").Out;
            var baseline = double.Parse(Regex.Match(printed, @" in (\S+) s").Groups[1].Value, CultureInfo.InvariantCulture);
            if (baseline > 1)
            {
                // In turns, since the machine's speed drifts.
                var rounds = Enumerable
                    .Range(0, 3)
                    .Select(_ => (double[])[Bnb(name, "1"), Bnb(name, "2"), Bnb(name, "1", "--checked"), Pair(name)])
                    .ToList();
                double Median(int column) => rounds.Select(round => round[column]).Order().ElementAt(1);
                rows.Add((baseline, Median(0), Median(1), Median(2), Median(3)));
                Console.WriteLine(
                    $"{name}: baseline {baseline:0.00} s, one thread {rows[^1].One:0.000} s, two {rows[^1].Two:0.000} s, one checked {rows[^1].Checked:0.000} s"
                );
            }
        }

        scorecard.AtLeast(
            $"baseline over one thread, on {rows.Count} instances",
            Scorecard.GeometricMean(rows.Select(row => row.Baseline / row.One)),
            1.5
        );
        scorecard.AtLeast("one thread over two", Scorecard.GeometricMean(rows.Select(row => row.One / row.Two)), 1.7);
        Console.WriteLine(
            $"     what the machine gives two separate proofs at once: {Scorecard.GeometricMean(rows.Select(row => 2 * row.One / row.Pair)):0.00}"
        );
        scorecard.AtMost(
            $"checked over unchecked (worst {rows.Max(row => row.Checked / row.One):0.00})",
            Scorecard.GeometricMean(rows.Select(row => row.Checked / row.One)),
            2
        );

        static double Bnb(string name, string threads, params string[] more) =>
            Solve(name, ["--engine", "bnb", "--threads", threads, .. more]).Seconds;

        static double Pair(string name)
        {
            var other = Task.Run(() => Bnb(name, "1"));
            return (Bnb(name, "1") + other.Result) / 2;
        }
    }

    /// <summary>The instances of <see cref="AgainstBaseline"/> on one thread, as installed, beside the release.</summary>
    public static void AgainstRelease(Scorecard scorecard)
    {
        var ratios = new List<double>();
        foreach (var name in Repository.KnownValues().Keys.Where(name => Regex.IsMatch(name, "^gap-|g[as](250|500c)")))
        {
            ratios.Add(
                Release.Ratio(
                    3,
                    run => run.Seconds,
                    "solve",
                    Repository.SharedInstance(name),
                    "--json",
                    "--engine",
                    "bnb",
                    "--threads",
                    "1"
                )
            );
            Console.WriteLine($"{name}: {ratios[^1]:0.00}");
        }

        scorecard.AtMost($"today over the release, on {ratios.Count} instances", Scorecard.GeometricMean(ratios), 1.02);
    }

    /// <summary>
    /// General solvers need up to minutes each, so they are stopped at a multiple of auto's time: 150, or UWLP_FACTOR. The ratio
    /// printed is then a lower bound.
    /// </summary>
    public static void AgainstGeneralSolvers(Scorecard scorecard)
    {
        var factor = double.Parse(Environment.GetEnvironmentVariable("UWLP_FACTOR") ?? "150", CultureInfo.InvariantCulture);
        foreach (var name in Repository.KnownValues().Keys.Where(name => Regex.IsMatch(name, "^m/M[OP]|^uniform")))
        {
            var auto = Enumerable.Range(0, 3).Select(_ => Solve(name).Seconds).Order().ElementAt(1);
            var limit = (factor * auto).ToString("0.000", CultureInfo.InvariantCulture);
            var best = ((string[])["scip", "highs", "cpsat"])
                .Select(engine => Solve(name, "--engine", engine, "--no-presolve", "--time-limit", limit))
                .Where(run => (string)run.Json["status"] == "optimal")
                .MinBy(run => run.Seconds);
            var against = best is null ? $"no general solver finished in {limit} s" : $"{best.Json["engine"]} {best.Seconds:0.0} s";
            scorecard.AtLeast($"{name}: {against}, over auto {auto:0.000} s", best is null ? factor : best.Seconds / auto, 100);
        }
    }

    private static Measured Solve(string name, params string[] options) =>
        Measured.Uwlp(["solve", Repository.SharedInstance(name), "--json", .. options]);
}
