using System.Buffers;
using CsvHelper;
using CsvHelper.Configuration;

namespace Uwlp.Model.Files;

/// <summary>Writes CSV in which text stays text when a spreadsheet opens it.</summary>
internal static class CsvOutput
{
    private static readonly SearchValues<char> Special = SearchValues.Create("\",;\t\r\n");

    /// <summary>The header of a solution, by which readers of instances know to pass over one.</summary>
    public static IReadOnlyList<string> SolutionHeader { get; } = ["customer", "warehouse", "demand", "service_cost"];

    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var csv = new CsvWriter(
            writer,
            new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes },
            leaveOpen: true
        );
        foreach (var row in rows.Prepend(header))
        {
            foreach (var cell in row)
            {
                csv.WriteField(
                    cell switch
                    {
                        string text => LooksLikeFormula(text) ? "'" + text : text,
                        bool truth => truth ? "true" : "false",
                        decimal number => Numbers.Text(number),
                        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
                    }
                );
            }

            csv.NextRecord();
        }
    }

    /// <summary>Undoes the apostrophe that <see cref="Write"/> puts before a would-be formula.</summary>
    public static string Unescape(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    // CsvHelper's own guard would also catch negative numbers. Apostrophes are looked past so that the escape can be undone.
    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    // Semicolons and tabs too, since a spreadsheet may split on them.
    private static bool NeedsQuotes(ShouldQuoteArgs cell) =>
        cell.Field is { Length: > 0 } text && (text.AsSpan().ContainsAny(Special) || text[0] == ' ' || text[^1] == ' ');
}
