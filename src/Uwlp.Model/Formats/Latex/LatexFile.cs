using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Latex;

/// <summary>Finds the tables of a paper, of a part of one, or of a file that holds only a table's rows.</summary>
internal static partial class LatexFile
{
    private const string Tables = @"tabular[*xy]?|longtable\*?|xltabular|supertabular|(long)?tblr|NiceTabular";
    private const int LongestName = 60;

    public static bool Recognises(string head) =>
        head.Contains('\\', StringComparison.Ordinal)
        && !MarkdownRule().IsMatch(head)
        && (Opening().IsMatch(head) || BareRow().Count(head) > 1);

    /// <summary>A sheet for each table. One of several is named by its caption if that is short, and otherwise "table 2".</summary>
    public static List<Sheet> Read(string path, string text)
    {
        text = Comment().Replace(text, "$1");
        text = Unprinted().Replace(text, hidden => new string('\n', hidden.ValueSpan.Count('\n')));
        var (name, macros) = (Path.GetFileName(path), new Macros(text));
        var (origin, tables) = (new Origin(path, name, path), new List<Tabular>());
        var start = Math.Max(0, text.IndexOf(@"\begin{document}", StringComparison.Ordinal));
        var edges = Edge().Matches(text, start).ToList();
        var (line, counted) = (1, 0);
        for (var k = 0; k < edges.Count; k++)
        {
            if (!Opens(edges[k]))
            {
                continue;
            }

            var source = new Source(text, edges[k].Index + edges[k].Length);
            source.Skip(edges[k].Groups["table"].Value is "tabular*" or "tabularx" or "tabulary" or "xltabular" ? 1 : 0);
            var columns = source.Argument();
            line += text.AsSpan(counted, Math.Max(0, source.At - counted)).Count('\n');
            counted = Math.Max(counted, source.At);
            var last = End(text, edges, k);
            if (last == edges.Count || (last >= 0 && edges[last].Index < source.At))
            {
                throw new InputException($"{path}, line {line}", "this table is never closed", @"Add its \end, or its missing brace.");
            }

            if (last >= 0)
            {
                var caption = Markup.Plain(macros.Expand(Caption(text, edges, k, last)));
                tables.Add(new(origin, columns, macros.Expand(text[source.At..edges[last].Index]), line, caption));
                k = last;
            }
        }

        tables.AddRange(edges.Count == 0 && start == 0 && BareRow().IsMatch(text) ? [new(origin, "", macros.Expand(text), 1, "")] : []);
        tables.RemoveAll(table => table.RowCount == 0);
        var captions = tables.ToLookup(table => table.Caption.TrimEnd('.'));
        for (var k = 0; k < tables.Count && tables.Count > 1; k++)
        {
            var caption = tables[k].Caption.TrimEnd('.');
            var own = caption.Length is > 0 and <= LongestName && !captions[caption].Skip(1).Any() ? caption : $"table {k + 1}";
            tables[k].Origin = origin with { Name = own, Place = $"{path}, table {k + 1}" };
        }

        List<Sheet> sheets = tables.Count > 0
            ? [.. tables]
            : throw new InputException(path, "this LaTeX file has no table", @"If it takes its tables in with \input, name their file.");
        Sheet.Report(sheets, Input().Matches(text, start).Select(input => input.Groups[1].Value).Distinct().Select(NotRead));
        return sheets;

        Skipped NotRead(string file) => new(name, file, $"{name} takes in {InputException.Quote(file)}, which was not read.");
    }

    private static bool Opens(Match edge) => edge.Groups["table"].Success && edge.Groups["begin"].Success;

    /// <returns>The edge that closes a table, or their count if none does; -1 if it only arranges other tables.</returns>
    private static int End(string text, List<Match> edges, int first)
    {
        var depth = 0;
        for (var k = first; k < edges.Count; k++)
        {
            depth += Opens(edges[k]) ? 1 : edges[k].Groups["table"].Success ? -1 : 0;
            if (depth == 0)
            {
                return k;
            }

            // An inner table of one column is only a cell with several lines.
            if (k > first && Opens(edges[k]) && k + 1 < edges.Count && text.AsSpan(edges[k].Index..edges[k + 1].Index).Contains('&'))
            {
                return -1;
            }
        }

        return edges.Count;
    }

    /// <summary>The caption just above a table, if that opens its float or follows another's table; or else the one just below.</summary>
    private static string Caption(string text, List<Match> edges, int first, int last)
    {
        var top = first;
        while (top > 0 && first - top < 100 && !edges[top - 1].Groups["float"].Success)
        {
            top--;
        }

        var isAbove = edges[top].Groups["caption"].Success && edges[first - 1].Groups["caption"].Success;
        var edge = isAbove ? edges[first - 1] : edges.ElementAtOrDefault(last + 1);
        if (edge is null || !edge.Groups["caption"].Success)
        {
            return "";
        }

        var source = new Source(text, edge.Index + edge.Length);
        source.Option();
        return source.Argument();
    }

    [GeneratedRegex($$"""^[ \t\uFEFF]*\\documentclass\b|^[^%#"\n]*(?<!\\)\\begin\s*\{({{Tables}})\}""", RegexOptions.Multiline)]
    private static partial Regex Opening();

    [GeneratedRegex(@"^[^%#&\n]*&.*\\\\\s*(\\[a-z]+\s*)?$", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex BareRow();

    [GeneratedRegex(@"^\|[ :]*---[-| :]*\r?$", RegexOptions.Multiline)]
    private static partial Regex MarkdownRule();

    [GeneratedRegex(@"(\\.)|%.*")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"\\begin\{(comment|verbatim|lstlisting)\}.*?(\\end\{\1\}|\z)|\\iffalse\b.*?(\\(fi|else)\b|\z)|\\end\{document\}.*",
        RegexOptions.Singleline
    )]
    private static partial Regex Unprinted();

    [GeneratedRegex(
        $$"""\\((?<begin>begin)|end)\s*\{((?<table>{{Tables}})|(?<float>(sideways|sub)?table\*?|figure\*?))\}"""
            + @"|(?<caption>\\caption(of\{table\}|\b\*?))"
    )]
    private static partial Regex Edge();

    [GeneratedRegex(@"\\(?:input|include)\s*\{([^{}]{1,200})\}")]
    private static partial Regex Input();
}
