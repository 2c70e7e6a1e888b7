using Uwlp.Model.Formats;

namespace Uwlp.Compare.Reports;

/// <summary><c>summary.csv</c> and <c>runs.csv</c>. Where <c>status</c> is <c>feasible</c>, errors are against the best known cost.</summary>
internal static class CsvReport
{
    public static void WriteSummary(ReportContent content, TextWriter writer) => CsvOutput.Write(
        writer,
        [
            "instance", "algorithm", "status", "optimum", "best_known", "lower_bound", "root_bound", "engine", "proof", "runs", "failed", "unchecked", "hits",
            "best_cost", "mean_cost", "median_cost", "worst_cost", "std_dev", "error_kind", "mean_error", "error_low", "error_high", "best_error", "worst_error",
            "mean_error_at_most", "mean_seconds", "mean_evaluations", "expected_evaluations",
        ],
        content.Summary.Instances.SelectMany(instance => instance.Algorithms.Select(a => a.ErrorMargin is var margin ? (object?[])
        [
            instance.Name, a.Name, Words.Status(instance.Yardstick.IsProven), instance.Yardstick.IsProven ? instance.Yardstick.Best : null, instance.Yardstick.Best,
            instance.Reference.LowerBound, instance.Reference.RootBound, instance.Reference.Engine, instance.Reference.Proof, a.Runs.Count, a.Failures, a.Unchecked, a.Hits,
            a.BestCost, a.MeanCost, a.MedianCost, a.WorstCost, a.StandardDeviation, instance.Yardstick.Kind, a.MeanError, a.MeanError - margin, a.MeanError + margin, a.BestError, a.WorstError,
            a.MeanErrorAtMost, a.MeanSeconds, a.MeanEvaluations, a.ExpectedEvaluations,
        ] : [])));

    public static void WriteRuns(ReportContent content, TextWriter writer) => CsvOutput.Write(
        writer,
        ["instance", "algorithm", "run", "seed", "cost", "error", "status", "checked", "evaluations", "seconds", "open", "failure"],
        content.Summary.Instances.SelectMany(instance => instance.Algorithms.SelectMany(a => a.Runs).Select(run => (object?[])
        [
            instance.Name, run.Algorithm, run.Number, run.Seed, run.Cost, run.Cost is { } cost ? instance.Yardstick.Error(cost) : null,
            Words.Status(instance.Yardstick.IsProven), run.Open is not null, run.Evaluations, run.Seconds, string.Join(' ', (run.Open ?? []).Select(j => j + 1)), run.Failure,
        ])));
}
