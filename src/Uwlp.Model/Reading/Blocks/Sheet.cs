using System.Buffers;
using System.Text;
using Uwlp.Model.Files;

namespace Uwlp.Model.Reading.Blocks;

internal enum CellKind : byte
{
    Text,

    /// <summary>A workbook's number, spelled with a decimal point whatever its owner sees.</summary>
    Number,

    /// <summary>A workbook's error value, or a formula that was never calculated.</summary>
    Error,
}

/// <summary>
/// The cells of a CSV file or a worksheet, without its empty rows. They share one buffer, so a large matrix takes little more than
/// its file.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="sheetName">The worksheet's name; null for a CSV file.</param>
/// <param name="mostBytes">The most memory that the cells may take.</param>
internal sealed class Sheet(string path, string? sheetName, long mostBytes)
{
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly List<int> cellEnds = [0];
    private readonly List<CellKind> kinds = [];
    private readonly List<(int FirstCell, int Width, int Number)> rows = [];
    private int rowStart;

    public string Path => path;

    /// <summary>What options and notes call it.</summary>
    public string Name => sheetName ?? System.IO.Path.GetFileName(path);

    public string Place => sheetName is null ? path : $"{path}, sheet {InputException.Quote(sheetName)}";

    /// <summary>The separator of a CSV file; 0 for a worksheet.</summary>
    public char Separator { get; init; }

    /// <summary>Whether the file is not Unicode, so that its code page had to be assumed.</summary>
    public bool IsLegacyText { get; init; }

    public int RowCount => rows.Count;

    /// <summary>What --solution-out writes looks like a lane list, and is often saved beside the input.</summary>
    public bool IsOurSolution =>
        RowCount > 0 && Enumerable.Range(0, Width(0)).Select(column => this[0, column]).SequenceEqual(CsvOutput.SolutionHeader);

    /// <summary>A cell as written; empty past the end of its row.</summary>
    public string this[int row, int column] => Encoding.UTF8.GetString(Bytes(row, column));

    /// <summary>The number of cells in a row, with any empty ones that the file spells out.</summary>
    public int Width(int row) => rows[row].Width;

    /// <summary>The row's number in the file, from 1.</summary>
    public int RowNumber(int row) => rows[row].Number;

    public bool IsBlank(int row, int column) =>
        Bytes(row, column) is var bytes && (bytes.IsEmpty || (bytes[0] is <= 32 or > 127 && string.IsNullOrWhiteSpace(this[row, column])));

    public CellKind Kind(int row, int column) => column < Width(row) ? kinds[rows[row].FirstCell + column] : CellKind.Text;

    public string PlaceOf(int row, int column)
    {
        var letters = "";
        for (var rest = column; rest >= 0; rest = (rest / 26) - 1)
        {
            letters = (char)('A' + (rest % 26)) + letters;
        }

        return sheetName is null
            ? $"{Place}, line {RowNumber(row)}, cell {letters}{RowNumber(row)}"
            : $"{Place}, cell {letters}{RowNumber(row)}";
    }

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
