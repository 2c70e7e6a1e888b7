namespace Uwlp.Model.Tables;

/// <summary>Tells a table from what people put around it: titles above, and totals and remarks below.</summary>
internal static partial class Margins
{
    private const int MostTitleRows = 30;

    /// <summary>The fates of the rows around a table. A title with a number beside it may be a rate or a limit.</summary>
    public static IEnumerable<AccountEntry> Of(Table table) =>
        Loose(table.Sheet, Enumerable.Range(0, table.FirstRow))
            .Concat(
                Enumerable
                    .Range(table.EndRow, table.Sheet.RowCount - table.EndRow)
                    .Select(row => new AccountEntry(table.Name, $"row {table.Sheet.RowNumber(row)}", Fate.Explained, "a total or a remark"))
            );

    /// <summary>The fates of rows that are in no table: a range for each run of them with numbers. Text alone is harmless.</summary>
    public static IEnumerable<AccountEntry> Loose(Sheet sheet, IEnumerable<int> rows)
    {
        var numbered = rows.Where(row =>
            sheet.Filled(row).Any(column => sheet.IsNumber(row, column) && sheet.Kind(row, column) != CellKind.Date)
        );
        foreach (var run in numbered.Index().GroupBy(row => row.Item - row.Index, row => row.Item))
        {
            var (left, right) = (run.Min(row => sheet.Filled(row).First()), run.Max(row => sheet.Filled(row).Last()));
            var source = sheet.Source(run.First(), left).Sheet.Name;
            yield return new(source, sheet.RangeOf(run.First(), left, run.Last(), right), Fate.Unexplained);
        }
    }

    /// <summary>The header row, or the first row of a matrix.</summary>
    public static int FirstRow(Sheet sheet, Func<string, Header> understand)
    {
        var top = Enumerable
            .Range(0, Math.Min(sheet.RowCount, MostTitleRows))
            .Select(row => sheet.Filled(row).Select(column => sheet[row, column]).ToList())
            .ToList();
        var width = top.Max(cells => cells.Count);
        var words = top.ConvertAll(cells => cells.Count(NumberText.IsWord));

        // A header is all words, and more of them are understood than in any title. Rows of data before it would be about as wide as it is.
        var understood = top.Select(
                (cells, row) =>
                    words[row] == cells.Count && cells.Count > 1
                        ? cells.Take(100).Count(cell => understand(cell).Meaning != Meaning.Unknown)
                        : 0
            )
            .ToList();
        var best = understood.IndexOf(understood.Max());
        if (
            understood[best] >= 2
            && Enumerable
                .Range(0, best)
                .All(row => top[row].Count <= 2 || words[row] == top[row].Count || top[row].Count < top[best].Count - 1)
        )
        {
            return best;
        }

        var labels = Enumerable.Range(0, top.Count).FirstOrDefault(row => words[row] >= Math.Max(3, width - 1), -1);
        if (labels >= 0 && top.Take(labels).All(cells => cells.Count <= 2 && NumberText.IsWord(cells[0])))
        {
            return labels;
        }

        var left = Enumerable.Range(0, top.Count).Min(row => sheet.Filled(row).First());
        return Enumerable.Range(0, top.Count).FirstOrDefault(row => !IsTitle(row));

        // The one label above a matrix of one column is not a title.
        bool IsTitle(int row) =>
            top[row][0].StartsWith('#') && top[row][0].Length > 1 && row + 1 < top.Count
            || (width > 1 && top[row].Count == 1 && words[row] == 1 && (width > 2 || sheet.Filled(row).First() == left));
    }

    /// <summary>The row after the last row of data.</summary>
    public static int EndRow(Sheet sheet, int first, int evidence)
    {
        var end = sheet.RowCount;
        while (end > first + 1 && sheet.Filled(first).Skip(1).Any() && IsRemark(sheet, first, end - 1))
        {
            end--;
        }

        var columns = sheet.Filled(end - 1).ToList();
        var words = columns.FindAll(column => sheet.IsWord(end - 1, column));
        var above = Enumerable.Range(first + 1, Math.Max(0, end - first - 2));
        var isTotal =
            end > first + 2
            && IsTotal(
                words.ConvertAll(column => sheet[end - 1, column]),
                mayBeUnlabelled: end > first + 3
                    && columns[0] > sheet.Filled(end - 2).First()
                    && NumberText.IsWord(sheet[end - 2, sheet.Filled(end - 2).First()]),
                columns.Select(column => (sheet[end - 1, column], above.Select(row => sheet[row, column]))),
                // A label that stands above too names something.
                words is [var label, ..] && above.Any(row => sheet[row, label] == sheet[end - 1, label]) ? int.MaxValue : evidence
            );
        return isTotal ? end - 1 : end;
    }

