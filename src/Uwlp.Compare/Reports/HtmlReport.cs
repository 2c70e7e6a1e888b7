using System.Net;
using System.Text;

namespace Uwlp.Compare.Reports;

/// <summary><c>report.html</c>: one file that asks nothing of the network.</summary>
internal static class HtmlReport
{
    public static void Write(ReportContent content, TextWriter writer)
    {
        writer.WriteLine(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>Gap report</title>
            <style>{Asset("report.css")}</style>
            </head>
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

    private static void Write(TextTable table, TextWriter writer)
    {
        var headings = table.Header.Select(
            (heading, column) => $"<th scope=\"col\"{Align(column)}><button type=\"button\">{Escape(heading)}</button></th>"
        );
        writer.WriteLine(
            $"<h2>{Escape(table.Title)}</h2>\n<div class=\"scroll rows\"><table>\n<thead><tr>{string.Concat(headings)}</tr></thead>"
        );
        foreach (var (part, rows) in ((string, IReadOnlyList<IReadOnlyList<string>>)[])[("tbody", table.Rows), ("tfoot", table.Footer)])
        {
            writer.WriteLine(
                $"<{part}>{string.Concat(rows.Select(row => $"\n<tr>{string.Concat(row.Select((cell, column) => $"<td{Align(column)}>{Escape(cell)}</td>"))}</tr>"))}</{part}>"
            );
        }

        writer.WriteLine($"</table></div>\n<div class=\"note\">{Each("p", table.Notes)}</div>");

        string Align(int column) => column < table.TextColumns ? " class=\"text\"" : "";
    }

    private static string Each(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => $"<{tag}>{Escape(text)}</{tag}>\n"));

    private static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    private static string Asset(string name) => Encoding.UTF8.GetString(Resources.Bytes(name));
}
