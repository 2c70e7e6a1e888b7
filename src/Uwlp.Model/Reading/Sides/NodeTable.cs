using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>A table with a row for each warehouse or for each customer, or those of its rows that are of one kind.</summary>
internal sealed class NodeTable
{
    private readonly int[] rows;
    private readonly int[] allRows;
    private readonly Dictionary<int, HashSet<string>> namesIn = [];
    private int? nameColumn;

    public NodeTable(Table table, Side side)
    {
        table.RequireNoShiftedRow();
        var kind = KindColumn(table);
        var byAmounts = kind is null ? KindsByAmounts(table) : null;
        (Table, allRows) = (
            table,
            [
                .. table.Rows.Where(row =>
                    (kind is { } column ? Header.SideOf(table.Sheet[row, column]) : byAmounts?.Invoke(row) ?? side.NameMeaning)
                    == side.NameMeaning
                ),
            ]
        );
        table.Use(kind is { } used ? [used] : []);
        if (allRows.Length == 0)
        {
            throw new InputException(table.Sheet.Place, "there are no rows below the header", $"Add a row for each {side.Noun}.");
        }

        // Failing a header that says so, names are in the first column of text.
        var first = table
            .Columns.Where(column => table.HeaderOf(column).Meaning == Meaning.Unknown && table.Sheet.IsWord(allRows[0], column))
            .Take(1);
        List<int> names = [.. table.Columns.Where(column => Rank(column) > 0).OrderByDescending(Rank), .. first];

        // A unique id wins over a name that repeats.
        var ids = table.Columns.Where(column => Header.Says(table.Text(column), "id key code fid objectid geoid") && IsUnique(column));
        names = names is [var best, ..] && !side.SumsRepeats && !IsUnique(best) ? [.. ids, .. names] : names;
        nameColumn = (side.NamedBy is { } told ? table.ColumnCalled(told) : null) ?? names.Cast<int?>().FirstOrDefault();

        rows = side.SumsRepeats ? [.. allRows.DistinctBy(Key)] : allRows;

        bool IsUnique(int column) => allRows.DistinctBy(row => table.Sheet[row, column].Trim()).Count() == allRows.Length;

        int Rank(int column) =>
            table.HeaderOf(column) switch
            {
                var (meaning, strength) when meaning == side.NameMeaning => (2 * strength) + 1,
                (Meaning.Name, var strength) => 2 * strength,
                (Meaning.Warehouse or Meaning.Customer, _) => 1,
                _ => 0,
            };
    }

    public Table Table { get; }

    public int Count => rows.Length;

    /// <summary>The column that says of each row whether it is a warehouse or a customer, if there are both.</summary>
    public static int? KindColumn(Table table) =>
        table
            .Best(Meaning.Kind)
            .Concat(
                table.Has(Meaning.FixedCost) && table.Has(Meaning.Demand)
                    ? table.Best(Meaning.Unknown).Where(column => table.Labels(column, LaneShape.Sample).TrueForAll(Header.NamesABlock))
                    : []
            )
            .Where(column =>
                table
                    .Rows.Select(row => Header.SideOf(table.Sheet[row, column]))
                    .Distinct()
                    .Order()
                    .SequenceEqual([Meaning.Warehouse, Meaning.Customer])
            )
            .Select(column => (int?)column)
            .FirstOrDefault();

    /// <summary>The most of the labels that any one column of names has.</summary>
    public int Matches(IReadOnlyList<string> labels) => NameColumns().Select(column => Matches(column, labels)).DefaultIfEmpty().Max();

    /// <summary>Takes the names from the column that the labels use, since a table may have both codes and names.</summary>
    /// <returns>Whether any label matches.</returns>
    public bool ChooseNames(IReadOnlyList<string> labels)
    {
        var (column, matches) = NameColumns()
            .Select(column => (Column: column, Matches: Matches(column, labels)))
            .DefaultIfEmpty()
            .MaxBy(tried => tried.Matches);
        nameColumn = matches > 0 ? column : nameColumn;
        return matches > 0;
    }

