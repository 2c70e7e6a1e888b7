namespace Uwlp.Compare.Validation;

/// <summary>What the validator found.</summary>
public sealed class ValidationResult
{
    private readonly List<double> errors;

    internal ValidationResult(string name, List<Trial> trials, int planned, List<Finding> findings, decimal? maxError, OutputNotes? notes)
    {
        (Name, Instances, NotTried, Runs) = (name, trials.Count, planned - trials.Count, trials.Sum(trial => trial.Answers.Count));
        (Findings, Warnings) = (findings.FindAll(found => !found.IsWarning), findings.FindAll(found => found.IsWarning));
        (Notes, CostOnly) = (notes, CostOnlyExtent.Of(trials));

        // Solutions that were misread say nothing of the search, and nor do costs alone once some of them are wrong.
        errors =
            findings.Exists(found => found.Cause == Mistake.IndexBase.Word() || found.Cause == IgnoredInstance.Cause)
            || CostOnly?.Impossible > 0
                ? []
                : [.. trials.Select(trial => trial.Error).OfType<double>()];
        IsProven = trials.TrueForAll(trial => trial.Proof.IsOptimal);
        Checks = Enum.GetValues<Check>()
            .ToDictionary(
                check => check,
                check =>
                    trials.Exists(trial => trial.Undergoes(check, maxError))
                        ? trials.Count(trial => trial.FaultIn(check, maxError) is not null)
                        : (int?)null
            );
    }

    /// <summary>The heuristic's name.</summary>
    public string Name { get; }

    /// <summary>Whether every instance was tried, and no fault was found.</summary>
    public bool Passed => Findings.Count == 0 && NotTried == 0;

    /// <summary>The faults, one for each cause.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>What is worth knowing but is no fault.</summary>
    public IReadOnlyList<Finding> Warnings { get; }

    /// <summary>For each check, the number of instances on which it failed; null where it never applied.</summary>
    public IReadOnlyDictionary<Check, int?> Checks { get; }

    /// <summary>The number of instances tried.</summary>
    public int Instances { get; }

    /// <summary>Instances left out because runs kept hanging, or after cancellation.</summary>
    public int NotTried { get; }

    /// <summary>The number of runs, without those made to shrink a failure.</summary>
    public int Runs { get; }

    /// <summary>The number of instances on which it found the optimum.</summary>
    public int Hits => errors.Count(error => error == 0);

    /// <summary>The mean percentage error of its feasible answers.</summary>
    public double? MeanError => errors.Count == 0 ? null : errors.Average();

    /// <summary>The highest percentage error.</summary>
    public double? WorstError => errors.Count == 0 ? null : errors.Max();

    /// <summary>False if a time limit left an optimum unproven, so that errors there are against the best known solution.</summary>
    public bool IsProven { get; }

    /// <summary>Whether it states costs without solutions, so that each could only be held against the costs that solutions have.</summary>
    public bool IsCostOnly => CostOnly is not null;

    internal CostOnlyExtent? CostOnly { get; }

    internal OutputNotes? Notes { get; }

    /// <summary>The whole report, as <c>uwlp validate</c> prints it. It suits the message of an assertion.</summary>
    public override string ToString()
    {
        var checks = Checks.Select(check =>
            $"  {check.Key.Word(),-10}"
            + check.Value switch
            {
                null => $"not checked: {WhyNot(check.Key)}",
                0 when check.Key == Check.Cost && IsCostOnly => "ok, as far as a cost alone shows",
                0 when Warnings.FirstOrDefault(found => found.Check == check.Key) is { } warning =>
                    $"warning on {warning.Count} of {Instances}",
                0 => "ok",
                var count => $"{(check.Key == Check.Nearest ? "warning" : "FAILED")} on {count} of {Instances}",
            }
        );
        string[] summary =
        [
            $"{(Passed ? "Passed" : Findings.Count > 0 ? "Failed" : "Not finished")}: {Numbers.Count(Runs, "run")} on {Numbers.Count(Instances, "instance")}"
                + (NotTried > 0 ? $"; {NotTried} more were not tried." : "."),
            .. checks,
            .. CostOnly is null ? [] : (string[])[CostOnly.Summary],
        ];
        string[] quality = MeanError is not { } mean
            ? []
            :
            [
                $"Quality{(IsCostOnly ? ", by the costs that it states" : "")}: the {(IsProven ? "optimum" : "best known cost (some optima are unproven)")} on {Hits} of {errors.Count}; "
                    + $"mean error {Figure.Error(mean)}%, worst {Figure.Error(errors.Max())}%.",
            ];
        return string.Join(
            "\n\n",
            [string.Join('\n', summary), .. Findings.Concat(Warnings).Select(found => found.ToString()), .. quality]
        );
    }

    internal string WhyNot(Check check) =>
        check switch
        {
            _ when Checks[Check.Feasible] is null && !IsCostOnly => "it never gave a solution",
            Check.Feasible => "it prints only a cost",
            Check.Repeat => "it takes no {seed}",
            Check.Quality => CostOnly?.Impossible > 0 ? "its costs are wrong" : "no --max-error is set",
            Check.Nearest => "it gives no assignment",
            _ => "it states no cost",
        };
}
