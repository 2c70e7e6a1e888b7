using CsvHelper;
using CsvHelper.Configuration;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats;

/// <summary>Reads CSV with whatever separator and encoding it was saved in.</summary>
internal static partial class DelimitedFile
{
    /// <summary>In order of preference: a comma inside a cell is commoner than a semicolon or a tab.</summary>
    private const string Separators = "\t;,|";

    public static bool HasExtension(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant()
            is ".csv"
                or ".tsv";

    /// <summary>The separator that splits the most of the first lines into one number of cells; null if none splits two lines.</summary>
    public static char? Separator(string head) =>
        SeparatorLine().Match(head) is { Success: true } declared
            ? declared.Groups[1].Value[0]
            : Separators
                .Select(separator => (Separator: separator, Lines: Agreement(head, separator)))
                .Where(tried => tried.Lines > 0)
                .OrderByDescending(tried => tried.Lines)
                .Select(tried => (char?)tried.Separator)
                .FirstOrDefault();

    public static Sheet Read(SourceFile file, TextReader text, ReadOptions options)
    {
        var separator = Separator(file.Head) ?? (SpacedNumbers().IsMatch(file.Head) || IsSpaced(file.Head) ? ' ' : ',');
        var sheet = new StoredSheet(
            new(file.Path, Path.GetFileName(file.Path), file.Path) { Separator = separator },
            options.MaxUnpackedBytes
        );
        var (line, skip) = (1, SeparatorLine().IsMatch(file.Head));
        var configuration = Configuration(separator, file.Head);

        // A stray quotation mark is only text, but one that is never closed would swallow the rows after it.
        configuration.BadDataFound = bad =>
        {
            if (bad.Field.AsSpan().ContainsAny('\r', '\n'))
            {
                throw new InputException(
                    $"{file.Path}, line {line}",
                    "a quotation mark is never closed",
                    "Close it, or write it twice inside a quoted cell."
                );
            }
        };
        using var csv = new CsvParser(text, configuration);
        for (; csv.Read(); line = csv.RawRow + 1)
        {
            // Markdown puts a fence around a file, and a rule under a table's header.
            skip |= csv[0].StartsWith("```", StringComparison.Ordinal) || (separator == '|' && Rule().IsMatch(csv.RawRecord));
            if (separator == ' ' && IsSectionName(csv.RawRecord.Trim()))
            {
                sheet.AddCell(csv.RawRecord.Trim());
                skip = true;
            }

            for (var column = 0; !skip && column < csv.Count; column++)
            {
                if (separator != ' ' || csv[column].Length > 0)
                {
                    sheet.AddCell(csv[column].TrimEnd('\u001A', '\0').TrimStart('\uFEFF'));
                }
            }

            sheet.EndRow(line);
            skip = false;
        }

        return sheet;
    }

    /// <summary>Whether most lines are words and numbers with spaces between, and end in a number.</summary>
    public static bool IsSpaced(string head) =>
        head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Take(200).ToList()
            is { Count: > 1 } lines
        && 2 * lines.Count(line => line.Split(' ') is [_, .., var last] && NumberText.Of(last).IsNumber) >= lines.Count
        && lines.Exists(line => line.Split(' ').Count(word => NumberText.Of(word).IsNumber) > 1);

    /// <summary>"Fixed costs" names a section, where "id demand" heads two columns.</summary>
    private static bool IsSectionName(string line) =>
        line.Length < 40
        && Header.NamesABlock(line)
        && line.Split(' ').Count(word => Header.Of(word).Meaning is not (Meaning.Unknown or Meaning.Cost))
            <= (Header.Of(line).Meaning == Meaning.Cost ? 0 : 1);

    private static CsvConfiguration Configuration(char separator, string head) =>
        new(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            BadDataFound = null,
            WhiteSpaceChars = separator == ' ' ? [] : [' '],
            IgnoreBlankLines = false,

            // Typed files put a space before a quoted cell, which would otherwise make its quotation marks text.
            TrimOptions = head.Contains($"{separator} \"", StringComparison.Ordinal) ? TrimOptions.Trim : TrimOptions.None,
        };

    private static int Agreement(string head, char separator)
    {
        using var csv = new CsvParser(new StringReader(head), Configuration(separator, head));
        var widths = new List<int>();
        while (widths.Count < 200 && csv.Read())
        {
            widths.Add(csv.Count);
        }

        // A matrix may leave out the empty cells at the ends of its rows, so lines that are split at all count too.
        return widths
            .Where(width => width > 1)
            .CountBy(width => width)
            .Select(same => same.Value + widths.Count(width => width > 1))
            .DefaultIfEmpty()
            .Max();
    }

    [GeneratedRegex("""\A"?sep=([^\r\n"\0])"?[,;\t]*[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex(@"\A\s*[-+.\deinf]+ +[-+.\deinf]")]
    private static partial Regex SpacedNumbers();

    [GeneratedRegex(@"\A[\s|:]*---[-\s|:]*\z")]
    private static partial Regex Rule();
}
