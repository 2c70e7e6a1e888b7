namespace Uwlp.Compare.Programs;

/// <summary>A run, judged only as far as it takes to choose between two forms of its instance.</summary>
/// <param name="Printout">What it left.</param>
/// <param name="Grade">How it went.</param>
/// <param name="Cost">The true cost of its solution, if it has one.</param>
internal sealed partial record GradedRun(Printout Printout, Grade Grade, Cost? Cost = null)
{
    public static GradedRun Of(Printout printout, Instance instance, OutputPatterns patterns)
    {
        if (printout.Failure is not null)
        {
            return new(printout, Grade.Failed);
        }

        var answer = new AnswerReader(patterns).Read(printout.Text, instance, printout.Seconds);
        if (answer.Failure is not null || answer.Claim.Open is null)
        {
            return new(
                printout,
                SolutionLine().IsMatch(printout.Text) ? Grade.Wrong
                    : HasLargeNumber(printout, instance) ? Grade.Unread
                    : Grade.Failed
            );
        }

        return answer.Claim.TrueCost(instance, out _) is not { } cost || answer.UnreadableCost is not null ? new(printout, Grade.Wrong)
            : answer.Claim.Cost is not { } stated ? new(printout, Grade.Unchecked, cost)
            : new(printout, stated.Matches(cost, instance) ? Grade.Sound : Grade.Wrong, cost);
    }

    /// <summary>With no cost stated, a misread file shows only in a dearer solution.</summary>
    public bool Beats(GradedRun other) =>
        Grade > other.Grade || (Grade == Grade.Unchecked && other.Grade == Grade && Cost < other.Cost);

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

    /// <summary>The start of a solution in the default words.</summary>
    [GeneratedRegex(@"^[ \t]*(open|vector|assignment)[ \t]*:", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    public static partial Regex SolutionLine();

    [GeneratedRegex(@"[0-9]+(,[0-9]{3})*(\.[0-9]+)?([eE][-+]?[0-9]{1,3})?")]
    private static partial Regex Number();
}
