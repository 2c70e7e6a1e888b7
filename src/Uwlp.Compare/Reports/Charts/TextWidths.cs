using OxyPlot;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>
/// Estimates the size of text in Arial without any font installed. OxyPlot's own estimate is too narrow, and clips legends.
/// </summary>
internal sealed class TextWidths : PdfRenderContext
{
    public TextWidths()
        : base(1, 1, OxyColors.White) { }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        Of(text, fontSize, fontWeight);

    public static OxySize Of(string text, double fontSize, double fontWeight)
    {
        var ems = (text ?? "").Sum(letter =>
            letter switch
            {
                >= '\u2E80' or 'W' or 'M' or 'm' or '%' or '@' => 0.95,
                ' ' or '.' or ',' or ':' or 'i' or 'l' or 'j' or 't' or 'f' or 'r' or '-' or '(' or ')' => 0.33,
                _ => char.IsUpper(letter) ? 0.72 : 0.57,
            }
        );
        return new(ems * fontSize * (fontWeight > 500 ? 1.08 : 1), 1.15 * fontSize);
    }
}
