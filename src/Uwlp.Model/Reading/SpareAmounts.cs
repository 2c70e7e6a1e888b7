using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>An unused run of numbers that has one for each warehouse, or for each customer, and its name in an option.</summary>
internal sealed record SpareAmounts(Table Table, string Name)
{
    public static List<SpareAmounts> Of(Casting cast, ICostSource? costs, Side side)
    {
        var unused = cast.Blocks.Tables.FindAll(table => !table.IsUsed);
        IEnumerable<SpareAmounts> all =
        [
            .. side.Nodes?.Table is { } own ? Columns(own, column => !NumbersRows(own, column)) : [],
            .. unused.Where(CouldBeOfOneSide).SelectMany(InOther),

            // A block of bare numbers is known by its name.
            .. unused
                .Where(table => BareNumbers(table) == side.Count)
                .Select(table => new SpareAmounts(table, table.Titles.LastOrDefault() ?? table.Sheet.Stem)),
            .. cast.Costs is { } lanes ? InCosts(lanes) : [],
        ];
        return [.. all.Distinct()];

        bool CouldBeOfOneSide(Table table) =>
            table.Sheet is { Shape: not Shape.Matrix, Origin.IsHidden: false }
            && !(table.Columns.Length > 2 && cast.LaneTables.Contains(table) && cast.Fits(table));

        IEnumerable<SpareAmounts> InOther(Table table) =>
            HasRowForEach(table, side) ? Columns(table, column => !NumbersRows(table, column))
            : table.RowCount == 1
            && table.Columns.Length == side.Count + 1
            && side.Matches([.. table.Columns.Select(table.Text)]) == side.Count
                ? [new(table, table.Sheet[table.Rows.First(), table.Columns[0]])]
            : [];

        IEnumerable<SpareAmounts> InCosts(Table table) =>
            costs switch
            {
                LaneList list => Columns(table, column => list.Describes(column, side)),
                Matrix { Layout: var layout } => from line in layout.Across(side).Charges
                                                 select new SpareAmounts(table, layout.Across(side).Text(line)),
                _ => [],
            };

        IEnumerable<SpareAmounts> Columns(Table table, Predicate<int> fits) =>
            from column in table.Unused
            let meaning = table.HeaderOf(column).Meaning
            where meaning == Meaning.Unknown || meaning == side.AmountMeaning || (side.IsWarehouses && meaning == Meaning.Cost)
            where table.CouldBeAmounts(column) && fits(column)
            select new SpareAmounts(table, cast.Blocks.Address(table, column));
    }

    /// <summary>By their names, or else by position.</summary>
    private static bool HasRowForEach(Table table, Side side) =>
        Joining.Keys(table).Select(key => table.Labels(key)).Any(labels => labels.Count == side.Count && side.Matches(labels) == side.Count)
        || (
            table.RowCount == side.Count
            && (table.Sheet.Shape == Shape.Vector || side.Names[0] == "1" || Joining.Keys(table).Count == 0)
            && table.Columns.Length < 6
            && !table.Sheet.IsNumber(table.FirstRow, table.Columns[^1])
        );

    /// <summary>How many numbers a column or a row without a header has.</summary>
    private static int BareNumbers(Table table) =>
        !table.Sheet.IsNumber(table.FirstRow, table.Columns[^1]) ? 0
        : table.Columns.Length <= 2 ? table.RowCount + 1
        : table.RowCount == 0 ? table.Columns.Length
        : 0;

    /// <summary>Small demands also run from 1 upward, but they repeat, or stand in no order beside a column of names.</summary>
    private static bool NumbersRows(Table table, int column) =>
        table.Labels(column) is var labels
        && labels.Count == table.RowCount
        && LaneShape.Counts(labels)
        && Joining.Keys(table).Contains(column)
        && (LooseNames.Count(labels) || column == table.Columns.Min() || !table.Columns.Any(table.IsAllWords));
}
