using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A sheet's cells without the bold type, stars and brackets that tables of results put around them.</summary>
internal sealed partial class ResultCells
{
    private readonly SheetView bare;
    private NumberReader numbers;

    public ResultCells(Sheet sheet, bool? decimalComma)
    {
        (Sheet, numbers) = (sheet, new([sheet], decimalComma));
        bare = new(
            sheet.Origin,
            sheet.RowCount,
            sheet.Width,
            (row, column) => new(sheet, row, column, Bare(row, column), sheet.Kind(row, column))
        );
    }

    public Sheet Sheet { get; }

    /// <summary>Says how to read the numbers that either decimal mark fits.</summary>
    public void Settle(bool decimalComma) => numbers = new([Sheet], decimalComma);

    /// <summary>A name or a header; empty if the cell is.</summary>
    public string Text(int row, int column) =>
        CsvOutput.Unescape(Sheet[row, column].Trim().Replace('\u00A0', ' ')) is var text
        && Emphasis().Match(text) is { Success: true } marked
            ? marked.Groups["text"].Value
            : text;

    /// <summary>Whether a cell is empty, or says that there is no result.</summary>
    public bool IsVoid(int row, int column) => Bare(row, column) is var text && (NumberText.IsAbsent(text) || NoResult().IsMatch(text));

    public bool IsNumber(int row, int column) => NumberText.Of(Bare(row, column)).IsNumber;

    /// <summary>The values that a cell could have, before its decimal mark is settled.</summary>
    public IEnumerable<decimal> Readings(int row, int column) =>
        NumberText.Of(Bare(row, column)) is var number ? ((decimal?[])[number.WithPoint, number.WithComma]).OfType<decimal>() : [];

    /// <summary>Whether a spread follows the number, which makes it a mean.</summary>
    public bool HasSpread(int row, int column) => Decorated().Match(Text(row, column)).Groups["spread"].Success;

    public decimal? Amount(int row, int column, string what) => IsVoid(row, column) ? null : numbers.Amount(bare, row, column, what);

    /// <summary>The digits that were written say how exact the cost is, so they are kept.</summary>
    public StatedCost? Cost(int row, int column) =>
        Amount(row, column, "stated cost") is not { } value ? null
        : StatedCost.Parse(Bare(row, column).Replace(',', '.')) is { } plain && plain.Value == value ? plain
        : StatedCost.Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>A time, in the cell's own unit or else its header's. One such as "&lt;0.01" is not known.</summary>
    public double? Seconds(int row, int column, string header) =>
        Text(row, column) is var text && Clock().Match(text) is { Success: true } clock
            ? clock
                .Groups["part"]
                .Captures.Aggregate(
                    0.0,
                    (sum, part) => (60 * sum) + double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                )
        : text.StartsWith('<') || text.StartsWith('>') ? null
        : (double?)Amount(row, column, "time")
            * Heading.SecondsIn(Decorated().Match(text).Groups["unit"] is { Success: true } unit ? $"({unit.Value})" : header);

    [GeneratedRegex(
        @"\A(\*\*(?<text>.+)\*\*|__(?<text>.+)__|\*(?<text>[^*]+)\*|`(?<text>.+)`|\\(textbf|mathbf|emph|underline)\{(?<text>.+)\}|<(b|strong)>(?<text>.+)</(b|strong)>)\z"
    )]
    private static partial Regex Emphasis();

    [GeneratedRegex(
        @"\A[*_]*(?<number>[^*†‡(±]*?\d[.,]?)[*_†‡ ]*((?<unit>ms|s|secs?|seconds|min|h)|(?<spread>±|\+/?-|\$?\\pm).*|\([^()]*\))?[*†‡ ]*\z"
    )]
    private static partial Regex Decorated();

    [GeneratedRegex(
        @"\A([-–—*?x/.]+|n[/.]?[ad]\.?|#N/A|nan|none|t\.?[lo]\.?e?|time ?(out|limit)|oom|dnf|failed)\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoResult();

    [GeneratedRegex(@"\A((?<part>[0-9]{1,4}):){1,2}(?<part>[0-9]{2}([.,][0-9]+)?)\z")]
    private static partial Regex Clock();

    private string Bare(int row, int column) =>
        Text(row, column) is var text
        && text.Length < 100
        && text.AsSpan().ContainsAnyExceptInRange(',', '9')
        && Decorated().Match(text) is { Success: true } match
            ? match.Groups["number"].Value
            : text;
}
