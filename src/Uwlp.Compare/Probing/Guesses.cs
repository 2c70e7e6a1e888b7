using System.Runtime.InteropServices;

namespace Uwlp.Compare.Probing;

/// <summary>Patterns for the places where an output holds a number or a list, the plainest for each place first.</summary>
internal static partial class Guesses
{
    private const string AnyNumber = @"-?\d[\d.,eE+-]*";

    /// <summary>A number beside a comma. Were it to hold commas too, a row of them could be matched in exponentially many ways.</summary>
    private const string Field = @"-?\d[\d.eE+-]*";

    /// <summary>A time of day, perhaps with its date. None of its numbers is tried, and in a line it is replaced by the mark.</summary>
    private const string TimeStamp = @"(?>(?:\d+[-/.]\d+[-/.]\d+[ T])?\d+:\d\d:\d\d(?:\.\d+|,\d{3}(?![\d.,]))?)";
    private const string TimeStampMark = "\u0001";
    private const int MostShapes = 50;

    /// <summary>More shapes than this with the same first and last word are one line of progress, with a name or a hash in it.</summary>
    private const int MostInFamily = 20;

    /// <summary>So many lists are tried at each end of a line.</summary>
    private const int MostRuns = 40;

    /// <summary>Of a long row of numbers, only so many at each end can be a value of their own.</summary>
    private const int Ends = 3;

    /// <summary>
    /// An output cut to a size that depends only on the instance, in one pass: both ends, the latest lines of each shape, and both ends
    /// of a very long line. Every guess is tried on this, so their number does not multiply the length of the output.
    /// </summary>
    public static string Shortened(string output, Instance instance)
    {
        var most = 60 + (2 * Math.Max(instance.WarehouseCount, instance.CustomerCount));
        var lines = output.Split('\n');
        var counts = new Dictionary<int, int>();
        var kept = new List<string>();
        for (var k = lines.Length - 1; k >= 0; k--)
        {
            var line = lines[k];
            if (lines.Length <= 4 * most || k < most || k >= lines.Length - 30 || (kept.Count < 4 * most && IsAmongLatest(line)))
            {
                kept.Add(line.Length <= 40 * most ? line : $"{line[..(20 * most)]} ... {line[^(20 * most)..]}");
            }
        }

        kept.Reverse();
        return string.Join('\n', kept);

        bool IsAmongLatest(string line) => ++CollectionsMarshal.GetValueRefOrAddDefault(counts, ShapeOf(line), out _) <= most;
    }

    /// <summary>For a pattern that finds an echo as well: one for all of its matches but the first, and one for all but the last.</summary>
    public static IEnumerable<string> Beside(string pattern) =>
        pattern.Contains("<each>", StringComparison.Ordinal)
            ? []
            : [$@"\G(?:(?!\A)|(?>(?s:.*?)(?n:{pattern})))(?s:.*?){pattern}", $"{pattern}(?=(?s:.*?)(?n:{pattern}))"];

    public static IEnumerable<string> OfNumbers(Probe probe) =>
        from line in Lines(probe)
        from number in line.Numbers.Where((_, k) => k < 4 * Ends || k >= line.Numbers.Count - Ends)
        from pattern in Around(line, number.Index, number.Index + number.Length, [@"(\S+)", $@"(?<![\d.-])({AnyNumber})"], isList: false)
        select pattern;

    public static IEnumerable<string> OfLists(Probe probe) =>
        from line in Lines(probe)
        let runs = Runs(line).ToList()
        from run in runs.Where((_, k) => k < MostRuns || k >= runs.Count - MostRuns)
        from pattern in Around(line, run.Start, run.End, ["(.*)", "(.*?)"], isList: true)
        select pattern;

