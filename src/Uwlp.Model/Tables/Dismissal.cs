namespace Uwlp.Model.Tables;

/// <summary>Takes what <c>--ignore</c> names out of the blocks, before any of them has a role.</summary>
internal sealed class Dismissal(IReadOnlyList<string> names, TableOptions options)
{
    private readonly HashSet<string> found = [];

    /// <summary>The names of whole sheets and ranges, which then name no column.</summary>
    private readonly HashSet<string> settled = [];

    public List<AccountEntry> Entries { get; } = [];

    public IEnumerable<string> Found => found;

    /// <summary>The sheets that are left, without the ranges that are named.</summary>
    public List<Sheet> FromSheets(IReadOnlyList<Sheet> sheets, Func<string, (List<Sheet> Sheets, CellRange Range)> locate)
    {
        var left = sheets.ToList<Sheet?>();
        foreach (var name in names)
        {
            var (named, range) = locate(name);
            foreach (var (k, sheet) in sheets.Index().Where(one => named.Contains(one.Item)))
            {
                if (range == CellRange.All || SheetView.Part(sheet, range).RowCount > 0)
                {
                    settled.Add(name);
                    Enter(name, sheet, range == CellRange.All ? sheet.Name : $"{sheet.Name}!{range}");
                    left[k] =
                        left[k] is { } rest && range != CellRange.All
                            ? Without(rest, (row, column) => range.Holds(rest.RowNumber(row), column))
                            : null;
                }
            }
        }

        return [.. left.OfType<Sheet>()];
    }

    /// <summary>A block without the columns and rows that are named; null if nothing is left, or its title is named.</summary>
    public Sheet? FromBlock(Sheet sheet)
    {
        if (names.All(settled.Contains))
        {
            return sheet;
        }

        var table = new Table(sheet, options);
        if (Enumerable.Range(0, table.FirstRow).Any(row => sheet.Filled(row).ToList() is [var title] && IsNamed(row, title)))
        {
            return null;
        }

        // A first cell with a number beside it labels its row, and heads no column.
        var (top, first) = (table.FirstRow, table.Columns[0]);
        var isLabel = table.Columns.Length > 1 && sheet.IsNumber(top, table.Columns[1]);
        var columns = table.Columns.Skip(isLabel ? 1 : 0).Where(column => IsNamed(top, column)).ToHashSet();
        var rows = Enumerable.Range(0, sheet.RowCount).Where(row => (row != top || isLabel) && IsNamed(row, first)).ToHashSet();
        return rows.Count + columns.Count == 0
            ? sheet
            : Without(sheet, (row, column) => rows.Contains(row) || (row >= top && columns.Contains(column)));

        bool IsNamed(int row, int column)
        {
            var label = sheet[row, column].Trim();
            var own = names
                .Except(settled)
                .Where(name => Table.Answers(sheet, label, name) || Table.Answers(sheet, label.TrimEnd(':', '='), name))
                .Where(_ => label.Length > 0 && (row == table.FirstRow || sheet.IsWord(row, column)))
                .ToList();
            own.ForEach(name => Enter(name, sheet, label));
            return own.Count > 0;
        }
    }

    /// <summary>The other cells keep their places, so that messages and ranges still fit the file.</summary>
    private static SheetView? Without(Sheet sheet, Func<int, int, bool> isGone)
    {
        int[] rows = [.. Enumerable.Range(0, sheet.RowCount).Where(row => sheet.Filled(row).Any(column => !isGone(row, column)))];
        return rows.Length == 0
            ? null
            : new(
                sheet.Origin,
                rows.Length,
                row => sheet.Width(rows[row]),
                (row, column) => new(sheet, rows[row], column, isGone(rows[row], column) ? "" : null)
            );
    }

    private void Enter(string name, Sheet sheet, string part)
    {
        found.Add(name);
        Entries.Add(new(sheet.Name, part, Fate.Ignored));
    }
}
