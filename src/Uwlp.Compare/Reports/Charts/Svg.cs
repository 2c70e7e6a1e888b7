using System.Security;
using OxyPlot;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>What all charts share: their colours, their treatment of users' text, and their way out of OxyPlot.</summary>
internal static partial class Svg
{
    /// <summary>Okabe and Ito's palette, which readers with any common colour blindness can tell apart, less its faint yellow.</summary>
    private static readonly string[] Palette = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#000000"];

    public static OxyColor Colour(int index) => OxyColor.Parse(Palette[index % Palette.Length]);

    public static PlotModel Model(string title) =>
        new()
        {
            Title = Label(title, 90),
            TitleFontSize = 15,
            DefaultFont = "Arial",
            DefaultFontSize = 12,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColor.Parse("#999999"),
            Culture = CultureInfo.InvariantCulture,
        };

    /// <summary>Users' text, shortened. OxyPlot would take ^{ and _{ for superscripts and subscripts.</summary>
    public static string Label(string text, int most = 28) =>
        Shorten(text, most).Replace("^{", "^\u200B{", StringComparison.Ordinal).Replace("_{", "_\u200B{", StringComparison.Ordinal);

    /// <summary>Users' text, shortened in the middle, since names often differ only at their ends.</summary>
    public static string Shorten(string text, int most)
    {
        var plain = PlainText.Of(text);
        return plain.Length > most && plain.EnumerateRunes().ToList() is var runes && runes.Count > most
            ? $"{string.Concat(runes.Take(most / 2))}…{string.Concat(runes.TakeLast((most / 2) - 1))}"
            : plain;
    }

    /// <summary>Users' text as the content of an element or an attribute, in SVG or HTML.</summary>
    public static string Escape(string text) => SecurityElement.Escape(PlainText.Of(text));

    /// <summary>An svg element that scales with its container, and that can stand in a file or in a page.</summary>
    public static string Of(PlotModel model, int width, int height)
    {
        var svg = SvgExporter.ExportToString(model, width, height, isDocument: false, new TextWidths());
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A chart could not be drawn.", failure);
        }

        // Charts in one page must not share the names of their clipping paths.
        var unique = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(svg)), 0, 4);
        svg = Tag()
            .Replace(
                svg[svg.IndexOf("<svg", StringComparison.Ordinal)..],
                tag => LongDecimals().Replace(ClipName().Replace(tag.Value, $"clip-{unique}-"), "")
            );
        return $"<svg viewBox=\"0 0 {width} {height}\" role=\"img\"{svg["<svg".Length..]}\n";
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"clipPath(?=\d)")]
    private static partial Regex ClipName();

    [GeneratedRegex(@"(?<=\d\.\d\d)\d+")]
    private static partial Regex LongDecimals();
}