    /// <summary>Lists that are printed an item at a time.</summary>
    public static IEnumerable<string> OfItems(Probe probe) =>
        from line in Lines(probe)
        from number in ListItem().Matches(line.Text).Take(2 * Ends)
        let item = char.IsDigit(number.Value[0]) ? @"(?<each>\d+)" : @"(?<each>\w+)"
        from pattern in Around(line, number.Index, number.Index + number.Length, [item, $@"(?<![\d.]){item}(?:\.0*)?"], isList: false)
        select pattern;

    /// <summary>Whether a text has a number in it, if only NaN.</summary>
    public static bool HoldsNumber(string text) => Number().IsMatch(text);

    /// <summary>Whether a match is only the digits before a decimal comma. So rounded, a cost that is a little wrong looks right.</summary>
    public static bool StopsAtDecimalComma(string output, Found match) =>
        DecimalComma().Match(output, match.At) is { Success: true } whole && whole.Groups[1].Value == match.Text;

    /// <summary>A hash of a line's letters, which lines that differ only in their numbers share.</summary>
    private static int ShapeOf(string line)
    {
        var hash = 0;
        foreach (var letter in line.AsSpan(0, Math.Min(line.Length, 300)))
        {
            hash = char.IsLetter(letter) ? unchecked((hash * 1_000_003) + letter) : hash;
        }

        return hash;
    }

    private static string FamilyOf(string line) =>
        line.Any(char.IsLetter) ? $"{FirstWord().Match(line).Value} {LastWord().Match(line).Value}" : line;

    /// <summary>The last line of each shape, or of bare numbers the first and last few; each with the line above.</summary>
    private static IEnumerable<Line> Lines(Probe probe)
    {
        var text = probe.Path is { } path
            ? probe.Output.Replace(path, "\0", StringComparison.Ordinal).Replace(Path.GetFileName(path), "\0", StringComparison.Ordinal)
            : probe.Output;
        var lines = Stamp().Replace(text, TimeStampMark).TrimEnd().Split('\n');
        var chosen = Enumerable
            .Range(0, lines.Length)
            .Reverse()
            .Where(k => Number().IsMatch(lines[k]))
            .DistinctBy(k =>
                lines[k].Any(char.IsLetter) ? $"shape {ShapeOf(lines[k])}"
                : k < Ends || k >= lines.Length - (2 * Ends) || lines[k - 1].Any(char.IsLetter) ? $"{k}"
                : ""
            )
            .GroupBy(k => FamilyOf(lines[k]))
            .SelectMany(family => family.Count() > MostInFamily ? family.Take(2) : family)
            .OrderDescending()
            .ToList();
        return chosen
            .Where((_, rank) => rank < MostShapes || rank >= chosen.Count - 10)
            .Select(k => new Line(
                lines[k].TrimEnd(),
                Number().Matches(lines[k]).ToList(),
                k == 0 ? null : lines[k - 1].TrimEnd(),
                k,
                lines.Length - 1 - k
            ));
    }

    /// <summary>Stretches of items with only punctuation or one tag between them, also less a number or two at either end.</summary>
    private static IEnumerable<(int Start, int End)> Runs(Line line)
    {
        var items = ListItem().Matches(line.Text).ToList();
        for (int first = 0, last; first < items.Count; first = last + 1)
        {
            for (
                last = first;
                last + 1 < items.Count && Separator().IsMatch(line.Text[(items[last].Index + items[last].Length)..items[last + 1].Index]);

            )
            {
                last++;
            }

            for (var from = first; from <= Math.Min(last, first + 2); from++)
            {
                for (var to = last; to >= Math.Max(from, last - 2); to--)
                {
                    yield return (
                        items[from].Index - Opening().Match(line.Text[..items[from].Index]).Length,
                        items[to].Index + items[to].Length + Closing().Match(line.Text[(items[to].Index + items[to].Length)..]).Length
                    );
                }
            }
        }
    }

