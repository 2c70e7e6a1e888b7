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
        styles =
        [
            .. (sheet?.CellFormats?.Elements<CellFormat>() ?? [])
                .Select(style => style.NumberFormatId?.Value ?? 0)
                .Select(id =>
                    custom[id].FirstOrDefault() is { } code
                        ? (
                            Literal().Replace(code, "").AsSpan().ContainsAny("dyDY")
                                || code.Contains("mmm", StringComparison.OrdinalIgnoreCase),
                            code.Length is > 1 and < 20 && code.All(digit => digit == '0') ? code.Length : 0
                        )
                        // The built-in formats for dates, by ECMA-376 part 1, 18.8.30.
                        : (id is (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 58), 0)
                ),
        ];
    }

    public (bool IsDate, int Digits) this[uint? index] => (index ?? 0) < styles.Count ? styles[(int)(index ?? 0)] : default;

    [GeneratedRegex("""("[^"]*"|\[[^\]]*\]|[\\_*].)""")]
    private static partial Regex Literal();
}
