using Uwlp.Compare.Statistics;
using Uwlp.Model;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Reports;

/// <summary>The files of a report.</summary>
public static class ReportFiles
{
    private static readonly (string Name, Action<ReportContent, TextWriter> Write)[] Files =
    [
        ("summary.csv", CsvReport.WriteSummary),
        ("runs.csv", CsvReport.WriteRuns),
        ("summary.tex", LatexReport.Write),
        ("report.md", MarkdownReport.Write),
        ("report.html", HtmlReport.Write),
    ];

    internal static IEnumerable<string> Names => Files.Select(file => file.Name);

    /// <summary>
    /// Writes <c>report.html</c>, <c>report.md</c>, <c>summary.tex</c>, <c>summary.csv</c>, <c>runs.csv</c> and each chart as SVG.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Write(StudySummary summary, string folder)
    {
        var content = new ReportContent(summary);
        foreach (var (name, write) in Files)
        {
            WholeFile.WriteText(Path.Combine(folder, name), writer => write(content, writer), durable: false);
        }

        foreach (var chart in content.Charts)
        {
            WholeFile.WriteText(Path.Combine(folder, chart.FileName), writer => writer.Write(chart.Svg), durable: false);
        }
    }
}
