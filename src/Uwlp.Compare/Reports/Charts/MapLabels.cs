using OxyPlot;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>Puts names beside their marks, where they cover no other name or mark.</summary>
internal static class MapLabels
{
    public const int FontSize = 14;

    private const int Longest = 28;

    /// <summary>Text elements. Earlier names get the better places, and one with no room is hidden until the page zooms in.</summary>
    public static IEnumerable<string> Place(IReadOnlyList<(string Name, double X, double Y, double Radius, bool IsBold)> marks, int height)
    {
        var taken = marks
            .Select(mark => new OxyRect(mark.X - mark.Radius, mark.Y - mark.Radius, 2 * mark.Radius, 2 * mark.Radius))
            .ToList();
        foreach (var (name, x, y, radius, isBold) in marks)
        {
            var text = Svg.Shorten(name, Longest);
            var (size, gap) = (
                TextWidths.Of(text, isBold ? FontSize : 0.85 * FontSize, isBold ? FontWeights.Bold : FontWeights.Normal),
                radius + 3
            );

            // The reader's font may be wider than Arial.
            var (wide, high) = (1.14 * size.Width, size.Height);
            (string Anchor, double Dx, double Dy, OxyRect Box)[] sides =
            [
                ("middle", 0, -gap - (0.22 * high), new(x - (wide / 2), y - gap - high, wide, high)),
                ("start", gap, 0.3 * high, new(x + gap, y - (high / 2), wide, high)),
                ("end", -gap, 0.3 * high, new(x - gap - wide, y - (high / 2), wide, high)),
                ("middle", 0, gap + (0.75 * high), new(x - (wide / 2), y + gap, wide, high)),
            ];
            var free = Array.FindIndex(
                sides,
                side =>
                    side.Box is { Left: > 0, Top: > 0, Right: < MapFrame.Width }
                    && side.Box.Bottom < height
                    && !taken.Exists(box => Overlap(box, side.Box))
            );
            var (anchor, dx, dy, place) = sides[Math.Max(0, free)];
            taken.AddRange(free < 0 ? [] : [place]);
            var (em, style) = isBold ? (FontSize, "font-weight=\"bold\"") : (0.85 * FontSize, "font-size=\".85em\" fill=\"#4b5866\"");
            yield return FormattableString.Invariant(
                $"<text x=\"{x:0.##}\" y=\"{y:0.##}\" dx=\"{dx / em:0.##}em\" dy=\"{dy / em:0.##}em\" text-anchor=\"{anchor}\" {style}{(free < 0 ? " visibility=\"hidden\"" : "")}>{Svg.Escape(text)}</text>"
            );
        }
    }

    private static bool Overlap(OxyRect one, OxyRect other) =>
        one.Left < other.Right && other.Left < one.Right && one.Top < other.Bottom && other.Top < one.Bottom;
}
