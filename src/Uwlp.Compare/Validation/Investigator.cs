using Uwlp.Compare.Contestants;
using Uwlp.Model;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Validation;

/// <summary>Turns the failures of a check into findings: shrunk, explained, and saved with the command that repeats them.</summary>
internal sealed class Investigator(IContestant contestant, Examiner examiner, ValidationOptions options, CancellationToken cancellation)
{
    /// <summary>Two runs of a program that ignores its seed often agree on a tiny instance.</summary>
    private const int RunsToShowChance = 3;

    /// <param name="check">The check.</param>
    /// <param name="failing">The trials that these findings account for.</param>
    /// <param name="mistakes">Each gets a finding. With none, the check gets one.</param>
    /// <param name="isTypical">Whether a failure of the check is of the kind in question.</param>
    public List<Finding> Investigate(Check check, List<Trial> failing, Mistake mistakes, Func<Trial, bool> isTypical)
    {
        var first = failing.Where(Shows).MinBy(trial => (long)trial.Instance.WarehouseCount * trial.Instance.CustomerCount) ?? failing[0];
        var times = check == Check.Repeat ? RunsToShowChance : first.Answers.Count;
        var smallest = Shrinker.Shrink(first, candidate => examiner.Try(candidate, first.Seed, times), Shows, cancellation);
        var fault = smallest.FaultIn(check, options.MaxError) ?? throw new InvalidOperationException("A failure was shrunk away.");
        var below = check == Check.Cost ? failing.Count(trial => trial.FaultIn(Check.Optimum) is not null) : 0;
        var boast = below > 0 ? $" On {Numbers.Count(below, "instance")} it claims less than the optimum." : "";
        var answer = smallest.Claim.Open is null || check == Check.Repeat ? null : Trial.Describe(smallest.Claim with { Cost = null });
        return [.. Mistakes.Each.Where(mistake => mistakes.HasFlag(mistake)).DefaultIfEmpty().Select(FindingOf).Select(Save)];

        bool Shows(Trial trial) => trial.FaultIn(check, options.MaxError) is not null && isTypical(trial);

        Finding FindingOf(Mistake mistake)
        {
            var (cause, advice) = mistake == Mistake.None ? (null, Advice(check)) : (mistake.Word(), mistake.Advice());
            return new(check, advice + boast, smallest.Instance, fault.Expected, fault.Actual)
            {
                Cause = cause,
                Count = failing.Count,
                Seed = smallest.Seed,
                Answer = answer,
            };
        }
    }

    private static string Advice(Check check) =>
        check switch
        {
            Check.Ends => "It had to be stopped. Look for a loop that cannot end on this instance; if it is only slow, raise --run-time.",
            Check.Answer => "It gave no solution. Run it on the small instance; if it prints one in other words, "
                + "give --open-pattern, --vector-pattern or --assignment-pattern.",
            Check.Feasible =>
                "Its solution is not feasible. At least one warehouse must be open, and every customer served from an open one.",
            Check.Repeat =>
                "The same seed gave two answers. Seed every source of chance from {seed}, and stop by a count, not by the clock.",
            Check.Quality => "An answer is further from the optimum than --max-error allows.",
            Check.Nearest =>
                "It serves a customer from an open warehouse that is not the nearest. Reassigning lowers its cost for nothing.",
            _ => $"The cost that it states is not that of its solution. {Mistake.None.Advice()}",
        };

    /// <summary>
    /// The file's name holds a hash of the instance, so that no earlier failure, which may now be an input, is replaced by another.
    /// </summary>
    private Finding Save(Finding finding)
    {
        if (options.Folder is null)
        {
            return finding;
        }

        var program = contestant as ProgramContestant;
        var format = program?.Format ?? InstanceFormat.Json;
        var path = Path.Combine(
            options.Folder,
            $"{finding.Cause ?? finding.Check.Word()}-{finding.Smallest.ContentHash[..6]}{format.Extension()}"
        );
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

        return finding with
        {
            Path = path,
            Command = program?.CommandFor(path, finding.Seed, examiner.Limits),
        };
    }
}
