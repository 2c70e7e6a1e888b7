using Uwlp.Compare.Studies.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Auditing;

/// <summary>A column of a table of claims, with the role that the user or its header gives it.</summary>
internal sealed partial class ClaimColumn
{
    private readonly string words;

    public ClaimColumn(int index, string[] parts, string letters, ClaimOptions options)
    {
        Index = index;
        Header = parts.Length > 0 ? string.Join(' ', parts) : $"column {letters}";
        words = string.Join(' ', Word().Matches(Header[..Math.Min(Header.Length, 200)]).Select(word => Vocabulary.Fold(word.Value)));
        var heading = Heading.Of(string.Join(' ', parts));
        var pins = options.Columns.Where(pin => Table.Same(Header, pin.Header)).ToList();
        IsPinned = pins.Count > 0;
        Content = heading.Content;
        Role = IsPinned ? pins[^1].Role : RoleByHeader();
        Owner = Heading.Of(Without("gap", words)).Name.Replace(" ", "", StringComparison.Ordinal);
    }

    public int Index { get; }

    public string Header { get; }

    public Content Content { get; }

    public ClaimRole Role { get; set; }

    public bool IsPinned { get; }

    /// <summary>The algorithm that its header names, if any, spelled so that "GA gap" and "ga_best" agree.</summary>
    public string Owner { get; }

    public bool HoldsCosts => Role is ClaimRole.Optimum or ClaimRole.BestKnown or ClaimRole.Value or ClaimRole.LowerBound;

    public bool IsReference => Role is ClaimRole.Optimum or ClaimRole.BestKnown;

    /// <summary>Whether it is about the best, the mean or the worst of several runs, if its header says.</summary>
    public Content? Statistic =>
        words.Split(' ').Select(word => word == "arpd" ? Content.Mean : Heading.Of(word).Content)
            .Where(content => content is Content.Best or Content.Mean or Content.Worst)
            .Max(content => (Content?)content);

    /// <summary>Whether its header speaks of a lower bound, as "LP gap" does, or of a solver, whose gap is to its own bound.</summary>
    public bool SpeaksOfBound => Says("lower", words) || Says("solver", words);

    public bool IsUpperBound => Says("upper", words);

    public bool SaysPercent => Header.Contains('%', StringComparison.Ordinal) || words.Contains("percent", StringComparison.Ordinal);

    public override string ToString() => InputException.Quote(Header);

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|\p{Lo}+|\d+")]
    private static partial Regex Word();

    /// <summary>Scripts without spaces have their words anywhere in a header.</summary>
    private static string Without(string list, string text) =>
        Vocabulary.List($"claims {list}").Aggregate($" {text} ", (rest, word) =>
            rest.Replace(word[0] >= '\u2E80' ? word : $" {word.Replace('-', ' ')} ", " ", StringComparison.Ordinal)
        )[1..];

    private static bool Says(string list, string text) => Without(list, text).Length <= text.Length;

    private ClaimRole RoleByHeader() =>
        Content switch
        {
            _ when Says("gap", words) => Says("other deviation", words) ? ClaimRole.Ignore : ClaimRole.Gap,
            > Content.Bound => Header.Trim('(', ')') == "%" ? ClaimRole.Gap : ClaimRole.Ignore,
            Content.Instance or Content.Algorithm or Content.Run => ClaimRole.Ignore,
            _ when words is "m" or "n" or "p" or "i" or "j" or "k" => ClaimRole.Ignore,
            _ when IsUpperBound && !Says("lower", words.Replace("dual", "", StringComparison.Ordinal)) =>
                Says("known", words) ? ClaimRole.BestKnown : ClaimRole.Value,
            Content.Bound => ClaimRole.LowerBound,
            _ when words.Split(' ').Contains("lower") => ClaimRole.LowerBound,
            _ when Says("known", words) => ClaimRole.BestKnown,
            _ when Content == Content.Optimum || Says("proven", words) => ClaimRole.Optimum,
            _ => ClaimRole.Value,
        };
}
