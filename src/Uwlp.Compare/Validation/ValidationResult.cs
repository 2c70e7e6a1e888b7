namespace Uwlp.Compare.Validation;

/// <summary>What the validator found.</summary>
public sealed class ValidationResult
{
    private readonly List<double> errors;

    internal ValidationResult(
        string name,
        List<Trial> trials,
        int planned,
        List<Finding> findings,
        ValidationOptions options,
        OutputNotes? notes,
        bool seesOptimum
    )
    {
        var maxError = options.MaxError;
        (Name, Instances, NotTried, Runs) = (name, trials.Count, planned - trials.Count, trials.Sum(trial => trial.Answers.Count));
        (Findings, Warnings) = (findings.FindAll(found => !found.IsWarning), findings.FindAll(found => found.IsWarning));
        (Notes, CostOnly) = (notes, CostOnlyExtent.Of(trials));

        // Solutions that were misread say nothing of the search, and nor do costs alone once some of them are wrong.
        errors =
            findings.Exists(found => found.Cause == Mistake.IndexBase.Word() || found.Cause is IgnoredInstance.Cause or Misfit.OtherLayout)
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
        Extents = Checks.Keys.ToDictionary(check => check, check => trials.Count(trial => trial.Undergoes(check, maxError)));
        (Tolerance, Excused) = (options.Tolerance, trials.Count(trial => trial.IsExcused));
        NotChecked = [.. Gaps(trials, seesOptimum)];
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

    /// <summary>For each check, the number of instances on which it was made.</summary>
    public IReadOnlyDictionary<Check, int> Extents { get; }

    /// <summary>What the verdict does not cover, as phrases: checks that could not be made, and kinds of instance that were not tried.</summary>
    public IReadOnlyList<string> NotChecked { get; }

    /// <summary>The share by which a stated cost was allowed to be off.</summary>
    public decimal Tolerance { get; }

    /// <summary>The number of instances on which the cost passed only within <see cref="Tolerance"/>.</summary>
    public int Excused { get; }

    /// <summary>The number of instances tried.</summary>
    public int Instances { get; }

    /// <summary>Instances left out because runs kept hanging or crashing alike, or after cancellation.</summary>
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

    internal string? ToleranceSummary =>
        Tolerance == 0
            ? null
            : $"A stated cost was allowed to be off by a share of {Numbers.Text(Tolerance)}, "
                + $"which it needed on {Numbers.Count(Excused, "instance")}.";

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
                0 when check.Key is Check.Cost or Check.Optimum && Tolerance > 0 => $"ok on {Extents[check.Key]}, within the tolerance",
                0 => $"ok on {Extents[check.Key]}",
                var count => $"{(check.Key == Check.Nearest ? "warning" : "FAILED")} on {count} of {Instances}",
            }
        );
        string[] summary =
        [
            $"{(Passed ? "Passed" : Findings.Count > 0 ? "Failed" : "Not finished")}: {Numbers.Count(Runs, "run")} on {Numbers.Count(Instances, "instance")}"
                + (NotTried > 0 ? $"; {NotTried} more were not tried." : "."),
            .. checks,
            .. ((string?[])[CostOnly?.Summary, ToleranceSummary]).OfType<string>(),
            $"Also not checked: {string.Join("; ", NotChecked.Skip(Checks.Values.Count(failed => failed is null)))}.",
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
            Check.Cost when Checks[Check.Optimum] is not null => "no solution with a cost was feasible",
            _ => Notes is null ? "it states no cost" : "no cost was found in its output",
        };

    /// <summary>The checks that were never made come first.</summary>
    private IEnumerable<string> Gaps(List<Trial> trials, bool seesOptimum)
    {
        foreach (var check in Checks.Keys.Where(check => Checks[check] is null))
        {
            yield return $"{check.Word()}, since {WhyNot(check)}";
        }

        foreach (var check in ((Check[])[Check.Feasible, Check.Cost]).Where(check => Extents[check] > 0 && Extents[check] < Instances))
        {
            var part = check == Check.Cost ? "cost of a feasible solution" : "solution";
            yield return $"{check.Word()} on {Numbers.Count(Instances - Extents[check], "instance")}, where no {part} was read";
        }

        if (seesOptimum)
        {
            yield return "whether its search uses the optimum in the .opt file that it needs";
        }

        if (NotTried > 0)
        {
            yield return $"the {Numbers.Count(NotTried, "instance")} left untried";
        }

        var warehouses = trials.Select(trial => trial.Instance.WarehouseCount).DefaultIfEmpty().Max();
        var customers = trials.Select(trial => trial.Instance.CustomerCount).DefaultIfEmpty().Max();
        yield return $"instances with more than {Numbers.Count(warehouses, "warehouse")} or {Numbers.Count(customers, "customer")}";
        if (trials.TrueForAll(trial => trial.Instance.Decimals == 0))
        {
            yield return "fractional costs";
        }

        if (trials.TrueForAll(trial => trial.Instance.AbsentLanes == 0))
        {
            yield return "absent lanes";
        }
    }
}
