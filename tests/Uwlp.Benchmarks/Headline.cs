using System.Globalization;
using Uwlp.Compare.Studies;

namespace Uwlp.Benchmarks;

/// <summary>The installed tool's wall time against that of three general solvers on the plain model, each on one thread.</summary>
internal static class Headline
{
    /// <summary>The kinds of instance, each with the arguments of <c>generate</c> for a few.</summary>
    private static readonly (string Kind, string[] Recipes)[] Generated =
    [
        (
            "benchmark files",
            [
                "euclidean --warehouses 50 --customers 50",
                "euclidean --warehouses 100 --customers 1000 --fixed-cost 200000",
                "koerkel-ghosh --warehouses 75 --class c",
                "koerkel-ghosh --warehouses 250 --class c",
                "sparse --warehouses 60",
            ]
        ),
        (
            "sparse networks",
            ["regions --warehouses 120", "regions --warehouses 600 --borders 2", "reach --warehouses 500", "reach --warehouses 5000"]
        ),
        (
            "planes",
            ["euclidean --warehouses 300", "euclidean --warehouses 600 --clusters 12", "euclidean --warehouses 1000 --fixed-cost 20000"]
        ),
    ];

    /// <summary>Every run is stopped after this long, or UWLP_SECONDS. A general solver is also stopped once another has been quicker.</summary>
    private static readonly double MostSeconds = double.Parse(
        Environment.GetEnvironmentVariable("UWLP_SECONDS") ?? "15",
        CultureInfo.InvariantCulture
    );

    /// <param name="scorecard">Counts a miss where two solvers prove different optima.</param>
    /// <param name="paths">Instances, or folders of them, to take the place of the generated ones.</param>
    public static void Run(Scorecard scorecard, IReadOnlyList<string> paths)
    {
        using var scratch = new Scratch();
        foreach (var path in paths)
        {
            Compare(scorecard, path, InstanceSource.Find([path], new()).Select(source => (source.Name, source.Origin)));
        }

        foreach (var (kind, recipes) in paths.Count > 0 ? [] : Generated)
        {
            Compare(
                scorecard,
                kind,
                recipes.Select(recipe => (recipe, Generate(recipe, scratch[kind == "sparse networks" ? "made.json" : "made.txt"])))
            );
        }

        static string Generate(string recipe, string file)
        {
            Release.Installed(["generate", .. recipe.Split(' '), "--out", file]);
            return file;
        }
    }

    private static void Compare(Scorecard scorecard, string kind, IEnumerable<(string Name, string File)> instances)
    {
        var (ratios, anyStopped) = (new List<double>(), false);
        foreach (var (name, file) in instances)
        {
            var first = Solve(file, MostSeconds);
            var ours =
                first.WallSeconds > 3
                    ? first
                    : ((Measured[])[first, Solve(file, MostSeconds), Solve(file, MostSeconds)])
                        .OrderBy(run => run.WallSeconds)
                        .ElementAt(1);
            var (fastest, agree) = (default(Measured), true);
            foreach (var engine in (string[])["highs", "scip", "cpsat"])
            {
                var run = Solve(file, fastest?.Seconds ?? MostSeconds, "--engine", engine, "--no-presolve");
                agree &=
                    (decimal)run.Json["cost"] >= (decimal)ours.Json["lowerBound"]
                    && (decimal)run.Json["lowerBound"] <= (decimal)ours.Json["cost"];

                // A solver that is stopped may be called optimal by our own bound.
                var finished = IsOptimal(run) && run.Seconds < MostSeconds;
                fastest = finished && !(fastest?.WallSeconds <= run.WallSeconds) ? run : fastest;
            }

            var (theirs, isKnown) = (fastest?.WallSeconds ?? MostSeconds, IsOptimal(ours) || fastest is not null);
            var verdict =
                !isKnown ? "nobody finished"
                : !IsOptimal(ours) ? $"we did not finish, and {fastest.Json["engine"]} took {theirs:0.00} s"
                : $"{ours.WallSeconds:0.00} s against {(fastest is null ? "over" : fastest.Json["engine"])} {theirs:0.00} s, {theirs / ours.WallSeconds:0.0} times";
            scorecard.Record($"{name}: {verdict}{(agree ? "" : "; THE SOLVERS DISAGREE")}", agree);
            ratios.AddRange(IsOptimal(ours) ? [theirs / ours.WallSeconds] : []);
            anyStopped |= fastest is null;
        }

        if (ratios.Count > 0)
        {
            Console.WriteLine(
                $"     {kind}: {(anyStopped ? "at least " : "")}{Scorecard.GeometricMean(ratios):0.0} times in geometric mean, on the {ratios.Count} that we finished"
            );
        }
    }

    private static bool IsOptimal(Measured run) => (string)run.Json["status"] == "optimal";

    private static Measured Solve(string file, double seconds, params string[] options) =>
        Release.Installed([
            "solve",
            file,
            "--json",
            "--threads",
            "1",
            "--time-limit",
            Math.Max(0.001, seconds).ToString("0.000", CultureInfo.InvariantCulture),
            .. options,
        ]);
}
