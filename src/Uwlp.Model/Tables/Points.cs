namespace Uwlp.Model.Tables;

/// <summary>Makes two columns of a column that holds both coordinates, as in <c>POINT (2.35 48.86)</c> or <c>(48.86, 2.35)</c>.</summary>
internal static partial class Points
{
    /// <returns>The table itself if it has no such column.</returns>
    public static Table Split(Table table, TableOptions options)
    {
        var sheet = table.Sheet;
        if (
            table.RowCount == 0
            || table.HasCoordinates
            || table.Columns.Where(column => table.Rows.All(row => Parse(sheet[row, column]).Success)).Take(2).ToList() is not [var both]
        )
        {
            return table;
        }

        // Well-known text puts the longitude first. Any other pair is x and y, unless its header says otherwise.
        var (header, isKnown) = (table.Text(both), sheet[table.Rows.First(), both].Contains("POINT", StringComparison.OrdinalIgnoreCase));
        var axes = (isKnown ? null : Header.Axes(header)) ?? ["x", "y"];
        axes = isKnown && table.Rows.All(row => IsOnEarth(Parse(sheet[row, both]))) ? ["longitude", "latitude"] : axes;
        return new(
            new SheetView(
                sheet.Origin,
                sheet.RowCount,
                row => sheet.Width(row) + (sheet.Width(row) > both ? 1 : 0),
                (row, column) =>
                    (column - both) switch
                    {
                        < 0 => new(sheet, row, column),
                        > 1 => new(sheet, row, column - 1),
                        var half when row == table.FirstRow => new(sheet, row, both, axes[half]),
                        var half when Parse(sheet[row, both]) is { Success: true } point => new(
                            sheet,
                            row,
                            both,
                            point.Groups[half + 1].Value,
                            CellKind.Number
                        ),
                        var half => new(sheet, row, both, half == 0 ? null : ""),
                    }
            ),
            options
        );
    }

    public static bool AreIn(Table table, int column) => table.Rows.Take(20).All(row => Parse(table.Sheet[row, column]).Success);

    /// <summary>Without brackets, "1,5" and "1.234,5" are single numbers.</summary>
    private static Match Parse(string text) =>
        text.Length < 100
        && (text.AsSpan().ContainsAny('(', '[') || text.Count(letter => letter == '.') == 2)
        && !NumberText.Of(text).IsNumber
            ? Pair().Match(text)
            : Match.Empty;

    private static bool IsOnEarth(Match point) =>
        NumberText.Of(point.Groups[1].Value).WithPoint is >= -180 and <= 180 and var longitude
        && NumberText.Of(point.Groups[2].Value).WithPoint is >= -90 and <= 90 and var latitude
        && !(decimal.IsInteger(longitude) && decimal.IsInteger(latitude));

    [GeneratedRegex(
        @"\A\s*(?:POINT\s*)?[(\[]?\s*(-?[0-9]+(?:\.[0-9]+)?)[,;\s]+(-?[0-9]+(?:\.[0-9]+)?)\s*[)\]]?\s*\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Pair();
}
