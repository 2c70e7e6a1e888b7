using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Options that shapes and labels suggest where the headers say nothing. They are offered, and never assumed.</summary>
internal static class Guesses
{
    /// <summary>Both ways round, for each pair of columns that could be a lane's ends.</summary>
    public static List<Amendment[]> OfEnds(Table table) =>
        [
            .. from ends in table.Sheet.Shape == Shape.Lanes ? [(0, 1, true)] : Likeliest(table)
            from pair in ((int From, int To)[])[(ends.Item1, ends.Item2), (ends.Item2, ends.Item1)]
            select (Amendment[])
                [Amendment.Column(ColumnRole.Warehouse, table.Text(pair.From)), Amendment.Column(ColumnRole.Customer, table.Text(pair.To))],
        ];

    /// <summary>Lane lists, pairs of columns that could be coordinates, and matrices that have a line of amounts.</summary>
    public static List<Amendment[]> OfCosts(BlockSet blocks)
    {
        var told = blocks.Options.Columns.Keys;

        // A table whose headers are another table's names is a matrix.
        var lists = blocks.Tables.FindAll(table =>
            table.Columns.Length < 4
            || !blocks.Tables.Exists(other =>
                other != table
                && Joining
                    .Keys(other)
                    .Exists(key => 2 * other.Labels(key, 100).Intersect(table.Columns.Select(table.Text)).Count() > table.Columns.Length)
            )
        );
        return
        [
            .. lists
                .Where(_ => !told.Contains(ColumnRole.Warehouse))
                .OrderByDescending(table => table.RowCount)
                .Take(6)
                .SelectMany(table => OfEnds(table)),
            .. told.Contains(ColumnRole.X) || told.Contains(ColumnRole.Latitude) || lists.Count < blocks.Tables.Count
                ? []
                : OfCoordinates(blocks),
            .. blocks
                .Tables.Where(table =>
                    blocks.Costs is null
                    && !table.HasCoordinates
                    && table.Columns.Any(column => table.HeaderOf(column).Meaning == Meaning.Unknown && table.IsNumeric(column))
                )
                .Select(table => (Amendment[])[new UseTable(TableRole.Costs, table.Name)]),
        ];
    }

    /// <summary>Whether just two of several columns hold degrees, which no matrix of costs does.</summary>
    public static bool HasUnnamedCoordinates(Table table) =>
        table.Columns.Length is > 3 and < 40 && table.Columns.Count(column => table.KindOf(column) == ColumnKind.Coordinate) == 2;

    /// <summary>Row numbers are no end, unless the other end is a single place, which then has one lane for each number.</summary>
    private static IEnumerable<(int Fewer, int More, bool BothRepeat)> Likeliest(Table table) =>
        LaneShape.Ends(table).FindAll(ends => table.KindOf(ends.More) != ColumnKind.RowNumber || table.Labels(ends.Fewer).Count == 1)
            is var all
        && all.FindAll(ends => LaneShape.Names(table, ends.Fewer) && LaneShape.Names(table, ends.More)) is { Count: > 0 } named
            ? named.Take(2)
            : all.Where(ends => ends.BothRepeat).Take(2);

    /// <summary>Neighbouring columns of numbers, under headers that every table of places has.</summary>
    private static IEnumerable<Amendment[]> OfCoordinates(BlockSet blocks) =>
        from table in blocks.Tables.OrderByDescending(table => table.RowCount).Take(1)
        let numbers = table
            .Columns.Order()
            .Where(column =>
                table.HeaderOf(column).Meaning == Meaning.Unknown && table.IsNumeric(column) && table.Sheet.IsWord(table.FirstRow, column)
            )
            .ToList()
        where numbers.Count < 8
        from pair in numbers.Zip(numbers.Skip(1))
        where table.KindOf(pair.First) != ColumnKind.RowNumber && table.KindOf(pair.Second) != ColumnKind.RowNumber
        where
            !HasUnnamedCoordinates(table)
            || (table.KindOf(pair.First), table.KindOf(pair.Second)) is (ColumnKind.Coordinate, ColumnKind.Coordinate)
        let values = (List<List<decimal>>)[table.ValuesOf(pair.First), table.ValuesOf(pair.Second)]
        where values.TrueForAll(column => column.Count < 2 || column.Distinct().Count() > 1)
        let fractions = values.Count(column => column.Exists(value => !decimal.IsInteger(value)))
        let onEarth = fractions == 2 && values.TrueForAll(column => column.TrueForAll(value => Math.Abs(value) <= 180))
        orderby blocks.Tables.Count(other =>
            other.ColumnCalled(table.Text(pair.First)) is not null && other.ColumnCalled(table.Text(pair.Second)) is not null
        ) descending, fractions descending
        from roles in ((ColumnRole First, ColumnRole Second)[])
            [.. onEarth ? [(ColumnRole.Latitude, ColumnRole.Longitude)] : ((ColumnRole, ColumnRole)[])[], (ColumnRole.X, ColumnRole.Y)]
        select (Amendment[])
            [Amendment.Column(roles.First, table.Text(pair.First)), Amendment.Column(roles.Second, table.Text(pair.Second))];
}
