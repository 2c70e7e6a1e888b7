using System.Xml.Linq;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Validation;
using static Uwlp.Compare.Tests.Pretender;

namespace Uwlp.Compare.Tests;

/// <summary>Programs that expect other files than ours, or that round, and what the verdict says that it covers.</summary>
public sealed class MisfitTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(LineBreaks.Rows, "2 2\n5 6.5\n1\n1 2\n1\n3 4\n")]
    [InlineData(LineBreaks.Records, "2 2\n5\n6.5\n1 1 2\n1 3 4\n")]
    [InlineData(LineBreaks.Numbers, "2\n2\n5\n6.5\n1\n1\n2\n1\n3\n4\n")]
    [InlineData(LineBreaks.None, "2 2 5 6.5 1 1 2 1 3 4\n")]
    public void A_layout_is_written_with_the_line_breaks_asked_for(LineBreaks breaks, string expected)
    {
        using var text = new StringWriter();
        var instance = Instance.Create("two", [5, 6.5m], 2, (j, i) => 1 + j + (2 * i));
        LayoutSample.Writer("m n m*fixed n*(demand m*cost)", breaks).Write(instance, text);
        Assert.Equal(expected, text.ToString());
    }

    [Theory]
    [InlineData("other-layout", "(n, m), *r = rows; f = [x[0] for x in r]; c = [[x[1 + i] for x in r] for i in range(int(n))]")]
    [InlineData("line-breaks", "m = int(rows[0][0]); f = [b for a, b in rows[1:m + 1]]; c = [x[1:] for x in rows[m + 1:]]")]
    public void A_reader_of_other_files_is_named_with_a_line_that_passes(string cause, string reader)
    {
        var script = scratch.Write(
            "mine.py",
            $"import sys\nrows = [[float(x) for x in line.split()] for line in open(sys.argv[1])]\n{reader}\n"
                + "print('open:', len(f)); print('cost:', f[-1] + sum(x[len(f) - 1] for x in c))\n"
        );
        var command = $"{ShellWords.Join([Repository.Python, "-S", script])} {{instance}}";
        var result = Cli.Json(1, "validate", "--command", command, "--out", scratch["failing"]);
        Assert.Equal(cause, (string)Assert.Single(result["findings"].AsArray())["cause"]);
        Assert.Equal(0, Cli.Run([.. ShellWords.Split((string)Assert.Single(result["try"].AsArray())).Skip(1)]).Code);
    }

    [Theory]
    [InlineData("FileNotFoundError: [Errno 2] No such file or directory: 'my data/in.txt'", "my data/in.txt")]
    [InlineData("Exception in thread \"main\" java.io.FileNotFoundException: cap71.txt (No such file or directory)", "cap71.txt")]
    [InlineData("java.nio.file.NoSuchFileException: ../data/cap71", "../data/cap71")]
    [InlineData("Error: can't open input.dat.", "input.dat")]
    [InlineData("python3: can't open file 'mine.py': [Errno 2] No such file or directory")]
    [InlineData("fopen: No such file or directory")]
    public void The_missing_path_is_read_from_the_complaint(string error, string path = null) =>
        Assert.Equal(path, MissingPath.In(new("", error, 0)).FirstOrDefault());

    [Theory]
    [InlineData(2, true)]
    [InlineData(4, true)]
    [InlineData(1, false)]
    public void Rounding_is_named_and_a_tolerance_that_covers_it_is_told(int decimals, bool perUnit)
    {
        Answer Rounds(Instance instance, long seed) =>
            Says(
                [0],
                (double)instance.FixedCost(0).Value
                    + instance
                        .Customers.Select((one, i) => (Cost: instance.ServiceCost(0, i).Value.Value, By: perUnit ? one.Demand : 1))
                        .Sum(lane => Math.Round((double)lane.Cost / (double)lane.By, decimals) * (double)lane.By)
            );

        var finding = Assert.Single(Validate(Rounds).Findings);
        Assert.Equal(("rounded-costs", "--tolerance"), (finding.Cause, finding.Options[0]));
        var result = Validate(Rounds, new() { Tolerance = Uwlp.Model.Claims.StatedCost.Parse(finding.Options[1]).Value });
        Assert.True(result is { Passed: true, Excused: > 0 }, result.ToString());
        Assert.Contains("allowed to be off", result.ToString());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_tolerance_excuses_its_share_and_no_more(bool hasSolution)
    {
        foreach (var factor in (double[])[0.9989, 0.9991, 1.0009, 1.0011])
        {
            var result = Validate(
                (instance, _) => Greedy(instance) is var (open, cost) ? Says(hasSolution ? open : null, cost * factor) : null,
                new() { Tolerance = 0.001m }
            );
            Assert.Equal(Math.Abs(factor - 1) < 0.001, result.Passed);
        }
    }

    [Fact]
    public void No_tolerance_excuses_an_infeasible_solution() =>
        Assert.Contains(
            Validate(
                (instance, _) => Greedy(instance) is var (open, cost) ? Says(instance.WarehouseCount == 5 ? [] : open, cost) : null,
                new() { Tolerance = 0.99m }
            ).Findings,
            finding => finding.Check == Check.Feasible
        );

    [Fact]
    public void Each_form_of_the_verdict_says_what_was_checked_and_what_was_not()
    {
        const string Gap = "cost on 2 instances, where no cost of a feasible solution was read";
        var result = Validate(
            (instance, _) =>
                instance.WarehouseCount == 1 ? new(new() { Open = [0] }, 0) : Says(Greedy(instance).Open, Greedy(instance).Cost)
        );
        Assert.Contains(Gap, result.ToString());
        Assert.Contains($"cost      ok on {result.Instances - 2}", result.ToString());
        Assert.Contains(Gap, JsonDocuments.Validate(result)["notChecked"].AsArray().Select(gap => (string)gap));
        Assert.Contains(Gap, XDocument.Parse(JUnitReport.Of(result)).Descendants("property").Select(one => (string)one.Attribute("value")));
    }
}
