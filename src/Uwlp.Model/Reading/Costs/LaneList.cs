using System.Collections;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>A table with a row for each lane: from, to, and a cost or a distance. It may repeat fixed costs and demands.</summary>
internal sealed class LaneList(Table table, int costColumn, NumberReader numbers) : ICostSource
{
    private int[] warehouseOfRow = [];
    private int[] customerOfRow = [];
    private int customerCount;

    public string Description => table.Sheet.Shape == Shape.Lanes ? table.Name : $"{table.Heading(costColumn)} in {table.Name}";

    public IEnumerable<string> Captions => [table.Text(costColumn)];

    public int Column => costColumn;

    /// <summary>The column of costs, or else of distances, or else, if it <paramref name="mayGuess"/>, the only numbers.</summary>
    public static int CostColumn(Table table, BlockSet blocks, bool mayGuess)
    {
        var candidates = table.Best(table.Has(Meaning.Cost) ? Meaning.Cost : Meaning.Distance);
        var wanted = candidates.FindAll(column => Header.SaysTotal(table.Text(column)) == blocks.Options.CostsAreTotal);
        var unknown = table.Best(Meaning.Unknown).FindAll(column => table.CouldBeAmounts(column));
        var costColumn = table.Take(
            wanted.Count > 0 ? wanted
                : candidates.Count == 0 && unknown.Count == 1 && mayGuess ? unknown
                : candidates,
            ColumnRole.Cost
        )
            ?? throw new InputException(
                table.Sheet.Place,
                "no column of this lane list is headed as a cost or a distance",
                "Name it with --column cost=HEADER."
            )
            {
                Proposals = Pins(unknown.OrderByDescending(column => table.Labels(column, LaneShape.Sample).Count)),
            };
        return
            table.HeaderOf(costColumn) is (Meaning.Cost, < 3)
            && Header.Says(table.Text(costColumn), "per")
            && Header.Says(table.Text(costColumn), "km mile")
            ? throw new InputException(
                table.Sheet.PlaceOf(table.FirstRow, costColumn),
                $"{table.Heading(costColumn)} is a cost for each unit of distance, not for the lane",
                "Multiply it by the column of distances with --column cost=RATE*DISTANCE."
            )
            {
                Proposals =
                [
                    .. table
                        .Best(Meaning.Distance)
                        .Select(column =>
                            (Amendment[])[Amendment.Column(ColumnRole.Cost, $"{table.Text(costColumn)}*{table.Text(column)}")]
                        ),
                ],
            }
            : costColumn;

        List<Amendment[]> Pins(IEnumerable<int> columns) =>
            [.. columns.Select(column => (Amendment[])[Amendment.Column(ColumnRole.Cost, blocks.Address(table, column))])];
    }

    /// <summary>Whether a column has one value for each warehouse, or for each customer.</summary>
    public bool Describes(int column, Side side) =>
        table
            .Rows.Take(LaneShape.Sample)
            .Where(row => !table.Sheet.IsBlank(row, column))
            .Select(row => (Place: (side.IsWarehouses ? warehouseOfRow : customerOfRow)[row], Text: table.Sheet[row, column]))
            .Distinct()
            .CountBy(cell => cell.Place)
            .All(values => values.Value == 1);

    public void Match(Side warehouses, Side customers)
    {
        table.RequireNoShiftedRow();
        table.Use(costColumn);
        var isFirst = warehouses.Count == 0;
        var (from, to) = (End(warehouses), End(customers));

        // Spellings that differ only in case or outer spaces are one name, unless that would give some lane twice.
        var forgiving =
            from.Merged().Count + to.Merged().Count == from.Labels.Count + to.Labels.Count
            || table.Rows.Select(row => (from.OfRow[row], to.OfRow[row])).Distinct().Count()
                == table.Rows.Select(row => (from.Loose[from.OfRow[row]], to.Loose[to.OfRow[row]])).Distinct().Count();
        (warehouseOfRow, customerOfRow) = (Place(warehouses, from, forgiving), Place(customers, to, forgiving));
        customerCount = customers.Count;
        if (isFirst)
        {
            ReadAmounts(warehouses, warehouseOfRow);
            ReadAmounts(customers, customerOfRow);
            warehouses.Doubt ??= LaneEnds.DoubtOfSides(table, from.Column, to.Column, warehouses, customers);
        }
    }

    public IEnumerable<(int Warehouse, int Customer, decimal Value)> Lanes()
    {
        var pairs = (warehouseOfRow.Max() + 1L) * customerCount;
        var given = pairs < Math.Min(int.MaxValue, 200L * table.RowCount) ? new BitArray((int)pairs) : null;
        var firstRows = given is null ? Index() : null;
        foreach (var row in table.Rows)
        {
            var cost = numbers.Lane(table.Sheet, row, costColumn);

            // Repeats are rare, so the rows of a well-filled list are indexed only when there is one.
            var first = given?[(int)Pair(row)] == false ? row : (firstRows ??= Index())[Pair(row)];
            given?[(int)Pair(row)] = true;
            if (first == row && cost is { } value)
            {
                yield return (warehouseOfRow[row], customerOfRow[row], value);
            }
            else if (first != row && numbers.Lane(table.Sheet, first, costColumn) != cost)
            {
                throw new InputException(
                    table.Sheet.PlaceOf(row, costColumn),
                    $"this lane is repeated from row {table.Sheet.RowNumber(first)} with another cost",
                    "Keep one of the two rows."
                );
            }
        }

        long Pair(int row) => ((long)warehouseOfRow[row] * customerCount) + customerOfRow[row];

        Dictionary<long, int> Index()
        {
            var rows = new Dictionary<long, int>(table.RowCount);
            foreach (var row in table.Rows)
            {
                rows.TryAdd(Pair(row), row);
            }

            return rows;
        }
    }

