using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>A workbook keeps a merged value in the first of its cells, but its owner means it for them all.</summary>
internal static class MergedCells
{
    private const int MostCells = 5_000_000;

    /// <summary>Repeats each merged number, and each text that is merged down a column. Text that is merged across is a title.</summary>
    public static Sheet Fill(Sheet sheet, List<CellRange> ranges)
    {
        var rows = Enumerable.Range(0, sheet.RowCount).DistinctBy(sheet.RowNumber).ToDictionary(sheet.RowNumber);
        int[] widths = [.. Enumerable.Range(0, sheet.RowCount).Select(sheet.Width)];
        var (copies, widest, left) = (new Dictionary<(int Row, int Column), Cell>(), widths.DefaultIfEmpty().Max(), MostCells);
        foreach (var range in ranges)
        {
            if (
                !rows.TryGetValue(range.Top, out var top)
                || sheet.IsBlank(top, range.Left)
                || (range.Left != range.Right && !sheet.IsNumber(top, range.Left))
            )
            {
                continue;
            }

            for (var row = top; row < sheet.RowCount && sheet.RowNumber(row) <= range.Bottom; row++)
            {
                for (var column = range.Left; column <= Math.Min(range.Right, widest - 1); column++)
                {
                    copies[(row, column)] =
                        --left >= 0
                            ? new(sheet, top, range.Left)
                            : throw new InputException(
                                sheet.Place,
                                "it has more than the limit of 5 million merged cells",
                                "Unmerge them."
                            );
                    widths[row] = Math.Max(widths[row], column + 1);
                }
            }
        }

        return copies.Count == 0
            ? sheet
            : new SheetView(
                sheet.Origin,
                sheet.RowCount,
                row => widths[row],
                (row, column) =>
                    copies.TryGetValue((row, column), out var first)
                        ? new(sheet, row, column, sheet[first.Row, first.Column], sheet.Kind(first.Row, first.Column))
                        : new(sheet, row, column)
            );
    }
}
