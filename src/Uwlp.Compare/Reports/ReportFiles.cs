using Uwlp.Compare.Storage;

namespace Uwlp.Compare.Reports;

/// <summary>The files of a report.</summary>
public static class ReportFiles
{
    /// <summary>In the order of <see cref="StudyFolder.Reports"/>.</summary>
    private static readonly Action<ReportContent, TextWriter>[] Writers =
    [
        CsvReport.WriteSummary,
        CsvReport.WriteRuns,
        LatexReport.Write,
        MarkdownReport.Write,
        HtmlReport.Write,
    ];

    /// <summary>
    /// Writes <c>report.html</c>, <c>report.md</c>, <c>summary.tex</c>, <c>summary.csv</c>, <c>runs.csv</c> and each chart as SVG.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Write(StudySummary summary, string folder)
    {
        var content = new ReportContent(summary);
        foreach (var (name, write) in StudyFolder.Reports.Zip(Writers))
        {
            WholeFile.WriteText(Path.Combine(folder, name), writer => write(content, writer), durable: false);
        }

        foreach (var chart in content.Charts)
        {
            WholeFile.WriteText(Path.Combine(folder, chart.FileName), writer => writer.Write(chart.Svg), durable: false);
        }
    }
}
