using static Uwlp.Compare.Reports.Html;

namespace Uwlp.Compare.Reports;

/// <summary><c>report.html</c>: one file that asks nothing of the network.</summary>
internal static class HtmlReport
{
    public static void Write(ReportContent content, TextWriter writer)
    {
        writer.WriteLine(
            $"""
            {Head("Gap report", "report.css")}
            <body>
            <h1>Gap report</h1>
            <div class="verdict">{Each("p", Narrative.Verdict(content.Summary))}</div>
            """
        );
        if (Narrative.Warnings(content.Summary).ToList() is { Count: > 0 } warnings)
        {
            writer.WriteLine($"<div class=\"warning\">{Each("p", warnings)}</div>");
        }

        content.TablesBefore.ToList().ForEach(table => Write(table, writer));
        foreach (var chart in content.Charts)
        {
            writer.WriteLine(
                $"<figure aria-label=\"{Escape(chart.Title)}\"><div class=\"scroll\">{chart.Svg}</div><figcaption>{Escape(chart.Caption)}</figcaption></figure>"
            );
        }

        content.TablesAfter.ToList().ForEach(table => Write(table, writer));
        writer.WriteLine(
            $"<h2>Repeat this study</h2>\n<div class=\"note\">{Each("p", Narrative.Provenance(content.Summary))}</div>{Each("pre", Narrative.Commands(content.Summary))}"
        );
        writer.WriteLine($"<script>{Asset("report.js")}</script>\n</body>\n</html>");
    }

    private static void Write(TextTable table, TextWriter writer) =>
        writer.WriteLine(
            $"<h2>{Escape(table.Title)}</h2>\n<div class=\"scroll rows\">{Table(table)}</div>\n<div class=\"note\">{Each("p", table.Notes)}</div>"
        );
}
