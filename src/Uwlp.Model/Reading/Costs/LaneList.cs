using System.Collections;
using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>A table with a row for each lane: from, to, and a cost or a distance. It may repeat fixed costs and demands.</summary>
internal sealed class LaneList : ICostSource
{
    private readonly Table table;
    private readonly NumberReader numbers;
    private readonly int costColumn;
    private int[] warehouseOfRow = [];
    private int[] customerOfRow = [];
    private int customerCount;

    public LaneList(Table table, NumberReader numbers, TableOptions options)
    {
        (this.table, this.numbers) = (table, numbers);
        table.RequireNoShiftedRow();
        var candidates = table.Best(table.Has(Meaning.Cost) ? Meaning.Cost : Meaning.Distance);
        var wanted = candidates.FindAll(column => Header.SaysTotal(table.Sheet[table.FirstRow, column]) == options.CostsAreTotal);
        costColumn = table.Take(wanted.Count > 0 ? wanted : candidates, ColumnRole.Cost)
            ?? throw new InputException(
                table.Sheet.Place,
                "no column of this lane list is headed as a cost or a distance",
                "Name it with --column cost=HEADER."
            );
        var words = Header.Words(table.Sheet[table.FirstRow, costColumn]);
        if (table.HeaderOf(costColumn) is (Meaning.Cost, < 3) && words.Contains("per") && words.Exists(word => word is "km" or "mile"))
        {
            throw new InputException(
                table.Sheet.PlaceOf(table.FirstRow, costColumn),
                $"{table.Heading(costColumn)} is a cost for each unit of distance, not for the lane",
                "Name the column of lane costs, or of distances, with --column cost=HEADER, and give any --rate."
            );
        }
    }

    public string Description => $"{table.Heading(costColumn)} in {table.Name}";

    public bool SaysTotal =>
        Header.SaysTotal(table.Sheet[table.FirstRow, costColumn]) && table.HeaderOf(costColumn).Meaning == Meaning.Cost;

    /// <summary>Whether a table has a column for each end of a lane, and is not a list of sites that also says where each is.</summary>
    public static bool Recognises(Table table)
    {
        if (Ends(table, Meaning.Warehouse) is not [var from, ..] || Ends(table, Meaning.Customer) is not [var to, ..] || from == to)
        {
            return false;
        }

        var clear = table.HeaderOf(from) is (Meaning.Warehouse, >= 2) && table.HeaderOf(to) is (Meaning.Customer, >= 2);
        var (priced, describesNodes) = (
            table.Has(Meaning.Cost) || table.Has(Meaning.Distance),
            table.Has(Meaning.FixedCost) || table.Has(Meaning.Demand) || table.HasCoordinates
        );
        return (Repeats(from) && Repeats(to) && (priced || clear)) || (clear && (priced || !describesNodes) && !table.HasCoordinates);

        bool Repeats(int column) =>
            table.Rows.Take(100_000).Select(row => table.Sheet[row, column]).CountBy(text => text).Any(same => same.Value > 1);
    }

    public void Match(Side warehouses, Side customers)
    {
        var (from, to) = (End(warehouses), End(customers));

        // Spellings that differ only in case or outer spaces are one name, unless that would give some lane twice.
        var forgiving =
            table.Rows.Select(row => (from.OfRow[row], to.OfRow[row])).Distinct().Count() is var distinct
            && (
                from.Merged().Count + to.Merged().Count == from.Labels.Count + to.Labels.Count
                || distinct == table.Rows.Select(row => (from.Loose[from.OfRow[row]], to.Loose[to.OfRow[row]])).Distinct().Count()
            );
        (warehouseOfRow, customerOfRow) = (Place(warehouses, from, forgiving), Place(customers, to, forgiving));
        customerCount = customers.Count;
    }

