using System.Buffers;

namespace Uwlp.Model.Tables;

/// <summary>The cells that a format has read. They share one buffer, so a large matrix takes little more than its file.</summary>
/// <param name="origin">Where they come from.</param>
/// <param name="mostBytes">The most memory that the cells may take.</param>
internal sealed class StoredSheet(Origin origin, long mostBytes) : Sheet(origin)
{
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly List<int> cellEnds = [0];
    private readonly List<CellKind> kinds = [];
    private readonly List<(int FirstCell, int Width, int Number)> rows = [];
    private int rowStart;

    /// <summary>Whether cells are known by their item in a list, and not by a letter and a number.</summary>
    public bool IsListed { get; init; }

    public override int RowCount => rows.Count;

    public override string this[int row, int column] => Encoding.UTF8.GetString(Bytes(row, column));

    public override int Width(int row) => rows[row].Width;

    public override int RowNumber(int row) => rows[row].Number;

    public override bool IsBlank(int row, int column) =>
        Bytes(row, column) is var bytes && (bytes.IsEmpty || (bytes[0] is <= 32 or > 127 && string.IsNullOrWhiteSpace(this[row, column])));

    public override CellKind Kind(int row, int column) => column < Width(row) ? kinds[rows[row].FirstCell + column] : CellKind.Text;

    public override string PlaceOf(int row, int column) =>
        !IsListed ? $"{Place}, {(Separator == 0 ? "" : $"line {RowNumber(row)}, ")}cell {CellRange.Letters(column)}{RowNumber(row)}"
        : Shape == Shape.Scalar || RowNumber(row) == 0 ? Place
        : Shape is Shape.Matrix or Shape.Free ? $"{Place}, row {RowNumber(row)}, item {column + 1}"
        : $"{Place}, item {RowNumber(row)}{(Shape == Shape.Table ? $", {InputException.Quote(this[0, column])}" : "")}";

    public void AddCell(string value, CellKind kind = CellKind.Text)
    {
        Encoding.UTF8.GetBytes(value, text);
        cellEnds.Add(text.WrittenCount);
        kinds.Add(kind);
        if ((long)text.WrittenCount + (2L * kinds.Count) > Math.Min(mostBytes, 2_000_000_000))
        {
            throw SourceFile.TooLarge(Place, mostBytes);
        }
    }

    public void EndRow(int number)
    {
        rows.Add((rowStart, kinds.Count - rowStart, number));
        rowStart = kinds.Count;
        var column = 0;
        while (column < rows[^1].Width && IsBlank(rows.Count - 1, column))
        {
            column++;
        }

        if (column == rows[^1].Width)
        {
            rows.RemoveAt(rows.Count - 1);
        }
    }

    private ReadOnlySpan<byte> Bytes(int row, int column)
    {
        var (first, width, _) = rows[row];
        return column < width ? text.WrittenSpan[cellEnds[first + column]..cellEnds[first + column + 1]] : [];
    }
}
