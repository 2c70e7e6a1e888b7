using System.Text.Json.Nodes;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Validation;
using static Uwlp.Compare.Tests.Pretender;

namespace Uwlp.Compare.Tests;

public sealed class CauseTests : IDisposable
{
    private static readonly string[] Classics =
    [
        "demand-counted-twice",
        "fixed-costs-left-out",
        "all-fixed-costs-counted",
        "index-base",
        "matrix-transposed",
        "costs-truncated",
        "integer-overflow",
        "single-precision",
        "sign-reversed",
        "demand-read-as-cost",
        "demand-never-skipped",
    ];

    private static readonly Instance Own = Instance.Create("own", [20, 25, 30, 22], 9, (j, i) => 10 + (((7 * j) + (5 * i * i)) % 23));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("negated", "sign-reversed")]
    [InlineData("demand-as-cost", "demand-read-as-cost")]
    [InlineData("ignores-instance", "instance-ignored")]
    [InlineData("off-by-a-little")]
    public void A_program_is_given_the_cause_of_its_habit_and_no_other(string habit, string cause = null)
    {
        var script = scratch.Write("habits.py", File.ReadAllText(Repository.File("tests/inputs/programs/heuristic.py")));
        scratch.Write("data/instance.txt", "3 4\n10 20\n10 25\n10 30\n1\n4 9 9\n1\n30 2 9\n1\n40 3 9\n1\n5 30 9\n");
        var finding = Only($"{ShellWords.Join([Repository.Python, "-S", script, habit])} {{instance}}");
        Assert.Equal(("cost", cause), ((string)finding["check"], (string)finding["cause"]));
    }

    [Fact]
    public void Random_wrong_costs_fail_and_never_get_a_cause()
    {
        for (var seed = 1; seed <= 24; seed++)
        {
            var random = new SeededRandom(seed);
            var (size, hasSolution) = ((random.Below(2) == 0 ? 1 : -1) * Math.Pow(10, -8 * random.NextFraction()), random.Below(3) > 0);
            var offset = Math.Sign(size) * ((double[])[0.01, 0.25, 0.5, 1, 3, 64])[random.Below(6)];
            var result = Validate(
                (instance, run) =>
                {
                    var (open, cost) = Greedy(instance);
                    var noise = offset * new SeededRandom(run).NextFraction();
                    var wrong = (seed % 6) switch
                    {
                        0 => cost + offset,
                        1 => cost * (1 + size),
                        2 => cost + noise,
                        3 => cost > 1e6 ? cost + noise : cost,
                        4 => instance.Decimals > 0 ? cost + noise : cost,
                        _ => instance.WarehouseCount != instance.CustomerCount ? cost + offset : cost,
                    };
                    return Says(hasSolution ? open : null, wrong);
                },
                new() { Seed = seed }
            );
            Assert.True(result.Findings is [{ Check: Check.Cost, Cause: null }], $"seed {seed}: {result}");
        }
    }

    [Fact]
    public void Each_classic_mistake_gets_its_own_name_with_or_without_a_solution()
    {
        foreach (var (seed, mistake) in Classics.Index())
        {
            AssertCauses(seed, hasSolution: true, mistake);

            // Neither of these changes a cost into one that no solution has.
            if (mistake is not ("index-base" or "all-fixed-costs-counted"))
            {
                AssertCauses(seed, hasSolution: false, mistake);
            }
        }
    }

    [Theory]
    [InlineData("demand-counted-twice", "sign-reversed")]
    [InlineData("fixed-costs-left-out", "costs-truncated")]
    [InlineData("index-base", "demand-never-skipped")]
    [InlineData("matrix-transposed", "single-precision")]
    [InlineData("costs-truncated", "integer-overflow")]
    [InlineData("integer-overflow", "sign-reversed")]
    public void Both_of_a_pair_are_named(string first, string second) => AssertCauses(20, hasSolution: true, first, second);

    [Theory]
    [InlineData("F5")]
    [InlineData("F0")]
    [InlineData("G6")]
    [InlineData("R")]
    public void A_sound_program_passes_to_the_digits_that_it_prints_with_or_without_a_solution(string format)
    {
        foreach (var hasSolution in (bool[])[true, false])
        {
            var result = Validate(
                (instance, _) => Greedy(instance) is var (open, cost) ? Says(hasSolution ? open : null, cost, format) : null
            );
            Assert.True(result.Passed, result.ToString());
            Assert.Equal(!hasSolution, result.IsCostOnly);
        }
    }

    [Theory]
    [InlineData("Read {path} in {time}\nmelhor custo 187.5 usando [0, 3]")]
    [InlineData("[12:30:{ms}] 187 ({ms} ms)")]
    [InlineData("{path}\t187\t{ms}")]
    [InlineData("best {chance}, sites 0 3")]
    public void An_ignored_instance_is_named_though_the_output_is_not_understood(string wording)
    {
        var finding = Assert.Single(
            Validate(
                (_, seed) =>
                    Unread(
                        wording
                            .Replace("{path}", $"/tmp/uwlp-{seed}/case{seed % 7}.txt")
                            .Replace("{time}", $"0.{seed % 1000}")
                            .Replace("{ms}", $"{10 + (seed % 50)}")
                            .Replace("{chance}", $"{187 + (seed % 20)}")
                    )
            ).Findings
        );
        Assert.Equal("instance-ignored", finding.Cause);
        Assert.Contains("--instance-at", finding.Explanation);
        Assert.Contains("--stdin", finding.Explanation);
    }

    [Fact]
    public void An_ignored_instance_is_named_when_the_search_is_left_to_chance() =>
        Assert.Equal(
            "instance-ignored",
            Assert
                .Single(
                    Validate((_, seed) => Says([(int)(seed % 3), 3], (double)Solution.Of(Own, [(int)(seed % 3), 3]).Cost.Value)).Findings
                )
                .Cause
        );

    [Fact]
    public void A_program_that_reads_its_instance_or_only_complains_is_not_said_to_ignore_it()
    {
        Func<Instance, long, Answer>[] programs =
        [
            (instance, _) => Says(Greedy(instance).Open, 1000),
            (instance, _) => Unread($"1000 iterations: {string.Join(' ', Greedy(instance).Open)}"),
            (instance, _) => Unread($"{Greedy(instance).Cost + 1} after 1000 iterations"),
            (_, _) => Unread("usage: solve FILE 100"),
            (_, _) => Unread("Solver 2.0"),
            (_, _) => Unread(""),
        ];
        Assert.All(programs, program => Assert.Null(Assert.Single(Validate(program).Findings).Cause));
    }

    [Fact]
    public void Crashes_are_told_by_what_their_instances_have_in_common()
    {
        (string Words, Func<Instance, bool> Crashes)[] cases =
        [
            ("has only one warehouse,", instance => instance.WarehouseCount == 1),
            ("has more warehouses than customers,", instance => instance.WarehouseCount > instance.CustomerCount),
            ("has any size but 5 warehouses and 9 customers,", instance => (instance.WarehouseCount, instance.CustomerCount) != (5, 9)),
            ("has more than 10 customers,", instance => instance.CustomerCount > 10),
            ("has fractional costs,", instance => instance.Decimals > 0),
            ("has a fixed cost of zero,", instance => instance.FixedUnits.Contains(0)),
            ("has only one warehouse or only one customer,", instance => Math.Min(instance.WarehouseCount, instance.CustomerCount) == 1),
            ("Run it on the small instance", instance => instance.ContentHash[0] < '4'),
        ];
        foreach (var (words, crashes) in cases)
        {
            var result = Validate((instance, _) => crashes(instance) ? Answer.Failed("it crashed", 0) : new(new() { Open = [0] }, 0));
            Assert.Contains(words, Assert.Single(result.Findings).Explanation);
        }
    }

    [Fact]
    public void A_crash_shows_the_end_of_the_error_output()
    {
        var finding = Only(Planted.Command("crash"));
        Assert.Matches(@"(?s)planted\.py.*\nIndexError: list index out of range\z", (string)finding["errorOutput"]);
        Assert.DoesNotContain("--any-exit-code", (string)finding["message"]);
    }

    [Fact]
    public void A_long_stack_does_not_push_its_message_out() =>
        Assert.StartsWith(
            "java.lang.Error: \uFFFD[1mno\n at f0",
            Excerpt.OfError("java.lang.Error: \e[1mno" + string.Concat(Enumerable.Range(0, 50).Select(k => $"\r\n\tat f{k}")))
        );

    [Theory]
    [InlineData("Best {cost} in 0.3 s", "", "It prints an answer")]
    [InlineData("Reading", "FileNotFoundError: data/cap71.txt", "--instance-at")]
    [InlineData("File? ", "EOFError: EOF when reading a line", "--stdin")]
    public void A_program_that_always_crashes_is_pointed_to_the_option_that_it_needs(string output, string error, string advice)
    {
        const string Why = "it crashed with exit code 3";
        var result = Validate(
            (instance, _) =>
                Answer.Failed(Why, 0) with
                {
                    Printout = new(output.Replace("{cost}", $"{Says(null, Greedy(instance).Cost).Claim.Cost}"), error, 0)
                    {
                        Failure = Why,
                        HasBadExitCode = true,
                    },
                }
        );
        var explanation = Assert.Single(result.Findings).Explanation;
        Assert.Contains(advice, explanation);
        Assert.Equal(error == "", explanation.Contains("--any-exit-code"));
    }

    private static Answer Unread(string text) => Answer.Failed("nothing fits", 1) with { Printout = new(text, "", 1) };

    private static void AssertCauses(int seed, bool hasSolution, params string[] mistakes)
    {
        var result = Validate(
            (instance, _) => Greedy(instance, mistakes) is var (open, cost) ? Says(hasSolution ? open : null, cost) : null,
            new() { Seed = seed }
        );
        var expected = mistakes.Select(mistake => mistake.Replace("never-skipped", "read-as-cost"));
        Assert.True(expected.SequenceEqual(result.Findings.Select(finding => finding.Cause)), $"{string.Join(' ', mistakes)}: {result}");
    }

    private JsonNode Only(string command) =>
        Assert.Single(Cli.Json(1, "validate", "--command", command, "--out", scratch["failing"])["findings"].AsArray());
}