    /// <returns>Null if the table has no names.</returns>
    public List<(string Text, string Place)>? Names() =>
        nameColumn is { } column ? [.. rows.Select(row => (Table.Label(row, column), Table.Sheet.PlaceOf(row, column)))] : null;

    /// <summary>Reads the fixed costs or demands into the side, and says where they and the names are.</summary>
    public void ReadInto(Side side, NumberReader numbers)
    {
        if (nameColumn is { } names)
        {
            Table.Use(names);
            side.Sources.Insert(0, $"named by {Table.Heading(names)}");
        }

        var places = side.SumsRepeats ? rows.Index().ToDictionary(entry => Key(entry.Item), entry => entry.Index) : null;
        foreach (var role in side.Roles)
        {
            var (columns, isKnown) = (Table.Best(Table.MeaningOf(role)), side[role].Any(amount => amount is not null));

            // In a table of warehouses alone, a plain "cost" can only be the fixed cost.
            columns =
                role == ColumnRole.FixedCost && columns.Count == 0 && !isKnown ? Table.Best(Meaning.Cost).FindAll(IsLumpSum)
                : (role == ColumnRole.Capacity && columns.Count > 1)
                || (isKnown && columns.Exists(column => side.SumsRepeats || Table.HeaderOf(column).Strength == 0))
                    ? []
                : columns;
            if (Table.Take(columns, role) is { } column)
            {
                var cells = allRows.Select((row, place) => (places?[Key(row)] ?? place, row, column));
                side.Read(role, Table.Text(column), Table, numbers, cells);
            }
        }

        bool IsLumpSum(int column) => !Header.Says(Table.Text(column), "unit km mile handling rate");
    }

    /// <summary>The numbers in the column with this header, if there is one.</summary>
    public decimal[]? Values(string header, NumberReader numbers)
    {
        if (Table.ColumnCalled(header) is not { } column)
        {
            return null;
        }

        Table.Use(column);
        return Array.ConvertAll(rows, row => numbers.Number(Table.Sheet, row, column, InputException.Quote(header), grouped: true));
    }

    /// <summary>A cell of each one's row.</summary>
    public IEnumerable<string> Cells(int column) => rows.Select(row => Table.Sheet[row, column].Trim());

    /// <summary>Each row's location. Where they are not <paramref name="needed"/> for costs, some may be missing.</summary>
    public Location?[] Locations(NumberReader numbers, bool needed)
    {
        int Strength(Meaning first, Meaning second) =>
            Table.Has(first) && Table.Has(second)
                ? Table.Best(first).Concat(Table.Best(second)).Max(column => Table.HeaderOf(column).Strength)
                : 0;
        var (onEarth, onPlane) = (Strength(Meaning.Latitude, Meaning.Longitude), Strength(Meaning.X, Meaning.Y));
        if (needed && onEarth == onPlane)
        {
            throw new InputException(
                Table.Sheet.Place,
                "there are both latitudes and x coordinates",
                "Say which to use with --column latitude=HEADER or --column x=HEADER."
            )
            {
                Proposals =
                [
                    .. ((ColumnRole[])[ColumnRole.Latitude, ColumnRole.X]).SelectMany(
                        role => Table.Best(Table.MeaningOf(role)).Take(1),
                        (role, column) => (Amendment[])[Amendment.Column(role, Table.Text(column))]
                    ),
                ],
            };
        }

        var geographic = onEarth >= onPlane;
        var (across, up) = geographic ? (ColumnRole.Longitude, ColumnRole.Latitude) : (ColumnRole.X, ColumnRole.Y);
        if (!Table.HasCoordinates || Table.Take(across) is not { } x || Table.Take(up) is not { } y)
        {
            return new Location?[Count];
        }

        return Array.ConvertAll(rows, row => !needed && (Table.Sheet.IsBlank(row, x) || Table.Sheet.IsBlank(row, y)) ? (Location?)null
            : geographic ? Location.OnEarth(Read(row, y, up, -90, 90), Read(row, x, across, -180, 360))
            : Location.OnPlane(Read(row, x, across, -1e15, 1e15), Read(row, y, up, -1e15, 1e15)));

        double Read(int row, int column, ColumnRole role, double least, double most) =>
            (double)numbers.Number(Table.Sheet, row, column, TableOptions.Word(role), grouped: !geographic) is var value
            && value >= least
            && value <= most
                ? value
                : throw new InputException(
                    Table.Sheet.PlaceOf(row, column),
                    FormattableString.Invariant($"the {TableOptions.Word(role)} {value} is out of range ({least} to {most})"),
                    "Give decimal degrees, and check that latitude and longitude are not swapped."
                )
                {
                    Proposals = geographic
                        ?
                        [
                            [Amendment.Column(up, Table.Text(x)), Amendment.Column(across, Table.Text(y))],
                            [Amendment.Column(ColumnRole.X, Table.Text(x)), Amendment.Column(ColumnRole.Y, Table.Text(y))],
                        ]
                        : [],
                };
    }

