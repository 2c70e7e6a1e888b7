using Uwlp.Compare.Statistics;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Reports;

/// <summary><c>summary.csv</c> and <c>runs.csv</c>.</summary>
internal static class CsvReport
{
    public static void Write(IReadOnlyList<InstanceSummary> instances, string folder)
    {
        WholeFile.WriteText(Path.Combine(folder, "summary.csv"), writer => CsvOutput.Write(
            writer,
            ["instance", "algorithm", "status", "optimum", "runs", "hits", "mean_error", "best_error", "worst_error", "mean_error_at_most", "mean_seconds", "mean_evaluations"],
            instances.SelectMany(instance => instance.Algorithms.Select(a => (object?[])
            [
                instance.Name, a.Name, Words.Status(instance.Yardstick.IsProven), instance.Yardstick.Best, a.Runs.Count, a.Hits,
                a.MeanError, a.BestError, a.WorstError, a.MeanErrorAtMost, a.MeanSeconds, a.MeanEvaluations,
            ]))));
        WholeFile.WriteText(Path.Combine(folder, "runs.csv"), writer => CsvOutput.Write(
            writer,
            ["instance", "algorithm", "run", "seed", "cost", "error", "status", "evaluations", "seconds", "open"],
            instances.SelectMany(instance => instance.Algorithms.SelectMany(a => a.Runs).Select(run => (object?[])
            [
                instance.Name, run.Algorithm, run.Number, run.Seed, run.Cost, instance.Yardstick.Error(run.Cost),
                Words.Status(instance.Yardstick.IsProven), run.Evaluations, run.Seconds, string.Join(' ', run.Open.Select(j => j + 1)),
            ]))));
    }
}
