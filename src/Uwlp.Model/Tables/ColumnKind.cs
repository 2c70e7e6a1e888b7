namespace Uwlp.Model.Tables;

/// <summary>What a column's cells show it to be. Only a quantity, or a constant, can be a cost or a demand.</summary>
internal enum ColumnKind
{
    Text,

    /// <summary>Words, or whole numbers under a header for names, that differ in every row.</summary>
    Key,

    /// <summary>Digits that name something, as a postcode does.</summary>
    Code,

    /// <summary>Digits of one width that start alike, as a region's postcodes do. It is not offered as amounts, nor passed in silence.</summary>
    LikeCode,
    RowNumber,

    /// <summary>Only 0 and 1, and both.</summary>
    Flag,
    Coordinate,

    /// <summary>One number in every row.</summary>
    Constant,
    Quantity,
}

internal static class ColumnKinds
{
    private const int Sample = 5000;

    public static bool HoldsAmounts(this Table table, int column) => table.KindOf(column) is ColumnKind.Quantity or ColumnKind.Constant;

    /// <summary>Whether numbers may be offered as costs or demands. Small demands may run from 1 upward, but have a header.</summary>
    public static bool CouldBeAmounts(this Table table, int column) =>
        table.IsNumeric(column)
        && table.Text(column).Length > 0
        && (
            table.Sheet.Shape is Shape.Vector or Shape.Lanes
            || table.KindOf(column) switch
            {
                ColumnKind.Flag when HasSeries(table) => true,
                ColumnKind.Code or ColumnKind.LikeCode or ColumnKind.Coordinate or ColumnKind.Flag =>
                    table.HeaderOf(column).Meaning != Meaning.Unknown,
                ColumnKind.RowNumber => column != table.Columns.Min(),
                _ => true,
            }
        );

    /// <summary>In doubt a column is a quantity, since that is the kind that gets a warning when it is left out.</summary>
    public static ColumnKind KindOf(this Table table, int column)
    {
        var (cells, meaning) = (Cells(table, column), table.HeaderOf(column).Meaning);
        var isUnique = cells.Distinct().Count() == Math.Min(Sample, table.RowCount);
        var numbers = cells.FindAll(cell => NumberText.Of(cell).IsNumber);
        if (2 * numbers.Count <= cells.Count)
        {
            return isUnique ? ColumnKind.Key : ColumnKind.Text;
        }

        var values = numbers.ConvertAll(cell => NumberText.Of(cell).Value ?? 0);
        var isName = meaning is Meaning.Name or Meaning.Warehouse or Meaning.Customer;
        var areDigits = (isName || meaning == Meaning.Unknown) && numbers.TrueForAll(cell => cell.All(char.IsAsciiDigit));
        var mayBeAxis = meaning == Meaning.Unknown && !table.HasCoordinates;
        var isFirst = column == table.Columns.Min();
        var rises = isUnique && values.Count > 1 && Enumerable.Range(1, values.Count - 1).All(k => values[k - 1] < values[k]);
        var counts = isUnique && values.Count > 2 && values.Min() <= 1 && values.Max() - values.Min() == values.Count - 1;
        var (varies, header) = (values.Exists(value => value != values[0]), table.Text(column));
        return meaning is Meaning.Latitude or Meaning.Longitude or Meaning.X or Meaning.Y ? ColumnKind.Coordinate
            : areDigits && ((counts && (rises || isFirst)) || (rises && isFirst && (header.Length == 0 || Header.Says(header, "unnamed"))))
                ? ColumnKind.RowNumber
            : areDigits && isUnique && isName && (isFirst || counts || Header.Says(header, "id key")) ? ColumnKind.Key
            : areDigits && Header.Says(header, "id code zip zipcode postcode postal plz fips geoid phone") ? ColumnKind.Code
            : areDigits && numbers.Exists(cell => cell is ['0', _, ..]) ? ColumnKind.Code
            : areDigits && AreLikeCodes(numbers) ? ColumnKind.LikeCode
            : !varies && values.Count > 1 ? ColumnKind.Constant
            : varies && values.TrueForAll(value => value is 0 or 1) ? ColumnKind.Flag
            : mayBeAxis && AreDegrees(table, column) && (AreDegrees(table, column - 1) || AreDegrees(table, column + 1))
                ? ColumnKind.Coordinate
            : ColumnKind.Quantity;
    }

    /// <summary>A sample of a column's numbers, in which a word counts as 0.</summary>
    public static List<decimal> ValuesOf(this Table table, int column) =>
        Cells(table, column).ConvertAll(cell => NumberText.Of(cell).Value ?? 0);

    /// <summary>Among months or products, one may happen to have only 0 and 1.</summary>
    private static bool HasSeries(Table table) =>
        table.Best(Meaning.Unknown).Take(12).Select(column => table.KindOf(column)).ToList() is var kinds
        && kinds.Contains(ColumnKind.Quantity)
        && kinds.Count(kind => kind is ColumnKind.Quantity or ColumnKind.Flag) > 2;

    private static List<string> Cells(Table table, int column) =>
        [.. table.Rows.Take(Sample).Select(row => table.Sheet[row, column].Trim()).Where(cell => !NumberText.IsAbsent(cell))];

    /// <summary>One width, with the same first digits and no sign of rounding.</summary>
    private static bool AreLikeCodes(List<string> cells) =>
        cells is [{ Length: >= 5 } first, _, _, _, ..]
        && cells.TrueForAll(cell => cell.Length == first.Length && string.CompareOrdinal(cell, 0, first, 0, 2) == 0)
        && cells.Exists(cell => cell != first)
        && cells.Exists(cell => cell[^1] is not ('0' or '5'));

    /// <summary>Numbers with four or more decimals that lie close together, as the places of one region do.</summary>
    private static bool AreDegrees(Table table, int column) =>
        column >= 0
        && table.ValuesOf(column) is { Count: > 2 } values
        && values.TrueForAll(value => Math.Abs(value) <= 180)
        && 2 * values.Count(value => value != decimal.Round(value, 3)) > values.Count
        && values.Max() - values.Min() < 10;
}
