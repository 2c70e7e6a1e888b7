using System.Diagnostics;
using Uwlp.Compare.Contestants;

namespace Uwlp.Compare.Validation;

/// <summary>
/// Gives a program that fails on our files other ones: at the path that it misses, with other line breaks, and in other layouts.
/// One instance picks a candidate, and the whole battery must then bear it out.
/// </summary>
internal sealed partial class MisfitSearch(
    ExternalProgram given,
    ValidationOptions options,
    SearchLimits limits,
    IProgress<string>? progress,
    CancellationToken cancellation
)
{
    /// <summary>One instance can be cured by chance.</summary>
    private const int LeastCured = 2;

    private const int MostPaths = 2;
    private const int MostBatteries = 3;

    /// <summary>No new layout is tried after so many times the limit of one run.</summary>
    private const int RunTimesForLayouts = 3;

    /// <summary>Not square, and with costs so far apart that no misreading gives the cost of a solution.</summary>
    private static readonly Instance Witness = MakeWitness();

    private readonly ExternalProgram program = given with { Notes = null, Output = given.Output with { Tell = null } };
    private int batteries;

    /// <summary>Commonest first, and each before any that only adds numbers at its end.</summary>
    private static IEnumerable<string> Layouts =>
        from header in (string[])["m n", "n m"]
        from body in (string[])
            [
                .. from sites in (string[])["m*fixed", "m*(capacity fixed)", "m*(fixed capacity)"]
                from customers in (string[])
                    ["n*(m*cost)", "m*(n*cost)", "n*(demand m*cost)", "n*demand m*(n*cost)", "n*demand n*(m*cost)"]
                select $"{sites} {customers}",
                "m*(fixed n*cost)",
                "m*(skip fixed n*cost)",
                "m*(n*cost fixed)",
                "n*(m*cost) m*fixed",
                "m*(n*cost) m*fixed",
                "m*(skip fixed) n*(skip m*cost)",
                "m*capacity m*fixed n*demand m*(n*cost)",
                "m*capacity m*fixed n*demand n*(m*cost)",
                "n*demand m*capacity m*fixed m*(n*cost)",
                "m*fixed m*(n*(skip skip cost))",
                "skip m*(skip fixed n*cost)",
            ]
        select $"{header} {body}";

    public Misfit? Find(List<Trial> trials)
    {
        var failing = trials.FindAll(trial => trial.IsWrong);
        var isQuiet = trials.TrueForAll(trial => string.IsNullOrWhiteSpace(trial.Printout?.Error));
        if (failing.Count < LeastCured || (isQuiet && Advice.HasIdleExitCode(trials)))
        {
            return null;
        }

        if (trials.TrueForAll(trial => trial.Fails(Check.Answer)) && MissingPath.IsReported(trials[0].Printout))
        {
            return program.InstanceAt is null ? OtherPath(trials[0].Printout) : null;
        }

        // A program that reads the wrong numbers is wrong on most instances, and by much.
        return OtherLineBreaks(trials, failing)
            ?? (2 * failing.Count(trial => trial.CostError is not < 0.02m) >= trials.Count ? OtherLayout(program, trials) : null);
    }

    private static Instance MakeWitness()
    {
        var random = new SeededRandom(1);
        return Instance.Create(
            "probe",
            InstanceBuilder.NumberedWarehouses(5),
            [.. Enumerable.Range(0, 9).Select(customer => new Customer(InstanceBuilder.Number(customer), random.Between(2, 9)))],
            _ => random.Between(20_000, 60_000),
            (_, _) => random.Between(10_000, 90_000)
        );
    }

    /// <summary>Whether the output holds the cost of some open set, in whatever words.</summary>
    private static bool HasTrueCost(Printout printout)
    {
        var sites = Enumerable.Range(0, Witness.WarehouseCount);
        var costs = Enumerable
            .Range(1, (1 << Witness.WarehouseCount) - 1)
            .Select(set => Solution.Of(Witness, sites.Where(site => (set & (1 << site)) != 0)).Cost)
            .ToList();
        return printout.Failure is null
            && Number()
                .Matches(Excerpt.Last(printout.Text, 100_000))
                .Select(match => StatedCost.Parse(match.Value.Replace(",", "", StringComparison.Ordinal)))
                .Any(stated => stated is { LastDigit: <= 1 } && costs.Exists(cost => stated.Matches(cost, Witness)));
    }

    private static string Outcome(List<Trial> after, string[] words) =>
        $"With {TypedCommand.Of(words)} its answers are right on "
        + (
            after.Count(trial => !trial.IsWrong) is var right && right == after.Count
                ? $"all {after.Count} instances of the battery."
                : $"{right} of the battery's {after.Count} instances; the rest show another fault."
        );

    private Misfit? OtherPath(Printout? complaint)
    {
        foreach (var path in MissingPath.In(complaint).Take(MostPaths))
        {
            var moved = program with { InstanceAt = path };
            var printout = Sample(moved);
            string[] words = ["--instance-at", path];
            var missed = $"It cannot find {InputException.Quote(path, 260)}.";
            if (MissingPath.IsReported(printout))
            {
                continue;
            }

            // If it is told where the instance is, the file that it misses is most likely another.
            if (new CallingConvention(program).Takes("instance"))
            {
                return null;
            }

            return !HasTrueCost(printout) && OtherLayout(moved, []) is { } layout
                    ? layout with { Explanation = $"{missed} {layout.Explanation}", Options = [.. words, .. layout.Options] }
                : printout.Failure is null
                    ? new(null, $"{missed} It answers when --instance-at puts an instance there.", words, _ => true)
                : null;
        }

        return null;
    }

    private Misfit? OtherLineBreaks(List<Trial> trials, List<Trial> failing)
    {
        var witness = failing.Where(trial => !trial.IsGiven).MaxBy(trial => trial.Instance.PairCount);
        if (witness is null || program.InstanceLike is not null || program.InstanceFormat != InstanceFormat.OrLibrary)
        {
            return null;
        }

        foreach (var breaks in Enum.GetValues<LineBreaks>().Where(one => one != program.LineBreaks))
        {
            progress?.Report("Trying other line breaks");
            var runner = RunnerFor(program with { LineBreaks = breaks });
            var first = runner.Try(witness.Instance, witness.Seed, 1);
            if (first.Fails(Check.Ends) || cancellation.IsCancellationRequested)
            {
                return null;
            }

            // A cost that is no longer read is not thereby right, and nor is a program that fails only now and then cured.
            if (first.IsWrong || (witness.Fails(Check.Cost) && !first.Undergoes(Check.Cost)))
            {
                continue;
            }

            if (!RunnerFor(program).Try(witness.Instance, witness.Seed, 1).IsWrong || Battery(runner) is not { } after)
            {
                return null;
            }

            var right = after.Where(trial => !trial.IsWrong).Select(trial => trial.Seed).ToHashSet();
            var cured = failing.Count(trial => right.Contains(trial.Seed));
            if (
                cured >= LeastCured
                && 2 * right.Count > after.Count
                && trials.TrueForAll(trial => trial.IsWrong || trial.IsGiven || right.Contains(trial.Seed))
            )
            {
                string[] words = ["--line-breaks", breaks.Word()];
                var expected = breaks switch
                {
                    LineBreaks.Rows => "each row of costs on one line of its own",
                    LineBreaks.Records => "all the numbers of a warehouse or a customer on one line",
                    LineBreaks.Numbers => "one number on each line",
                    _ => "the whole file on one line",
                };
                return new(
                    Misfit.OtherLineBreaks,
                    $"Its reader depends on where lines end: it expects {expected}. Read number by number instead. {Outcome(after, words)}",
                    words,
                    trial => right.Contains(trial.Seed)
                );
            }
        }

        return null;
    }

    private Misfit? OtherLayout(ExternalProgram subject, List<Trial> before)
    {
        var plain = subject with
        {
            InstanceLike = null,
            InstanceLikeOptions = null,
            AskedFormat = null,
            InstanceLayout = null,
            LineBreaks = null,
        };
        IEnumerable<ExternalProgram> candidates =
        [
            plain with { InstanceFormat = InstanceFormat.UflLib },
            .. from breaks in (LineBreaks?[])[null, LineBreaks.Records]
            from layout in Layouts
            select plain with { InstanceLayout = layout, LineBreaks = breaks },
        ];
        var clock = Stopwatch.StartNew();
        foreach (
            var candidate in candidates.TakeWhile(_ =>
                clock.Elapsed.TotalSeconds < RunTimesForLayouts * options.RunTime.TotalSeconds && !cancellation.IsCancellationRequested
            )
        )
        {
            progress?.Report("Trying other layouts");
            if (!HasTrueCost(Sample(candidate)))
            {
                continue;
            }

            if (Battery(RunnerFor(candidate)) is not { } after)
            {
                return null;
            }

            var right = after.Count(trial => !trial.IsWrong && trial.Undergoes(Check.Cost));
            if (2 * right > after.Count && right > before.Count(trial => !trial.IsWrong))
            {
                string[] words =
                [
                    .. candidate.InstanceLayout is { } layout ? (string[])["--instance-layout", layout] : ["--instance-format", "ufllib"],
                    .. candidate.LineBreaks is { } breaks ? (string[])["--line-breaks", breaks.Word()] : [],
                ];
                var expected = candidate.InstanceLayout is null ? "UflLib's" : $"'{candidate.InstanceLayout}'";
                return new(
                    Misfit.OtherLayout,
                    $"It expects the numbers in another order than it was given: {expected}. {Outcome(after, words)}",
                    words,
                    _ => true
                );
            }
        }

        return null;
    }

    private TrialRunner RunnerFor(ExternalProgram candidate) => new(new ProgramContestant(candidate), options, cancellation);

    /// <returns>Null if it was not tried to the end.</returns>
    private List<Trial>? Battery(TrialRunner runner)
    {
        var battery = new Battery(options.Seed).Instances();
        var trials = ++batteries > MostBatteries ? [] : runner.TryAll(battery, [], progress);
        return trials.Count == battery.Count && !trials.Exists(trial => trial.Fails(Check.Ends)) ? trials : null;
    }

    private Printout Sample(ExternalProgram candidate)
    {
        try
        {
            using var handover = new Launcher(candidate).Prepare(Witness);
            return handover.RunAsItIs(1, limits, cancellation);
        }
        catch (InputException error)
        {
            // What was taken for a path may be none that a file can have, and that must not cost the user the findings.
            return new("", "", 0) { Failure = error.Message };
        }
    }

    [GeneratedRegex(@"[0-9]{1,3}(,[0-9]{3})+(?![0-9])(\.[0-9]+)?|[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();
}
