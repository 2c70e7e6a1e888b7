using Uwlp.Compare.Contestants;

namespace Uwlp.Compare.Validation;

/// <summary>Tests a heuristic for correctness on a battery of instances whose optima it proves, and explains what is wrong.</summary>
public static class Validator
{
    /// <summary>Validates a heuristic in this process.</summary>
    /// <exception cref="InputException">A given instance cannot be read, or limits the number of sites.</exception>
    public static ValidationResult Validate(
        IHeuristic heuristic,
        ValidationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new HeuristicContestant(heuristic), options ?? new(), progress, cancellation);

    /// <summary>Validates a program.</summary>
    /// <exception cref="InputException">The program cannot be started, a pattern is malformed, or a given instance cannot be
    /// read or limits the number of sites.</exception>
    public static ValidationResult ValidateProgram(
        ExternalProgram program,
        ValidationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    ) => Run(new ProgramContestant(program), options ?? new(), progress, cancellation);

    internal static ValidationResult Run(
        IContestant contestant,
        ValidationOptions options,
        IProgress<string>? progress,
        CancellationToken cancellation
    )
    {
        var battery = new Battery(options.Seed).Instances();
        var given = options.Instances.Select(source => source.Read()).ToList();
        given.ForEach(instance => Remedies.RequireNoLimit(instance));
        var runner = new TrialRunner(contestant, options, cancellation);
        var trials = runner.TryAll(battery, given, progress);

        progress?.Report("Shrinking failures");
        var notes = (contestant as ProgramContestant)?.Notes;
        var search = contestant is ProgramContestant program
            ? new MisfitSearch(program.Launcher.Program, options, runner.Limits, progress, cancellation)
            : null;
        var findings = new FindingBuilder(
            trials,
            runner,
            new Counterexamples(contestant, runner.Limits, options.Folder),
            notes,
            options.MaxError,
            cancellation
        ).Findings(search);
        var seesOptimum = contestant is ProgramContestant { Launcher.WantsOptimum: true };
        return new(contestant.Name, trials, battery.Count + given.Count, findings, options, notes, seesOptimum);
    }
}