    private EndColumn End(Side side)
    {
        // With both a code and a name for one end, the column that its own table has is the one to use.
        var ends = LaneEnds.Of(table, side.NameMeaning).ConvertAll(column => new EndColumn(table, column));
        var end = ends.MaxBy(tried => side.Nodes?.Matches([.. tried.Labels.Select(label => label.Text)]) ?? tried.Labels.Count);
        return end is { Labels.Count: > 0 }
            ? end
            : throw new InputException(table.Sheet.Place, "there are no lanes below the header", "Add a row for each lane.");
    }

    private int[] Place(Side side, EndColumn end, bool forgiving)
    {
        table.Use(end.Column);
        var (byName, isFirst) = (side.Matches([.. end.Labels.Select(label => label.Text)]) > 0, side.Count == 0);
        var merge = forgiving && !byName;
        var kept = merge ? end.Merged() : [.. Enumerable.Range(0, end.Labels.Count)];

        // By position, numbers stand in their own order, and other labels in order of appearance.
        if (side.Nodes is not null && !byName && kept.TrueForAll(label => int.TryParse(end.Labels[label].Text, out _)))
        {
            kept = [.. kept.OrderBy(label => int.Parse(end.Labels[label].Text, System.Globalization.CultureInfo.InvariantCulture))];
        }

        var places = kept.Zip(side.Match(kept.ConvertAll(label => end.Labels[label]), kept.Count, table.Sheet.Place)).ToDictionary();
        var ofRow = Array.ConvertAll(end.OfRow, label => places[merge ? end.Loose[label] : label]);
        side.Sources.AddRange(side.Nodes is null && isFirst ? [$"named by {table.Heading(end.Column)}"] : []);
        return ofRow;
    }

    private void ReadAmounts(Side side, int[] ofRow)
    {
        foreach (var role in side.Roles)
        {
            // A lane's "volume" is not its customer's demand if that is given elsewhere.
            var meaning = Table.MeaningOf(role);
            var columns = table
                .Best(meaning)
                .FindAll(column => table.HeaderOf(column).Strength > 1 || side.Nodes?.Table.Has(meaning) != true);
            if ((role == ColumnRole.Capacity && columns.Count > 1) || table.Take(columns, role) is not { } column)
            {
                continue;
            }

            // A demand may stand on only one of its customer's rows, but it must stand on one.
            var rows = (side.SumsRepeats ? OnceEach(column) : table.Rows)
                .OrderBy(row => table.Sheet.IsBlank(row, column))
                .Where(row => !table.Sheet.IsBlank(row, column) || side[role][ofRow[row]] is null);
            side.Read(role, table.Text(column), table, numbers, rows.Select(row => (ofRow[row], row, column)));
        }
    }

    /// <summary>The rows to add up. Where every warehouse lists the same demands for a customer, those count once.</summary>
    private IEnumerable<int> OnceEach(int column) =>
        table
            .Rows.GroupBy(row => customerOfRow[row])
            .SelectMany(rows =>
                rows.GroupBy(row => warehouseOfRow[row]).ToList() is var offers
                && offers.DistinctBy(offer => string.Join('\n', offer.Select(row => table.Sheet[row, column]).Order())).Count() == 1
                    ? offers[0]
                    : rows
            );

    /// <summary>The distinct labels in one column, and which each row has.</summary>
    private sealed class EndColumn
    {
        public EndColumn(Table table, int column)
        {
            (Column, OfRow) = (column, new int[table.EndRow]);
            Dictionary<string, int> exact = new(StringComparer.Ordinal);
            Dictionary<string, int> loose = new(StringComparer.OrdinalIgnoreCase);
            foreach (var row in table.Rows)
            {
                var text = table.Sheet[row, column];
                if (!exact.TryGetValue(text, out OfRow[row]))
                {
                    exact[text] = OfRow[row] = Labels.Count;
                    Labels.Add((table.Label(row, column), table.Sheet.PlaceOf(row, column)));
                    var key = NameIndex.Loosen(Labels[^1].Text);
                    Loose.Add(loose.TryAdd(key, OfRow[row]) ? OfRow[row] : loose[key]);
                }
            }
        }

        public int Column { get; }

        public int[] OfRow { get; }

        public List<(string Text, string Place)> Labels { get; } = [];

        /// <summary>For each label, the first that differs from it only in case or outer spaces.</summary>
        public List<int> Loose { get; } = [];

        public List<int> Merged() => [.. Loose.Distinct()];
    }
}
