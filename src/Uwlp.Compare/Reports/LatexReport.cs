namespace Uwlp.Compare.Reports;

/// <summary><c>summary.tex</c>: booktabs tables to input into a paper.</summary>
internal static class LatexReport
{
    private const int RowsOnAPage = 40;

    public static void Write(ReportContent content, TextWriter writer)
    {
        var tables = new StudyTables(content.Summary);
        writer.WriteLine("% Needs \\usepackage{booktabs}, and with pdfLaTeX \\usepackage[T1]{fontenc} for the letters of some names.");
        writer.WriteLine("% For names outside the Latin alphabet, use LuaLaTeX or XeLaTeX, without fontenc.");
        Write(tables.Errors(), writer);
        Write(tables.Standings(), writer);
        if (tables.Summaries() is { } stated)
        {
            Write(stated, writer);
        }

        if (content.Summary.Study.Plans.Any(plan => plan.BesidePaper))
        {
            Write(new Reproduction(content.Summary.Instances).Errors, writer);
        }
    }

    /// <summary>A long table is cut into floats of a page each, which needs no further package.</summary>
    private static void Write(TextTable table, TextWriter writer)
    {
        var pages = table.Rows.Chunk(RowsOnAPage).ToList();
        foreach (var (page, rows) in pages.Index())
        {
            writer.WriteLine(
                $"\n\\begin{{table}}[htbp]\n\\centering\\footnotesize\n\\caption{{{Escape(table.Title)}{(page > 0 ? " (continued)" : "")}}}"
            );
            writer.WriteLine($"\\begin{{tabular}}{{{new string('l', table.TextColumns).PadRight(table.Header.Count, 'r')}}}\n\\toprule");
            Rows([table.Header]);
            writer.WriteLine("\\midrule");
            Rows(rows);
            if (page == pages.Count - 1 && table.Footer.Count > 0)
            {
                writer.WriteLine("\\midrule");
                Rows(table.Footer);
            }

            writer.WriteLine("\\bottomrule\n\\end{tabular}");
            writer.WriteLine($"{string.Concat(table.Notes.Select(note => $"\\par {Escape(note)}\n"))}\\end{{table}}");
        }

        void Rows(IEnumerable<IReadOnlyList<string>> rows) =>
            rows.ToList().ForEach(row => writer.WriteLine($"{string.Join(" & ", row.Select(Escape))} \\\\"));
    }

    /// <summary>Brackets and stars are braced because the line break before a row would take them as its arguments.</summary>
    private static string Escape(string text) =>
        string.Concat(
                PlainText
                    .Of(text)
                    .Select(letter =>
                        letter switch
                        {
                            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
                            '\\' => "\\textbackslash{}",
                            '~' => "\\textasciitilde{}",
                            '^' => "\\textasciicircum{}",
                            '<' => "\\textless{}",
                            '>' => "\\textgreater{}",
                            '|' => "\\textbar{}",
                            '[' or ']' or '*' or '`' => $"{{{letter}}}",
                            '\uFFFD' => "?",
                            _ => letter.ToString(),
                        }
                    )
            )
            .Replace("--", "-{}-", StringComparison.Ordinal);
}
