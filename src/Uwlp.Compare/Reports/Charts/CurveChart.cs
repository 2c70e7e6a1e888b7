using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>Cost against the number of sites. A hollow point is not proven, and stands on a stroke down to its lower bound.</summary>
internal static class CurveChart
{
    public static string Draw(IReadOnlyList<CurvePoint> points, int chosen, int width, int height)
    {
        var (model, blue) = (Svg.Model(""), Svg.Colour(0));
        var (first, last) = (points[0].Sites, points[^1].Sites);
        model.PlotAreaBorderThickness = new(0, 0, 0, 1);
        model.DefaultFontSize = 13;
        model.TextColor = OxyColor.Parse("#4b5866");
        var step = MapFrame.Round(Math.Max(1, 70.0 * (last - first + 1) / width));
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "open warehouses",
                Minimum = first - 0.5,
                Maximum = last + 0.5,
                MajorStep = step,
                MinorStep = step,
                TickStyle = TickStyle.None,
            }
        );
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = "total cost",
                AxisTitleDistance = 18,
                AbsoluteMinimum = 0,
                MinimumPadding = 0.12,
                MaximumPadding = 0.14,
                TickStyle = TickStyle.None,
                LabelFormatter = MapFrame.Spell,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = OxyColor.Parse("#E3E8EE"),
            }
        );
        var (line, gaps) = (
            new LineSeries { Color = blue, StrokeThickness = 2 },
            new LineSeries
            {
                Color = blue,
                StrokeThickness = 1,
                LineStyle = LineStyle.Dash,
            }
        );
        var radius = Math.Clamp(0.3 * width / points.Count, 1, 4.5);
        var (proven, unproven, best) = (
            Dots(blue, blue, radius),
            Dots(OxyColors.White, blue, radius),
            Dots(OxyColors.Transparent, Svg.Colour(2), radius + 5)
        );
        foreach (var (sites, proof, _) in points)
        {
            var at = proof is null ? DataPoint.Undefined : new(sites, (double)proof.Solution.Cost.Value);
            line.Points.Add(at);
            if (proof is not null)
            {
                (proof.IsOptimal ? proven : unproven).Points.Add(new(at.X, at.Y));
                gaps.Points.AddRange(proof.IsOptimal ? [] : [at, new(sites, (double)proof.LowerBound.Value), DataPoint.Undefined]);
            }

            if (sites == chosen)
            {
                best.Points.Add(new(at.X, at.Y));
                model.Annotations.Add(
                    new TextAnnotation
                    {
                        Text = "this plan",
                        TextPosition = at,
                        Offset = new(0, -14),
                        StrokeThickness = 0,
                        FontWeight = FontWeights.Bold,
                        TextColor = OxyColor.Parse("#00694D"),
                        TextHorizontalAlignment = ((sites - first + 0.5) / (last - first + 1)) switch
                        {
                            < 0.12 => HorizontalAlignment.Left,
                            > 0.88 => HorizontalAlignment.Right,
                            _ => HorizontalAlignment.Center,
                        },
                    }
                );
            }
        }

        Array.ForEach<Series>([line, gaps, proven, unproven, best], model.Series.Add);
        model.Padding = new(4, 8, 4, 4);
        return Svg.Of(model, width, height);
    }

    private static ScatterSeries Dots(OxyColor fill, OxyColor edge, double radius) =>
        new()
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = radius,
            MarkerFill = fill,
            MarkerStroke = edge,
            MarkerStrokeThickness = 2,
        };
}