    /// <summary>Patterns that tell a place by what stands before it, after it, or on the line above.</summary>
    /// <param name="line">The line.</param>
    /// <param name="start">Where the place starts.</param>
    /// <param name="end">Where it ends.</param>
    /// <param name="groups">The place's own pattern: where nothing follows it, and where something does.</param>
    /// <param name="isList">Whether it may run on over several lines.</param>
    private static IEnumerable<string> Around(Line line, int start, int end, string[] groups, bool isList)
    {
        var (before, after) = (line.Text[..start], line.Text[end..]);
        List<string> lefts = [];

        if (Label().Match(AfterTruths(before)) is { Success: true } label)
        {
            lefts.Add(Spelled(label.Value));
        }

        if (before.Length < 200)
        {
            string[] wholes = [.. ((string[])[Spelled(before), Loosely(before)]).Distinct()];
            lefts.AddRange(wholes.Select(whole => $"^ *{whole}"));
            if (line.Above is { Length: < 200 } above && Heads(above, before))
            {
                lefts.Add($@"{Loosely(AfterTruths(above) is var rest && rest.Any(char.IsLetter) ? rest : above)} *\n *{wholes[0]}");
            }

            if (!before.Any(char.IsLetter))
            {
                lefts.AddRange(line.FromStart < Ends ? [$@"\A(?:.*\n){{{line.FromStart}}} *{wholes[0]}"] : []);
                lefts.AddRange(line.FromEnd < 2 * Ends ? [$@"^(?=(?>.*\n){{{line.FromEnd}}}(?>[ \t]*\S.*\s*)\z) *{wholes[0]}"] : []);
            }
        }

        lefts.AddRange(Mark().Match(before) is { Success: true } mark ? [Spelled(mark.Value)] : []);

        // A pattern must never swallow a minus sign, or the first digits.
        lefts.RemoveAll(left => left.EndsWith('-'));
        lefts = lefts.ConvertAll(left => left.EndsWith("+?", StringComparison.Ordinal) ? $@"{left}(?<![\d.-])(?=\S)" : left);
        List<string> rights = Word().Match(after) is { Success: true } word ? [Spelled(word.Value)] : [];
        rights.AddRange(after.Length < 200 ? ((string[])[Spelled(after), Loosely(after)]).Distinct().Select(whole => $"{whole} *$") : []);
        string[] patterns =
        [
            .. lefts.Select(left => left + groups[0]),
            .. (isList ? lefts : []).Select(left => left + @"([\d\s.,;|\[\]]+)$"),
            .. lefts.Append(isList ? "^" : "").SelectMany(left => rights, (left, right) => left + groups[1] + right),
        ];

        // In a row of CSV a comma is no part of a number.
        return IsCsv().IsMatch(line.Text)
            ? patterns
                .Select(pattern =>
                    pattern
                        .Replace(@"[\d.,eE+-]", @"[\d.eE+-]", StringComparison.Ordinal)
                        .Replace(@"(\S+)", @"([^,\s]+)", StringComparison.Ordinal)
                )
                .Concat(patterns)
            : patterns;
    }

    /// <summary>A label starts after the last value, and true and false are values too.</summary>
    private static string AfterTruths(string text) => text[UpToLastTruth().Match(text).Length..];

    /// <summary>Whether a line is the label of the next, which starts with no words but those that a logger gives to both.</summary>
    private static bool Heads(string above, string start)
    {
        var tag = start[..(Array.FindLastIndex(start.ToCharArray(), char.IsLetter) + 1)];
        return above.StartsWith(tag, StringComparison.Ordinal)
            && above[tag.Length..] is var label
            && label.Any(char.IsLetter)
            && (tag == "" || !label.Any(char.IsDigit));
    }

