using System.Collections.Immutable;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Uwlp.Model;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>Draws sites, customers and who serves whom.</summary>
internal static class SolutionMap
{
    private const int Width = 1000;
    private const int MostLabels = 60;

    public static bool CanDraw(Instance instance) =>
        instance.Warehouses.Any(site => site.Location is not null) && instance.Customers.Any(buyer => buyer.Location is not null);

    public static string Draw(Solution solution, string title)
    {
        var instance = solution.Instance;
        var all = instance
            .Warehouses.Select(site => site.Location)
            .Concat(instance.Customers.Select(buyer => buyer.Location))
            .OfType<Location>()
            .ToList();
        var geographic = all[0].IsGeographic;

        // A network that straddles the date line is drawn in one piece.
        var wraps = geographic && Span(all.Select(at => (at.X + 360) % 360)) < Span(all.Select(at => at.X)) - 1;
        var model = Svg.Model(title);
        var height = AddAxes(model, all.ConvertAll(Point), geographic);
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
            }
        );

        var crowded = instance.CustomerCount > 1000;
        var served = Enumerable.Range(0, instance.CustomerCount).ToLookup(solution.WarehouseOf, i => instance.Customers[i].Location);
        var colours = Enumerable
            .Range(0, 6)
            .Select(index => new LineSeries
            {
                Color = OxyColor.FromAColor(crowded ? (byte)110 : (byte)190, Svg.Colour(index)),
                StrokeThickness = crowded ? 0.5 : 1.2,
                MinimumSegmentLength = 0,
            })
            .ToList();
        colours.ForEach(model.Series.Add);
        foreach (var (index, warehouse) in solution.Open.Index())
        {
            if (instance.Warehouses[warehouse].Location is { } site)
            {
                // An undefined point lifts the pen between two warehouses of one colour.
                var pen = colours[index % colours.Count].Points;
                pen.AddRange(
                    served[warehouse]
                        .OfType<Location>()
                        .Where(buyer => buyer != site)
                        .SelectMany(buyer => (DataPoint[])[Point(site), Point(buyer)])
                );
                pen.Add(DataPoint.Undefined);
                if (solution.Open.Length <= MostLabels)
                {
                    model.Annotations.Add(
                        new TextAnnotation
                        {
                            Text = Svg.Label(instance.Warehouses[warehouse].Name),
                            TextPosition = Point(site),
                            Offset = new(0, -7),
                            StrokeThickness = 0,
                            Padding = new(1),
                            FontWeight = FontWeights.Bold,
                        }
                    );
                }
            }
        }

        Markers(
            "customer",
            instance.Customers.Select(buyer => buyer.Location),
            MarkerType.Circle,
            crowded ? 0.8 : 2.5,
            OxyColor.Parse("#444444")
        );
        Markers(
            "closed site",
            instance.Warehouses.Where((_, j) => solution.Open.BinarySearch(j) < 0).Select(site => site.Location),
            MarkerType.Diamond,
            crowded ? 2 : 4,
            OxyColor.Parse("#BBBBBB")
        );
        Markers(
            "open warehouse",
            solution.Open.Select(j => instance.Warehouses[j].Location),
            MarkerType.Square,
            crowded ? 3.5 : 5,
            Svg.Colour(3)
        );
        return Svg.Of(model, Width, height);

        DataPoint Point(Location at) => new(wraps ? (at.X + 360) % 360 : at.X, at.Y);

        void Markers(string name, IEnumerable<Location?> places, MarkerType type, double size, OxyColor fill)
        {
            var series = new ScatterSeries
            {
                Title = name,
                MarkerType = type,
                MarkerSize = size,
                MarkerFill = fill,
                MarkerStroke = OxyColors.Black,
                MarkerStrokeThickness = type == MarkerType.Circle ? 0 : 0.5,
            };
            series.Points.AddRange(places.OfType<Location>().Select(Point).Select(point => new ScatterPoint(point.X, point.Y)));
            model.Series.Add(series);
        }
    }

    private static double Span(IEnumerable<double> values) => values.Max() - values.Min();

    /// <summary>Adds axes on which a kilometre north is as long as a kilometre east.</summary>
    /// <returns>The height of the picture.</returns>
    private static int AddAxes(PlotModel model, List<DataPoint> points, bool geographic)
    {
        const int Margins = 90;
        const int Captions = 130;
        var (middleX, middleY) = ((points.Min(p => p.X) + points.Max(p => p.X)) / 2, (points.Min(p => p.Y) + points.Max(p => p.Y)) / 2);
        var stretch = geographic ? Math.Max(0.1, Math.Cos(double.DegreesToRadians(middleY))) : 1;
        var (across, up) = (1.16 * stretch * Span(points.Select(p => p.X)), 1.16 * Span(points.Select(p => p.Y)));
        across = across + up == 0 ? 1 : Math.Max(across, up * 1.15);
        up = Math.Max(up, across * 0.35);
        model.PlotMargins = new(Margins - 30, double.NaN, 14, double.NaN);
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = geographic ? "longitude" : "x",
                Minimum = middleX - (across / stretch / 2),
                Maximum = middleX + (across / stretch / 2),
            }
        );
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = geographic ? "latitude" : "y",
                Minimum = middleY - (up / 2),
                Maximum = middleY + (up / 2),
            }
        );
        return Captions + (int)((Width - Margins) * up / across);
    }
}
