using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Gives every block, column, row and scalar its fate. What is unexplained gets a warning, one for each table.</summary>
internal sealed class Ledger(Casting cast, ICostSource? costs, Instance instance, ReadOptions asked, Offers offers)
{
    private readonly Explanations explain = new(cast, instance);
    private readonly ILookup<(Table, int), Doubt> marks = MarksIn(cast, costs);

    public List<AccountEntry> Entries { get; } = [];

    public List<Doubt> Doubts { get; } = [];

    private BlockSet Blocks => cast.Blocks;

    /// <summary>A sentence on all that was left out, for the user to check; or nothing.</summary>
    public string Note()
    {
        var parts = Entries
            .Where(entry => entry.Fate != Fate.Used && entry.Role != Explanations.Count)
            .GroupBy(entry => entry.Source, entry => entry.Name)
            .Select(names =>
                names.Contains(names.Key)
                    ? $"everything in {names.Key}"
                    : $"{InputException.List(names.Distinct().Select(name => InputException.Quote(name)), "and", most: 12)} in {names.Key}"
            )
            .Take(12)
            .ToList();
        return parts.Count == 0 ? "" : $" Ignored: {string.Join("; ", parts)}.";
    }

    public Ledger Fill()
    {
        foreach (var table in Blocks.Tables.OrderBy(table => !table.IsUsed))
        {
            // Distances that nobody asked for are dropped if they cannot be read.
            var isDropped = instance.Lengths is null && table != cast.Costs && costs is not LaneFormula && HoldsOnlyDistances(table);
            if (table.IsUsed && !isDropped)
            {
                EnterUsed(table);
            }
            else if (Enter(table.Name, table.Name, offers.Wants(table) ? null : explain.OfTable(table)))
            {
                var what = $"{table.Name}{(table.Sheet.Origin.IsHidden ? ", which is hidden," : "")}";
                Warn([what], "", [table.Name], offers.ForTable(table));
            }
        }

        EnterScalars();
        Entries.AddRange(Blocks.Aside);
        foreach (var loose in Blocks.Aside.Where(entry => entry.Fate == Fate.Unexplained).GroupBy(entry => entry.Source))
        {
            List<string> ranges = [.. loose.Select(entry => entry.Name)];
            Warn(ranges, ", outside any table,", ranges, new([]));
        }

        Doubts.AddRange(marks.SelectMany(column => column));
        return this;
    }

    private static ILookup<(Table, int), Doubt> MarksIn(Casting cast, ICostSource? costs)
    {
        var ofSites = cast.Warehouses.Nodes is { } nodes ? In(nodes.Table, at => Marks.OfWarehouses(cast.Warehouses, nodes, at)) : [];
        var ofLanes = costs is LaneList && cast.Costs is { } lanes ? In(lanes, at => Marks.OfLanes(lanes, at)) : [];
        return ofSites.Concat(ofLanes).ToLookup(mark => mark.Column, mark => mark.Doubt);

        static IEnumerable<((Table, int) Column, Doubt Doubt)> In(Table table, Func<int, IEnumerable<Doubt>> find) =>
            table.Unused.SelectMany(find, (column, doubt) => (table.Home(column), doubt));
    }

    private bool HoldsOnlyDistances(Table table) => cast.LaneTables.Contains(table) && Casting.HoldsDistances(table);

    /// <summary>Enters something unused. It is ignored if an option gives one value for all in its place.</summary>
    /// <returns>Whether it is unexplained.</returns>
    private bool Enter(string source, string name, string? explanation, Meaning meaning = Meaning.Unknown)
    {
        var fate = IsReplaced(meaning) ? Fate.Ignored : explanation is null ? Fate.Unexplained : Fate.Explained;
        Entries.Add(new(source, name, fate, fate == Fate.Explained ? explanation : null));
        return fate == Fate.Unexplained;
    }

    private void Warn(List<string> parts, string where, List<string> names, Offer offer)
    {
        var text = $"{InputException.List(parts, "and", most: 8)}{where} {(parts.Count == 1 ? "was" : "were")} not used{offer.Remark}.";
        Doubts.Add(new($"{text} {Remedies.Ignoring(names)}", offer.Proposals) { Completes = offer.Completes });
    }

    private void EnterUsed(Table table)
    {
        var isMatrix = table.UsedRows.ContainsValue(ColumnRole.Cost);
        var ofLanes = table != cast.Costs && HoldsOnlyDistances(table) ? ColumnRole.Distance : ColumnRole.Cost;
        Entries.AddRange(isMatrix ? [new(table.Name, table.Name, Fate.Used, TableOptions.Word(ofLanes))] : []);
        foreach (var column in table.Columns.Except(table.Unused))
        {
            var role = RoleOf(table, column);
            if (IsNameless(table, column))
            {
                var range = table.Sheet.RangeOf(table.Rows.First(), column, table.EndRow - 1, column);
                Enter(table.Name, range, null);
                Warn([range], "", [range], new([], ", except as names that nothing refers to"));
            }
            else if (!isMatrix || role is "fixed-cost" or "demand" or "handling-cost" or "capacity")
            {
                Entries.Add(new(table.Name, table.Text(column), Fate.Used, role));
            }
        }

        var replaced = table.Unused.Where(column => IsReplaced(table.HeaderOf(column).Meaning)).ToList();
        replaced.ForEach(column => Enter(table.Name, NameOf(table, column), null, table.HeaderOf(column).Meaning));

        // A column of marks has a warning of its own.
        var marked = table.Unused.Except(replaced).Where(column => marks.Contains(table.Home(column))).ToList();
        marked.ForEach(column => Enter(table.Name, NameOf(table, column), null));
        var why = table
            .Unused.Except([.. replaced, .. marked])
            .ToDictionary(column => column, column => offers.Wants(table, column) ? null : explain.OfColumn(table, column));
        var parts = explain.AreParts(table, [.. why.Keys.Where(column => why[column] is null)]) ? "a part of a used total" : null;
        var columns = why.Keys.Where(column => Enter(table.Name, NameOf(table, column), why[column] ?? parts)).ToList();
        var rows = EnterRows(table, isMatrix);
        List<string> names = [.. columns.Select(column => NameOf(table, column)), .. rows];
        if (names.Count > 0)
        {
            Warn(
                names.ConvertAll(name => InputException.Quote(name)),
                $" in {table.Name}",
                [.. columns.Select(column => Blocks.IgnoreName(table, column)), .. rows],
                offers.ForLines(table, columns, rows)
            );
        }
    }

