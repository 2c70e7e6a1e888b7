namespace Uwlp.Model.Tables;

/// <summary>A number as people write it, with currency signs, thousands separators and either decimal mark.</summary>
/// <param name="WithPoint">Its value if the decimal mark is a point, or null if it cannot then be a number.</param>
/// <param name="WithComma">Its value if the decimal mark is a comma.</param>
internal readonly partial record struct NumberText(decimal? WithPoint, decimal? WithComma)
{
    public bool IsNumber => WithPoint is not null || WithComma is not null;

    /// <summary>Its likelier value, to judge by. An instance's numbers are read by <see cref="NumberReader"/>.</summary>
    public decimal? Value => WithPoint ?? WithComma;

    /// <summary>True or false where only one decimal mark makes sense of it, and so it tells which its file uses.</summary>
    public bool? ShowsComma => (WithPoint is null) == (WithComma is null) ? null : WithPoint is null;

    /// <summary>Whether a cell says that there is no lane.</summary>
    public static bool IsAbsent(string text) =>
        text.AsSpan().Trim() is var mark && (mark.IsEmpty || (!char.IsAsciiDigit(mark[0]) && Absent().IsMatch(mark)));

    /// <summary>Whether a cell is text that is neither a number nor the mark of an absent lane.</summary>
    public static bool IsWord(string text) => !IsAbsent(text) && !Of(text).IsNumber;

    /// <summary>The text with ordinary digits and signs in place of full-width ones.</summary>
    public static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
            ? string.Concat(text.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter))
            : text;

    public static NumberText Of(string text)
    {
        if (text.Length is > 0 and < 19 && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            decimal whole = long.Parse(text, CultureInfo.InvariantCulture);
            return new(whole, whole);
        }

        var match = text.Length > 100 ? Match.Empty : Amount().Match(Narrow(text));
        if (!match.Success)
        {
            return default;
        }

        var (digits, sign) = (match.Groups["digits"].Value, match.Groups["minus"].Success ? "-" : "");
        return new(Parse(WithPointMark(), '.'), Parse(WithCommaMark(), ','));

        decimal? Parse(Regex shape, char mark) =>
            shape.IsMatch(digits)
            && decimal.TryParse(
                sign
                    + string.Concat(digits.Where(letter => letter == mark || char.IsAsciiDigit(letter))).Replace(mark, '.')
                    + match.Groups["exponent"].Value,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            )
                ? value
                : null;
    }

    [GeneratedRegex(@"\A(\p{Sc}?\s*[-–—−]|\+?(inf|infinity|∞)|null|(?-i:nan)|\\N)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Absent();

    [GeneratedRegex(
        """
            \A\s*'?(?<minus>[-−(])?\s*(?:[A-Z]{0,2}\p{Sc}|(?:EUR|USD|GBP|CHF|JPY|CNY|INR|IDR|TRY|CAD|AUD|BRL|MXN|SEK|NOK|DKK|PLN|CZK|ZAR|Rp|Rs|kr|TL)\.?)?\s*(?:\+|(?<minus>[-−]))?
            (?<digits>[0-9.,](?:[0-9.,'’\s]*[0-9.,])?)(?:(?<=[.,])-|(?<exponent>[eE][-+]?[0-9]+))?
            \s*(?:\p{Sc}|°|(?:EUR|USD|GBP|CHF|JPY|CNY|INR|IDR|TRY|CAD|AUD|BRL|MXN|SEK|NOK|DKK|PLN|CZK|ZAR|kr|zł|Kč|TL)\.?)?\s*(?(minus)\)?)\s*\z
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Amount();

    // Groups of three, or of two before the last, as in India.
    [GeneratedRegex(@"\A(?:[0-9]*|[1-9][0-9]{0,2}(?:[,'’\s][0-9]{2,3})*[,'’\s][0-9]{3})(?:\.[0-9]*)?\z")]
    private static partial Regex WithPointMark();

    [GeneratedRegex(@"\A(?:[0-9]*|[1-9][0-9]{0,2}(?:[.'’\s][0-9]{3})+)(?:,[0-9]*)?\z")]
    private static partial Regex WithCommaMark();
}
