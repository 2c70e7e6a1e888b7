using Uwlp.Compare.Reports.Charts;

namespace Uwlp.Compare.Reports;

/// <summary>A study's report in reading order, for the page and the Markdown file to spell out alike.</summary>
internal sealed class ReportContent
{
    /// <summary>More rows than a browser can sort, or anyone read.</summary>
    private const int MostRows = 3000;

    public ReportContent(StudySummary summary)
    {
        var tables = new StudyTables(summary);
        var paper = summary.Study.Plans.Any(plan => plan.BesidePaper) ? new Reproduction(summary.Instances) : null;
        Summary = summary;
        TablesBefore =
        [
            tables.Standings(),
            Shortened(tables.ErrorsAndTimes()),
            .. tables.Summaries() is { } stated ? (TextTable[])[Shortened(stated)] : [],
            .. paper is null ? [] : (TextTable[])[paper.Errors, paper.Times],
        ];
        Charts = StudyCharts.All(summary);
        TablesAfter =
        [
            .. summary.Significance.Pairs.Count > 0 ? (TextTable[])[tables.Pairs()] : [],
            Shortened(tables.Proofs()),
            tables.Details(MostRows),
        ];
    }

    public StudySummary Summary { get; }

    public IReadOnlyList<TextTable> TablesBefore { get; }

    public IReadOnlyList<Chart> Charts { get; }

    public IReadOnlyList<TextTable> TablesAfter { get; }

    private static TextTable Shortened(TextTable table) =>
        table.Rows.Count <= MostRows
            ? table
            : table with
            {
                Rows = [.. table.Rows.Take(MostRows)],
                Notes = [$"Only the first {MostRows} rows are shown; summary.csv has them all.", .. table.Notes],
            };
}