    /// <summary>The lines of a matrix that are no lanes, and the rows of a joined table that nothing matched.</summary>
    /// <returns>The names of those that are unexplained.</returns>
    private List<string> EnterRows(Table table, bool isMatrix)
    {
        var (sheet, first, unexplained) = (table.Sheet, table.Columns[0], new List<string>());
        List<int>? amounts = null;
        foreach (var row in table.UsedRows.Count > 0 ? table.Rows : [])
        {
            if (table.UsedRows.TryGetValue(row, out var role) && role is null or ColumnRole.Cost)
            {
                continue;
            }

            var name = sheet.IsWord(row, first) ? sheet[row, first].Trim() : sheet.RangeOf(row, 0, row, table.Columns.Max());
            var meaning = isMatrix ? Header.Of(name).Meaning : Meaning.Unknown;
            amounts ??= [.. table.Columns.Skip(1).Except(table.Unused).Where(column => isMatrix || table.HoldsAmounts(column))];
            var why =
                meaning is Meaning.Capacity or Meaning.Latitude or Meaning.Longitude ? Word(meaning)
                : amounts.Exists(column => sheet.IsNumber(row, column)) ? null
                : "no quantities";
            if (role is { } own)
            {
                Entries.Add(new(table.Name, name, Fate.Used, TableOptions.Word(own)));
            }
            else if (Enter(table.Name, name, why, meaning))
            {
                unexplained.Add(name);
            }
        }

        return unexplained;
    }

    private void EnterScalars()
    {
        var left = new List<Scalar>();
        foreach (var scalar in Blocks.Scalars)
        {
            var (source, meaning) = (scalar.Sheet.Name, Header.OfBlock(scalar.Name, Shape.Scalar).Meaning);
            var limit = Limit.Of(scalar, instance.WarehouseCount);
            if (scalar.IsUsed || (meaning == Meaning.Capacity && instance.Capacity(0) == scalar.Value))
            {
                Entries.Add(new(source, scalar.Name, Fate.Used, Word(meaning) ?? RoleInFormula(scalar.Name)));
            }
            else if (IsReplaced(meaning) || limit?.IsSetBy(asked) == true)
            {
                Entries.Add(new(source, scalar.Name, Fate.Ignored));
            }
            else if (limit is not null)
            {
                Enter(source, scalar.Name, null);
                var offer = new Offer(limit.Proposals, $", and looks like a limit on {limit.What}");
                Warn([InputException.Quote(scalar.Name)], "", [scalar.Name], offer);
            }
            else if (Enter(source, scalar.Name, explain.OfScalar(scalar, asked)))
            {
                left.Add(scalar);
            }
        }

        if (left.Count > 0)
        {
            var names = left.ConvertAll(scalar => scalar.Name);
            Warn(names.ConvertAll(name => InputException.Quote(name)), "", names, offers.ForScalars(left));
        }
    }

    private static string NameOf(Table table, int column) =>
        table.Text(column) is [_, ..] header ? header : table.Sheet.RangeOf(table.FirstRow, column, table.EndRow - 1, column);

    private static string? Word(Meaning meaning) => Enum.TryParse<ColumnRole>($"{meaning}", out var role) ? TableOptions.Word(role) : null;

    /// <summary>Whether an option gives one value for all in its place.</summary>
    private bool IsReplaced(Meaning meaning) => cast.Warehouses.Given.Keys.Any(role => Table.MeaningOf(role) == meaning);

    private string RoleOf(Table table, int column)
    {
        var (meaning, hasLanes) = (table.HeaderOf(column).Meaning, table == cast.Costs || cast.LaneTables.Contains(table));
        return meaning == Meaning.Cost && !hasLanes ? RoleInFormula(table.Text(column)) ?? "fixed-cost"
            : costs is LaneList list && table == cast.Costs && list.Column == column ? "cost"
            : Word(meaning) ?? RoleInFormula(table.Text(column)) ?? (meaning == Meaning.Kind ? "kind" : "name");
    }

    private string? RoleInFormula(string term) =>
        asked
            .Tables.Columns.Where(pinned => term.Length > 0 && pinned.Value.Contains(term, StringComparison.OrdinalIgnoreCase))
            .Select(pinned => TableOptions.Word(pinned.Key))
            .FirstOrDefault();

    /// <summary>Whether a list without a header has quantities for names, which no labels of the costs use.</summary>
    private bool IsNameless(Table table, int column) =>
        table is { Sheet.Shape: Shape.Vector, Columns: [var names, _], RowCount: > 0 }
        && column == names
        && costs is null or Matrix { Layout.Labels: MatrixLabels.None }
        && table.Sheet.Source(0, column) == table.Sheet.Source(1, column)
        && table.IsNumeric(column)
        && !LaneShape.Counts(table.Labels(column));
}
