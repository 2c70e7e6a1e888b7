using System.Text.RegularExpressions;
using Uwlp.Model;
using Uwlp.Model.Claims;

namespace Uwlp.Compare.Programs;

/// <summary>Finds a program's answer among whatever else it printed.</summary>
internal sealed partial class AnswerReader
{
    private readonly Regex? open;
    private readonly Regex? vector;
    private readonly Regex? assignment;
    private readonly Regex cost;
    private readonly int indexBase;
    private readonly bool isCustom;

    /// <exception cref="InputException">A pattern is not a regular expression.</exception>
    public AnswerReader(OutputPatterns patterns)
    {
        // Beside a pattern of the user's, a line such as "open: 3" more likely gives a count.
        isCustom = (patterns.Open ?? patterns.Vector ?? patterns.Assignment) is not null;
        open = Compile("open", patterns.Open) ?? (isCustom ? null : OpenLine());
        vector = Compile("vector", patterns.Vector) ?? (isCustom ? null : VectorLine());
        assignment = Compile("assignment", patterns.Assignment) ?? (isCustom ? null : AssignmentLine());
        (cost, indexBase) = (Compile("cost", patterns.Cost) ?? CostLine(), patterns.IndexBase);
    }

    public Answer Read(string output, Instance instance, double seconds)
    {
        output = Colours().Replace(output, "").Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimStart('\uFEFF');
        try
        {
            var said = Last(cost, output)?.Text;
            var stated = said is null ? null : PrintedValues.Cost(said);
            return new(Solution(output, instance, stated), seconds) { UnreadableCost = stated is null ? said?.Trim() : null };
        }
        catch (FormatException unreadable)
        {
            return Answer.Failed(unreadable.Message, seconds);
        }
        catch (RegexMatchTimeoutException slow)
        {
            return Answer.Failed($"the pattern {InputException.Quote(slow.Pattern)} takes too long on its output", seconds);
        }
    }

    private Claim Solution(string output, Instance instance, StatedCost? stated)
    {
        var (listed, bits, assigned) = (Last(open, output), Last(vector, output), Last(assignment, output));
        var set = bits?.At > (listed?.At ?? -1) ? bits : listed;
        if (set is null && assigned is null)
        {
            var lastLine = output.TrimEnd().Split('\n')[^1];
            throw new FormatException(
                (
                    isCustom
                        ? "nothing in its output matches the pattern"
                        : "it printed no line that starts with open:, vector: or assignment:"
                ) + (lastLine.Length == 0 ? ", and indeed nothing" : $" (its last line is {InputException.Quote(lastLine)})")
            );
        }

        var last = assigned?.At > (set?.At ?? -1) ? Claim.OfAssignment(Assignment(), stated) : new() { Open = Open(), Cost = stated };
        try
        {
            // Both lines belong to the answer if together they give the stated cost: an open warehouse may serve nobody.
            var both =
                set is null || assigned is null
                    ? last
                    : new()
                    {
                        Open = Open(),
                        Assignment = Assignment(),
                        Cost = stated,
                    };
            return both.TrueCost(instance, out _) is { } total && stated?.Matches(total, instance) == true ? both : last;
        }
        catch (FormatException)
        {
            return last;
        }

        int[] Assignment() => PrintedValues.Warehouses(assigned?.Text ?? "", indexBase, instance);

        int[] Open() =>
            set == bits
                ? PrintedValues.Vector(set?.Text ?? "", instance)
                : [.. PrintedValues.Warehouses(set?.Text ?? "", indexBase, instance).Distinct().Order()];
    }

    /// <summary>The values of the last match: its group; or else the match, if it holds values, or what follows it on its line.</summary>
    private static Found? Last(Regex? pattern, string output)
    {
        Match? last = null;
        for (var match = pattern?.Match(output); match is { Success: true }; match = match.NextMatch())
        {
            last = match.Length > 0 ? match : last;
        }

        if (last is null)
        {
            return null;
        }

        var values = last.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) ?? (HasValue().IsMatch(last.Value) ? last : null);
        var start = values?.Index ?? (last.Index + last.Length);
        var end = values is null ? LineEnd(output, start) : start + values.Length;

        // NumPy wraps a long array over several lines.
        if (output.AsSpan(start..end).Count('[') > output.AsSpan(start..end).Count(']') && output.IndexOf(']', end) is var close and >= 0)
        {
            end = close + 1;
        }

        return new(last.Index, output[start..end]);

        static int LineEnd(string text, int from) => text.IndexOf('\n', from) is var end and >= 0 ? end : text.Length;
    }

    private static Regex? Compile(string what, string? pattern)
    {
        try
        {
            // Python spells a named group (?P<name>...).
            return pattern is null
                ? null
                : new(pattern.Replace("(?P<", "(?<", StringComparison.Ordinal), RegexOptions.Multiline, TimeSpan.FromSeconds(5));
        }
        catch (ArgumentException error)
        {
            throw new InputException(
                $"--{what}-pattern",
                $"this is not a regular expression ({error.Message.TrimEnd('.')})",
                "Write one such as 'Open facilities are (.*)', with \\ before a bracket that is only text."
            );
        }
    }

    [GeneratedRegex(@"^[ \t]*open[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex OpenLine();

    [GeneratedRegex(@"^[ \t]*vector[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex VectorLine();

    [GeneratedRegex(@"^[ \t]*assignment[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex AssignmentLine();

    [GeneratedRegex(@"^[ \t]*cost[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex CostLine();

    [GeneratedRegex(@"\d|true|false", RegexOptions.IgnoreCase)]
    private static partial Regex HasValue();

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex Colours();

    private sealed record Found(int At, string Text);
}
