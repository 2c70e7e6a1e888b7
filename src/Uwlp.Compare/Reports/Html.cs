using System.Net;

namespace Uwlp.Compare.Reports;

/// <summary>What our pages share. Each is one file that asks nothing of the network.</summary>
internal static class Html
{
    public static string Head(string title, string style) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{Asset(style)}</style>
            </head>
            """;

    /// <summary>A table whose headings <c>report.js</c> sorts by.</summary>
    public static string Table(TextTable table)
    {
        return $"<table>\n{Headings(table.Header, table.TextColumns)}\n<tbody>{Rows(table.Rows)}</tbody>\n<tfoot>{Rows(table.Footer)}</tfoot>\n</table>";

        string Rows(IEnumerable<IReadOnlyList<string>> rows) =>
            string.Concat(
                rows.Select(row =>
                    $"\n<tr>{string.Concat(row.Select((cell, column) => $"<td{Align(column, table.TextColumns)}>{Escape(cell)}</td>"))}</tr>"
                )
            );
    }

    public static string Headings(IEnumerable<string> headings, int textColumns) =>
        $"<thead><tr>{string.Concat(headings.Select((heading, column) => $"<th scope=\"col\"{Align(column, textColumns)}><button type=\"button\">{Escape(heading)}</button></th>"))}</tr></thead>";

    public static string Each(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => $"<{tag}>{Escape(text)}</{tag}>\n"));

    public static string Escape(string text) => WebUtility.HtmlEncode(PlainText.Of(text));

    public static string Asset(string name) => Encoding.UTF8.GetString(Resources.Bytes(name));

    private static string Align(int column, int textColumns) => column < textColumns ? " class=\"text\"" : "";
}
