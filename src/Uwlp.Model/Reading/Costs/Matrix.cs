using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>A table with a cell for each lane, in either orientation. It may have a line of fixed costs and a line of demands.</summary>
internal sealed class Matrix(Table table, MatrixLayout layout, NumberReader numbers) : ICostSource
{
    private int[] warehousePlaces = [];
    private int[] customerPlaces = [];

    public string Description => $"the matrix {table.Name}, whose rows are {(layout.RowsAreWarehouses ? "warehouses" : "customers")}";

    public IEnumerable<string> Captions => table.Captions;

    public MatrixLayout Layout => layout;

    /// <summary>Whether most of the first cells inside a table's edges are numbers.</summary>
    public static bool IsNumeric(Table table)
    {
        var rows = table.Rows.Any() ? table.Rows.Take(30) : [table.FirstRow];
        var cells = rows.SelectMany(row =>
                table.Columns.Skip(table.Columns.Length > 1 ? 1 : 0).Take(30).Select(column => table.Sheet[row, column])
            )
            .ToList();
        return table.Sheet.Shape == Shape.Matrix || cells.Count(cell => NumberText.Of(cell).IsNumber) > cells.Count(NumberText.IsWord);
    }

    public void Match(Side warehouses, Side customers)
    {
        table.RequireNoShiftedRow();
        RequireWholeRows();
        table.Use(layout.Columns.Lines.Append(table.Columns[0]));
        table.UseRows(layout.Rows.Lines, ColumnRole.Cost);
        (warehousePlaces, customerPlaces) = (
            Place(warehouses, layout.Warehouses, layout.Customers),
            Place(customers, layout.Customers, layout.Warehouses)
        );
    }

    public IEnumerable<(int Warehouse, int Customer, decimal Value)> Lanes()
    {
        for (var j = 0; j < warehousePlaces.Length; j++)
        {
            for (var i = 0; i < customerPlaces.Length; i++)
            {
                var (row, column) = layout.Warehouses.Cell(layout.Warehouses.Lines[j], layout.Customers.Lines[i]);
                if (numbers.Lane(table.Sheet, row, column) is { } cost)
                {
                    yield return (warehousePlaces[j], customerPlaces[i], cost);
                }
            }
        }
    }

    /// <summary>In CSV an empty cell still has its separator, so one short line among whole ones has lost a value or was cut off.</summary>
    private void RequireWholeRows()
    {
        var (sheet, width) = (table.Sheet, table.Columns.Max() + 1);
        var isShort = layout.Rows.Lines.ToLookup(row => sheet.Width(row) < width);
        var dropsEmptyEnds =
            layout.Labels != MatrixLabels.None && isShort[true].Count() > 1 && !isShort[false].Any(row => sheet.IsBlank(row, width - 1));
        foreach (var row in (sheet.Separator == 0 && sheet.Shape != Shape.Matrix) || dropsEmptyEnds ? [] : isShort[true])
        {
            throw new InputException(
                sheet.PlaceOf(row, sheet.Width(row)),
                $"this line has {sheet.Width(row)} cells, and the matrix has {width}",
                "Add the missing costs; for an absent lane, write - or an empty cell."
            );
        }
    }

    /// <summary>A line that alone lacks a fixed cost or a demand may hold the other side's amounts, under a word that we do not know.</summary>
    private void RequireNoStrayLine(ColumnRole role, Side side, MatrixEdge edge, int amounts)
    {
        if (
            role == side.AmountRole
            && side.Nodes is null
            && edge.Lines is [var first, .., var last]
            && edge.Lines.FindAll(IsEmpty) is [var stray]
            && (stray == first || stray == last)
            && NumberText.IsWord(edge.Text(stray))
            && edge.Amounts.TrueForAll(line => line.Meaning != Meaning.Demand)
        )
        {
            var (row, column) = edge.Cell(stray, amounts);
            throw new InputException(
                table.Sheet.PlaceOf(row, column),
                $"the {side.AmountNoun} is missing",
                $"Put a number there; or, if {InputException.Quote(edge.Text(stray))} is no {side.Noun}, say what it is with --column ROLE=HEADER."
            )
            {
                Proposals = [StrayLines.Proposal(side, edge.Text(stray))],
            };
        }

        bool IsEmpty(int line) => edge.Cell(line, amounts) is var (row, column) && table.Sheet.IsBlank(row, column);
    }

    private int[] Place(Side side, MatrixEdge edge, MatrixEdge across)
    {
        var labels = edge.Labels;
        var places = side.Match(labels, edge.Lines.Count, table.Sheet.Place);
        var seen = new HashSet<int>();
        foreach (var (label, _) in (labels ?? []).Zip(places).Where(pair => !seen.Add(pair.Second)))
        {
            throw side.Repeated(label);
        }

        foreach (var (_, line, _) in edge.Amounts.Where(line => line.Meaning == side.AmountMeaning && line.Strength > 1))
        {
            throw new InputException(
                table.Sheet.Place,
                $"{InputException.Quote(edge.Text(line))} stands among the {side.Noun}s, so it has no value for each of them",
                "Check --rows."
            );
        }

        foreach (var role in side.Roles)
        {
            var lines = across.Amounts.FindAll(line =>
                line.Meaning == Table.MeaningOf(role) && (line.Strength > 1 || side.Nodes?.Table.Has(line.Meaning) != true)
            );
            foreach (var (_, line, _) in lines.Where(line => line.Strength == lines.Max(other => other.Strength)))
            {
                table.Use(across == layout.Columns ? [line] : []);
                table.UseRows(across == layout.Rows ? [line] : [], role);
                RequireNoStrayLine(role, side, edge, line);
                var cells = edge.Lines.Zip(places, (own, place) => (place, edge.Cell(own, line).Row, edge.Cell(own, line).Column));
                side.Read(role, across.Text(line).Trim(), table, numbers, cells);
            }
        }

        return places;
    }
}
