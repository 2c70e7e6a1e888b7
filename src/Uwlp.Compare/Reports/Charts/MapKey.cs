using OxyPlot;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>An entry of a map's legend.</summary>
/// <param name="Text">What the symbol means.</param>
/// <param name="Symbol">Its drawing about the origin, in the map's units.</param>
/// <param name="Radius">How far it reaches.</param>
internal sealed record MapKey(string Text, string Symbol, double Radius)
{
    /// <summary>Whether its size means something, and so must follow the map's.</summary>
    public bool IsToScale { get; init; }

    /// <summary>Lays keys out in rows beneath a map.</summary>
    /// <returns>The drawing, and where it ends.</returns>
    public static (string Svg, double Bottom) Rows(IReadOnlyList<MapKey> keys, double top)
    {
        const int Left = 16;
        var (pitch, parts) = (Math.Max(26, (2 * keys.Max(key => key.Radius)) + 6), new List<string>());
        var (x, y) = ((double)Left, top + (pitch / 2));
        foreach (var key in keys)
        {
            var width = (2 * key.Radius) + 6 + (1.14 * TextWidths.Of(key.Text, 13, FontWeights.Normal).Width);
            (x, y) = x + width > MapFrame.Width - Left ? (Left, y + pitch) : (x, y);
            parts.Add(
                FormattableString.Invariant(
                    $"<g transform=\"translate({x + key.Radius:0.#} {y:0.#})\">{key.Symbol}<text x=\"{key.Radius + 6:0.#}\" y=\"4.5\" font-size=\"13\">{Svg.Escape(key.Text)}</text></g>"
                )
            );
            x += width + 22;
        }

        return (string.Join('\n', parts), y + (pitch / 2));
    }
}
