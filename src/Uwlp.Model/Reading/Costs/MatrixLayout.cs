using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>One way of reading a matrix: which edges are labels, and which edge is the warehouses.</summary>
internal sealed record MatrixLayout(MatrixLabels Labels, bool RowsAreWarehouses, MatrixEdge Rows, MatrixEdge Columns)
{
    public MatrixEdge Warehouses => RowsAreWarehouses ? Rows : Columns;

    public MatrixEdge Customers => RowsAreWarehouses ? Columns : Rows;

    /// <summary>The edge whose lines run across a side, and so may hold a number for each of it.</summary>
    public MatrixEdge Across(Side side) => side.IsWarehouses ? Customers : Warehouses;

    /// <summary>Every reading that the cells and the options allow, with how well it fits the tables of warehouses and customers.</summary>
    public static List<(MatrixLayout Layout, int Fit)> All(Table table, Side warehouses, Side customers, TableOptions options)
    {
        var found = new List<(MatrixLayout, int)>();
        foreach (
            var labels in table.Sheet.Shape == Shape.Matrix ? [MatrixLabels.None]
            : table.Sheet.Shape == Shape.Table ? [MatrixLabels.Both]
            : (options.Labels ?? table.Sheet.Origin.Labels) is { } told ? [told]
            : PossibleLabels(table, IsName)
        )
        {
            var (top, left) = (labels.HasFlag(MatrixLabels.Columns), labels.HasFlag(MatrixLabels.Rows));
            var rows = new MatrixEdge(
                table,
                true,
                table.Rows.Prepend(table.FirstRow).Skip(top ? 1 : 0),
                left ? table.Columns[0] : null,
                Understand
            );
            var columns = new MatrixEdge(table, false, ColumnsOf(table, top).Skip(left ? 1 : 0), top ? table.FirstRow : null, Understand);

            // A column of remarks, not of costs.
            columns.Lines.RemoveAll(column => top && rows.Lines.Count > 1 && table.IsAllWords(column) && !IsName([columns.Text(column)]));
            if (
                top
                && columns.Lines is [_, .., var last]
                && !IsName([columns.Text(last)])
                && Margins.IsTotal(
                    [columns.Text(last)],
                    false,
                    rows.Lines.Select(row => (table.Sheet[row, last], columns.Lines.SkipLast(1).Select(column => table.Sheet[row, column])))
                )
            )
            {
                columns.Lines.Remove(last);
            }

            foreach (
                var layout in ((bool[])[true, false])
                    .Where(way => options.RowsAreWarehouses != !way)
                    .Select(way => new MatrixLayout(labels, way, rows, columns))
            )
            {
                var (sites, buyers) = (
                    warehouses.Fit(layout.Warehouses.Texts, layout.Warehouses.Lines.Count),
                    customers.Fit(layout.Customers.Texts, layout.Customers.Lines.Count)
                );
                if (rows.Lines.Count > 0 && columns.Lines.Count > 0)
                {
                    found.Add((layout, sites + buyers));
                }
            }
        }

        return found;

        bool IsName(IReadOnlyList<string> texts) =>
            warehouses.Nodes?.Matches(texts) == texts.Count || customers.Nodes?.Matches(texts) == texts.Count;

        Header Understand(string label) =>
            Table.Understand(table.Sheet, label, options) is { Meaning: not Meaning.Unknown } header && !IsName([label]) ? header : default;
    }

    /// <summary>The reading that the evidence leaves.</summary>
    /// <exception cref="InputException">Two readings are left, and they give different instances.</exception>
    public static MatrixLayout Choose(Table table, Side warehouses, Side customers, TableOptions options)
    {
        var all = All(table, warehouses, customers, options);
        if (all.Count == 0)
        {
            throw new InputException(
                table.Sheet.Place,
                "this is neither a lane list nor a matrix of costs",
                "For a lane list, name its columns with --column warehouse=HEADER, customer=HEADER and cost=HEADER."
            );
        }

        var left = all.Where(tried => tried.Fit == all.Max(other => other.Fit)).Select(tried => tried.Layout).ToList();
        var corner = Header.SideOf(table.Sheet[table.FirstRow, table.Columns[0]]);
        Prefer(layout => layout.RowsAreWarehouses == table.Sheet.Origin.RowsAreWarehouses);
        Prefer(layout => layout.Labels == MatrixLabels.Both && table.Sheet.IsBlank(table.FirstRow, table.Columns[0]));
        Prefer(layout =>
            layout.Customers.Amounts.Exists(line => line.Meaning == Meaning.FixedCost)
            || layout.Warehouses.Amounts.Exists(line => line.Meaning == Meaning.Demand)
        );
        Prefer(layout => layout.Customers.Charges.Count > 0);
        Prefer(layout => layout.Warehouses.Side == Meaning.Warehouse && layout.Customers.Side == Meaning.Customer);
        Prefer(layout => layout.Labels == MatrixLabels.Both && corner == (layout.RowsAreWarehouses ? Meaning.Warehouse : Meaning.Customer));
        if (left.Count == 1 || all.Max(tried => tried.Fit) < 0)
        {
            return left[0];
        }

        if (left.DistinctBy(layout => layout.Labels).Count() > 1)
        {
            var choices = left.Select(layout => new UseLabels(layout.Labels)).Distinct();
            throw new InputException(
                table.Sheet.PlaceOf(table.FirstRow, table.Columns[0]),
                "the first row or column could be labels or costs",
                $"Say which edges have labels with {string.Join(" or ", choices.Select(one => $"{one.Option} {one.Value}"))}."
            )
            {
                Proposals = [.. choices.Select(one => (Amendment[])[one])],
                Impasse = Impasse.Rivals,
            };
        }

        return left[0].IsSymmetric(table)
            ? left[0]
            : throw new InputException(
                table.Sheet.Place,
                "nothing shows whether the rows of this matrix are warehouses or customers",
                "Say which with --rows warehouses or --rows customers."
            )
            {
                Proposals =
                [
                    .. left.OrderBy(layout => layout.Warehouses.Lines.Count)
                        .Select(layout => (Amendment[])[new UseRows(layout.RowsAreWarehouses)]),
                ],
                Impasse = Impasse.Rivals,
            };

        void Prefer(Predicate<MatrixLayout> evidence) => left = left.Exists(evidence) ? left.FindAll(evidence) : left;
    }

