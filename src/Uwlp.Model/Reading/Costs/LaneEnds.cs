using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>Decides which columns of a table are the two ends of its lanes. Names that recur in other tables outrank headers.</summary>
internal static class LaneEnds
{
    /// <summary>The columns that headers, or an earlier <see cref="Settle"/>, give to one end.</summary>
    public static List<int> Of(Table table, Meaning side) => table.Best(side) is { Count: > 0 } named ? named : table.Best(Meaning.Name);

    /// <summary>Whether a table has a column for each end of a lane, and is not a list of sites that also says where each is.</summary>
    public static bool AreKnown(Table table)
    {
        if (Of(table, Meaning.Warehouse) is not [var from, ..] || Of(table, Meaning.Customer) is not [var to, ..] || from == to)
        {
            return false;
        }

        var (fromStrength, toStrength) = (
            table.HeaderOf(from) is (Meaning.Warehouse, var a) ? a : 0,
            table.HeaderOf(to) is (Meaning.Customer, var b) ? b : 0
        );
        var (clear, priced) = (fromStrength >= 2 && toStrength >= 2, table.Has(Meaning.Cost) || table.Has(Meaning.Distance));
        var describesNodes = table.Has(Meaning.FixedCost) || table.Has(Meaning.Demand) || table.HasCoordinates;
        return (fromStrength > 2 && toStrength > 2)
            || (clear && (priced || !describesNodes) && !table.HasCoordinates)
            || ((priced || clear) && Repeats(from) && Repeats(to));

        bool Repeats(int column) => table.Labels(column, 100_000).Count < Math.Min(table.RowCount, 100_000);
    }

    /// <summary>Marks the ends that the sides' names point to, where those are clear and the headers are silent or wrong.</summary>
    public static void Settle(Table table, Side warehouses, Side customers)
    {
        var isKnown = AreKnown(table);
        var (headed, fits) = (
            isKnown ? (Of(table, Meaning.Warehouse)[0], Of(table, Meaning.Customer)[0]) : (-1, -1),
            new Dictionary<(Side, int), int>()
        );
        if (isKnown && Fit(table, warehouses, customers) is ( >= 0, >= 0) and not (1 or 2, 1 or 2))
        {
            return;
        }

        var isPlain = table.Sheet.Shape == Shape.Lanes || LaneShape.IsPlain(table);
        var ranked = (
            from ends in table.Sheet.Shape == Shape.Lanes ? [(0, 1, true)] : LaneShape.Ends(table)
            from pair in ((int From, int To)[])[(ends.Item1, ends.Item2), (ends.Item2, ends.Item1)]
            where ends.Item3 || (IsNamed(pair.From) && IsNamed(pair.To))
            where !IsPinnedAgainst(pair.From, Meaning.Warehouse) && !IsPinnedAgainst(pair.To, Meaning.Customer)
            let score = FitOnce(warehouses, pair.From) < 0 || FitOnce(customers, pair.To) < 0
                ? -1
                : FitOnce(warehouses, pair.From) + FitOnce(customers, pair.To)
            let headers = (table.HeaderOf(pair.From).Meaning == Meaning.Warehouse ? 1 : 0)
                + (table.HeaderOf(pair.To).Meaning == Meaning.Customer ? 1 : 0)
            let least = Math.Min(FitOnce(warehouses, pair.From), FitOnce(customers, pair.To))
            where
                isPlain
                    ? score >= 0 && score + headers > 0
                    : least >= 2 || (least == 0 && score >= 2 && (isKnown || headers > 0) && ends.Item3)
            orderby (10 * score) + headers descending
            select (Pair: pair, Rank: (10 * score) + headers)
        ).ToList();
        if (
            ranked is [var (best, rank), ..]
            && (ranked.Count == 1 || ranked[1].Rank < rank)
            && best != headed
            && (!isKnown || rank / 10 > FitOnce(warehouses, headed.Item1) + FitOnce(customers, headed.Item2))
        )
        {
            table.Assign(best.From, new(Meaning.Warehouse, 3));
            table.Assign(best.To, new(Meaning.Customer, 3));
        }

        int FitOnce(Side side, int column) =>
            fits.TryGetValue((side, column), out var known) ? known : fits[(side, column)] = Fit(table, column, side);

        bool IsNamed(int column) => table.IsAllWords(column) || table.HeaderOf(column).Meaning != Meaning.Unknown;

        bool IsPinnedAgainst(int column, Meaning side) => table.HeaderOf(column) is { Strength: 3 } pinned && pinned.Meaning != side;
    }

    /// <summary>A route may start at either side, so "from" and "to" alone are a guess at which end is the warehouse.</summary>
    public static Doubt? DoubtOfSides(Table table, int from, int to, Side warehouses, Side customers) =>
        IsBare(warehouses)
        && IsBare(customers)
        && !warehouses.Names.ToHashSet().SetEquals(customers.Names)
        && table.HeaderOf(from).Strength < 3
        && table.HeaderOf(to).Strength < 3
        && SaysOnlyDirection(table.Text(from))
        && SaysOnlyDirection(table.Text(to))
            ? new(
                $"{table.Heading(from)} was taken for the warehouses and {table.Heading(to)} for the customers, but nothing says which is which. Say so with --column warehouse=HEADER.",
                [Amendment.Column(ColumnRole.Warehouse, table.Text(to)), Amendment.Column(ColumnRole.Customer, table.Text(from))]
            )
            : null;

    /// <summary>How well the known ends fit each side.</summary>
    public static (int Warehouses, int Customers) Fit(Table table, Side warehouses, Side customers) =>
        (
            Of(table, Meaning.Warehouse).Max(column => Fit(table, column, warehouses)),
            Of(table, Meaning.Customer).Max(column => Fit(table, column, customers))
        );

    private static bool IsBare(Side side) =>
        side.Nodes is null && side.Amounts.All(amount => amount is null) && MatrixEdge.SideOf(side.Names[0]) != side.NameMeaning;

    private static bool SaysOnlyDirection(string header) =>
        Header.SideOf(string.Join(' ', Vocabulary.Words(header).Except(["from", "to", "origin", "source", "destination", "dest"])))
        == Meaning.Unknown;

    /// <summary>3 for just the side's names, 2 for some of them or as many numbers, 1 for mostly, 0 for no way to tell, and -1 for others.</summary>
    private static int Fit(Table table, int column, Side side)
    {
        if ((side.Nodes?.Count ?? side.StatedCount) is not { } count)
        {
            return 0;
        }

        var labels = table.Labels(column);
        var matches = side.Matches(labels);
        return matches == labels.Count ? (labels.Count == count ? 3 : 2)
            : 2 * matches > labels.Count ? 1
            : side.Nodes?.Names() is null && labels.Count == count ? 2
            : side.Nodes is null ? 0
            : -1;
    }
}
