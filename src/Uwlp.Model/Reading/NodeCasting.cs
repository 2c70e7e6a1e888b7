using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Finds the blocks that have a row for each warehouse or customer, and gives each side one table made of them.</summary>
internal sealed class NodeCasting
{
    private readonly BlockSet blocks;
    private readonly HashSet<Table> laneShaped;
    private readonly List<Table> pieces;
    private readonly Dictionary<Side, Table> chosen = [];

    public NodeCasting(BlockSet blocks, List<Table> open, bool costsAreTold)
    {
        this.blocks = blocks;
        laneShaped =
        [
            .. open.Where(table =>
                LaneEnds.AreKnown(table) || table.Sheet.Shape == Shape.Lanes || (IsPriced(table) && LaneShape.IsPlain(table))
            ),
        ];
        pieces = open.FindAll(table => !laneShaped.Contains(table) && DescribesNodes(table));
        var needed = !open.Exists(table => CouldBeMatrix(table) && !Casting.IsOutcome(table));
        pieces = [.. pieces.Except(laneShaped.Count == 0 ? WithCostsBeside(needed, costsAreTold) : [])];

        static bool IsPriced(Table table) =>
            table.Has(Meaning.Cost) || table.Has(Meaning.Distance) || !(table.Has(Meaning.Demand) || table.HasCoordinates);
    }

