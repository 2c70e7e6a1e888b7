using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Uwlp.Compare.Validation;
using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Compare.Tests;

public sealed class ValidateTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> BuiltIn => [.. Heuristics.All.Select(heuristic => heuristic.Name)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sound")]
    [InlineData("vector")]
    [InlineData("index-base", "--index-base", "0")]
    [InlineData("prose", "--open-pattern", "Open facilities are (.*)", "--cost-pattern", @"Total = (\S+)", "--index-base", "0")]
    public void A_sound_program_passes_in_about_a_hundred_runs(string style, params string[] options)
    {
        var result = Validate(0, Planted.Command(style), options);
        Assert.True((bool)result["passed"]);
        Assert.InRange((int)result["runs"], 60, 100);
        Assert.All(result["checks"].AsArray().Take(6), check => Assert.Equal(0, (int)check["failed"]));
        Assert.False(Directory.Exists(scratch["it's {seed} failing"]));
    }

    [Fact]
    public void A_program_without_a_placeholder_reads_standard_input() =>
        Assert.True((bool)Validate(0, Planted.Command("sound", "-"))["passed"]);

    [Theory]
    [InlineData("demand-counted-twice")]
    [InlineData("fixed-costs-left-out")]
    [InlineData("all-fixed-costs-counted")]
    [InlineData("index-base")]
    [InlineData("matrix-transposed")]
    [InlineData("indices-exchanged", "matrix-transposed")]
    [InlineData("costs-truncated")]
    [InlineData("single-precision")]
    [InlineData("integer-overflow")]
    public void A_classic_mistake_is_named_once_with_a_command_that_repeats_it(string fault, string cause = null)
    {
        var finding = Assert.Single(Validate(1, Planted.Command(fault))["findings"].AsArray());
        Assert.Equal(("cost", cause ?? fault), ((string)finding["check"], (string)finding["cause"]));

        var instance = InstanceFile.Read((string)finding["instance"]);
        Assert.InRange(instance.WarehouseCount * instance.CustomerCount, 1, 9);
        var printed = Child.Run("/bin/sh", "-c", (string)finding["command"]).Out.TrimEnd().Split('\n');
        Assert.Equal($"cost: {finding["actual"]}", printed[^1]);
        var open = printed[^2].Split(' ').Skip(1).Select(number => int.Parse(number, CultureInfo.InvariantCulture) - 1);
        Assert.Equal((string)finding["expected"], Solution.Of(instance, open).Cost.ToString());
    }

    [Fact]
    public void Two_mistakes_together_are_both_named() =>
        Assert.Equal(
            ["demand-counted-twice", "index-base"],
            Validate(1, Planted.Command("demand-counted-twice,index-base"))["findings"]
                .AsArray()
                .Select(finding => (string)finding["cause"])
        );

    [Fact]
    public void Counting_from_1_when_0_was_promised_is_the_same_mistake() =>
        Assert.Equal(
            "index-base",
            (string)Validate(1, Planted.Command("sound"), "--index-base", "0")["findings"].AsArray().Single()["cause"]
        );

    [Theory]
    [InlineData("crash", "answer", "IndexError")]
    [InlineData("nothing-open", "feasible", "no warehouse is open")]
    [InlineData("unseeded", "repeat", "same seed")]
    [InlineData("flood", "ends", "more than 64 MB")]
    [InlineData("nan", "cost", "'nan'")]
    [InlineData("boasts", "cost", "less than the optimum")]
    public void Any_other_fault_fails_its_check_and_is_given_no_cause(string fault, string check, string said)
    {
        var finding = Assert.Single(Validate(1, Planted.Command(fault))["findings"].AsArray());
        Assert.Equal((check, null), ((string)finding["check"], (string)finding["cause"]));
        Assert.Contains(said, $"{finding["message"]} {finding["actual"]}");
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("3")]
    public void A_fault_that_needs_three_open_warehouses_is_shrunk_to_four_by_four(string seed)
    {
        var finding = Assert.Single(Validate(1, Planted.Command("three-open"), "--seed", seed)["findings"].AsArray());
        var instance = InstanceFile.Read((string)finding["instance"]);
        Assert.InRange(instance.WarehouseCount, 3, 4);
        Assert.InRange(instance.CustomerCount, 3, 4);
        Assert.Contains("None of the classic mistakes", (string)finding["message"]);
    }

    [Fact]
    public void A_hang_leaves_no_process_behind()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "orphans are found through /proc");
        var result = Validate(1, Planted.Command("hang", $"{{instance}} {{seed}} {ShellWords.Quote(scratch["ids"])}"), "--run-time", "1.5");
        Assert.Equal("ends", (string)result["findings"].AsArray().Single()["check"]);
        var ids = File.ReadAllLines(scratch["ids"]);
        Assert.True(ids.Length >= 3);

        // A zombie has no command line.
        Assert.All(ids, id => Assert.True(!Directory.Exists($"/proc/{id}") || File.ReadAllText($"/proc/{id}/cmdline") == ""));
    }

    [Fact]
    public void Poor_answers_fail_only_above_the_limit_and_far_warehouses_only_warn()
    {
        Assert.True((double)Validate(0, Planted.Command("all-open"))["quality"]["meanError"] > 10);
        Assert.Equal(
            "quality",
            (string)Validate(1, Planted.Command("all-open"), "--max-error", "10")["findings"].AsArray().Single()["check"]
        );
        Assert.Equal("nearest", (string)Validate(0, Planted.Command("far"))["warnings"].AsArray().Single()["check"]);
    }

    [Fact]
    public void JUnit_has_a_case_for_each_check_and_given_instances_are_tried_too()
    {
        var result = Validate(1, Planted.Command("fixed-costs-left-out"), "--junit", scratch["junit.xml"], Repository.Table1);
        Assert.Equal(new Battery(1).Instances().Count + 1, (int)result["instances"]);
        var suite = XDocument.Load(scratch["junit.xml"]).Descendants("testsuite").Single();
        Assert.Equal(["cost", "optimum"], suite.Descendants("failure").Select(failure => (string)failure.Parent.Attribute("name")));
        Assert.Equal((8, 2), ((int)suite.Attribute("tests"), (int)suite.Attribute("failures")));
    }

    [Theory]
    [InlineData("cannot be started", "--command", "no-such-program-here {instance}")]
    [InlineData("no placeholder {instnace}", "--command", "true {instnace}")]
    [InlineData("never closed", "--command", "true 'x")]
    [InlineData("not a regular expression", "--command", "true {instance}", "--open-pattern", "are (")]
    [InlineData("--command is needed")]
    public void A_command_that_cannot_work_is_bad_input(string said, params string[] options) =>
        Assert.Contains(said, Cli.Refusal(["validate", .. options]));

    [Fact]
    public void The_battery_has_the_optima_that_its_names_promise()
    {
        foreach (
            var instance in Enumerable
                .Range(1, 10)
                .SelectMany(seed => new Battery(seed).Instances())
                .Where(instance => instance.WarehouseCount <= 10)
        )
        {
            var (optimum, all) = (BruteForce.Optimum(instance), Enumerable.Range(0, instance.WarehouseCount).ToList());
            var alone = all.Min(j => Solution.Of(instance, [j]).Cost.Value);
            Assert.True(!instance.Name.StartsWith("one site", StringComparison.Ordinal) || optimum == alone);
            Assert.True(
                !instance.Name.StartsWith("all sites", StringComparison.Ordinal) || optimum == Solution.Of(instance, all).Cost.Value
            );
            Assert.True(!instance.Name.Contains("greedy opening") || all.Min(j => Solution.Of(instance, [0, j]).Cost.Value) > optimum);
            Assert.True(!instance.Name.Contains("greedy closing") || Solution.Of(instance, all[1..]).Cost.Value > optimum);
        }
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void Our_own_algorithms_pass_with_and_without_a_budget(string name)
    {
        foreach (var budget in (long?[])[10_000, null])
        {
            var result = Validator.Validate(Heuristics.All.Single(heuristic => heuristic.Name == name), new() { MaxEvaluations = budget });
            Assert.True(result.Passed, result.ToString());
            Assert.Equal(0, result.Checks[Check.Repeat]);
        }
    }

    [Fact]
    public void A_heuristic_in_this_process_is_held_to_the_same_checks()
    {
        Assert.Equal(Check.Answer, Only(search => search.Apply([2])).Check);
        Assert.Equal(4, Only(search => search.Apply([search.WarehouseCount > 3 ? -1 : 0])).Smallest.WarehouseCount);
        Assert.Equal(Check.Repeat, Only(search => search.Apply([Random.Shared.Next(search.WarehouseCount)])).Check);
        Assert.Equal(Check.Ends, Only(search => SpinWait.SpinUntil(() => !search.HasBudget), seconds: 0.1).Check);

        static Finding Only(Action<Search> run, double seconds = 60) =>
            Assert.Single(Validator.Validate(new Mine(run), new() { RunTime = TimeSpan.FromSeconds(seconds) }).Findings);
    }

    private JsonNode Validate(int code, string command, params string[] options) =>
        Cli.Json(code, ["validate", "--command", command, "--out", scratch["it's {seed} failing"], .. options]);

    private sealed class Mine(Action<Search> run) : IHeuristic
    {
        public string Name => "mine";

        public void Run(Search search) => run(search);
    }
}
