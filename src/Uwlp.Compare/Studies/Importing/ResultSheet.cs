using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A sheet without the bold type, stars, units and spreads around its numbers, and with a dash for each missing result.</summary>
internal sealed partial class ResultSheet(Sheet sheet) : Sheet(sheet.Origin)
{
    /// <summary>The bar that opens each row of a Markdown table has no cell before it.</summary>
    private readonly bool hasMargin =
        sheet.Separator == '|' && Enumerable.Range(0, sheet.RowCount).All(row => sheet.IsBlank(row, 0) || !sheet.IsWide(row));

    public override int RowCount => sheet.RowCount;

    public override string this[int row, int column] =>
        Written(row, column) is var text && NoResult().IsMatch(text) ? "-"
        : Parts(text)["number"].Value is { Length: > 0 } number && NumberText.Of(number).IsNumber ? number
        : text;

    /// <summary>A cell's number, and the unit or the spread that follows it.</summary>
    public static GroupCollection Parts(string text) =>
        (text.Length < 100 && text.AsSpan().ContainsAnyExceptInRange(',', '9') ? Decorated().Match(text) : Match.Empty).Groups;

    public override string Written(int row, int column) =>
        CsvOutput.Unescape(sheet[row, column].Trim().Replace('\u00A0', ' ')) is var text
        && Emphasis().Match(text) is { Success: true } marked
            ? marked.Groups["text"].Value
            : text;

    public override int Width(int row) => sheet.Width(row);

    public override int RowNumber(int row) => sheet.RowNumber(row);

    public override bool IsBlank(int row, int column) => sheet.IsBlank(row, column);

    public override CellKind Kind(int row, int column) => sheet.Kind(row, column);

    public override string PlaceOf(int row, int column) => sheet.PlaceOf(row, hasMargin && column > 0 ? column - 1 : column);

    [GeneratedRegex(
        @"\A(\*\*(?<text>.+)\*\*|__(?<text>.+)__|\*(?<text>[^*]+)\*|`(?<text>.+)`|\\(textbf|mathbf|emph|underline)\{(?<text>.+)\}|<(b|strong)>(?<text>.+)</(b|strong)>)\z"
    )]
    private static partial Regex Emphasis();

    [GeneratedRegex(
        @"\A[*_]*(?<number>[^*†‡(±]*?\d[.,]?)[*_†‡ ]*((?<unit>ms|s|secs?|seconds|min|h)|(?<spread>±|\+/?-|\$?\\pm).*|\([^()]*\))?[*†‡ ]*\z"
    )]
    private static partial Regex Decorated();

    [GeneratedRegex(@"\A(?i:[-–—*?x/.:=]+|n[/.]?[ad]\.?|#N/A|nan|none|t\.?[lo]\.?e?|time ?(out|limit)|oom|dnf|failed)\z")]
    private static partial Regex NoResult();
}