    public static InputException Rivals(BlockSet blocks, List<Table> tables, TableRole role) =>
        new(
            blocks.Place,
            $"the {role.ToString().ToLowerInvariant()} could be in {string.Join(" or ", tables.Take(12).Select(table => InputException.Quote(table.Name)))}",
            $"Say which with {string.Join(" or ", tables.Take(12).Select(table => $"{UseTable.OptionFor(role)} " + (table.Name.Contains(' ', StringComparison.Ordinal) ? $"\"{table.Name}\"" : table.Name)))}."
        )
        {
            Proposals = [.. tables.Select(table => (Amendment[])[new UseTable(role, table.Name)])],
            Impasse = Impasse.Rivals,
        };

    public bool IsChosen(Table table) => chosen.ContainsValue(table);

    public bool IsLaneShaped(Table table) => laneShaped.Contains(table);

    public bool CouldBeMatrix(Table table) => !pieces.Contains(table) && Matrix.IsNumeric(table);

    /// <summary>Gives each side the one table that it is mainly in.</summary>
    public void Choose(Side warehouses, Side customers)
    {
        foreach (var (side, named) in ((Side, Table?)[])[(warehouses, blocks.Warehouses), (customers, blocks.Customers)])
        {
            if ((named ?? Main(side)) is { } table)
            {
                side.Nodes = new(chosen[side] = table, side);
            }
        }
    }

    /// <summary>Adds the columns of the other tables about the same side.</summary>
    public void Join(Side warehouses, Side customers, List<Table> lists, Func<Table, Table> finish, bool hasCosts)
    {
        var others = pieces.Except(lists).Where(table => !IsChosen(table)).ToList();

        // One table of places serves for both sides when nothing else could.
        if (
            !hasCosts
            && chosen.Count == 1
            && chosen.Values.First() is var only
            && !blocks.Tables.Exists(table =>
                table != only
                && SideOf(table) is var side
                && side != Meaning.Unknown
                && !chosen.Keys.Any(known => known.NameMeaning == side)
            )
        )
        {
            (chosen[warehouses], chosen[customers]) = (only, only);
        }

        var isSquare =
            chosen.Count == 2 && chosen[warehouses].RowCount == chosen[customers].RowCount && chosen[warehouses] != chosen[customers];
        foreach (var (side, main) in chosen)
        {
            var table = main;
            foreach (var other in others.OrderBy(other => (SideOf(other) == Meaning.Unknown, other.Sheet.Shape != Shape.Set)))
            {
                var isOwn = SideOf(other) == side.NameMeaning || chosen.Count(pair => pair.Value == main) == 2;
                var isStray = other.Sheet.Shape == Shape.Set && isSquare && others.Count(set => set.Sheet.Shape == Shape.Set) > 1;
                if (isOwn || SideOf(other) == Meaning.Unknown)
                {
                    table = Joining.Join(
                        table,
                        other,
                        mayGoByPosition: isOwn || (other.Sheet.Shape != Shape.Free && !isStray),
                        blocks.Options
                    ) ?? table;
                }
            }

            foreach (var places in pieces.Where(piece => !hasCosts && piece.HasCoordinates && !table.HasCoordinates))
            {
                table = Joining.Locate(table, places, blocks.Options) ?? table;
                if (table.HasCoordinates && IsChosen(places) && SideOf(places) == Meaning.Unknown)
                {
                    side.Doubt = new(
                        $"{places.Name} gives the {side.Noun}s' coordinates, and all its places were also taken for the other side.",
                        [new UseTable(TableRole.Warehouses, main.Name), new UseTable(TableRole.Customers, main.Name)]
                    );
                }
            }

            side.Nodes = new(finish(table), side);
        }
    }

    private static bool DescribesNodes(Table table)
    {
        var unknown = table.Columns.Skip(1).Count(column => table.HeaderOf(column).Meaning == Meaning.Unknown);
        var named = table.Has(Meaning.Warehouse) || table.Has(Meaning.Customer) || table.Has(Meaning.Name);
        return table.Sheet.Shape is Shape.Vector or Shape.Set
            || table.Owner != Meaning.Unknown
            || table.Has(Meaning.FixedCost)
            || table.Has(Meaning.Demand)
            || table.Has(Meaning.HandlingCost)
            || (
                table.HasCoordinates
                && (
                    named
                    || unknown < 2
                    || table.Has(Meaning.Latitude)
                    || table.Best(Meaning.X).Exists(column => table.HeaderOf(column).Strength == 3)
                )
            )
            || (named && SideOf(table) != Meaning.Unknown && (unknown == 0 || !Matrix.IsNumeric(table)));
    }

    /// <summary>The one side that a table is about, or <see cref="Meaning.Unknown"/> if it could be either or both.</summary>
    private static Meaning SideOf(Table table)
    {
        var (fixedCosts, demands) = (table.Has(Meaning.FixedCost), table.Has(Meaning.Demand));
        var clearDemands = table.Best(Meaning.Demand).Exists(column => table.HeaderOf(column).Strength > 1);
        var named = table
            .Columns.Select(table.HeaderOf)
            .FirstOrDefault(header => header is (Meaning.Warehouse or Meaning.Customer, > 1))
            .Meaning;
        return NodeTable.KindColumn(table) is not null || (fixedCosts && clearDemands) ? Meaning.Unknown
            : fixedCosts ? Meaning.Warehouse
            : clearDemands ? Meaning.Customer
            : table.Owner != Meaning.Unknown ? table.Owner
            : table.Has(Meaning.HandlingCost) ? Meaning.Warehouse
            : named != Meaning.Unknown ? named
            : Header.SideOf(table.Titles.LastOrDefault(Header.NamesABlock) ?? table.Name) is var byName and not Meaning.Unknown ? byName
            : demands ? Meaning.Customer
            : table.Has(Meaning.Capacity) && table.Sheet.Shape == Shape.Vector ? Meaning.Warehouse
            : Meaning.Unknown;
    }

    private Table? Main(Side side)
    {
        // A table that was named for the other side is this side's too if it has this side's amounts.
        var shared = blocks.Tables.Where(table =>
            blocks.IsNamed(table) && table != blocks.Costs && table.Has(side.AmountMeaning) && SideOf(table) == Meaning.Unknown
        );
        var candidates = pieces.FindAll(table => SideOf(table) == side.NameMeaning);
        if (candidates.Count == 0)
        {
            candidates =
            [
                .. pieces
                    .Where(table =>
                        SideOf(table) == Meaning.Unknown
                        && (table.Sheet.Shape is not (Shape.Vector or Shape.Set) || table.Has(Meaning.X) || table.Has(Meaning.Latitude))
                    )
                    .Concat(shared),
            ];
            candidates =
                candidates.Count > 1
                    ?
                    [
                        .. candidates
                            .Except(chosen.Values.Where(table => !table.Has(side.AmountMeaning)))
                            .Where(table => !blocks.IsNamed(table) || table.Has(side.AmountMeaning)),
                    ]
                    : candidates;
            Prefer(table => table.Has(side.AmountMeaning));
        }
        else
        {
            var most = candidates.Max(Strength);
            Prefer(table => Strength(table) == most);
            Prefer(table => most >= 0 || table.HasCoordinates);

            // Tables with only a part of the side each are joined, in any order.
            candidates =
                most < 0 && !candidates[0].HasCoordinates
                    ? [candidates.OrderBy(table => (table.Sheet.Shape == Shape.Set, !table.Has(Meaning.Cost))).First()]
                    : candidates;
        }

        Prefer(table => !table.Sheet.Origin.IsHidden);
        return candidates.Count < 2
            ? candidates.FirstOrDefault()
            : throw Rivals(
                blocks,
                [.. candidates.OrderBy(table => side.IsWarehouses ? table.RowCount : -table.RowCount)],
                side.Role
            );

        void Prefer(Predicate<Table> evidence) => candidates = candidates.Exists(evidence) ? candidates.FindAll(evidence) : candidates;

        int Strength(Table table) => table.Best(side.AmountMeaning) is [var column, ..] ? table.HeaderOf(column).Strength : -1;
    }

    /// <summary>
    /// A matrix with a column of fixed costs or demands looks like a table of nodes. It is a matrix if its other headers are
    /// another table's names, or if it and its like are alone with nothing else to give costs.
    /// </summary>
    private List<Table> WithCostsBeside(bool needed, bool costsAreTold) =>
        pieces.FindAll(table =>
        {
            var toldLabels = blocks.Costs?.Columns.Select(blocks.Costs.Text) ?? [];
            List<string> labels =
            [
                .. table
                    .Columns.Skip(1)
                    .Where(column =>
                        table.HeaderOf(column).Meaning is Meaning.Unknown or Meaning.X or Meaning.Y
                        || (table.HeaderOf(column).Meaning is Meaning.Warehouse or Meaning.Customer && table.IsNumeric(column))
                    )
                    .Select(column => table.Sheet[table.FirstRow, column]),
            ];
            return labels.Count > 0
                && table.Sheet.Shape is Shape.Free or Shape.Table
                && Matrix.IsNumeric(table)
                && (
                    (
                        !table.HasCoordinates
                        && (
                            costsAreTold
                                ? labels.Intersect(toldLabels).Count() > 1
                                : needed
                                    && (
                                        pieces.Count == 1
                                        || (
                                            labels.Count > 1
                                            && pieces.TrueForAll(other =>
                                                other.Columns.Select(other.Text).Intersect(labels).Count() > labels.Count / 2
                                            )
                                        )
                                    )
                        )
                    )
                    || pieces.Exists(other => other.RowCount > 0 && 2 * new NodeTable(other, new Side(true)).Matches(labels) > labels.Count)
                );
        });
}
