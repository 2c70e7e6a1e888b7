using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Decides which table holds the warehouses, which the customers, and which the costs.</summary>
internal sealed class Casting
{
    private readonly SheetSet sheets;
    private readonly TableOptions options;

    public Casting(SheetSet sheets, Side warehouses, Side customers, TableOptions options)
    {
        (this.sheets, this.options) = (sheets, options);
        foreach (
            var empty in sheets.All.Where(sheet => sheet.RowCount == 0 && (sheet.Separator != 0 || sheets.All.Count == 1 || IsNamed(sheet)))
        )
        {
            throw new InputException(empty.Place, "the table is empty", "Fill it in, or remove it.");
        }

        Tables = [.. sheets.All.Where(sheet => sheet.RowCount > 0).Select(sheet => new Table(sheet, options))];
        RequireNamedColumns();
        var open = Tables.FindAll(table => !IsNamed(table.Sheet) && !table.Sheet.IsOurSolution);
        var lists = open.FindAll(LaneList.Recognises);
        var nodes = open.Except(lists).Where(DescribesNodes).ToList();
        var matrices = open.Except(lists).Except(nodes).Where(Matrix.IsNumeric).ToList();
        if (sheets.Costs is null && lists.Count == 0 && WithCostsBeside(nodes, matrices.Count == 0) is { } mixed)
        {
            nodes.Remove(mixed);
            matrices.Add(mixed);
        }

        warehouses.Nodes = Cast(warehouses, sheets.Warehouses, nodes, "--warehouses");
        customers.Nodes = Cast(customers, sheets.Customers, nodes, "--customers");

        // One table of places, given for one side, serves for both when nothing else could.
        if (
            lists.Count + matrices.Count == 0
            && sheets.Costs is null
            && Tables.FindAll(table => IsNamed(table.Sheet) || nodes.Contains(table)) is [{ HasCoordinates: true } only]
            && (only.Has(Meaning.FixedCost) || options.FixedCost is not null)
        )
        {
            (warehouses.Nodes, customers.Nodes) = (warehouses.Nodes ?? new(only, warehouses), customers.Nodes ?? new(only, customers));
        }

        // A sheet of other figures is no rival to the costs if it fits neither side.
        var fitting = matrices.FindAll(table => MatrixLayout.All(table, warehouses, customers, options).Exists(tried => tried.Fit >= 0));
        var byCoordinates = warehouses.Nodes?.Table.HasCoordinates == true && customers.Nodes?.Table.HasCoordinates == true;
        var claimed = matrices.FindAll(table =>
            Matrix.Captions(table).Any(caption => Header.Of(caption).Meaning is Meaning.Cost or Meaning.Distance)
        );
        Costs = Tables.Find(table => table.Sheet == sheets.Costs)
            ?? OneOf(
                lists.Count + fitting.Count > 0 ? [.. lists, .. fitting]
                : byCoordinates ? claimed
                : matrices
            );
        if (Costs is null && !byCoordinates)
        {
            var found = string.Join(
                "; ",
                Tables.Select(table => $"{table.Name} has {string.Join(", ", table.Columns.Take(8).Select(table.Heading))}")
            );
            throw new InputException(
                sheets.Place,
                $"no costs were found: no lane list, no matrix, and no coordinates for both warehouses and customers ({found})",
                $"Name the tables with --warehouses, --customers and --costs, or the columns with --column ROLE=HEADER. {Remedies.SupportedFormats}"
            );
        }
    }

    public List<Table> Tables { get; }

    /// <summary>The lane list or matrix; null where costs come from coordinates.</summary>
    public Table? Costs { get; }

