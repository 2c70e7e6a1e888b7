using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Uwlp.Compare.Reports.Charts;

/// <summary>The charts of a study. Each algorithm has a colour, a marker and a dash of its own, so that they also read in grey.</summary>
internal sealed class StudyCharts
{
    private const int Width = 900;
    private const int Height = 440;
    private const int MostInstances = 600;

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
        MarkerType.Cross,
        MarkerType.Plus,
    ];
    private static readonly double[]?[] Dashes = [null, [9, 4], [2.5, 2.5], [11, 3, 2.5, 3], [18, 4]];

    private readonly StudySummary summary;
    private readonly IReadOnlyList<string> algorithms;

    private StudyCharts(StudySummary summary) => (this.summary, algorithms) = (summary, summary.Study.Algorithms);

    private string Goal => summary.IsProven ? "the optimum" : "the best known cost*";

    private string ErrorTitle => summary.IsProven ? "error %" : "error %*";

    public static List<Chart> All(StudySummary summary)
    {
        var charts = new StudyCharts(summary);
        var traces = summary.Study.Algorithms.Select(name => new Traces(summary, name)).ToList();
        return
        [
            charts.ByInstance(
                "errors.svg",
                "Mean error by instance",
                (instance, cell) => instance.Yardstick.IsAbsolute ? null : cell.MeanError,
                isError: true
            ),
            charts.ByInstance("times.svg", "Mean time of a run by instance", (_, cell) => cell.MeanSeconds, isError: false),
            charts.Spread(),
            charts.Curves(
                "convergence.svg",
                "Convergence",
                "The mean error of the best solution so far, over all runs. A run that has stopped keeps its last value.",
                traces.ConvertAll(runs => runs.MeanError()),
                isError: true
            ),
            charts.Curves(
                "reached-optimum.svg",
                $"Runs that reach {charts.Goal}",
                "The share of all runs that have reached it after so many evaluations.",
                traces.ConvertAll(runs => runs.ShareWithin(0)),
                isError: false
            ),
            charts.Curves(
                "within-1-percent.svg",
                $"Runs that come within 1% of {charts.Goal}",
                "The same for an easier target.",
                traces.ConvertAll(runs => runs.ShareWithin(1)),
                isError: false
            ),
        ];
    }

    private Chart ByInstance(string file, string title, Func<InstanceSummary, AlgorithmSummary, double?> value, bool isError)
    {
        var every = Math.Max(1, (summary.Instances.Count + MostInstances - 1) / MostInstances);
        var shown = summary.Instances.Where((_, index) => index % every == 0).ToList();
        var model = Model(title, legend: true);
        var series = algorithms
            .Select(
                (name, k) =>
                    new ScatterSeries
                    {
                        Title = Svg.Label(name),
                        MarkerType = Markers[k % Markers.Length],
                        MarkerSize =
                            shown.Count > 120 ? 2
                            : shown.Count > 40 ? 3
                            : 4,
                        MarkerFill = Svg.Colour(k),
                        MarkerStroke = Svg.Colour(k),
                        MarkerStrokeThickness = k % Markers.Length < 4 ? 1 : 2,
                    }
            )
            .ToList();
        foreach (var (k, name) in algorithms.Index())
        {
            // Side by side, since several often have the same value.
            var shift = (k - ((algorithms.Count - 1) / 2.0)) * Math.Min(0.6, 0.2 * shown.Count) / algorithms.Count;
            series[k]
                .Points.AddRange(
                    shown
                        .Select(
                            (instance, x) =>
                                instance[name] is { } cell && value(instance, cell) is { } y
                                    ? new ScatterPoint(x + shift, isError ? Scales.OfError(y) : Math.Log10(Math.Max(y, 1e-6)))
                                    : null
                        )
                        .OfType<ScatterPoint>()
                );
            model.Series.Add(series[k]);
        }

        var placed = series.SelectMany(one => one.Points).Select(point => point.Y);
        var names = Scales.Names(
            shown.ConvertAll(instance => Svg.Label(instance.Name, 20) + (instance.Yardstick.IsProven || !isError ? "" : "*"))
        );
        model.Axes.Add(names);
        model.Axes.Add(isError ? Scales.Error(ErrorTitle, placed) : Scales.Logarithmic(AxisPosition.Left, "seconds", placed));
        var caption =
            (
                isError
                    ? "As in the paper's Fig. 1. The scale is linear below 0.01% and logarithmic above."
                    : "Wall time, on a logarithmic scale."
            ) + (every > 1 ? $" One instance in {every} is drawn." : "");
        return Finish(file, title, caption, model, names.Angle == 0 ? Height : Height + 70, marked: isError);
    }

    private Chart Spread()
    {
        const string Title = "Spread of errors";
        var model = Model(Title, legend: false);
        var highest = new List<double>();
        foreach (var (k, name) in algorithms.Index())
        {
            double[] errors =
            [
                .. summary
                    .RunsOf(name)
                    .Where(entry => !entry.Instance.Yardstick.IsAbsolute && entry.Run.Cost is not null)
                    .Select(entry => entry.Instance.Yardstick.Error(entry.Run.Cost ?? 0))
                    .Order(),
            ];
            if (errors.Length > 0)
            {
                var at = Array.ConvertAll(
                    (double[])[0, 0.25, 0.5, 0.75, 1],
                    part => Scales.OfError(SortedArrayStatistics.QuantileCustom(errors, part, QuantileDefinition.R7))
                );
                highest.Add(at[4]);
                model.Series.Add(
                    new BoxPlotSeries
                    {
                        Items = { new(k, at[0], at[1], at[2], at[3], at[4]) { Mean = Scales.OfError(errors.Average()) } },
                        Fill = OxyColor.FromAColor(150, Svg.Colour(k)),
                        BoxWidth = Math.Min(0.45, 0.15 * algorithms.Count),
                        MedianThickness = 3,
                        MeanThickness = 1,
                    }
                );
            }
        }

        var summarised = algorithms.Where(name => summary.Instances.Any(instance => instance[name]?.IsFromSummary == true)).ToList();
        model.Axes.Add(Scales.Names([.. algorithms.Select(name => Svg.Label(name, 20))]));
        model.Axes.Add(Scales.Error(ErrorTitle, highest));
        return Finish(
            "spread.svg",
            Title,
            "All runs on all instances. Boxes are quartiles, whiskers the best and the worst, the thick line the median and the dashed line the mean."
                + (summarised.Count == 0 ? "" : $" Summaries have no runs to draw: {Words.List(summarised, "and")}."),
            model,
            Height,
            marked: true
        );
    }

    private Chart Curves(string file, string title, string caption, List<List<(double LogEvaluations, double Value)>> curves, bool isError)
    {
        var model = Model(title, legend: true);
        foreach (var (k, curve) in curves.Index().Where(curve => curve.Item.Count > 0))
        {
            var line = new LineSeries
            {
                Title = Svg.Label(algorithms[k]),
                Color = Svg.Colour(k),
                Dashes = Dashes[k % Dashes.Length],
                StrokeThickness = 2.2,
            };
            line.Points.AddRange(
                curve.Select(point => new DataPoint(point.LogEvaluations, isError ? Scales.OfError(point.Value) : point.Value))
            );
            model.Series.Add(line);
        }

        var points = curves.SelectMany(curve => curve).ToList();
        model.Axes.Add(Scales.Logarithmic(AxisPosition.Bottom, "evaluations", points.Select(point => point.LogEvaluations).Append(0)));
        model.Axes.Add(isError ? Scales.Error(ErrorTitle, points.Select(point => Scales.OfError(point.Value))) : Scales.Share());
        var absent = algorithms.Where((_, k) => curves[k].Count == 0).ToList();
        return Finish(
            file,
            title,
            caption + (absent.Count == 0 ? "" : $" No evaluations are recorded for {Words.List(absent, "or")}."),
            model,
            Height,
            marked: true
        );
    }

    private static PlotModel Model(string title, bool legend)
    {
        var model = Svg.Model(title);
        model.Legends.Add(
            new Legend
            {
                IsLegendVisible = legend,
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 30,
                LegendMargin = 0,
            }
        );
        model.Padding = new(8, 8, 30, 8);
        return model;
    }

    private Chart Finish(string file, string title, string caption, PlotModel model, int height, bool marked)
    {
        model.Subtitle =
            marked && !summary.IsProven ? "* Some optima are not proven: errors there are against the best known solution." : null;
        return new(file, title, caption, Svg.Of(model, Width, height));
    }
}
