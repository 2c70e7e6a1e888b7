namespace Uwlp.Compare.Statistics;

/// <summary>One algorithm's best-so-far errors, sampled at evenly spaced logarithms of the number of evaluations.</summary>
internal sealed class Traces
{
    private const int PointsInADecade = 20;

    private readonly List<(IReadOnlyList<Improvement> Steps, Yardstick Yardstick)> runs;
    private readonly int points;

    public Traces(StudySummary summary, string algorithm)
    {
        var traced = summary
            .RunsOf(algorithm)
            .Where(entry => entry.Run is { Improvements.Count: > 0, Cost: not null } && !entry.Instance.Yardstick.IsAbsolute)
            .ToList();
        runs = traced.ConvertAll(entry => (CurveOf(entry.Run), entry.Instance.Yardstick));
        points =
            traced.Count == 0
                ? 0
                : 2
                    + traced.Max(entry =>
                        Math.Max(PointOf(entry.Run.Evaluations ?? 1), entry.Run.Improvements.Max(step => PointOf(step.Evaluations)))
                    );
    }

    /// <summary>The mean error, from the point at which every run has a solution.</summary>
    public List<(double LogEvaluations, double Value)> MeanError()
    {
        var changes = new double[points];
        foreach (var (steps, yardstick) in runs)
        {
            double error = 0;
            foreach (var step in steps)
            {
                var next = yardstick.Error(step.Cost.Value);
                changes[PointOf(step.Evaluations)] += next - error;
                error = next;
            }
        }

        return [.. Accumulate(changes, 1).Skip(runs.Select(run => PointOf(run.Steps[0].Evaluations)).DefaultIfEmpty().Max())];
    }

    /// <summary>The percentage of runs whose error is at most the target.</summary>
    public List<(double LogEvaluations, double Value)> ShareWithin(decimal percent)
    {
        var arrivals = new double[points];
        foreach (var (steps, yardstick) in runs)
        {
            var target = yardstick.Best * (1 + (percent / 100));
            foreach (var step in steps.Where(step => step.Cost.Value <= target).Take(1))
            {
                arrivals[PointOf(step.Evaluations)]++;
            }
        }

        return [.. Accumulate(arrivals, 100)];
    }

    /// <summary>An imported curve ends at the cost that its run was judged to have, whatever digits the table gave.</summary>
    private static IReadOnlyList<Improvement> CurveOf(Run run) =>
        run is { Stated: not null, Cost: { } cost, Improvements: [.., var last] }
            ? [.. run.Improvements.SkipLast(1).Where(step => step.Cost.Value > cost), last with { Cost = new(cost) }]
            : run.Improvements;

    private static int PointOf(long evaluations) => (int)Math.Ceiling(PointsInADecade * Math.Log10(Math.Max(1, evaluations)));

    private IEnumerable<(double, double)> Accumulate(double[] changes, double scale)
    {
        double total = 0;
        return changes.Select((change, point) => ((double)point / PointsInADecade, Math.Max(0, scale * (total += change) / runs.Count)));
    }
}