    /// <summary>Where each row has a fixed cost or a demand and none has both, that tells the warehouses from the customers.</summary>
    private static Func<int, Meaning>? KindsByAmounts(Table table)
    {
        if (table.Best(Meaning.FixedCost) is not [var fixedCosts] || table.Best(Meaning.Demand) is not [var demands])
        {
            return null;
        }

        return table.Rows.Select(Kind).Distinct().Order().SequenceEqual([Meaning.Warehouse, Meaning.Customer]) ? Kind : null;

        Meaning Kind(int row) =>
            Fullness(row, fixedCosts).CompareTo(Fullness(row, demands)) switch
            {
                > 0 when Fullness(row, demands) < 2 => Meaning.Warehouse,
                < 0 when Fullness(row, fixedCosts) < 2 => Meaning.Customer,
                _ => Meaning.Unknown,
            };

        // A 0 is more than an empty cell, and less than any other entry.
        int Fullness(int row, int column) =>
            NumberText.IsAbsent(table.Sheet[row, column]) ? 0
            : NumberText.Of(table.Sheet[row, column]) is (0, _) or (_, 0) ? 1
            : 2;
    }

    /// <summary>What rows share if they are one customer. Places that differ are never merged, whatever their names.</summary>
    private string Key(int row) =>
        nameColumn is { } column
            ? Table.Sheet[row, column].Trim()
                + string.Concat(Joining.Coordinates(Table).Select(at => $"\n{(double?)NumberText.Of(Table.Sheet[row, at]).Value}"))
            : InstanceBuilder.Number(row);

    /// <summary>The column of names first. If the user chose it, it is the only one.</summary>
    private IEnumerable<int> NameColumns() =>
        nameColumn is { } pinned && Table.HeaderOf(pinned).Strength == 3
            ? [pinned]
            : Table
                .Columns.Where(column =>
                    Table.HeaderOf(column).Meaning is Meaning.Warehouse or Meaning.Customer or Meaning.Name
                    || (
                        Table.HeaderOf(column).Meaning == Meaning.Unknown
                        && (
                            (column == Table.Columns[0] && Table.Home(column).Table.Sheet.Shape != Shape.Vector)
                            || Table.Sheet.IsWord(rows[0], column)
                            || (
                                nameColumn is null
                                && Table.Home(column).Table.Sheet.Shape != Shape.Vector
                                && LaneShape.Counts([.. Cells(column)])
                            )
                        )
                    )
                )
                .OrderBy(column => column != nameColumn);

    private int Matches(int column, IReadOnlyList<string> labels)
    {
        if (!namesIn.TryGetValue(column, out var names))
        {
            namesIn[column] = names = rows.Select(row => NameIndex.Loosen(CsvOutput.Unescape(Table.Sheet[row, column])))
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
        }

        return labels.Count(label => names.Contains(NameIndex.Loosen(label)));
    }
}