    /// <summary>
    /// Whether a last row or column is a total of the others. Its label alone does not make it one, since a customer may be called
    /// Total: one of its numbers must be the sum that it claims to be. Under any other label it takes more <see cref="Evidence"/>.
    /// </summary>
    public static bool IsTotal(
        IReadOnlyList<string> labels,
        bool mayBeUnlabelled,
        IEnumerable<(string Cell, IEnumerable<string> Parts)> sums,
        int evidence = 4
    )
    {
        var numbers = sums.Where(sum => NumberText.Of(sum.Cell).IsNumber).Take(20).ToList();
        return labels.Count == 0 ? mayBeUnlabelled && numbers.Exists(sum => AddsUp(sum, 0.001))
            : TotalLabel().IsMatch(labels[0]) ? numbers.Count == 0 || numbers.Exists(sum => AddsUp(sum, 0.001))
            : labels.Distinct().Count() == 1
                && !char.IsDigit(labels[0].TrimEnd().LastOrDefault())
                && Header.Of(labels[0]).Meaning == Meaning.Unknown
                && Evidence(numbers) >= evidence;
    }

    /// <summary>
    /// How far from chance it is that most of a line's numbers are the sums of the others: each sum counts its additions, and its
    /// digits after the first. So 1 + 2 = 3 gives 1, and 12 + 30 + 25 + 41 = 108 gives 5.
    /// </summary>
    public static int Evidence(List<(string Cell, IEnumerable<string> Parts)> sums)
    {
        // No sum is less than its first parts, which spares adding up a long table.
        var exact = sums.FindAll(sum =>
            sum.Parts.Take(20).Sum(Least) <= 1.001 * Most(sum.Cell) && AddsUp(sum, sum.Cell.Trim().All(char.IsAsciiDigit) ? 0 : 0.0001)
        );
        return 2 * exact.Count <= sums.Count
            ? 0
            : exact.Sum(sum =>
                sum.Parts.Count(part => Most(part) != 0) is > 1 and var parts ? parts - 2 + sum.Cell.Trim('0').Count(char.IsAsciiDigit) : 0
            );

        static double Least(string cell) => NumberText.Of(cell) is ({ } point, { } comma) ? (double)Math.Min(point, comma) : Most(cell);

        static double Most(string cell) => NumberText.Of(cell) is var (point, comma) ? (double)Math.Max(point ?? 0, comma ?? 0) : 0;
    }

    /// <summary>Whether the row below a header gives units: words over numbers, and no name over the names.</summary>
    public static bool IsUnits(Sheet sheet, int row, int end) =>
        row + 1 < end
        && !sheet.Filled(row).Any(column => sheet.IsNumber(row, column))
        && sheet
            .Filled(row)
            .Any(column =>
                !sheet.IsWord(row + 1, column)
                && !sheet.IsBlank(row + 1, column)
                && sheet.IsWord(row - 1, column)
                && sheet[row, column].Trim() is not ("-" or "inf")
            )
        && sheet
            .Filled(row + 1)
            .Where((column, k) => k == 0 || sheet.IsWord(row + 1, column))
            .All(column =>
                UnitOfNames().IsMatch(sheet[row, column])
                || (sheet.IsNumber(row + 1, column) && sheet.Filled(row).All(other => sheet.IsNumber(row + 1, other)))
            );

    private static bool AddsUp((string Cell, IEnumerable<string> Parts) sum, double tolerance)
    {
        var (total, parts) = (NumberText.Of(sum.Cell), sum.Parts.Select(NumberText.Of).ToList());
        return Near(number => number.Value) || Near(number => number.WithComma ?? number.WithPoint);

        bool Near(Func<NumberText, decimal?> read) =>
            (double)(read(total) ?? 0) is var stated and not 0
            && Math.Abs(parts.Sum(part => (double)(read(part) ?? 0)) - stated) <= tolerance * Math.Abs(stated);
    }

    /// <summary>One cell of prose that announces itself, or that stands apart from the rows above it.</summary>
    private static bool IsRemark(Sheet sheet, int first, int row)
    {
        if (sheet.Filled(row).Take(2).ToList() is not [var column] || !NumberText.IsWord(sheet[row, column]))
        {
            return false;
        }

        var apart = sheet.RowNumber(row) > sheet.RowNumber(row - 1) + 1 && sheet.RowNumber(first + 1) == sheet.RowNumber(first) + 1;
        return RemarkStart().IsMatch(sheet[row, column]) || (apart && sheet[row, column].Count(letter => letter == ' ') >= 2);
    }

    [GeneratedRegex(
        @"\A\s*((grand|sub)\s*)?(totals?|totaal|totale|totalt|sum|summe|suma|gesamt|toplam|jumlah|合計|合计|итого)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();

    [GeneratedRegex(
        @"\A\s*([#*]\s|(source|notes?|generated|exported|printed|created)\b.*[:\s]|end of |\(?\d+ (rows?|records?))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RemarkStart();

    [GeneratedRegex(@"\A\s*(-*|[(\[].*[)\]]|units?|text|string|str|name|id|einheit|unit[eé]|unidad)\s*\z", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOfNames();
}
