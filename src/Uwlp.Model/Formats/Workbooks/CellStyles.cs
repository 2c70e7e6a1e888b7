using DocumentFormat.OpenXml.Spreadsheet;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>What a cell's number format says about its number: that it is a date, or a code with leading zeros.</summary>
internal sealed partial class CellStyles
{
    private readonly List<(bool IsDate, int Digits)> styles;

    public CellStyles(Stylesheet? sheet)
    {
        var custom = (sheet?.NumberingFormats?.Elements<NumberingFormat>() ?? []).ToLookup(
            format => format.NumberFormatId?.Value,
            format => format.FormatCode?.Value ?? ""
        );
        var ids = (sheet?.CellFormats?.Elements<CellFormat>() ?? []).Select(style => style.NumberFormatId?.Value ?? 0);
        styles = [.. ids.Select(id => custom[id].FirstOrDefault() is { } code ? (IsDate(code), Digits(code)) : (IsDate(id), 0))];
    }

    public (bool IsDate, int Digits) this[uint? index] => (index ?? 0) < styles.Count ? styles[(int)(index ?? 0)] : default;

    /// <summary>The built-in formats for dates, by ECMA-376 part 1, 18.8.30.</summary>
    private static bool IsDate(uint id) => id is (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58);

    private static bool IsDate(string code) =>
        Literal().Replace(code, "").AsSpan().ContainsAny("dyDY") || code.Contains("mmm", StringComparison.OrdinalIgnoreCase);

    private static int Digits(string code) => code.Length is > 1 and < 20 && code.All(digit => digit == '0') ? code.Length : 0;

    [GeneratedRegex("""("[^"]*"|\[[^\]]*\]|[\\_*].)""")]
    private static partial Regex Literal();
}
