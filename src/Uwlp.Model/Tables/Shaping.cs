namespace Uwlp.Model.Tables;

/// <summary>A number with a name.</summary>
internal sealed record Scalar(string Name, Sheet Sheet, int Row, int Column)
{
    public bool IsUsed { get; set; }

    public decimal? Value => NumberText.Of(Sheet[Row, Column]).Value;

    /// <summary>Whether its value depends on the decimal mark.</summary>
    public bool IsAmbiguous =>
        Sheet.Kind(Row, Column) != CellKind.Number && NumberText.Of(Sheet[Row, Column]) is ({ } point, { } comma) && point != comma;
}

/// <summary>Brings a block into one of the usual shapes: a table with its headers on top, a matrix, or some scalars.</summary>
internal static class Shaping
{
    /// <param name="sheet">The block.</param>
    /// <param name="side">The side that an option names it for, if any.</param>
    /// <param name="options">The user's words for headers.</param>
    /// <param name="scalars">Gets its numbers, if that is all it is.</param>
    public static Table? Of(Sheet sheet, Meaning side, TableOptions options, List<Scalar> scalars)
    {
        if (sheet.Shape == Shape.Scalar)
        {
            scalars.Add(new(sheet.Name, sheet, 0, 0));
            return null;
        }

        var table = new Table(sheet, options);
        table = sheet.Shape is Shape.Free or Shape.Table ? Points.Split(table, options) : table;
        sheet = table.Sheet;
        if (sheet.Shape is not (Shape.Free or Shape.Matrix))
        {
            return table;
        }

        var columns = table.Columns.Order().ToArray();
        if (side == Meaning.Unknown && AsScalars(table, columns, options) is { Count: > 0 } found)
        {
            scalars.AddRange(found);
            return null;
        }

        var shaped = RunsSideways(table, columns[0], options)
            ? SheetView.Turned(sheet, table.FirstRow, table.EndRow, columns, Shape.Table)
            : WithHeader(table, columns, side, options);
        return shaped is null ? table : new(shaped, options);
    }

    /// <summary>Two columns, in which a name that says what it is stands beside a number.</summary>
    private static List<Scalar>? AsScalars(Table table, int[] columns, TableOptions options)
    {
        if (
            columns is not [var name, var value, ..]
            || table.RowCount > 40
            || table.HeaderOf(name).Meaning is Meaning.Warehouse or Meaning.Customer
            || columns.Skip(2).Any(column => table.IsNumeric(column) || table.Sheet.IsNumber(table.FirstRow, column))
        )
        {
            return null;
        }

        var sheet = table.Sheet;
        var found = table
            .Rows.Prepend(table.FirstRow)
            .Where(row => sheet.IsWord(row, name) && sheet.IsNumber(row, value))
            .Select(row => new Scalar(sheet[row, name].Trim().TrimEnd(':', '=').Trim(), sheet, row, value))
            .ToList();
        var known = found.Count(scalar =>
            IsRole(Table.Understand(sheet, scalar.Name, options), scalar.Name)
            || Formula.Mentions(options, scalar.Name)
            || IsLimit(scalar.Name)
        );

        // A matrix of one column has a line of fixed costs or demands among its labels.
        var couldBeMatrix = !sheet.IsNumber(table.FirstRow, value) && !Header.SaysValue(table.Text(value));
        return known > 0 && !couldBeMatrix ? found : null;

        // P may as well be a customer, in a list of demands.
        bool IsLimit(string text) =>
            (Header.LimitsSites(text) || Header.LimitsLanes(text))
            && !text.Any(char.IsAsciiDigit)
            && !table.Titles.Append(sheet.Stem).Any(Header.NamesABlock)
            && (text.Length > 1 || found.Count == 1 || table.Captions.Any(caption => Header.Says(caption, "parameter param setting")));
    }

    private static bool IsRole(Header header, string text) =>
        header.Strength == 3
        || (
            header.Meaning is not (Meaning.Unknown or Meaning.Warehouse or Meaning.Customer or Meaning.Name) && !text.Any(char.IsAsciiDigit)
        );

    /// <summary>Whether the headers stand down the first column, and not along the first row.</summary>
    private static bool RunsSideways(Table table, int first, TableOptions options)
    {
        if (
            table.RowCount > 40
            || table.Columns.Length < 2
            || table.Columns.Any(column => column != first && IsRole(table.HeaderOf(column), table.Text(column)))
        )
        {
            return false;
        }

        var down = table
            .Rows.Prepend(table.FirstRow)
            .Select(row => (Row: row, Text: table.Sheet[row, first]))
            .Select(cell => (cell.Row, cell.Text, Header: Table.Understand(table.Sheet, cell.Text, options)))
            .ToList();
        var roles = down.Count(cell =>
            IsRole(cell.Header, cell.Text) && table.Columns.Any(column => column != first && table.Sheet.IsNumber(cell.Row, column))
        );

        // Any other row of numbers is a row of costs, and the table a matrix with a line of amounts.
        var others = down.Skip(1)
            .Count(cell =>
                !IsRole(cell.Header, cell.Text)
                && table.Columns.Any(column => column != first && table.Sheet.IsNumber(cell.Row, column))
                && !Header.NamesABlock(cell.Text)
            );
        return roles > 0 && (others == 0 || roles > Math.Max(2, others));
    }

