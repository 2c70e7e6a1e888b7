using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A header, parted into what it says of its column and the rest, which names an algorithm: "GA time (s)".</summary>
/// <param name="Content">What the column holds.</param>
/// <param name="Name">The other words as written; often empty.</param>
internal sealed partial record Heading(Content Content, string Name)
{
    /// <summary>The headers of a table with a row for each run, from the clearest down. They need no other evidence.</summary>
    private static readonly Dictionary<string, (Content Content, int Rank)> Plain = (
        ((Content Content, string Headers)[])
            [
                (Content.Instance, "instance|instance name|problem|dataset|file|file name"),
                (Content.Algorithm, "algorithm|algorithm name|algo|method|heuristic|solver"),
                (Content.Cost, "cost|total cost|best cost|objective|objective value|value|fitness"),
                (Content.Open, "open|open set|open warehouse|open facility|open site|solution"),
                (Content.Vector, "vector"),
                (Content.Seed, "seed"),
                (Content.Evaluations, "evaluation"),
                (Content.Failure, "failure"),
                (Content.Seconds, "second|time|time s|runtime|run time"),
            ]
    )
        .SelectMany(list => list.Headers.Split('|').Select((header, rank) => (header, (list.Content, rank))))
        .ToDictionary();

    /// <summary>First come the names of algorithms that hold a telling word, and phrases that must not be split.</summary>
    private static readonly Regex Token = new(
        @"(?<name>(?i:\b(\d|k|or)-?opt\b|best[-_ ]?(improv|fit\b|first)\w*|branch\W*(and|&)\W*bound|\b[kp]-?me(an|dian)s?|max-?min|\blp[-_ ]?round\w*|(multi|random)[-_ ]?start|primal[-_ ]?dual|dual[-_ ]?ascent))"
            + @"|(?<filler>(?i:\b(of|over) \d+( runs| trials)?\b|\b\d+ (runs|trials)\b|\ben (?=[iİ]yi|k[oö]t[uü])|[(\[] ?(s|sn|с|秒) ?[)\]]|(?<=[_ ])s\z|值))"
            + @"|(?<run>(?i:(?<!\p{L})(run|trial|rep|seed|r|exec\p{L}*|ejecuci[oó]n|corrida|lauf|essai|prova|deneme|запуск)[-_ #.]*\d+\b))"
            + @"|(?<optimum>\b[zZfF]\*)|(?<time>\At(?=[_ (]|\z))|"
            + string.Join('|', ResultWords.Unspaced)
            + @"|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|[\p{Lo}%#]|\d+",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    );

    /// <summary>Whether it is one of several numbered runs.</summary>
    public bool IsRun { get; init; }

    /// <summary>Whether a word such as "best" makes it a special kind of its content, and so a second choice.</summary>
    public bool IsQualified { get; init; }

    /// <summary>What the header means in a table with a row for each run, and how clearly; null if it is not one of those.</summary>
    public static (Content Content, int Rank)? Plainly(string text) =>
        Plain.TryGetValue(string.Join(' ', Vocabulary.Words(text)), out var plain) ? plain : null;

    public static Heading Of(string text)
    {
        text = NumberText.Narrow(text.Length > 200 ? text[..200] : text);
        var tokens = Token.Matches(text).Select(match => (Match: match, Content: ContentOf(match))).ToList();
        var content = tokens.Select(token => token.Content).DefaultIfEmpty().Max();
        if (content <= Content.Algorithm)
        {
            // "Algorithm 2" names one, where "algorithm" heads their names.
            return tokens.Count > 0 && content > Content.Filler && tokens.TrueForAll(token => token.Content != Content.Unknown)
                ? new(content, "")
                : new(
                    Content.Unknown,
                    text.Length > 3 && tokens.Count > 0 && tokens.TrueForAll(token => token.Content == Content.Filler && !IsAcronym(token))
                        ? ""
                        : text.Trim()
                );
        }

        var name = text;
        foreach (
            var (match, _) in tokens
                .Where(token => token.Content is not (Content.Unknown or Content.Algorithm) && !IsAcronym(token))
                .Reverse()
        )
        {
            name = name.Remove(match.Index, match.Length);
        }

        return new(content, Leftovers().Replace(name, "").Trim(" _-.:,/\t\r\n".ToCharArray()))
        {
            IsRun = tokens.Exists(token => token.Match.Groups["run"].Success),
            IsQualified = tokens.Exists(token =>
                token.Content != content && token.Content is Content.Best or Content.Worst or Content.Optimum or Content.Bound
            ),
        };

        // DE is differential evolution, and "de" is French.
        bool IsAcronym((Match Match, Content Content) token) =>
            token.Content == Content.Filler
            && token.Match.Value is "DE" or "DA" or "DO"
            && (token.Match.Index == 0 || text.Any(char.IsLower));
    }

    /// <summary>The seconds in one unit of a column of times.</summary>
    public static double SecondsIn(string text) =>
        Unit().Match(NumberText.Narrow(text)) is not { Success: true } unit ? 1
        : unit.Groups["milli"].Success ? 1e-3
        : unit.Groups["micro"].Success ? 1e-6
        : unit.Groups["nano"].Success ? 1e-9
        : unit.Groups["minute"].Success ? 60
        : 3600;

    private static Content ContentOf(Match token) =>
        token.Groups["name"].Success ? Content.Unknown
        : token.Groups["filler"].Success ? Content.Filler
        : token.Groups["run"].Success ? Content.Cost
        : token.Groups["optimum"].Success ? Content.Optimum
        : token.Groups["time"].Success ? Content.Seconds
        : ResultWords.Of(token.Value);

    [GeneratedRegex(@"[(\[][\W_]*[)\]]")]
    private static partial Regex Leftovers();

    [GeneratedRegex(
        @"(?<!\p{L})((?<milli>ms|msecs?|millis\w*|мс)|(?<micro>[uµμ]s|micros\w*)|(?<nano>ns|nanos\w*)|(?<minute>minutes|(?<=[(\[])mins?)|hours|(?<=[(\[])h)(?!\p{L})|(?<milli>(?-i:(?<=\p{Ll})Ms\z))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Unit();
}
