using System.Globalization;
using System.Text.RegularExpressions;

namespace Uwlp.Compare.Programs;

/// <summary>A run, judged only as far as it takes to choose between two forms of its instance.</summary>
/// <param name="Printout">What it left.</param>
/// <param name="Standing">How it went.</param>
/// <param name="Cost">The true cost of its solution, if it has one.</param>
internal sealed partial record Showing(Printout Printout, Standing Standing, Cost? Cost = null)
{
    public static Showing Of(Printout printout, Instance instance, OutputPatterns patterns)
    {
        if (printout.Failure is not null)
        {
            return new(printout, Standing.Failed);
        }

        var answer = new AnswerReader(patterns).Read(printout.Text, instance, printout.Seconds);
        if (answer.Failure is not null || answer.Claim.Open is null)
        {
            return new(
                printout,
                SolutionLine().IsMatch(printout.Text) ? Standing.Wrong
                    : HasLargeNumber(printout, instance) ? Standing.Unread
                    : Standing.Failed
            );
        }

        return answer.Claim.TrueCost(instance, out _) is not { } cost || answer.UnreadableCost is not null ? new(printout, Standing.Wrong)
            : answer.Claim.Cost is not { } stated ? new(printout, Standing.Unchecked, cost)
            : new(printout, stated.Matches(cost, instance) ? Standing.Sound : Standing.Wrong, cost);
    }

    /// <summary>With no cost stated, a misread file shows only in a dearer solution.</summary>
    public bool Beats(Showing other) =>
        Standing > other.Standing || (Standing == Standing.Unchecked && other.Standing == Standing && Cost < other.Cost);

    /// <summary>Whether some number is at least half of what serving each customer at its cheapest would cost.</summary>
    private static bool HasLargeNumber(Printout printout, Instance instance)
    {
        var least =
            (double)Solution.Of(instance, Enumerable.Range(0, instance.WarehouseCount)).Cost.Value
            - Enumerable.Range(0, instance.WarehouseCount).Sum(warehouse => (double)instance.FixedCost(warehouse).Value);
        var text = printout.InstancePath is { } path ? printout.Text.Replace(path, "", StringComparison.Ordinal) : printout.Text;
        return Number()
            .Matches(text)
            .Any(match => double.Parse(match.ValueSpan, NumberStyles.Any, CultureInfo.InvariantCulture) >= least / 2);
    }

    [GeneratedRegex(@"^[ \t]*(open|vector|assignment)[ \t]*:", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex SolutionLine();

    [GeneratedRegex(@"[0-9]+(,[0-9]{3})*(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?")]
    private static partial Regex Number();
}
