using Uwlp.Model.Files;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Blocks;

/// <summary>A sheet without its margins and empty columns, with what its first row says that each column holds.</summary>
internal sealed class Table
{
    private readonly Dictionary<int, Header> headers;

    public Table(Sheet sheet, TableOptions options)
    {
        (Sheet, FirstRow) = (sheet, Margins.FirstRow(sheet, text => Understand(text, options)));
        EndRow = Margins.EndRow(sheet, FirstRow);
        var used = new bool[Enumerable.Range(FirstRow, EndRow - FirstRow).Max(sheet.Width)];
        for (var row = FirstRow; row < EndRow; row++)
        {
            for (var column = 0; column < sheet.Width(row); column++)
            {
                used[column] = used[column] || !sheet.IsBlank(row, column);
            }
        }

        Columns = [.. Enumerable.Range(0, used.Length).Where(column => used[column])];
        headers = Columns.ToDictionary(column => column, column => Understand(sheet[FirstRow, column], options));

        // The names of a matrix's rows need not stand in its first column.
        var names = Columns.FirstOrDefault(
            column => headers[column] is (Meaning.Warehouse or Meaning.Customer or Meaning.Name, > 1) && IsAllWords(column),
            Columns[0]
        );
        Columns = IsAllWords(Columns[0]) ? Columns : [names, .. Columns.Where(column => column != names)];
    }

    public Sheet Sheet { get; }

    public string Name => Sheet.Name;

    /// <summary>The header row, or the first row of a matrix.</summary>
    public int FirstRow { get; }

    public int EndRow { get; }

    /// <summary>The columns that are not empty, with the names first.</summary>
    public int[] Columns { get; }

    /// <summary>The rows below the header.</summary>
    public IEnumerable<int> Rows => Enumerable.Range(FirstRow + 1, EndRow - FirstRow - 1);

    /// <summary>The columns that went into the instance.</summary>
    public HashSet<int> Used { get; } = [];

    public bool HasCoordinates => (Has(Meaning.Latitude) && Has(Meaning.Longitude)) || (Has(Meaning.X) && Has(Meaning.Y));

    /// <summary>What was left out, for the user to check.</summary>
    public IEnumerable<string> Ignored =>
        [
            .. FirstRow == 0 ? [] : (string[])[Numbers.Count(FirstRow, "title row")],
            .. Enumerable.Range(EndRow, Sheet.RowCount - EndRow).Select(row => $"row {Sheet.RowNumber(row)} (a total or a remark)"),
            .. Columns.Where(column => !Used.Contains(column)).Select(Heading),
        ];

    public static Meaning MeaningOf(ColumnRole role) => Enum.Parse<Meaning>(role.ToString());

    /// <summary>The words of a header, or the user's word for it.</summary>
    public static Header Understand(string text, TableOptions options) =>
        options
            .Columns.Where(pinned => IsHeader(text, pinned.Value))
            .Select(pinned => new Header(MeaningOf(pinned.Key), 3))
            .DefaultIfEmpty(Header.Of(text))
            .First();

    public static bool IsHeader(string text, string wanted) => text.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);

    public bool IsAllWords(int column) =>
        Rows.Any()
        && Rows.Take(1000)
            .All(row => Margins.IsWord(Sheet[row, column]) && Sheet[row, column][0] != '#' && Sheet.Kind(row, column) == CellKind.Text);

    public Header HeaderOf(int column) => headers[column];

    public string Heading(int column) => InputException.Quote(Sheet[FirstRow, column].Trim());

    public bool Has(Meaning meaning) => headers.Values.Any(header => header.Meaning == meaning);

    /// <summary>The columns whose headers say this most clearly.</summary>
    public List<int> Best(Meaning meaning)
    {
        var all = Columns.Where(column => headers[column].Meaning == meaning).ToList();
        return all.FindAll(column => headers[column].Strength == all.Max(other => headers[other].Strength));
    }

    /// <summary>The one column with a meaning, which is then marked as used; null if there is none.</summary>
    public int? Take(Meaning meaning, ColumnRole role) => Take(Best(meaning), role);

    public int? Take(List<int> candidates, ColumnRole role)
    {
        if (candidates.Count > 1)
        {
            var word = TableOptions.Word(role);
            var options = candidates
                .Select(column => Sheet[FirstRow, column].Trim())
                .Distinct()
                .Select(header =>
                    header.Contains(' ', StringComparison.Ordinal) ? $"--column \"{word}={header}\"" : $"--column {word}={header}"
                )
                .ToList();
            throw new InputException(
                Sheet.PlaceOf(FirstRow, candidates[1]),
                $"the {word.Replace('-', ' ')} could be in {string.Join(" or ", candidates.Select(Heading))}",
                options.Count > 1 ? $"Say which with {string.Join(" or ", options)}." : "Remove or rename one of them."
            );
        }

        Used.UnionWith(candidates);
        return candidates.Count == 1 ? candidates[0] : null;
    }

    /// <summary>A cell as a name, exactly as written but for the guard that keeps a spreadsheet from taking it for a formula.</summary>
    public string Label(int row, int column) =>
        Sheet.IsBlank(row, column)
        || Sheet.Kind(row, column) == CellKind.Error
        || Sheet[row, column] is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?"
            ? throw new InputException(
                Sheet.PlaceOf(row, column),
                Sheet.IsBlank(row, column) ? "a name is missing" : $"the name is an error ({Sheet[row, column]})",
                "Put a name there, or remove the row."
            )
            : CsvOutput.Unescape(Sheet[row, column]);

    /// <summary>A separator inside an unquoted number or name shifts the rest of its line, which would otherwise go unseen.</summary>
    public void RequireNoShiftedRow()
    {
        foreach (var row in Rows.Where(row => Sheet.Separator != 0 && Sheet.Width(row) > Sheet.Width(FirstRow)))
        {
            if (Margins.Filled(Sheet, row).Last() is var last && last >= Sheet.Width(FirstRow))
            {
                throw new InputException(
                    Sheet.PlaceOf(row, last),
                    $"this line has {last + 1} cells, and the header has {Sheet.Width(FirstRow)}",
                    "Put quotation marks around any value that holds the separator."
                );
            }
        }
    }
}