    private static bool DescribesNodes(Table table)
    {
        var unknown = table.Columns.Skip(1).Count(column => table.HeaderOf(column).Meaning == Meaning.Unknown);
        var named = table.Has(Meaning.Warehouse) || table.Has(Meaning.Customer) || table.Has(Meaning.Name);
        return table.Has(Meaning.FixedCost)
            || table.Has(Meaning.Demand)
            || (table.HasCoordinates && (named || unknown < 2 || table.Has(Meaning.Latitude)))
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
            : named != Meaning.Unknown ? named
            : Header.SideOf(table.Name) is var byName && byName == Meaning.Unknown && demands ? Meaning.Customer
            : byName;
    }

    /// <summary>
    /// A matrix with a column of fixed costs or demands looks like a table of nodes. It is a matrix if its other headers are
    /// another table's names, or if it is alone with nothing else to give costs.
    /// </summary>
    private static Table? WithCostsBeside(List<Table> nodes, bool needed) =>
        nodes.Find(table =>
        {
            var others = table
                .Columns.Skip(1)
                .Where(column => table.HeaderOf(column).Meaning is Meaning.Unknown or Meaning.X or Meaning.Y)
                .ToList();
            var labels = others.ConvertAll(column => table.Sheet[table.FirstRow, column]);
            return labels.Count > 0
                && Matrix.IsNumeric(table)
                && (
                    (nodes.Count == 1 && needed && !table.HasCoordinates)
                    || nodes.Exists(other => other.Rows.Any() && 2 * new NodeTable(other, new Side(true)).Matches(labels) > labels.Count)
                );
        });

    private bool IsNamed(Sheet sheet) => sheet == sheets.Warehouses || sheet == sheets.Customers || sheet == sheets.Costs;

    private NodeTable? Cast(Side side, Sheet? named, List<Table> nodes, string option)
    {
        // A table that was named for the other side is this side's too if it has this side's amounts.
        var shared = Tables.Where(table =>
            IsNamed(table.Sheet) && table.Sheet != sheets.Costs && table.Has(side.AmountMeaning) && SideOf(table) == Meaning.Unknown
        );
        var candidates = named is not null
            ? Tables.FindAll(table => table.Sheet == named)
            : nodes.FindAll(table => SideOf(table) == side.NameMeaning);
        candidates = candidates.Count > 0 ? candidates : [.. nodes.Where(table => SideOf(table) == Meaning.Unknown).Concat(shared)];
        return candidates switch
        {
            [] => null,
            [var one] => new NodeTable(one, side),
            _ => throw Ambiguous(candidates, $"{side.Noun}s", option),
        };
    }

    /// <summary>Given costs win over distances.</summary>
    private Table? OneOf(List<Table> candidates)
    {
        var costs = candidates.FindAll(table =>
            LaneList.Recognises(table) ? table.Has(Meaning.Cost) : !Matrix.Captions(table).Any(Header.SaysDistance)
        );
        candidates = costs.Count > 0 ? costs : candidates;
        return candidates.Count > 1 ? throw Ambiguous(candidates, "costs", "--costs") : candidates.FirstOrDefault();
    }

    private InputException Ambiguous(List<Table> tables, string what, string option) =>
        new(
            sheets.Place,
            $"the {what} could be in {string.Join(" or ", tables.Select(table => InputException.Quote(table.Name)))}",
            $"Say which with {string.Join(" or ", tables.Select(table => table.Name.Contains(' ', StringComparison.Ordinal) ? $"{option} \"{table.Name}\"" : $"{option} {table.Name}"))}."
        );

    private void RequireNamedColumns()
    {
        var headers = Tables.SelectMany(table => table.Columns.Select(column => table.Sheet[table.FirstRow, column])).ToList();
        var labels = Tables.SelectMany(table => table.Rows.Select(row => table.Sheet[row, table.Columns[0]]));
        foreach (
            var (role, header) in options.Columns.Where(pinned => !headers.Concat(labels).Any(text => Table.IsHeader(text, pinned.Value)))
        )
        {
            throw new InputException(
                $"--column {TableOptions.Word(role)}={header}",
                "no table has such a header",
                $"Choose from {string.Join(", ", headers.Distinct().Take(30).Select(InputException.Quote))}."
            );
        }
    }
}
