using Uwlp.Compare.Contestants;
using Uwlp.Compare.Programs;
using Uwlp.Model;
using Uwlp.Model.Formats;
using Uwlp.Vns;

namespace Uwlp.Compare.Validation;

/// <summary>Tests a heuristic for correctness on a battery of instances whose optima it proves, and explains what is wrong.</summary>
public sealed class Validator
{
    private readonly IContestant contestant;
    private readonly ValidationOptions options;
    private readonly Examiner examiner;
    private readonly IProgress<string>? progress;
    private readonly CancellationToken cancellation;

    private Validator(IContestant contestant, ValidationOptions options, IProgress<string>? progress, CancellationToken cancellation) =>
        (this.contestant, this.options, examiner, this.progress, this.cancellation) =
        (contestant, options, new(contestant, options, cancellation), progress, cancellation);

    /// <summary>Validates a heuristic in this process.</summary>
    /// <exception cref="InputException">A given instance cannot be read.</exception>
    public static ValidationResult Validate(
        IHeuristic heuristic, ValidationOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new Validator(new HeuristicContestant(heuristic), options ?? new(), progress, cancellation).Run();

    /// <summary>Validates a program.</summary>
    /// <exception cref="InputException">The program cannot be started, a pattern is malformed, or a given instance cannot be read.</exception>
    public static ValidationResult ValidateProgram(
        ExternalProgram program, ValidationOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        new Validator(new ProgramContestant(program), options ?? new(), progress, cancellation).Run();

    private static string Explain(Check check) => check switch
    {
        Check.Ends => "It had to be stopped. Look for a loop that cannot end on this instance; if it is only slow, raise --run-time.",
        Check.Answer => "It gave no solution. Run it on the small instance; if it prints one in other words, give --open-pattern, --vector-pattern or --assignment-pattern.",
        Check.Feasible => "Its solution is not feasible. At least one warehouse must be open, and every customer served from an open one.",
        Check.Repeat => "The same seed gave two answers. Seed every source of chance from {seed}, and stop by a count, not by the clock.",
        Check.Quality => "An answer is further from the optimum than --max-error allows.",
        Check.Nearest => "It serves a customer from an open warehouse that is not the nearest. Reassigning lowers its cost for nothing.",
        _ => $"The cost that it states is not that of its solution. {Mistake.None.Advice()}",
    };

    private ValidationResult Run()
    {
        List<Instance> battery = new Battery(options.Seed).Instances(), given = [.. options.Instances.Select(source => source.Read())];
        var trials = examiner.TryAll(battery, given, progress);
        var mistakes = Diagnosis.Of(Failing(trials, Check.Cost), Failing(trials, Check.Feasible));
        var findings = new List<Finding>();
        if (mistakes != Mistake.None)
        {
            var check = Failing(trials, Check.Cost).Exists(trial => mistakes.Explain(trial)) ? Check.Cost : Check.Feasible;
            var accounted = trials.FindAll(trial => Enum.GetValues<Check>().Any(any => trial.FaultIn(any) is not null && IsAccountedFor(trial, any)));
            findings.AddRange(Investigate(check, accounted, mistakes, trial => mistakes.Explain(trial)));
        }

        // A cost below the optimum is a wrong cost, so it has no finding of its own. Misread solutions have no quality to judge.
        foreach (var check in Enum.GetValues<Check>().Where(check => check != Check.Optimum))
        {
            var misread = check is Check.Quality or Check.Nearest && (mistakes & (Mistake.IndexBase | Mistake.MatrixTransposed)) != 0;
            if (!misread && Failing(trials, check).FindAll(trial => !IsAccountedFor(trial, check)) is { Count: > 0 } failing)
            {
                findings.AddRange(Investigate(check, failing, Mistake.None, trial => !IsAccountedFor(trial, check)));
            }
        }

        return new(contestant.Name, trials, battery.Count + given.Count, findings, options.MaxError);

        bool IsAccountedFor(Trial trial, Check check) => mistakes != Mistake.None && check switch
        {
            Check.Cost or Check.Feasible => mistakes.Explain(trial) || mistakes.Garbles(trial),
            Check.Answer => mistakes.Garbles(trial),
            _ => false,
        };
    }

    private List<Trial> Failing(List<Trial> trials, Check check) => trials.FindAll(trial => trial.FaultIn(check, options.MaxError) is not null);

    /// <summary>Shrinks the first failure that is typical, and words a finding for each mistake, or one if there is none.</summary>
    private IEnumerable<Finding> Investigate(Check check, List<Trial> failing, Mistake mistakes, Func<Trial, bool> isTypical)
    {
        progress?.Report($"Shrinking a failure of the check '{check.Word()}'");
        var first = failing.Where(Shows).MinBy(trial => (long)trial.Instance.WarehouseCount * trial.Instance.CustomerCount) ?? failing[0];
        var smallest = Shrinker.Shrink(first, candidate => examiner.Try(candidate, first.Seed, check == Check.Repeat ? 3 : first.Answers.Count), Shows, cancellation);
        var fault = smallest.FaultIn(check, options.MaxError) ?? throw new InvalidOperationException("A failure was shrunk away.");
        var below = check == Check.Cost ? Failing(failing, Check.Optimum).Count : 0;
        var claim = below > 0 ? $" On {Numbers.Count(below, "instance")} it claims less than the optimum." : "";
        return Mistakes.Each.Where(mistake => mistakes.HasFlag(mistake)).DefaultIfEmpty().Select(mistake => Save(
            new Finding(check, (mistake == Mistake.None ? Explain(check) : mistake.Advice()) + claim, smallest.Instance, fault.Expected, fault.Actual)
            {
                Cause = mistake == Mistake.None ? null : mistake.Word(),
                Count = failing.Count,
                Seed = smallest.Seed,
                Answer = smallest.Claim.Open is null || check == Check.Repeat ? null : Trial.Describe(smallest.Claim with { Cost = null }),
            }));

        bool Shows(Trial trial) => trial.FaultIn(check, options.MaxError) is not null && isTypical(trial);
    }

    /// <summary>The file's name holds a hash of the instance, so that no earlier failure, which may now be an input, is replaced by another.</summary>
    private Finding Save(Finding finding)
    {
        if (options.Folder is null)
        {
            return finding;
        }

        var program = contestant as ProgramContestant;
        var format = program?.Format ?? InstanceFormat.Json;
        var path = Path.Combine(options.Folder, $"{finding.Cause ?? finding.Check.Word()}-{finding.Smallest.ContentHash[..6]}{format.Extension()}");
        try
        {
            InstanceFile.Write(finding.Smallest, format, path);
        }
        catch (InputException)
        {
            // A folder that cannot be written must not cost the user the findings.
            path = Path.Combine(Directory.CreateTempSubdirectory("uwlp-failing-").FullName, Path.GetFileName(path));
            InstanceFile.Write(finding.Smallest, format, path);
        }

        return finding with { Path = path, Command = program?.CommandFor(path, finding.Seed, examiner.Limits) };
    }
}
