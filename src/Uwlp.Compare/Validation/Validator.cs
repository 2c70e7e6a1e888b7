using Uwlp.Compare.Contestants;
using Uwlp.Compare.Programs;
using Uwlp.Model;
using Uwlp.Vns;

namespace Uwlp.Compare.Validation;

/// <summary>Tests a heuristic for correctness on a battery of instances whose optima it proves, and explains what is wrong.</summary>
public static class Validator
{
    /// <summary>Validates a heuristic in this process.</summary>
    /// <exception cref="InputException">A given instance cannot be read.</exception>
    public static ValidationResult Validate(
        IHeuristic heuristic,
        ValidationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new HeuristicContestant(heuristic), options ?? new(), progress, cancellation);

    /// <summary>Validates a program.</summary>
    /// <exception cref="InputException">The program cannot be started, a pattern is malformed, or a given instance cannot be
    /// read.</exception>
    public static ValidationResult ValidateProgram(
        ExternalProgram program,
        ValidationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new ProgramContestant(program), options ?? new(), progress, cancellation);

    private static ValidationResult Run(
        IContestant contestant,
        ValidationOptions options,
        IProgress<string>? progress,
        CancellationToken cancellation
    )
    {
        var battery = new Battery(options.Seed).Instances();
        var given = options.Instances.Select(source => source.Read()).ToList();
        var examiner = new Examiner(contestant, options, cancellation);
        var trials = examiner.TryAll(battery, given, progress);

        progress?.Report("Shrinking failures");
        var findings = Explain(trials, new Investigator(contestant, examiner, options, cancellation), options.MaxError);
        return new(contestant.Name, trials, battery.Count + given.Count, findings, options.MaxError);
    }

    /// <summary>First the classic mistakes, with all that they account for, and then what is left of each check's failures.</summary>
    private static List<Finding> Explain(List<Trial> trials, Investigator investigator, decimal? maxError)
    {
        var failing = Enum.GetValues<Check>()
            .ToDictionary(check => check, check => trials.FindAll(trial => trial.FaultIn(check, maxError) is not null));
        var mistakes = Diagnosis.Of(failing[Check.Cost], failing[Check.Feasible]);
        var findings = new List<Finding>();
        if (mistakes != Mistake.None)
        {
            var shownBy = failing[Check.Cost].Exists(trial => mistakes.Explain(trial)) ? Check.Cost : Check.Feasible;
            var accounted = failing
                .SelectMany(check => check.Value.Where(trial => mistakes.AccountFor(trial, check.Key)))
                .Distinct()
                .ToList();
            findings.AddRange(investigator.Investigate(shownBy, accounted, mistakes, trial => mistakes.Explain(trial)));
        }

        // A cost below the optimum is a wrong cost, so it has no finding of its own. Misread solutions have no quality to judge.
        var misread = (mistakes & (Mistake.IndexBase | Mistake.MatrixTransposed)) != 0;
        Check[] skipped = misread ? [Check.Optimum, Check.Quality, Check.Nearest] : [Check.Optimum];
        foreach (var check in failing.Keys.Except(skipped))
        {
            if (failing[check].FindAll(IsUnexplained) is { Count: > 0 } rest)
            {
                findings.AddRange(investigator.Investigate(check, rest, Mistake.None, IsUnexplained));
            }

            bool IsUnexplained(Trial trial) => !mistakes.AccountFor(trial, check);
        }

        return findings;
    }
}
