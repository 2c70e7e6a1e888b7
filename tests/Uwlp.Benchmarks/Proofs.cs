using System.Runtime.Intrinsics;
using System.Text.RegularExpressions;

namespace Uwlp.Benchmarks;

/// <summary>Branch and bound against published values, the release and itself. Every proof is a process of the installed tool.</summary>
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

    /// <summary>Proofs with large trees, on one thread. DOTNET_EnableAVX512=0 turns AVX-512 off in both.</summary>
    public static void AgainstRelease(Scorecard scorecard)
    {
        var rows = new List<(string Kind, double Proof, double Wall)>();
        foreach (var name in Repository.KnownValues().Keys.Where(name => Regex.IsMatch(name, "^gap-|g[as](250b|500c)")))
        {
            string[] command = ["solve", Repository.SharedInstance(name), "--json", "--engine", "bnb", "--threads", "1"];
            var pairs = new List<(Measured Today, Measured Then)>();
            do
            {
                pairs.Add((Release.Installed(command), Release.Released(command)));
            } while (pairs.Count < 3 && pairs[0].Then.Seconds < 3);

            var (today, then) = pairs.OrderBy(pair => pair.Then.Seconds / pair.Today.Seconds).ElementAt(pairs.Count / 2);
            rows.Add((Regex.Match(name, "^gap-.|250b|500c").Value, then.Seconds / today.Seconds, then.WallSeconds / today.WallSeconds));
            scorecard.Record(
                $"{name}: {today.Seconds:0.000} s and {today.Json["nodes"]} nodes, {rows[^1].Proof:0.00} times the release",
                (decimal)today.Json["lowerBound"] == (decimal)then.Json["cost"]
            );
        }

        foreach (var kind in rows.GroupBy(row => row.Kind))
        {
            Console.WriteLine(
                $"     {kind.Key}: {Scorecard.GeometricMean(kind.Select(row => row.Proof)):0.00}, by wall time {Scorecard.GeometricMean(kind.Select(row => row.Wall)):0.00}"
            );
        }

        var target = Vector512.IsHardwareAccelerated ? 2 : 1.5;
        scorecard.AtLeast(
            $"the release over today, on {rows.Count} instances",
            Scorecard.GeometricMean(rows.Select(row => row.Proof)),
            target
        );
        scorecard.AtLeast("the same by wall time", Scorecard.GeometricMean(rows.Select(row => row.Wall)), target);
    }

    /// <summary>What a second thread gives, and what the checker costs.</summary>
    public static void Threads(Scorecard scorecard)
    {
        var rows = ((string[])["gap-c/1033GapCS.txt", "koerkel-ghosh/gs250b-1", "koerkel-ghosh/gs500c-1"])
            .Select(name =>
                Measured.InTurns(3, () => Bnb(name, "1"), () => Bnb(name, "2"), () => Bnb(name, "1", "--checked"), () => Pair(name))
            )
            .ToList();
        var most = Scorecard.GeometricMean(rows.Select(row => 2 * row[0] / row[3]));
        scorecard.AtLeast(
            $"one thread over two, where two separate proofs at once give {most:0.00}",
            Scorecard.GeometricMean(rows.Select(row => row[0] / row[1])),
            1.7
        );
        scorecard.AtMost("checked over unchecked", Scorecard.GeometricMean(rows.Select(row => row[2] / row[0])), 2);

        static double Bnb(string name, string threads, params string[] more) =>
            Solve(name, ["--engine", "bnb", "--threads", threads, .. more]).Seconds;

        static double Pair(string name)
        {
            var other = Task.Run(() => Bnb(name, "1"));
            return (Bnb(name, "1") + other.Result) / 2;
        }
    }

    private static Measured Solve(string name, params string[] options) =>
        Release.Installed(["solve", Repository.SharedInstance(name), "--json", .. options]);
}
