namespace Uwlp.Compare.Programs;

/// <summary>Some values in an output, and where they start.</summary>
internal sealed record Found(int At, string Text);

/// <summary>One pattern, and what it finds in an output.</summary>
internal sealed partial class OutputMatcher(Regex pattern)
{
    public bool IsByItem { get; } = pattern.GroupNumberFromName("each") > 0;

    /// <exception cref="InputException">The pattern is not a regular expression.</exception>
    public static OutputMatcher? Of(string what, string? pattern, TimeSpan? patience = null)
    {
        try
        {
            // Python spells a named group (?P<name>...).
            return pattern is null
                ? null
                : new(
                    new(
                        pattern.Replace("(?P<", "(?<", StringComparison.Ordinal),
                        RegexOptions.Multiline,
                        patience ?? TimeSpan.FromSeconds(5)
                    )
                );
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

    /// <summary>An output without colours, and with one kind of line end.</summary>
    public static string Tidy(string output) =>
        Colours().Replace(output, "").Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n').TrimStart('\uFEFF');

    /// <summary>The values of each match: its group; or else the match, if it holds values, or what follows it on its line.</summary>
    public List<Found> Matches(string output)
    {
        var found = new List<Found>();
        for (var match = pattern.Match(output); match.Success; match = match.NextMatch())
        {
            if (match.Length == 0)
            {
                continue;
            }

            var values = IsByItem
                ? match.Groups["each"]
                : match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) ?? (HasValue().IsMatch(match.Value) ? match : null);
            var start = values?.Index ?? (match.Index + match.Length);
            var end =
                values is not null ? start + values.Length
                : output.IndexOf('\n', start) is var lineEnd and >= 0 ? lineEnd
                : output.Length;

            // NumPy wraps a long array over several lines.
            if (
                output.AsSpan(start..end).Count('[') > output.AsSpan(start..end).Count(']')
                && output.IndexOf(']', end, Math.Min(1_000_000, output.Length - end)) is var close and >= 0
            )
            {
                end = close + 1;
            }

            found.Add(new(start, output[start..end]));
        }

        return found;
    }

    /// <summary>Each list. One that is printed item by item ends at its known length, or else where a cost comes between two items.</summary>
    public List<Found> Lists(string output, int? length, List<Found> costs) => Lists(Matches(output), length, costs);

    /// <summary>The same from its matches.</summary>
    public List<Found> Lists(List<Found> items, int? length, List<Found> costs)
    {
        if (!IsByItem || items.Count == 0)
        {
            return items;
        }

        var (lists, first, cost) = (new List<Found>(), 0, 0);
        for (var k = 1; k <= items.Count; k++)
        {
            while (cost < costs.Count && costs[cost].At <= items[k - 1].At)
            {
                cost++;
            }

            if (k == items.Count || (length is null ? cost < costs.Count && costs[cost].At < items[k].At : k - first == length))
            {
                lists.Add(new(items[first].At, string.Join(' ', items[first..k].Select(item => item.Text))));
                first = k;
            }
        }

        return lists;
    }

    [GeneratedRegex(@"\d|true|false", RegexOptions.IgnoreCase)]
    private static partial Regex HasValue();

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex Colours();
}
