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

    /// <summary>One seed for each kind of wording that is too rare to be among the first.</summary>
    private static readonly int[] OnceMisread =
    [
        100072,
        100088,
        100181,
        100294,
        100298,
        100312,
        100328,
        100368,
        100412,
        100480,
        200250,
    ];
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void In_any_wording_a_sound_answer_is_found_and_a_wrong_cost_is_not_explained_away()
    {
        var (first, count, failures) = (Setting("UWLP_FIRST_SEED", 0), Setting("UWLP_SEED_COUNT", 42), new List<string>());
        var optima = Others.ToDictionary(instance => instance, instance => OptimumFile.Of(instance, default));
        foreach (var seed in Enumerable.Range(first, count).Concat(first == 0 ? OnceMisread : []))
        {
            var wording = new Wording(seed);
            foreach (
                var (isSound, mistake) in ((bool, Func<decimal, decimal>)[])
                    [(true, cost => cost), (false, Mistakes[seed % Mistakes.Length])]
            )
            {
                var probes =
                    from probe in Probe.Instances()
                    let decoy = new Decoy(probe)
                    select new Probe(probe, wording.Print(probe, mistake, decoy.Text)) { Decoy = wording.NeedsOptimum ? decoy : null };
                var dialect = Dialect.Of([.. probes], new(), TestContext.Current.CancellationToken);
                var reader = new AnswerReader(dialect.Patterns);

                // Exactly what was meant as the cost must be read, on instances unlike the probes, whether it is right or not.
                var misread = Others.Find(instance =>
                {
                    var truth = 0m;
                    var answer = reader.Read(wording.Print(instance, cost => mistake(truth = cost), optima[instance]), instance, 0);
                    var claim = answer.Claim;
                    if (wording.GivesUp(instance))
                    {
                        return answer.Failure is null;
                    }

                    return !(
                        Math.Abs(claim.Cost?.Value - mistake(truth) ?? 1) < 0.001m
                        && (!wording.HasSolution || claim.TrueCost(instance, out _)?.Value == truth)
                    );
                });
                failures.AddRange(
                    misread is null
                        ? []
                        :
                        [
                            $"seed {seed}, sound {isSound}: {string.Join(' ', dialect.Notes.Options)}\n"
                                + wording.Print(misread, mistake, optima[misread]),
                        ]
                );
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failures\n{string.Join("\n", failures.Take(20))}");

        static int Setting(string name, int usual) => int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : usual;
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

    [Theory]
    [InlineData("")]
    [InlineData("--assignment-pattern 'assignment:(.*)' --index-base 0")]
    public void A_program_that_only_repeats_the_optimum_file_in_the_standard_lines_fails(string options)
    {
        var script = scratch.Write(
            "echo.py",
            "import sys\n*plan, cost = open(sys.argv[1] + '.opt').read().split()\n"
                + $"print('assignment:', *[int(site) + {(options == "" ? 1 : 0)} for site in plan])\nprint('cost:', cost)\n"
        );
        var outcome = Cli.Run([
            "validate",
            "--command",
            ShellWords.Join([Repository.Python, "-S", script, "{instance}"]),
            "--out",
            scratch["failing"],
            .. ShellWords.Split(options),
        ]);
        Assert.True(outcome.Code == 1, outcome.ToString());
        Assert.Contains("only repeats the .opt file", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Probing_ends_when_it_is_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Dialect.Of([new(Probe.Instances()[0], "z = 5\n")], new(), new(canceled: true)));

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
