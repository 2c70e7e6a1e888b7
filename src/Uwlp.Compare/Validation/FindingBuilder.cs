namespace Uwlp.Compare.Validation;

/// <summary>Turns failed trials into findings: one for each cause, shrunk, explained and saved.</summary>
internal sealed class FindingBuilder(
    List<Trial> trials,
    TrialRunner runner,
    Counterexamples counterexamples,
    OutputNotes? notes,
    decimal? maxError,
    CancellationToken cancellation
)
{
    /// <summary>Two runs of a program that ignores its seed often agree on a tiny instance.</summary>
    private const int RunsToShowChance = 3;

    private static readonly Check[] OfAnswers = [Check.Cost, Check.Feasible, Check.Answer];

    /// <summary>First the cause, with all that it accounts for, and then what is left of each check's failures.</summary>
    public List<Finding> Findings(MisfitSearch? search)
    {
        var isIgnored = IgnoredInstance.ShowsIn(trials);
        var hypothesis = isIgnored ? Hypothesis.Sound : Diagnosis.Of(trials);
        var misfit = isIgnored || hypothesis != Hypothesis.Sound ? null : search?.Find(trials);
        List<Finding?> findings =
            isIgnored ? [Ignored()]
            : misfit is not null ? [Misfitted(misfit)]
            : [.. hypothesis.Members.Select(mistake => Classic(hypothesis, mistake))];

        // A cost below the optimum is a wrong cost, so it has no finding of its own. Misread solutions have no quality to judge.
        var isMisread =
            isIgnored
            || misfit?.Cause == Misfit.OtherLayout
            || hypothesis.Has(Mistake.IndexBase | Mistake.MatrixTransposed | Mistake.DemandReadAsCost)
            || CostOnlyExtent.Of(trials)?.Impossible > 0;
        Check[] skipped = isMisread ? [Check.Optimum, Check.Quality, Check.Nearest] : [Check.Optimum];
        foreach (var check in Enum.GetValues<Check>().Except(skipped))
        {
            // A crash and an output that cannot be read are two faults.
            findings.Add(check == Check.Answer ? Unexplained(check, trial => trial.Crashed && IsLeft(trial)) : null);
            findings.Add(Unexplained(check, trial => (check != Check.Answer || !trial.Crashed) && IsLeft(trial)));

            bool IsLeft(Trial trial) =>
                trial.FaultIn(check, maxError) is not null
                && !(OfAnswers.Contains(check) && misfit?.Explains(trial) == true)
                && !(isIgnored ? OfAnswers.Contains(check) && IgnoredInstance.Concerns(trial) : hypothesis.AccountsFor(trial, check));
        }

        return [.. findings.OfType<Finding>().Select(counterexamples.Save).Append(Rivals()).OfType<Finding>()];
    }

    private static Trial Smallest(IEnumerable<Trial> among) => among.OrderBy(trial => trial.Instance.PairCount).First();

    private static Finding FindingOf(Trial trial, Check check, string explanation, Fault fault, int count) =>
        new(check, explanation, trial.Instance, fault.Expected, fault.Actual)
        {
            Count = count,
            Seed = trial.Seed,
            Answer = trial.Claim.Open is null || check == Check.Repeat ? null : Trial.Describe(trial.Claim with { Cost = null }),
        };

    /// <summary>Nothing is shrunk, since every instance gives the same.</summary>
    private Finding Ignored()
    {
        var failing = trials.FindAll(IgnoredInstance.Concerns);
        var check = OfAnswers.First(one => failing.Exists(trial => trial.Fails(one)));
        var shown = Smallest(failing.Where(trial => trial.Fails(check)));
        var elsewhere = check == Check.Answer ? " If its answer is not in this output but in a file, give --answer-file PATH." : "";
        return Failure(shown, check, IgnoredInstance.Advice + elsewhere, failing.Count) with
        {
            Cause = IgnoredInstance.Cause,
            Output = Excerpt.OfOutput(shown.Printout?.Text),
        };
    }

    /// <summary>Nothing is shrunk, since the fault is not in the instance's numbers.</summary>
    private Finding Misfitted(Misfit misfit)
    {
        var failing = trials.FindAll(trial => trial.IsWrong && misfit.Explains(trial));
        var check = OfAnswers.MaxBy(one => failing.Count(trial => trial.Fails(one)));
        var shown = Smallest(failing.Where(trial => trial.Fails(check)));
        return Failure(shown, check, misfit.Explanation, failing.Count) with
        {
            Cause = misfit.Cause,
            Options = misfit.Options,
            ErrorOutput = ErrorOf(shown.Unanswered?.Printout),
        };
    }

    private static string? ErrorOf(Printout? printout) =>
        Excerpt.OfError(
            printout?.InstancePath is { } path ? printout.Error.Replace(path, "{instance}", StringComparison.Ordinal) : printout?.Error
        );

    /// <summary>The least power of ten, up to 1%, that as a tolerance lets all these costs pass.</summary>
    private static string[] ToleranceFor(List<Trial> failing) =>
        Enumerable
            .Range(2, 8)
            .Reverse()
            .Where(power => failing.TrueForAll(trial => !trial.Within(Numbers.FromUnits(1, power)).Fails(Check.Cost)))
            .Select(power => (string[])["--tolerance", FormattableString.Invariant($"1e-{power}")])
            .FirstOrDefault([]);

    /// <summary>The instance that is shown is one on which this very mistake changes the answer.</summary>
    private Finding? Classic(Hypothesis hypothesis, Mistake mistake)
    {
        var accounted = trials.FindAll(trial =>
            OfAnswers.Any(one => trial.Fails(one) && hypothesis.AccountsFor(trial, one)) && !hypothesis.Without(mistake).Fits(trial)
        );
        var check = accounted.Exists(trial => trial.Fails(Check.Cost) && hypothesis.Needs(mistake, trial)) ? Check.Cost : Check.Feasible;
        return accounted.Exists(Shows)
            ? Failure(
                Shrink(Smallest(accounted.Where(Shows)), check, Shows, []),
                check,
                (mistake == Mistake.RoundedCosts ? $"{hypothesis.Rounding?.Description} " : "")
                    + mistake.Advice()
                    + BelowOptimum(check, accounted),
                accounted.Count
            ) with
            {
                Cause = mistake.Word(),
                Options = mistake == Mistake.RoundedCosts ? ToleranceFor(trials.FindAll(trial => trial.Fails(Check.Cost))) : [],
            }
            : null;

        bool Shows(Trial trial) => trial.Fails(check) && hypothesis.Needs(mistake, trial);
    }

    private Finding? Unexplained(Check check, Func<Trial, bool> shows)
    {
        var failing = trials.Where(shows).ToList();
        if (failing.Count == 0)
        {
            return null;
        }

        // Where no wording fits the output, a smaller instance would show nothing more.
        var (shown, tried) = (Smallest(failing), new List<Trial>(trials));
        var isUnread = check == Check.Answer && !shown.Crashed && notes is { Fits: false };
        var general = check == Check.Answer && shown.Crashed ? Advice.OnConstantCrashes(trials) : null;
        general ??= check == Check.Cost && failing.TrueForAll(trial => trial.Mistaken.PaysForIdleSites) ? Advice.OnIdleSites : null;
        shown = isUnread || general is not null ? shown : Shrink(shown, check, shows, tried);

        // A cost alone passes by chance on larger instances, which says nothing about them.
        var feature =
            OfAnswers.Contains(check) && shown.Attainment is null
                ? FailureFeatures.Separating(
                    [.. tried.Where(shows).Select(trial => trial.Instance)],
                    [.. tried.Where(Passes).Select(trial => trial.Instance)]
                )
                : null;
        var finding = Failure(shown, check, (general ?? Advice.On(check, shown, feature)) + BelowOptimum(check, failing), failing.Count);
        var printout = check == Check.Answer ? shown.Unanswered?.Printout : null;
        return finding with
        {
            IsWarning = check == Check.Nearest,
            Output = Excerpt.OfOutput(isUnread ? notes?.Sample : printout?.Text),
            ErrorOutput = ErrorOf(printout),
        };

        bool Passes(Trial trial) =>
            trial.Answers[0].Failure is null
            && trial.Undergoes(check)
            && !trial.Fails(check)
            && (check != Check.Cost || !trial.Fails(Check.Feasible));
    }

    private Finding? Rivals()
    {
        var torn = trials.FindAll(trial => trial.Answers[0].Rivals is not null);
        if (torn.Count == 0)
        {
            return null;
        }

        const string Explanation =
            "It prints several different answers in one run. Say which one counts with --answer first, --answer last or --answer best.";
        var shown = Smallest(torn);
        return FindingOf(shown, Check.Answer, Explanation, new("one answer", shown.Answers[0].Rivals ?? ""), torn.Count) with
        {
            IsWarning = true,
            Output = Excerpt.OfOutput(shown.Printout?.Text),
        };
    }

    /// <summary>Adds each run that it makes to <paramref name="tried"/>.</summary>
    private Trial Shrink(Trial first, Check check, Func<Trial, bool> shows, List<Trial> tried)
    {
        var times = check == Check.Repeat ? RunsToShowChance : first.Answers.Count;
        return Shrinker.Shrink(first, Attempt, shows, cancellation);

        Trial Attempt(Instance candidate)
        {
            tried.Add(runner.Try(candidate, first.Seed, times));
            return tried[^1];
        }
    }

    private Finding Failure(Trial shown, Check check, string explanation, int count) =>
        FindingOf(
            shown,
            check,
            explanation,
            shown.FaultIn(check, maxError) ?? throw new InvalidOperationException("A failure was shrunk away."),
            count
        );

    private static string BelowOptimum(Check check, List<Trial> failing) =>
        check == Check.Cost && failing.Count(trial => trial.Fails(Check.Optimum)) is > 0 and var below
            ? $" On {Numbers.Count(below, "instance")} it claims less than the optimum."
            : "";
}