    /// <summary>Text as a pattern in which numbers, padding and the instance's path may vary.</summary>
    private static string Spelled(string text) =>
        Varying()
            .Replace(
                text,
                match =>
                    match.Groups["number"].Success ? (IsBetweenCommas(text, match) ? Field : AnyNumber)
                    : match.Value == "\0" ? ".+?"
                    : match.Value == TimeStampMark ? TimeStamp
                    : match.Value.Contains('\t', StringComparison.Ordinal) ? @"[ \t]+"
                    : match.Value[0] != ' ' ? $@"\{match.Value}"
                    : match.Index > 0
                    && match.Index + match.Length < text.Length
                    && char.IsLetter(text[match.Index - 1])
                    && char.IsLetter(text[match.Index + match.Length])
                    && match.Length == 1
                        ? " "
                    : (match.Index == 0 || char.IsDigit(text[match.Index - 1]))
                    && match.Index + match.Length < text.Length
                    && char.IsDigit(text[match.Index + match.Length])
                        ? " +"
                    : " *"
            );

    private static bool IsBetweenCommas(string text, Match number) =>
        !number.Value.Contains(',', StringComparison.Ordinal)
        && (text.AsSpan(0, number.Index).EndsWith(",") || text.AsSpan(number.Index + number.Length).StartsWith(","));

    /// <summary>The same where the count of numbers may vary too.</summary>
    private static string Loosely(string text)
    {
        var pattern = new StringBuilder();
        foreach (var (k, piece) in Stretch().Split(text).Index())
        {
            pattern.Append(k == 0 ? "" : @"[^\p{L}\n]+?").Append(Spelled(piece));
        }

        return pattern.ToString();
    }

    [GeneratedRegex(
        @"(?:(?<![\w-])-)?(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?!,?\d)|[1-9]\d{0,2}(?:\.\d{3})+,\d+|(?<!\d,)\d+,\d+(?![\d,.])|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|\b(?i:true|false|nan|inf(?:inity)?)\b"
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<!\d\.?|np\.int|np\.float)\d+(?:\.0*)?(?!\.?\d)|\b(?i:true|false)|\b[TF]\b")]
    private static partial Regex ListItem();

    [GeneratedRegex(@"\A[\s,;|'""()\[\]_]*(?:np\.\w*\(?|[\p{L}_#]{1,10})?\z")]
    private static partial Regex Separator();

    [GeneratedRegex(@"(?:[\[({'""] *|np\.\w*\(?|array\(|tensor\()*(?:(?<=\W)[\p{L}_#]{1,2})?\z", RegexOptions.RightToLeft)]
    private static partial Regex Opening();

    [GeneratedRegex(@"\A(?: *[\])}'""_])*")]
    private static partial Regex Closing();

    [GeneratedRegex(@"\p{L}[^\d\0]*\z", RegexOptions.RightToLeft)]
    private static partial Regex Label();

    [GeneratedRegex(@"[^\w\s\0]+ *\z", RegexOptions.RightToLeft)]
    private static partial Regex Mark();

    [GeneratedRegex(@"\A[^\w\0]*\p{L}[\p{L} ]*(?<! )")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"(?<number>(?:(?<!\w)-)?(?:\d{1,3}(?:,\d{3})+\.\d+|(?<!,)\d[\d.]*,\d+(?![\d,.])|\d+(?:\.\d+)*)(?:[eE][-+]?\d+)?)|[ \t]+|[\0\x01\\*+?|{\[()^$.]"
    )]
    private static partial Regex Varying();

    [GeneratedRegex(@"[^\p{L}\0]*\d[^\p{L}\0]*")]
    private static partial Regex Stretch();

    [GeneratedRegex(@"(?<!\d)" + TimeStamp)]
    private static partial Regex Stamp();

    [GeneratedRegex(@"\b\p{L}+\b")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"\b\p{L}+\b", RegexOptions.RightToLeft)]
    private static partial Regex LastWord();

    [GeneratedRegex(@"\A.*\b(?i:true|false)\b")]
    private static partial Regex UpToLastTruth();

    [GeneratedRegex(@"\G(?<!\S,)(-?\d+),\d+(?!\S)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"\S,\S+,\d")]
    private static partial Regex IsCsv();

    private sealed record Line(string Text, List<Match> Numbers, string? Above, int FromStart, int FromEnd);
}
