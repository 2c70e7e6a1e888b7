namespace Uwlp.Model.Tables;

/// <summary>A cell of another sheet; or, with a text, one that is made up and is blamed on that cell.</summary>
internal readonly record struct Cell(Sheet Sheet, int Row, int Column, string? Text = null, CellKind Kind = CellKind.Text);

/// <summary>Cells of other sheets, rearranged. Nothing is copied, and errors still name the cell in the file.</summary>
internal sealed class SheetView(Origin origin, int rows, Func<int, int> width, Func<int, int, Cell> at) : Sheet(origin)
{
    public override int RowCount => rows;

    public override string this[int row, int column] =>
        column < width(row) && at(row, column) is var cell ? cell.Text ?? cell.Sheet[cell.Row, cell.Column] : "";

    /// <summary>The cells in a range, by default under the name that an option would give it.</summary>
    public static SheetView Part(Sheet sheet, CellRange range, Origin? origin = null)
    {
        var first = FirstFrom(sheet, range.Top);
        var kept = Enumerable
            .Range(first, sheet.RowCount - first)
            .TakeWhile(row => sheet.RowNumber(row) <= range.Bottom)
            .Where(row => Enumerable.Range(range.Left, Across(row)).Any(column => !sheet.IsBlank(row, column)))
            .ToArray();
        return new(
            origin ?? sheet.Origin with { Name = $"{sheet.Name}!{range}" },
            kept.Length,
            row => Across(kept[row]),
            (row, column) => new(sheet, kept[row], range.Left + column)
        );

        int Across(int row) => Math.Max(0, Math.Min(sheet.Width(row), range.Right + 1) - range.Left);
    }

    /// <summary>The given columns as rows, from some row on.</summary>
    public static SheetView Turned(Sheet sheet, int firstRow, int endRow, int[] columns, Shape shape) =>
        new(
            sheet.Origin with
            {
                Shape = shape,
            },
            columns.Length,
            _ => endRow - firstRow,
            (row, column) => new(sheet, firstRow + column, columns[row])
        );

    /// <summary>The given columns from some row on, under a header that the file lacks.</summary>
    public static SheetView Headed(Sheet sheet, int firstRow, int endRow, int[] columns, string[] header, Shape shape) =>
        new(
            sheet.Origin with
            {
                Shape = shape,
            },
            endRow - firstRow + 1,
            _ => columns.Length,
            (row, column) =>
                row == 0 ? new(sheet, firstRow, columns[column], header[column]) : new(sheet, firstRow + row - 1, columns[column])
        );

    public override string Written(int row, int column) =>
        column < width(row) && at(row, column) is var cell ? cell.Text ?? cell.Sheet.Written(cell.Row, cell.Column) : "";

    public override int Width(int row) => width(row);

    public override int RowNumber(int row) => at(row, 0) is var cell ? cell.Sheet.RowNumber(cell.Row) : 0;

    public override bool IsBlank(int row, int column) =>
        column >= width(row)
        || (at(row, column) is var cell && (cell.Text is { } text ? text.Length == 0 : cell.Sheet.IsBlank(cell.Row, cell.Column)));

    public override CellKind Kind(int row, int column) =>
        column < width(row) && at(row, column) is var cell
            ? cell.Text is null
                ? cell.Sheet.Kind(cell.Row, cell.Column)
                : cell.Kind
            : CellKind.Text;

    public override string PlaceOf(int row, int column) =>
        Source(row, column) is var (sheet, down, across) ? sheet.PlaceOf(down, across) : Place;

    public override (Sheet Sheet, int Row, int Column) Source(int row, int column) =>
        at(row, Math.Clamp(column, 0, Math.Max(0, width(row) - 1))) is var cell ? cell.Sheet.Source(cell.Row, cell.Column) : default;

    /// <summary>The first row whose number in the file is at least the given one.</summary>
    private static int FirstFrom(Sheet sheet, int number)
    {
        var (low, high) = (0, sheet.RowCount);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sheet.RowNumber(middle) < number ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
