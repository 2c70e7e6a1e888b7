using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>Puts tables about the same warehouses or customers side by side: by name, or by position where one has no names.</summary>
internal static class Joining
{
    /// <returns>The first table with the other's further columns; null if they are not about the same things.</returns>
    public static Table? Join(Table table, Table other, bool mayGoByPosition, TableOptions options)
    {
        var (ours, theirs) = (Keys(table), Keys(other));
        var link = ours.SelectMany(_ => theirs, (key, theirKey) => (Own: key, Key: theirKey, Rows: RowsByName(table, key, other, theirKey)))
            .FirstOrDefault(tried => tried.Rows is not null);
        if (link.Rows is null && mayGoByPosition && (ours.Count == 0 || theirs.Count == 0) && table.RowCount == other.RowCount)
        {
            link = (-1, -1, [.. other.Rows]);
        }

        if (link.Rows is not { } otherRows)
        {
            return null;
        }

        var added = other.Columns.Where(column =>
            column != link.Key
            && other.HeaderOf(column) is var header
            && (
                header.Meaning is Meaning.Unknown or Meaning.Cost or Meaning.Attribute
                || !table.Best(header.Meaning).Exists(own => table.HeaderOf(own).Strength >= header.Strength)
            )
        );
        return Beside(table, link.Own, other, link.Key, otherRows, added, options);
    }

    /// <summary>Looks up each row's coordinates in a table of places, by a header that both have, such as a postcode.</summary>
    public static Table? Locate(Table table, Table places, TableOptions options) =>
        (
            from key in table.Columns
            let theirs = places.ColumnCalled(table.Text(key))
            where theirs is not null && table.HeaderOf(key).Meaning is not (Meaning.Demand or Meaning.FixedCost or Meaning.Capacity)
            where table.KindOf(key) is not (ColumnKind.RowNumber or ColumnKind.Flag) && !LaneShape.Counts(table.Labels(key))
            let rows = RowsByName(table, key, places, theirs.Value)
            where rows is not null
            select Beside(table, key, places, theirs.Value, rows, Coordinates(places), options)
        ).FirstOrDefault();

    public static IEnumerable<int> Coordinates(Table table) =>
        table.Columns.Where(column => table.HeaderOf(column).Meaning is Meaning.Latitude or Meaning.Longitude or Meaning.X or Meaning.Y);

    private static Table Beside(Table table, int ownKey, Table other, int key, int[] otherRows, IEnumerable<int> added, TableOptions options)
    {
        table.RequireNoShiftedRow();
        other.RequireNoShiftedRow();
        List<(Table Table, int Column)> columns =
        [
            .. table.Columns.Select(column => (table, column)),
            .. added.Select(column => (other, column)),
        ];
        int[] ownRows = [.. table.Rows];
        var joined = new Table(
            new SheetView(
                table.Sheet.Origin with
                {
                    Name = $"{table.Name} and {other.Name}",
                    Shape = Shape.Table,
                },
                ownRows.Length + 1,
                _ => columns.Count,
                (row, k) =>
                    new(
                        columns[k].Table.Sheet,
                        row == 0 ? columns[k].Table.FirstRow : (columns[k].Table == table ? ownRows : otherRows)[row - 1],
                        columns[k].Column
                    )
            ),
            options
        );
        foreach (var (k, (source, column)) in columns.Index().Where(entry => joined.Columns.Contains(entry.Index)))
        {
            joined.Assign(k, source.HeaderOf(column));
            joined.Derive(k, source, column);
        }

        joined.Use(key < 0 ? [] : [columns.IndexOf((table, ownKey))]);
        other.Use(key < 0 ? [] : [key]);
        other.UseRows(key < 0 ? [] : otherRows);
        return joined;
    }

    /// <summary>The columns that could name a table's rows.</summary>
    public static List<int> Keys(Table table) =>
        [
            .. table
                .Columns.Where(column =>
                    table.HeaderOf(column).Meaning is Meaning.Warehouse or Meaning.Customer or Meaning.Name
                    || (
                        table.HeaderOf(column).Meaning == Meaning.Unknown
                        && (
                            table.IsAllWords(column)
                            || (
                                table.Columns.Length > 1
                                && table.CouldName(column)
                                && table.Sheet.Shape == Shape.Free
                                && (column == table.Columns[0] || LaneShape.Counts(table.Labels(column)))
                            )
                        )
                    )
                )
                .Take(5),
        ];

    /// <summary>For each row of one table, the row of the other that has its name. Numbers are names of anything, so all must match.</summary>
    private static int[]? RowsByName(Table table, int key, Table other, int theirKey)
    {
        if (other.RowCount != table.RowCount && !table.IsAllWords(key) && !Table.Same(table.Text(key), other.Text(theirKey)))
        {
            return null;
        }

        int[] rows = [.. other.Rows];
        var names = Array.ConvertAll(rows, row => other.Sheet[row, theirKey]);
        var index = new NameIndex(names);
        var found = table.Rows.Select(row => index.Find(table.Sheet[row, key])).TakeWhile(place => place >= 0).ToList();
        return found.Count == table.RowCount && names.Distinct().Count() == names.Length ? [.. found.Select(place => rows[place])] : null;
    }
}
