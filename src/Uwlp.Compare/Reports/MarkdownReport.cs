namespace Uwlp.Compare.Reports;

/// <summary><c>report.md</c>, in GitHub's Markdown, with the charts as files beside it.</summary>
internal static partial class MarkdownReport
{
    public static void Write(ReportContent content, TextWriter writer)
    {
        writer.WriteLine("# Gap report");
        Paragraphs([.. Narrative.Verdict(content.Summary), .. Narrative.Warnings(content.Summary)]);
        content.TablesBefore.ToList().ForEach(Table);
        foreach (var chart in content.Charts)
        {
            writer.WriteLine($"\n## {chart.Title}\n\n![{chart.Title}]({chart.FileName})");
            Paragraphs([chart.Caption]);
        }

        content.TablesAfter.ToList().ForEach(Table);
        writer.WriteLine("\n## Repeat this study");
        Paragraphs(Narrative.Provenance(content.Summary));

        // An indented block, which nothing inside it can end.
        writer.WriteLine(string.Concat(Narrative.Commands(content.Summary).Select(command => $"\n    {PlainText.Of(command)}")));

        void Paragraphs(IEnumerable<string> texts) => texts.ToList().ForEach(text => writer.WriteLine($"\n{Escape(text)}"));

        void Table(TextTable table)
        {
            writer.WriteLine(
                $"\n## {Escape(table.Title)}\n\n{Row(table.Header)}\n|{string.Concat(table.Header.Select((_, column) => column < table.TextColumns ? "---|" : "--:|"))}"
            );
            table.Rows.Concat(table.Footer).ToList().ForEach(row => writer.WriteLine(Row(row)));
            Paragraphs(table.Notes);
        }

        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Escape))} |";
    }

    private static string Escape(string text) =>
        Special()
            .Replace(PlainText.Of(text).TrimStart(), mark => mark.Value switch
                {
                    "<" => "&lt;",
                    ">" => "&gt;",
                    "&" => "&amp;",
                    var other => "\\" + other,
                });

    /// <summary>Inline marks; what would start a list; and what would turn into a link by itself.</summary>
    [GeneratedRegex(@"[\\`*_\[\]<>&|~#$@]|^[-+=]|(?<=^\d+)[.)](?= )|:(?=//)|(?<=www)\.")]
    private static partial Regex Special();
}
