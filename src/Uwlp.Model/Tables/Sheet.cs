namespace Uwlp.Model.Tables;

internal enum CellKind : byte
{
    Text,

    /// <summary>A number of a workbook or a data file, spelled with a decimal point whatever its owner sees.</summary>
    Number,

    /// <summary>A workbook's error value, or a formula that was never calculated.</summary>
    Error,

    /// <summary>A workbook's number that is shown as a date.</summary>
    Date,
}

/// <summary>What a format knows of a block. All but the first have no titles, totals or other tables around them.</summary>
internal enum Shape
{
    /// <summary>Cells as someone laid them out.</summary>
    Free,

    /// <summary>One number.</summary>
    Scalar,

    /// <summary>A header and a column of names.</summary>
    Set,

    /// <summary>A header and a column of numbers, perhaps after a column of names.</summary>
    Vector,

    /// <summary>A header and rows.</summary>
    Table,

    /// <summary>A header, and rows of two names and a number.</summary>
    Lanes,

    /// <summary>Numbers without labels.</summary>
    Matrix,
}

/// <summary>Where a block came from, and what its format says of it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Name">What options and notes call it.</param>
/// <param name="Place">What errors call it.</param>
internal sealed record Origin(string Path, string Name, string Place)
{
    public Shape Shape { get; init; }

    /// <summary>The separator of a CSV file; otherwise 0.</summary>
    public char Separator { get; init; }

    /// <summary>Which edges of a matrix are labels, if its format says.</summary>
    public Tables.MatrixLabels? Labels { get; init; }

    /// <summary>Which side the rows of a matrix are, if its format says.</summary>
    public bool? RowsAreWarehouses { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>The tables that a workbook declares on the sheet.</summary>
    public IReadOnlyList<CellRange> Tables { get; init; } = [];

    public Metric Metric { get; init; }

    /// <summary>What the user should be told if the block is used.</summary>
    public string? Note { get; init; }

    /// <summary>What the parser passed over in the block's file. Any of the file's blocks may carry it.</summary>
    public IReadOnlyList<Skipped> Skipped { get; init; } = [];
}

/// <summary>A block: a grid of cells without empty rows. It is all that a format yields.</summary>
internal abstract class Sheet(Origin origin)
{
    public Origin Origin { get; set; } = origin;

    public string Name => Origin.Name;

    public string Place => Origin.Place;

    public Shape Shape => Origin.Shape;

    public char Separator => Origin.Separator;

    /// <summary>The name without a file's extension.</summary>
    public string Stem => Name == Path.GetFileName(Origin.Path) ? FileNames.Stem(Name) : Name;

    public abstract int RowCount { get; }

    /// <summary>What --solution-out writes looks like a lane list, and is often saved beside the input.</summary>
    public bool IsOurSolution =>
        RowCount > 0 && Enumerable.Range(0, Width(0)).Select(column => this[0, column]).SequenceEqual(CsvOutput.SolutionHeader);

    /// <summary>A cell as written; empty past the end of its row.</summary>
    public abstract string this[int row, int column] { get; }

    /// <summary>Adds to what the parser of some blocks has passed over.</summary>
    public static void Report(List<Sheet> sheets, IEnumerable<Skipped> skipped)
    {
        if (sheets is [var first, ..])
        {
            first.Origin = first.Origin with { Skipped = [.. first.Origin.Skipped, .. skipped] };
        }
    }

    /// <summary>The number of cells in a row, with any empty ones that the file spells out.</summary>
    public abstract int Width(int row);

    /// <summary>The row's number in the file, from 1.</summary>
    public abstract int RowNumber(int row);

    public abstract bool IsBlank(int row, int column);

    public abstract CellKind Kind(int row, int column);

    public abstract string PlaceOf(int row, int column);

    /// <summary>The cell of the file that this one shows.</summary>
    public virtual (Sheet Sheet, int Row, int Column) Source(int row, int column) => (this, row, column);

    /// <summary>What an option calls the cells of the file between two of these.</summary>
    public string RangeOf(int top, int left, int bottom, int right)
    {
        var (first, last) = (Source(top, left), Source(bottom, right));
        var range = new CellRange(first.Sheet.RowNumber(first.Row), first.Column, last.Sheet.RowNumber(last.Row), last.Column);
        range = range with { Right = Math.Max(range.Right, Source(top, right).Column) };
        return $"{first.Sheet.Name}!{range}";
    }

    /// <summary>A cell as a name or a header. It differs only on a sheet that strips its numbers of their ornaments.</summary>
    public virtual string Written(int row, int column) => this[row, column];

    public IEnumerable<int> Filled(int row) => Enumerable.Range(0, Width(row)).Where(column => !IsBlank(row, column));

    public bool IsNumber(int row, int column) => NumberText.Of(this[row, column]).IsNumber;

    public InputException MissingName(int row, int column) =>
        new(PlaceOf(row, column), "a name is missing", "Put a name there, or remove the row.");

    public bool HasNumber(int row) => Filled(row).Any(column => IsNumber(row, column));

    /// <summary>Whether a row has more than the one cell of a title.</summary>
    public bool IsWide(int row) => Filled(row).Skip(1).Any();

    public bool IsWord(int row, int column) => NumberText.IsWord(this[row, column]);
}
