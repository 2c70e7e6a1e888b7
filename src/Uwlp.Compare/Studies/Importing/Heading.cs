using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A header, parted into what it says of its column and the rest, which names an algorithm: "GA time (s)".</summary>
/// <param name="Content">What the column holds.</param>
/// <param name="Name">The other words as written; often empty.</param>
/// <param name="IsRun">Whether it is one of several numbered runs.</param>
/// <param name="IsQualified">Whether a word such as "best" makes it a special kind of its content, and so a second choice.</param>
internal sealed partial record Heading(Content Content, string Name, bool IsRun = false, bool IsQualified = false)
{
    /// <summary>The rank of a header that is not plain.</summary>
    public const int Unranked = 100;

    private static readonly Dictionary<string, (Content Content, int Rank)> Known = Lists("results"),
        Plain = Lists("plain");

    /// <summary>First come algorithms with a telling word in their names, and phrases, each in the group of its content.</summary>
    private static readonly Regex Token = new(
        @"(?<Unknown>(?i:\b(\d|k|or)-?opt\b|best[-_ ]?(improv|fit\b|first)\w*|branch\W*(and|&)\W*bound|\b[kp]-?me(an|dian)s?|max-?min|\blp[-_ ]?round\w*|(multi|random)[-_ ]?start|primal[-_ ]?dual|dual[-_ ]?ascent))"
            + @"|(?<Filler>(?i:\b(of|over) \d+( runs| trials)?\b|\b\d+ (runs|trials)\b|\ben (?=[iİ]yi|k[oö]t[uü])|[(\[] ?(s|sn|с|秒) ?[)\]]|(?<=[_ ])s\z|值))"
            + @"|(?<Cost>(?i:(?<!\p{L})(run|trial|rep|seed|r|exec\p{L}*|ejecuci[oó]n|corrida|lauf|essai|prova|deneme|запуск)[-_ #.]*\d+\b))"
            + @"|(?<Optimum>\b[zZfF]\*)|(?<Seconds>\At(?=[_ (]|\z))|"
            + string.Join('|', Known.Keys.Where(word => word[0] >= '\u2E80').OrderByDescending(word => word.Length))
            + @"|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|[\p{Lo}%#]|\d+",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    );

    /// <summary>What the header means in a table with a row for each run, and how clearly; null if it is not one of those.</summary>
    public static (Content Content, int Rank)? Plainly(string text) =>
        Plain.TryGetValue(string.Join('-', Vocabulary.Words(text)), out var plain) ? plain : null;

    /// <summary>Whether these are the headers of a table with a row for each run. They need no other evidence.</summary>
    public static bool ArePlain(IEnumerable<string> headers) =>
        headers.Select(header => Plainly(header)?.Content).ToList() is var all
        && all.Contains(Content.Algorithm)
        && all.Exists(content => content is Content.Cost or Content.Open or Content.Vector);

    public static int? RankAsInstances(string text) =>
        Plainly(text) is (Content.Instance, var rank) ? rank
        : Of(text).Content == Content.Instance ? Unranked
        : null;

    /// <summary>Whether a label announces a row about the other rows: their total or mean, or a test.</summary>
    public static bool SumsUp(string label) =>
        (Vocabulary.Words(label) is [var first, ..] words && Vocabulary.List("foot").Intersect([first, string.Join('-', words)]).Any())
        || (!label.Any(char.IsDigit) && Of(label).Content >= Content.Best);

    public static bool CountsSteps(string text) => Says(text, "steps");

    public static bool IsGap(string text) => Says(text, "gaps");

    public static Heading Of(string text)
    {
        text = NumberText.Narrow(text.Length > 200 ? text[..200] : text);

        // DE is differential evolution, and "de" is French.
        var all = Token.Matches(text).Select(match => (Match: match, Content: ContentOf(match))).ToList();
        var tokens = all.FindAll(one => !(one.Match.Value is "DE" or "DA" or "DO" && (one.Match.Index == 0 || text.Any(char.IsLower))));
        var content = all.Select(token => token.Content).DefaultIfEmpty().Max();
        if (content <= Content.Algorithm)
        {
            // "Algorithm 2" names one, where "algorithm" heads their names.
            var isName = all.Exists(token => token.Content == Content.Unknown) || content == Content.Unknown;
            return !isName && content > Content.Filler
                ? new(content, "")
                : new(Content.Unknown, isName || text.Length <= 3 || tokens.Count < all.Count ? text.Trim() : "");
        }

        var said = tokens.Where(token => token.Content is not (Content.Unknown or Content.Algorithm)).Reverse();
        var name = said.Aggregate(text, (rest, token) => rest.Remove(token.Match.Index, token.Match.Length));
        return new(
            content,
            Leftovers().Replace(name, "").Trim(" _-.:,/\t\r\n".ToCharArray()),
            all.Exists(token => token.Match.Groups[nameof(Content.Cost)].Success),
            all.Exists(token => token.Content != content && token.Content is Content.Best or (>= Content.Worst and <= Content.Bound))
        );
    }

    /// <summary>The seconds in one unit of a column of times.</summary>
    public static double SecondsIn(string text) =>
        Unit().Match(NumberText.Narrow(text)) is not { Success: true } unit ? 1
        : unit.Groups["milli"].Success ? 1e-3
        : unit.Groups["micro"].Success ? 1e-6
        : unit.Groups["nano"].Success ? 1e-9
        : unit.Groups["minute"].Success ? 60
        : 3600;

    private static bool Says(string text, string list) => Vocabulary.Words(text).Intersect(Vocabulary.List(list)).Any();

    private static Dictionary<string, (Content, int)> Lists(string kind) =>
        Enum.GetValues<Content>()
            .SelectMany(content => Vocabulary.List($"{kind} {content.Word()}").Select((word, rank) => (word, (content, rank))))
            .ToDictionary();

    /// <summary>A word that results do not list may be one that instances use, in any language.</summary>
    private static Content ContentOf(Match token) =>
        token.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) is { } phrase ? Enum.Parse<Content>(phrase.Name)
        : Vocabulary.Fold(token.Value) is var word && Known.TryGetValue(word, out var known) ? known.Content
        : word.Length < 4 ? Content.Unknown
        : word[^1] == 's' && Known.TryGetValue(word[..^1], out known) ? known.Content
        : Vocabulary.Words(word) switch
        {
            ["cost"] or ["total", "cost"] => Content.Cost,
            ["warehouse" or "customer"] or ["fixed" or "transport", ..] => Content.Other,
            _ => Content.Unknown,
        };

    [GeneratedRegex(@"[(\[][\W_]*[)\]]")]
    private static partial Regex Leftovers();

    [GeneratedRegex(
        @"(?<!\p{L})((?<milli>ms|msecs?|millis\w*|мс)|(?<micro>[uµμ]s|micros\w*)|(?<nano>ns|nanos\w*)|(?<minute>minutes|(?<=[(\[])mins?)|hours|(?<=[(\[])h)(?!\p{L})|(?<milli>(?-i:(?<=\p{Ll})Ms\z))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
