using Uwlp.Compare.Probing;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Validation;

namespace Uwlp.Compare.Tests;

public sealed class ProbingTests : IDisposable
{
    private static readonly List<Instance> Others =
    [
        .. new Battery(1).Instances().Where((instance, k) => k % 2 == 0 && instance.PairCount < 500),
    ];
    private static readonly Func<decimal, decimal>[] Mistakes =
    [
        cost => cost + 0.25m,
        cost => -cost,
        cost => cost * 1.01m,
        cost => cost * 3,
        cost => cost - 7,
    ];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void In_any_wording_a_sound_answer_is_found_and_a_wrong_cost_is_not_explained_away()
    {
        var (from, failures) = (
            int.Parse(Environment.GetEnvironmentVariable("UWLP_FIRST_SEED") ?? "0", System.Globalization.CultureInfo.InvariantCulture),
            new List<string>()
        );
        for (var seed = from; seed < from + 60; seed++)
        {
            var wording = new Wording(seed);
            foreach (
                var (isSound, mistake) in ((bool, Func<decimal, decimal>)[])
                    [(true, cost => cost), (false, Mistakes[seed % Mistakes.Length])]
            )
            {
                var dialect = Dialect.Of([.. Probe.Instances().Select(probe => new Probe(probe, wording.Print(probe, mistake)))], new());
                var reader = new AnswerReader(dialect.Patterns);

                // Exactly what was meant as the cost must be read, on instances unlike the probes, whether it is right or not.
                var misread = Others.Find(instance =>
                {
                    var truth = 0m;
                    var claim = reader.Read(wording.Print(instance, cost => mistake(truth = cost)), instance, 0).Claim;
                    return !(
                        Math.Abs(claim.Cost?.Value - mistake(truth) ?? 1) < 0.001m
                        && (!wording.HasSolution || claim.TrueCost(instance, out _)?.Value == truth)
                    );
                });
                failures.AddRange(
                    misread is null
                        ? []
                        : [$"seed {seed}, sound {isSound}: {string.Join(' ', dialect.Notes.Options)}\n{wording.Print(misread, mistake)}"]
                );
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failures\n{string.Join("\n", failures.Take(8))}");
    }

    [Theory]
    [InlineData("annealing.c")]
    [InlineData("Drop.java")]
    [InlineData("restarts.py")]
    public void A_heuristic_in_its_own_words_passes_with_the_command_alone_and_with_the_options_that_pin_it(string file)
    {
        var source = Repository.File($"tests/programs/{file}");
        string[] build = Path.GetExtension(file) switch
        {
            ".c" => [Repository.Program("cc"), "-O1", source, "-o", scratch["a.exe"]],
            ".java" => [Repository.Program("javac"), "-d", scratch.Folder, source],
            _ => [],
        };
        Assert.True(build.Length == 0 || Child.Run(build[0], build[1..]).Code == 0);
        var command = ShellWords.Join(
            Path.GetExtension(file) switch
            {
                ".c" => [scratch["a.exe"], "{instance}"],
                ".java" =>
                [
                    Repository.Program("java"),
                    "-Xshare:auto",
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    scratch.Folder,
                    "Drop",
                    "{instance}",
                ],
                _ => [Repository.Python, "-S", source],
            }
        );
        var outcome = Cli.Run("validate", "--command", command, "--out", scratch["failing"]);
        Assert.True(outcome.Code == 0, outcome.ToString());
        Assert.Matches(@"cost +ok", outcome.Out);
        Assert.Matches(@"feasible +ok", outcome.Out);
        if (file == "annealing.c" && !OperatingSystem.IsWindows())
        {
            var pinned = Cli.Run([
                "validate",
                "--command",
                command,
                .. ShellWords.Split(outcome.Error.Split("To pin that: ")[1].Split('\n')[0]),
            ]);
            Assert.Equal((0, outcome.Out, false), (pinned.Code, pinned.Out, pinned.Error.Contains("pin", StringComparison.Ordinal)));
        }
    }

    [Theory]
    [InlineData("open: 6\ncost: 32769\n", "", 0)]
    [InlineData("10 sites, 10 towns\nit 1 z=45000.0\nit 2 z=32769.0\nLösung [5]\nz* = 32769.0 (0.2 s)\n", "", 0)]
    [InlineData("Best: 32769.00 after 12 steps\n", "", 0)]
    [InlineData("Total cost 32760.5\nsites 0 0 0 0 0 1 0 0 0 0\n", "", 1)]
    [InlineData("open: 6\nopen: 1 2\n", "", 1)]
    [InlineData("open: 6\nopen: 1 2\n", "--answer best", 0)]
    [InlineData("cost: 32769\nopen: 6\ncost: 5\nopen: 1 2\n", "--answer first", 0)]
    [InlineData("uses <5> and not <2>\n", @"--open-pattern uses.<(\d) --index-base 0", 0)]
    [InlineData("Hello, world\n", "", 2)]
    public void Verify_judges_a_saved_log(string log, string options, int code)
    {
        var outcome = Cli.Run([
            "verify",
            Repository.Table1,
            "--solution",
            scratch.Write("run.log", log),
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.True(outcome.Code == code, outcome.ToString());
        Assert.Equal(log == "open: 6\nopen: 1 2\n" && options == "", outcome.Error.Contains("warning:", StringComparison.Ordinal));
    }

    [Fact]
    public void Output_with_no_answer_is_shown_with_a_line_to_try()
    {
        var outcome = Cli.Run(
            "validate",
            "--command",
            ShellWords.Join([Repository.Python, "-S", "-c", "print('All done in 3 steps')"]),
            "--out",
            scratch["failing"]
        );
        Assert.Equal(1, outcome.Code);
        Assert.Matches(@"\| All done in 3 steps\s(.*\s)*try: uwlp validate --command", outcome.Error);
    }
}