    public void Fill(InstanceBuilder builder, decimal[] factors)
    {
        var given = new BitArray(checked((warehouseOfRow.Max() + 1) * customerCount));
        Dictionary<int, int>? firstRows = null;
        foreach (var row in table.Rows)
        {
            var cost = numbers.Lane(table.Sheet, row, costColumn);
            if (!given[Pair(row)])
            {
                given[Pair(row)] = true;
                builder.SetServiceCost(warehouseOfRow[row], customerOfRow[row], cost, factors[customerOfRow[row]]);
                continue;
            }

            // Repeats are rare, so the rows are indexed only when there is one.
            firstRows ??= table.Rows.DistinctBy(Pair).ToDictionary(Pair);
            if (numbers.Lane(table.Sheet, firstRows[Pair(row)], costColumn) != cost)
            {
                throw new InputException(
                    table.Sheet.PlaceOf(row, costColumn),
                    $"this lane is repeated from row {table.Sheet.RowNumber(firstRows[Pair(row)])} with another cost",
                    "Keep one of the two rows."
                );
            }
        }

        int Pair(int row) => (warehouseOfRow[row] * customerCount) + customerOfRow[row];
    }

    private static List<int> Ends(Table table, Meaning side) => table.Best(side) is { Count: > 0 } named ? named : table.Best(Meaning.Name);

    private EndColumn End(Side side)
    {
        // With both a code and a name for one end, the column that its own table has is the one to use.
        var ends = Ends(table, side.NameMeaning).ConvertAll(column => new EndColumn(table, column));
        var end = ends.MaxBy(tried => side.Nodes?.Matches([.. tried.Labels.Select(label => label.Text)]) ?? tried.Labels.Count);
        return end is { Labels.Count: > 0 }
            ? end
            : throw new InputException(table.Sheet.Place, "there are no lanes below the header", "Add a row for each lane.");
    }

    private int[] Place(Side side, EndColumn end, bool forgiving)
    {
        table.Used.Add(end.Column);
        var byName = side.Nodes?.Matches([.. end.Labels.Select(label => label.Text)]) > 0;
        var merge = forgiving && !byName;
        var kept = merge ? end.Merged() : [.. Enumerable.Range(0, end.Labels.Count)];

        // By position, numbers stand in their own order, and other labels in order of appearance.
        if (side.Nodes is not null && !byName && kept.TrueForAll(label => int.TryParse(end.Labels[label].Text, out _)))
        {
            kept = [.. kept.OrderBy(label => int.Parse(end.Labels[label].Text, System.Globalization.CultureInfo.InvariantCulture))];
        }

        var places = kept.Zip(side.Match(kept.ConvertAll(label => end.Labels[label]), kept.Count, table.Sheet.Place)).ToDictionary();
        var ofRow = Array.ConvertAll(end.OfRow, label => places[merge ? end.Loose[label] : label]);
        side.Sources.AddRange(side.Nodes is null ? [$"named by {table.Heading(end.Column)}"] : []);
        if (!side.IgnoresAmounts && table.Take(table.Best(side.AmountMeaning).FindAll(IsTheirs), side.AmountRole) is { } column)
        {
            side.Sources.Add($"{side.AmountNoun} from {table.Heading(column)} in {table.Name}");

            // A demand may stand on only one of its customer's rows, but it must stand on one.
            foreach (
                var row in table
                    .Rows.OrderBy(row => table.Sheet.IsBlank(row, column))
                    .Where(row => !table.Sheet.IsBlank(row, column) || side.Amounts[ofRow[row]] is null)
            )
            {
                side.SetAmount(ofRow[row], numbers.Amount(table.Sheet, row, column, side.AmountNoun), () =>
                    table.Sheet.PlaceOf(row, column)
                );
            }
        }

        return ofRow;

        // A lane's "volume" is not its customer's demand if that is given elsewhere.
        bool IsTheirs(int column) => table.HeaderOf(column).Strength > 1 || side.Nodes?.Table.Has(side.AmountMeaning) != true;
    }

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
                if (!exact.TryGetValue(table.Sheet[row, column], out OfRow[row]))
                {
                    exact[table.Sheet[row, column]] = OfRow[row] = Labels.Count;
                    Labels.Add((table.Label(row, column), table.Sheet.PlaceOf(row, column)));
                    loose.TryAdd(NameIndex.Loosen(Labels[^1].Text), OfRow[row]);
                    Loose.Add(loose[NameIndex.Loosen(Labels[^1].Text)]);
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
