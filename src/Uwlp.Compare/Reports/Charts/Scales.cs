using OxyPlot;
using OxyPlot.Axes;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>
/// Axes with a tick at each power of ten. Values are transformed before they are plotted, so that an error of 0 has a place too.
/// </summary>
internal static class Scales
{
    /// <summary>Linear from 0 to 0.01%, and logarithmic above.</summary>
    public static double OfError(double percent) => percent <= 0.01 ? percent / 0.01 : 3 + Math.Log10(percent);

    public static LinearAxis Error(string title, IEnumerable<double> placed) =>
        Axis(AxisPosition.Left, title, -0.2, Math.Ceiling(placed.Append(2).Max()) + 0.1, place => place < 0.5 ? "0" : Power(place - 3));

    /// <summary>An axis for values whose logarithms are plotted.</summary>
    public static LinearAxis Logarithmic(AxisPosition position, string title, IEnumerable<double> placed)
    {
        var all = placed.DefaultIfEmpty().ToList();
        var least = Math.Floor(all.Min());
        return Axis(position, title, least, Math.Max(least + 1, Math.Ceiling(all.Max())), Power);
    }

    public static LinearAxis Share() =>
        Axis(AxisPosition.Left, "share of runs", -2, 102, share => FormattableString.Invariant($"{share:0}%"), step: 20);

    /// <summary>Names along the bottom, at 0, 1, 2 and so on; only some of them where there are too many to read.</summary>
    public static LinearAxis Names(IReadOnlyList<string> names)
    {
        var axis = Axis(
            AxisPosition.Bottom,
            null,
            -0.5,
            Math.Max(1, names.Count) - 0.5,
            place => names.ElementAtOrDefault((int)Math.Round(place)) ?? "",
            Math.Max(1, Math.Ceiling(names.Count / 40.0))
        );
        axis.Angle = names.Count * names.Select(name => name.Length + 2).DefaultIfEmpty().Max() > 110 ? -55 : 0;
        return axis;
    }

    private static string Power(double exponent) =>
        Math.Pow(10, Math.Round(exponent)).ToString("#,0.#########", CultureInfo.InvariantCulture);

    private static LinearAxis Axis(
        AxisPosition position,
        string? title,
        double least,
        double most,
        Func<double, string> label,
        double step = 1
    ) =>
        new()
        {
            Position = position,
            Title = title,
            Minimum = least,
            Maximum = most,
            MajorStep = step,
            MinorStep = step,
            MinorTickSize = 0,
            AxisTitleDistance = 10,
            LabelFormatter = label,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.Parse("#E6E6E6"),
        };
}
