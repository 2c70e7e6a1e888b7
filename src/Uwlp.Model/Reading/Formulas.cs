using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>The values of <c>--column</c> that are not one header. A formula over one table becomes a further column of it.</summary>
internal sealed class Formulas
{
    private readonly BlockSet blocks;
    private readonly List<Formula> waiting = [];

    public Formulas(BlockSet blocks)
    {
        this.blocks = blocks;
        foreach (var (role, text) in blocks.Options.Columns.Where(pinned => !IsHeader(pinned.Value)))
        {
            var formula = new Formula(
                role,
                text,
                [
                    .. blocks.Tables.SelectMany(table => table.Columns.Take(200).Select(table.Text)),
                    .. blocks.Scalars.Select(scalar => scalar.Name),
                    .. blocks.Tables.SelectMany(table => (string[])[table.Sheet.Stem, table.Name, .. table.Titles]),
                    .. blocks.Tables.SelectMany(table =>
                        table.Columns.Take(200).Select(column => $"{table.Sheet.Stem}!{table.Text(column)}")
                    ),
                ]
            );
            if (role is ColumnRole.Cost or ColumnRole.Distance)
            {
                OfLanes[role] = formula;
            }
            else if (role is ColumnRole.Warehouse or ColumnRole.Customer)
            {
                throw formula.Error("no table has such a header", "Name the one column that holds the names.");
            }
            else if (formula.Terms.TrueForAll(IsScalar))
            {
                Constants[role] = formula.Of([.. formula.Terms.Select(term => blocks.Constant(term) ?? 0)], () => "--column");
            }
            else
            {
                waiting.Add(formula);
            }
        }

        blocks.Tables.ToList().ForEach(table => blocks.Replace(table, AddTo(table)));

        // What is left spans tables, which are then about the same side and will be joined.
        foreach (var formula in waiting)
        {
            foreach (var table in blocks.Tables.Where(table => formula.Terms.Exists(term => table.ColumnCalled(term) is not null)))
            {
                table.Owner = formula.Role == ColumnRole.Demand ? Meaning.Customer : Meaning.Warehouse;
            }
        }
    }

    /// <summary>The roles that have one value for all.</summary>
    public Dictionary<ColumnRole, decimal> Constants { get; } = [];

    public Dictionary<ColumnRole, Formula> OfLanes { get; } = [];

    /// <summary>The table with a column for each formula that it has all the terms of.</summary>
    public Table AddTo(Table table)
    {
        foreach (var formula in waiting.ToList())
        {
            var (from, columns) = (table, formula.Terms.ConvertAll(table.ColumnCalled));
            if (formula.Terms.Where((term, k) => columns[k] is null && !IsScalar(term)).Any())
            {
                continue;
            }

            from.RequireNoShiftedRow();
            var (sheet, last) = (from.Sheet, from.Columns.Max() + 1);
            int[] rows = [from.FirstRow, .. from.Rows];
            table = new(
                new SheetView(
                    sheet.Origin with
                    {
                        Shape = Shape.Table,
                    },
                    rows.Length,
                    _ => last + 1,
                    (row, column) =>
                        column < last
                            ? new(sheet, rows[row], column)
                            : new(
                                sheet,
                                rows[row],
                                columns.Max() ?? 0,
                                row == 0 ? formula.Text : Value(rows[row]),
                                row == 0 ? CellKind.Text : CellKind.Number
                            )
                ),
                blocks.Options
            )
            {
                Owner = from.Owner,
            };
            foreach (var column in from.Columns.Intersect(table.Columns))
            {
                var header = from.HeaderOf(column);
                table.Assign(
                    column,
                    columns.Contains(column)
                    && header.Strength < 3
                    && (
                        header.Meaning == Meaning.Unknown
                        || header.Meaning == Table.MeaningOf(formula.Role)
                        || (header.Meaning == Meaning.Cost && formula.Role != ColumnRole.Demand)
                    )
                        ? new(Meaning.Attribute)
                        : header
                );
                table.Derive(column, from, column);
            }

            columns.OfType<int>().ToList().ForEach(column => table.Derive(last, table, column));
            waiting.Remove(formula);

            // A matrix's line of demands has nothing under its columns of fixed costs.
            string Value(int row) =>
                columns.TrueForAll(column => column is not { } at || sheet.IsBlank(row, at))
                    ? ""
                    : Numbers.Text(
                        formula.Of(
                            [
                                .. formula.Terms.Select(
                                    (term, k) =>
                                        columns[k] is { } at
                                            ? blocks.Numbers.Number(sheet, row, at, InputException.Quote(term), grouped: true)
                                            : blocks.Constant(term) ?? 0
                                ),
                            ],
                            () => sheet.PlaceOf(row, columns.Max() ?? 0)
                        )
                    );
        }

        return table;
    }

    public void RequireAllPlaced()
    {
        foreach (var formula in waiting)
        {
            throw formula.Error("its terms are not columns of one table, or of tables with the same names", "Check the headers.");
        }
    }

    /// <summary>The table of lanes that a term means, with the column if it is a lane list's.</summary>
    public (Table Table, int? Column)? LanesCalled(string term)
    {
        var listed = blocks
            .Tables.OrderBy(table => table != blocks.Costs)
            .FirstOrDefault(table =>
                table.ColumnCalled(term) is not null
                && (table.Sheet.Shape == Shape.Lanes || LaneEnds.AreKnown(table) || LaneShape.IsPlain(table))
            );
        return listed is not null ? (listed, listed.ColumnCalled(term))
            : blocks.Tables.Find(table =>
                table.Sheet.Shape is not (Shape.Vector or Shape.Set)
                && table.Titles.Append(table.Name).Append(table.Sheet.Stem).Any(name => Table.Same(name, term))
            )
                is { } whole
                ? (whole, null)
            : null;
    }

    private bool IsScalar(string term) => blocks.Scalars.Exists(scalar => Table.Same(scalar.Name, term));

    /// <summary>A number is the header of many a matrix's column, but alone it means that number.</summary>
    private bool IsHeader(string text) =>
        !NumberText.Of(text).IsNumber
        && blocks.Tables.Exists(table =>
            table.ColumnCalled(text) is not null
            || table.Rows.Any(row => Table.Answers(table.Sheet, table.Sheet[row, table.Columns[0]], text))
        );
}
