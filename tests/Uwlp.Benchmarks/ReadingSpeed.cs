using Uwlp.Model.Formats;

namespace Uwlp.Benchmarks;

/// <summary>Benchmark files against the release, and each other format at two sizes.</summary>
internal static class ReadingSpeed
{
    private const int Sites = 100;

    private static readonly (string File, Func<int, string> Text)[] Formats =
    [
        ("holmberg.txt", n =>
            $"{Sites} {n}\n{Each(Sites, "\n", j => $"900 {500 + j}")}\n{Each(n, " ", i => $"{1 + (i % 9)}")}\n{Each(Sites, "\n", j => Row(j, n, " "))}"
        ),
        ("course.txt", n =>
            $"{Sites} {n}\n{Each(Sites, "\n", j => $"500 900 {j} {Cost(j, 1)}")}\n{Each(n, "\n", i => $"1 {i} {Cost(1, i)}")}"
        ),
        ("lengths.tsp", n =>
            (int)Math.Sqrt(Sites * n) is var side
                ? $"DIMENSION: {side}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n{Each(side, "\n", j => Each(side, " ", i => $"{Cost(i + j, 1)}"))}"
                : ""
        ),
        ("ampl.dat", n =>
            $"param f := {Each(Sites, "\n", j => $"w{j} 500")};\nparam c :=\n{Each(Sites, "\n", j => Each(n, "\n", i => $"w{j} c{i} {Cost(j, i)}"))};"
        ),
        ("minizinc.dzn", n => $"f = [{Each(Sites, ",", _ => "500")}];\nc = [|{Each(Sites, "\n|", j => Row(j, n, ","))}|];"),
        ("arrays.json", n => $$"""{"f": [{{Each(Sites, ",", _ => "500")}}], "c": [{{Each(Sites, ",\n", j => $"[{Row(j, n, ",")}]")}}]}"""),
        ("records.json", n =>
            $"[{Each(Sites, ",", j => Each(n, ",\n", i => $$"""{"from": "w{{j}}", "to": "c{{i}}", "cost": {{Cost(j, i)}}}"""))}]"
        ),
        ("stacked.csv", n =>
            $"site,fixed cost\n{Each(Sites, "\n", j => $"w{j},500")}\n\nfrom,to,cost\n{Each(Sites, "\n", j => Each(n, "\n", i => $"w{j},c{i},{Cost(j, i)}"))}"
        ),
    ];

    public static void Run(Scorecard scorecard)
    {
        foreach (var name in (string[])["orlib/cap71.txt", "orlib/capc.txt", "m/MR1", "koerkel-ghosh/gs750c-1"])
        {
            string[] barelySearch = ["search", Repository.SharedInstance(name), "--algorithm", "rvns", "--max-evaluations", "1"];
            scorecard.AtMost(
                $"{name}: wall time to read, over the release's",
                Release.Ratio(15, run => run.WallSeconds, barelySearch),
                1.05
            );
        }

        using var scratch = new Scratch();
        foreach (var (file, text) in Formats)
        {
            var options = new ReadOptions { Tables = new() { FixedCost = file is "lengths.tsp" or "records.json" ? 500 : null } };
            var (small, large) = (Seconds(500), Seconds(5000));
            scorecard.AtMost($"{file}: {large:0.00} s for half a million lanes, over the time for a tenth", large / small, 15);

            double Seconds(int customers) =>
                scratch.Write(file, text(customers)) is var path
                    ? Enumerable.Range(0, 5).Min(_ => Measured.Time(() => InstanceFile.Read(path, options)))
                    : 0;
        }
    }

    private static int Cost(int warehouse, int customer) => 100 + (int)(((31L * warehouse) + (17L * customer * customer)) % 899);

    private static string Row(int warehouse, int customers, string gap) => Each(customers, gap, i => $"{Cost(warehouse, i)}");

    private static string Each(int count, string gap, Func<int, string> item) => string.Join(gap, Enumerable.Range(0, count).Select(item));
}