    /// <summary>Without labels above them, empty columns between others are customers or sites that have no lanes.</summary>
    private static IEnumerable<int> ColumnsOf(Table table, bool labelled) =>
        labelled ? table.Columns : Enumerable.Range(table.Columns.Min(), table.Columns.Max() - table.Columns.Min() + 1);

    /// <summary>
    /// Words on an edge are labels. Numbers may be, if they count upward, are known names, or flank a corner that is no number.
    /// </summary>
    private static IEnumerable<MatrixLabels> PossibleLabels(Table table, Func<IReadOnlyList<string>, bool> areNames)
    {
        List<string> top = [.. table.Columns.Skip(1).Select(column => table.Sheet[table.FirstRow, column])];
        List<string> left = [.. table.Rows.Select(row => table.Sheet[row, table.Columns[0]])];
        var corner = table.Sheet[table.FirstRow, table.Columns[0]];
        var (cornerIsWord, topIsWords, leftIsWords) = (NumberText.IsWord(corner), Mostly(top), Mostly(left));
        var cornerIsHeading =
            string.IsNullOrWhiteSpace(corner)
            || (
                cornerIsWord
                && !areNames([corner])
                && (Header.Of(corner).Meaning != Meaning.Unknown || corner.AsSpan().ContainsAny('/', '\\'))
            );
        (MatrixLabels Labels, bool Possible)[] readings =
        [
            (
                MatrixLabels.Both,
                (topIsWords || Numbered(top, cornerIsHeading || cornerIsWord))
                    && (leftIsWords || Numbered(left, cornerIsHeading || (cornerIsWord && !topIsWords)))
            ),
            (
                MatrixLabels.Columns,
                !leftIsWords && !cornerIsHeading && (topIsWords || (cornerIsWord ? top.Count == 0 : Numbered([corner, .. top], false)))
            ),
            (
                MatrixLabels.Rows,
                !topIsWords && !cornerIsHeading && (leftIsWords || (cornerIsWord ? left.Count == 0 : Numbered([corner, .. left], false)))
            ),
            (MatrixLabels.None, !topIsWords && !leftIsWords && !cornerIsWord),
        ];
        return readings.Where(reading => reading.Possible).Select(reading => reading.Labels);

        // One stray word among numbers is a bad cell, to be reported as one.
        static bool Mostly(List<string> cells) =>
            2 * cells.Count(NumberText.IsWord) > cells.Count
            || (cells.Count(NumberText.IsWord) is > 0 and var words && 2 * words == cells.Count);

        bool Numbered(List<string> cells, bool flanked)
        {
            var counts =
                cells.Count > (flanked ? 0 : 1)
                && ((int[])[0, 1]).Any(first =>
                    cells.Select((cell, k) => cell.Trim() == InstanceBuilder.Number(k + first - 1)).All(same => same)
                );
            return cells.Count > 0
                && cells.Distinct().Count() == cells.Count
                && (
                    counts
                    || areNames(cells)
                    || (flanked && cells.TrueForAll(cell => NumberText.IsWord(cell) || long.TryParse(cell, out _)))
                );
        }
    }

    private bool IsSymmetric(Table table) =>
        Rows.Lines.Count == Columns.Lines.Count
        && (
            Labels != MatrixLabels.Both
            || Rows.Lines.Zip(Columns.Lines).All(pair => Table.Same(Rows.Text(pair.First), Columns.Text(pair.Second)))
        )
        && Enumerable
            .Range(0, Rows.Lines.Count)
            .All(j =>
                Enumerable
                    .Range(0, j)
                    .All(i =>
                        table.Sheet[Rows.Lines[j], Columns.Lines[i]] is var one
                        && table.Sheet[Rows.Lines[i], Columns.Lines[j]] is var other
                        && (
                            one == other
                            || (NumberText.Of(one) == NumberText.Of(other) && NumberText.IsWord(one) == NumberText.IsWord(other))
                        )
                    )
            );
}
