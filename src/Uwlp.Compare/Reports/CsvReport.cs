namespace Uwlp.Compare.Reports;

/// <summary>
/// <c>summary.csv</c> and <c>runs.csv</c>. Where <c>status</c> is <c>feasible</c>, errors are against the best known cost.
/// </summary>
internal static class CsvReport
{
    private static readonly (string Header, Func<InstanceSummary, AlgorithmSummary, object?> Cell)[] SummaryColumns =
    [
        ("instance", (instance, _) => instance.Name),
        ("algorithm", (_, runs) => runs.Name),
        ("status", (instance, _) => Words.Status(instance.Yardstick.IsProven)),
        ("optimum", (instance, _) => instance.Yardstick.IsProven ? instance.Yardstick.Best : null),
        ("best_known", (instance, _) => instance.Yardstick.Best),
        ("lower_bound", (instance, _) => instance.Reference.LowerBound),
        ("root_bound", (instance, _) => instance.Reference.RootBound),
        ("engine", (instance, _) => instance.Reference.Engine),
        ("proof", (instance, _) => instance.Reference.Proof),
        ("runs", (_, runs) => runs.Runs.Count),
        ("failed", (_, runs) => runs.Failures),
        ("unchecked", (_, runs) => runs.Unchecked),
        ("hits", (_, runs) => runs.IsFromSummary ? null : runs.Hits),
        ("best_cost", (_, runs) => runs.BestCost),
        ("mean_cost", (_, runs) => runs.MeanCost),
        ("median_cost", (_, runs) => runs.MedianCost),
        ("worst_cost", (_, runs) => runs.WorstCost),
        ("std_dev", (_, runs) => runs.StandardDeviation),
        ("error_kind", (instance, _) => instance.Yardstick.Kind),
        ("mean_error", (_, runs) => runs.MeanError),
        ("error_low", (_, runs) => runs.MeanError - runs.ErrorMargin),
        ("error_high", (_, runs) => runs.MeanError + runs.ErrorMargin),
        ("best_error", (_, runs) => runs.BestError),
        ("worst_error", (_, runs) => runs.WorstError),
        ("mean_error_at_most", (_, runs) => runs.MeanErrorAtMost),
        ("mean_seconds", (_, runs) => runs.MeanSeconds),
        ("mean_evaluations", (_, runs) => runs.MeanEvaluations),
        ("expected_evaluations", (_, runs) => runs.ExpectedEvaluations),
        ("refuted", (_, runs) => runs.Refuted),
    ];

    private static readonly (string Header, Func<InstanceSummary, Run, object?> Cell)[] RunColumns =
    [
        ("instance", (instance, _) => instance.Name),
        ("algorithm", (_, run) => run.Algorithm),
        ("run", (_, run) => run.Number),
        ("seed", (_, run) => run.Seed),
        ("cost", (_, run) => run.Cost),
        ("error", (instance, run) => run.Cost is { } cost ? instance.Yardstick.Error(cost) : null),
        ("status", (instance, _) => Words.Status(instance.Yardstick.IsProven)),
        ("checked", (_, run) => run.Open is not null),
        ("evaluations", (_, run) => run.Evaluations),
        ("seconds", (_, run) => run.Seconds),
        ("open", (_, run) => string.Join(' ', (run.Open ?? []).Select(warehouse => warehouse + 1))),
        ("failure", (_, run) => run.Failure),
        ("refuted", (_, run) => run.IsRefuted),
    ];

    public static void WriteSummary(ReportContent content, TextWriter writer) =>
        Write(content, writer, SummaryColumns, instance => instance.Algorithms);

    public static void WriteRuns(ReportContent content, TextWriter writer) =>
        Write(content, writer, RunColumns, instance => instance.Algorithms.SelectMany(algorithm => algorithm.Runs));

    private static void Write<TRow>(
        ReportContent content,
        TextWriter writer,
        (string Header, Func<InstanceSummary, TRow, object?> Cell)[] columns,
        Func<InstanceSummary, IEnumerable<TRow>> rowsOf
    )
    {
        var rows = content.Summary.Instances.SelectMany(rowsOf, (instance, row) => columns.Select(column => column.Cell(instance, row)));
        CsvOutput.Write(writer, columns.Select(column => column.Header), rows);
    }
}
