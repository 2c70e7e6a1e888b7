using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>A workbook keeps a merged value in the first of its cells, but its owner means it for them all.</summary>
internal static class MergedCells
{
    /// <summary>Repeats each merged number, and each text that is merged down a column. Text that is merged across is a title.</summary>
    public static Sheet Fill(Sheet sheet, List<CellRange> ranges)
    {
        var rows = Enumerable.Range(0, sheet.RowCount).DistinctBy(sheet.RowNumber).ToDictionary(sheet.RowNumber);
        int[] widths = [.. Enumerable.Range(0, sheet.RowCount).Select(sheet.Width)];
        var copies = new Dictionary<(int Row, int Column), (string Text, CellKind Kind)>();
        var widest = widths.DefaultIfEmpty().Max();
        var left = 100_000 + Enumerable.Range(0, sheet.RowCount).Sum(row => 2L * sheet.Filled(row).Count());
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

            var first = (sheet[top, range.Left], sheet.Kind(top, range.Left));
            for (var row = top; row < sheet.RowCount && sheet.RowNumber(row) <= range.Bottom; row++)
            {
                // The empty cells that a row gains count too.
                var right = Math.Min(range.Right, widest - 1);
                left -= right + 1 - Math.Min(range.Left, widths[row]);
                if (left < 0)
                {
                    const string Cause = "it has more merged cells than the limit of 100,000 and two for each filled cell";
                    throw new InputException(sheet.Place, Cause, "Unmerge them.");
                }

                widths[row] = Math.Max(widths[row], right + 1);
                for (var column = range.Left; column <= right; column++)
                {
                    copies[(row, column)] = first;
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
                        ? new(sheet, row, column, first.Text, first.Kind)
                        : new(sheet, row, column)
            );
    }
}
