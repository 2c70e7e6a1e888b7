namespace Uwlp.Compare.Validation;

/// <summary>What to say of a failure that no classic mistake accounts for.</summary>
internal static partial class Advice
{
    public const string OnIdleSites =
        "Its cost is that of its assignment plus the fixed costs of warehouses that serve nobody. Close those, or print the open warehouses too.";

    private const string Patterns = "give --open-pattern, --vector-pattern or --assignment-pattern, and --cost-pattern";

    /// <param name="check">The check that failed.</param>
    /// <param name="smallest">The trial that is shown.</param>
    /// <param name="feature">What sets the failing instances apart, which takes the place of general advice.</param>
    public static string On(Check check, Trial smallest, string? feature) =>
        check switch
        {
            Check.Ends => "It had to be stopped. Look for a loop that cannot end on this instance; if it is only slow, raise --run-time.",
            Check.Answer when smallest.Crashed => $"It ended without an answer. {feature ?? "Run it on the small instance to see why."}",
            Check.Answer =>
                $"It gave no solution. {feature ?? $"Run it on the small instance; if it prints one in other words, {Patterns}."}",
            Check.Feasible =>
                $"Its solution is not feasible. {feature ?? "At least one warehouse must be open, and every customer served from an open one."}",
            Check.Repeat =>
                "The same seed gave two answers. Seed every source of chance from {seed}, and stop by a count, not by the clock.",
            Check.Quality => "An answer is further from the optimum than --max-error allows.",
            Check.Nearest =>
                "It serves a customer from an open warehouse that is not the nearest. Reassigning lowers its cost for nothing.",
            _ =>
                $"The cost that it states is not that of {(smallest.Attainment is null ? "its" : "any")} solution. {Mistake.None.Advice()} "
                    + (feature ?? "Work out the cost of its solution by hand on the small instance."),
        };

    /// <summary>For a program that crashes whatever the instance; null for any other.</summary>
    public static string? OnConstantCrashes(List<Trial> trials)
    {
        if (HasIdleExitCode(trials))
        {
            return "It prints an answer, but ends with an exit code other than 0. If its exit code means nothing, give --any-exit-code.";
        }

        var error = trials[0].Printout?.Error ?? "";
        var complaint = Excerpt.Last(error, 5000) + Excerpt.Last(trials[0].Printout?.Text ?? "", 500);
        return !trials.TrueForAll(trial => trial.IsGiven || trial.Printout is { HasBadExitCode: true })
            ? null
            : $"It crashed on every instance {(trials.TrueForAll(trial => trial.Crashed) ? "" : "of the battery ")}that was tried. "
                + (
                    MissingPath.IsReported(trials[0].Printout)
                        ? "It cannot find a file: if that is where it expects the instance, name the path with --instance-at PATH."
                    : EndOfInput().IsMatch(complaint)
                        ? "Its input ran out: if it asks questions, answer them with --stdin; if it expects another layout, give --instance-like FILE."
                    : "If it works on a file of yours, name that file too, to see whether it needs that size, and give --instance-like FILE for that layout."
                        + (string.IsNullOrWhiteSpace(error) ? " If its exit code means nothing, give --any-exit-code." : "")
                );
    }

    /// <summary>Whether it prints answers, and then ends with an exit code other than 0.</summary>
    public static bool HasIdleExitCode(List<Trial> trials)
    {
        // An exit code that is left to chance is 0 now and then.
        var coded = trials.FindAll(trial => trial.Printout is { HasBadExitCode: true });
        return coded.Count >= 0.9 * trials.Count && coded.Count(HasPrintedAnAnswer) >= 0.7 * coded.Count;
    }

    /// <summary>Whether the output has a solution in the default words, or near its end the cost of an open set.</summary>
    private static bool HasPrintedAnAnswer(Trial trial)
    {
        var text = Excerpt.Last(trial.Printout?.Text ?? "", 100_000);
        return GradedRun.SolutionLine().IsMatch(text)
            || (
                trial.Instance.WarehouseCount <= 14
                && Number()
                    .Matches(text)
                    .Select(match => StatedCost.Parse(match.Value))
                    .OfType<StatedCost>()
                    .Distinct()
                    .Where(cost => cost.CompareTo(trial.Proof.LowerBound, trial.Instance) >= 0)
                    .TakeLast(5)
                    .Any(cost => CostSearch.Of(cost, trial.Instance, trial.Proof) == Attainment.OpenSet)
            );
    }

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex("EOFError|NoSuchElementException|End of file")]
    private static partial Regex EndOfInput();
}
