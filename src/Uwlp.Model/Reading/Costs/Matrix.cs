using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>A table with a cell for each lane, in either orientation. It may have a line of fixed costs and a line of demands.</summary>
internal sealed class Matrix(Table table, MatrixLayout layout, NumberReader numbers) : ICostSource
{
    private int[] warehousePlaces = [];
    private int[] customerPlaces = [];

    public string Description => $"the matrix {table.Name}, whose rows are {(layout.RowsAreWarehouses ? "warehouses" : "customers")}";

    public bool SaysTotal => Captions(table).Any(caption => Header.SaysTotal(caption) && Header.Of(caption).Meaning == Meaning.Cost);

    /// <summary>What a matrix says of itself: its name, its corner and its titles.</summary>
    public static IEnumerable<string> Captions(Table table) =>
        Enumerable
            .Range(0, table.FirstRow + 1)
            .Select(row => table.Sheet[row, row < table.FirstRow ? Margins.Filled(table.Sheet, row).First() : table.Columns[0]])
            .Append(table.Name);

    /// <summary>Whether most of the first cells inside a table's edges are numbers.</summary>
    public static bool IsNumeric(Table table)
    {
        var rows = table.Rows.Any() ? table.Rows.Take(30) : [table.FirstRow];
        var cells = rows.SelectMany(row =>
                table.Columns.Skip(table.Columns.Length > 1 ? 1 : 0).Take(30).Select(column => table.Sheet[row, column])
            )
            .ToList();
        return cells.Count(cell => NumberText.Of(cell).IsNumber) > cells.Count(Margins.IsWord);
    }

    public void Match(Side warehouses, Side customers)
    {
        table.RequireNoShiftedRow();
        RequireWholeRows();
        table.Used.UnionWith(layout.Columns.Lines.Concat(layout.Columns.Amounts.Select(line => line.Line)).Append(table.Columns[0]));
        (warehousePlaces, customerPlaces) = (
            Place(warehouses, layout.Warehouses, layout.Customers),
            Place(customers, layout.Customers, layout.Warehouses)
        );
    }

    public void Fill(InstanceBuilder builder, decimal[] factors)
    {
        for (var j = 0; j < warehousePlaces.Length; j++)
        {
            for (var i = 0; i < customerPlaces.Length; i++)
            {
                var (row, column) = layout.Warehouses.Cell(layout.Warehouses.Lines[j], layout.Customers.Lines[i]);
                builder.SetServiceCost(
                    warehousePlaces[j],
                    customerPlaces[i],
                    numbers.Lane(table.Sheet, row, column),
                    factors[customerPlaces[i]]
                );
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
        foreach (var row in sheet.Separator == 0 || dropsEmptyEnds ? [] : isShort[true])
        {
            throw new InputException(
                sheet.PlaceOf(row, sheet.Width(row)),
                $"this line has {sheet.Width(row)} cells, and the matrix has {width}",
                "Add the missing costs; for an absent lane, write - or an empty cell."
            );
        }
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

        foreach (var (_, line) in edge.Amounts.Where(line => line.Meaning == side.AmountMeaning))
        {
            throw new InputException(
                table.Sheet.Place,
                $"{InputException.Quote(edge.Text(line))} stands among the {side.Noun}s, so it has no value for each of them",
                "Check --rows."
            );
        }

        foreach (var (_, line) in across.Amounts.Where(line => line.Meaning == side.AmountMeaning && !side.IgnoresAmounts))
        {
            side.Sources.Add($"{side.AmountNoun} from {InputException.Quote(across.Text(line).Trim())} in {table.Name}");
            foreach (var (own, place) in edge.Lines.Zip(places))
            {
                var (row, column) = edge.Cell(own, line);
                side.SetAmount(place, numbers.Amount(table.Sheet, row, column, side.AmountNoun), () => table.Sheet.PlaceOf(row, column));
            }
        }

        return places;
    }
}
