using System.Text.Json.Nodes;
using Uwlp.Compare.Statistics;

namespace Uwlp.Compare.Tests;

public class CompareTests
{
    [Fact]
    public void The_four_algorithms_visibly_differ_on_the_built_in_examples()
    {
        var instances = Cli.Json("compare")["instances"].AsArray();
        Assert.All(instances, instance => Assert.Equal("optimal", (string)instance["reference"]["status"]));
        Assert.All(instances.Where(instance => (string)instance["name"] != "table-1"), instance =>
            Assert.Equal(
                4,
                instance["algorithms"].AsArray().Select(algorithm => Math.Round((double)algorithm["meanError"], 2)).Distinct().Count()
            )
        );
    }

    [Fact]
    public void Runs_do_not_depend_on_threads_order_or_file_name()
    {
        using var scratch = new Scratch();
        var file = Repository.File("data/examples/euclidean.txt");
        var one = Cli.Json("compare", file, "--threads", "1", "--algorithms", "vnd,bvns")["instances"][0]["algorithms"][1];
        var many = Cli.Json(
            "compare",
            Repository.Table1,
            scratch.Write("other", File.ReadAllBytes(file)),
            "--threads",
            "5",
            "--algorithms",
            "bvns"
        )["instances"][1]["algorithms"][0];
        Assert.Equal(one.Untimed(), many.Untimed());
    }

    [Fact]
    public void Table_2_is_reproduced_within_a_factor_of_three()
    {
        var paper = File.ReadLines(Repository.Shared("paper/table-2.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        var document = Cli.Json("reproduce", Repository.SharedInstance("orlib"));
        Assert.Equal(paper.Select(row => row[0]), document["instances"].AsArray().Select(instance => (string)instance["name"]));
        foreach (
            var rows in (int[][])
                [
                    [.. Enumerable.Range(0, 12)],
                    [12, 13, 14],
                ]
        )
        {
            var published = Means(rows, (row, k) => (double)JsonNode.Parse(paper[row][3 + k]));
            var ours = Means(rows, (row, k) => (double)document["instances"][row]["algorithms"][k]["meanError"]);
            Assert.Equal(published, Means(rows, (row, k) => (double)document["paper"]["instances"][row]["algorithms"][k]["meanError"]));
            Assert.All((int[])[0, 1, 2], k => Assert.InRange(ours[k], published[k] / 3, published[k] * 3));
            Assert.Equal(ours.Min(), ours[3]);
        }

        static double[] Means(int[] rows, Func<int, int, double> error) =>
            [.. Enumerable.Range(0, 4).Select(k => rows.Average(row => error(row, k)))];
    }

    [Fact]
    public void Errors_are_percentages_ranges_or_differences()
    {
        Assert.Equal((10, 10), (new Yardstick(200, 200).Error(220), new Yardstick(200, 200).ErrorAtMost(220)));
        Assert.Equal((10, 120), (new Yardstick(200, 100).Error(220), new Yardstick(200, 100).ErrorAtMost(220)));
        Assert.Equal(7, new Yardstick(0, 0).Error(7));
        Assert.Null(new Yardstick(200, 0).ErrorAtMost(220));
    }

    [Fact]
    public void An_unproven_reference_is_marked()
    {
        var table = Cli.Run(
            "compare",
            Repository.SharedInstance("koerkel-ghosh/gs500a-1"),
            "--time-limit",
            "0.2",
            "--runs",
            "1",
            "--algorithms",
            "vnd"
        ).Out;
        Assert.Matches(@"unproven +\d+\* +\S+ to \S+\*", table);
    }

    [Fact]
    public void Instances_with_one_file_name_are_told_apart()
    {
        using var scratch = new Scratch();
        scratch.Write("a/x.txt", "1 1 0 1 1 1");
        scratch.Write("b/x.txt", "1 1 0 2 1 1");
        Assert.Equal(
            ["a/x.txt", "b/x.txt"],
            Cli.Json("compare", scratch.Folder)["instances"].AsArray().Select(instance => (string)instance["name"])
        );
    }
}