    /// <summary>A header for a vector or a list that has none, from what the block is called.</summary>
    private static SheetView? WithHeader(Table table, int[] columns, Meaning side, TableOptions options)
    {
        var (sheet, first, end) = (table.Sheet, table.FirstRow, table.EndRow);
        var caption =
            table.Titles.LastOrDefault(Header.NamesABlock)
            ?? (sheet.Name.Contains('!', StringComparison.Ordinal) ? table.Titles.LastOrDefault() : null)
            ?? sheet.Stem;
        caption = options.Columns.Values.FirstOrDefault(wanted => Table.Same(wanted, sheet.Name)) ?? caption;
        var said = Table.Understand(sheet, caption, options) is { Strength: 3 } pinned ? pinned : Header.OfBlock(caption, Shape.Vector);
        side =
            side != Meaning.Unknown ? side
            : said.Meaning is Meaning.Warehouse or Meaning.Customer ? said.Meaning
            : Meaning.Unknown;
        var isAmount =
            said.Meaning
                is not (Meaning.Unknown or Meaning.Cost or Meaning.Distance or Meaning.Warehouse or Meaning.Customer or Meaning.Name)
            || (said.Meaning == Meaning.Unknown && Formula.Mentions(options, caption));
        var amount =
            isAmount || side == Meaning.Unknown ? caption
            : side == Meaning.Warehouse ? "fixed cost"
            : "demand";
        var hasHeader = columns.Any(column =>
            table.HeaderOf(column).Meaning != Meaning.Unknown
            && (Header.NamesABlock(table.Text(column)) || table.HeaderOf(column).Strength == 3)
        );
        var endsInNumber = sheet.IsNumber(first, columns[^1]);
        if (hasHeader)
        {
            return null;
        }

        if (
            endsInNumber
            && columns.Length == 3
            && !isAmount
            && side == Meaning.Unknown
            && SheetView.Headed(sheet, first, end, columns, ["column 1", "column 2", caption], Shape.Lanes) is var lanes
            && LaneShape.IsPlain(new(lanes, options))
        )
        {
            return lanes;
        }

        if (
            endsInNumber
            && columns.Length is 2 or 3
            && (columns.Length == 2) == sheet.IsNumber(first, columns[0])
            && Header.Axes(caption) is { } axes
        )
        {
            return SheetView.Headed(sheet, first, end, columns, [.. columns.Length == 3 ? ["name"] : (string[])[], .. axes], Shape.Table);
        }

        if (!isAmount && side == Meaning.Unknown)
        {
            return null;
        }

        // One row, or a row of names over one of numbers, is a column.
        var rows = end - first;
        if (
            columns.Length > 1
            && columns.All(column => sheet.IsNumber(end - 1, column))
            && (rows == 1 || (rows == 2 && isAmount && (columns.Length > 2 || !endsInNumber)))
        )
        {
            var turned = SheetView.Turned(sheet, first, end, columns, Shape.Table);
            return SheetView.Headed(
                turned,
                0,
                columns.Length,
                [.. Enumerable.Range(0, rows)],
                rows == 1 ? [amount] : ["name", amount],
                Shape.Vector
            );
        }

        return (columns.Length, endsInNumber) switch
        {
            (1, true) => SheetView.Headed(sheet, first, end, columns, [amount], Shape.Vector),
            // Numbers that repeat name no warehouses, so these are two kinds of fixed cost.
            (2, true)
                when said.Meaning == Meaning.FixedCost
                    && sheet.IsNumber(first, columns[0])
                    && table.Labels(columns[0]).Count < table.RowCount => SheetView.Headed(
                sheet,
                first,
                end,
                columns,
                [$"{caption} 1", $"{caption} 2"],
                Shape.Table
            ),
            (2, true) when sheet.IsWord(first, columns[0]) || isAmount => SheetView.Headed(
                sheet,
                first,
                end,
                columns,
                ["name", amount],
                Shape.Vector
            ),
            (_, true) when side != Meaning.Unknown => SheetView.Headed(
                sheet,
                first,
                end,
                columns,
                [.. columns.Select((_, k) => $"column {k + 1}")],
                Shape.Table
            ),
            _ => null,
        };
    }
}
