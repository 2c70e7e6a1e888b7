using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>Takes a tree of values apart into blocks, each named by its path of keys. It casts nothing.</summary>
internal sealed partial class DataBlocks(string file, ReadOptions options)
{
    private const int MostBlocks = 500;
    private const int MostColumns = 500;

    private readonly KeyOrder order = new();
    private readonly List<Sheet> sheets = [];
    private readonly List<Skipped> skipped = [];

    /// <summary>The sets of pairs that no list of lanes has kept within so far.</summary>
    private readonly Dictionary<string, HashSet<(string, string)>> unappliedPairs = [];

    /// <summary>Whether a list of atoms names things, as "customers": [1, 2, 3] does too.</summary>
    public static bool AreNames(string key, List<Datum> items, bool isSet) =>
        isSet || !IsNumeric(items) || (IsId(key) && items.Distinct().Count() == items.Count);

    public static bool IsId(string key) => Header.Of(key).Meaning is Meaning.Warehouse or Meaning.Customer or Meaning.Name;

    /// <summary>Reports a part of the file that is in no block. Every block carries the one list of them.</summary>
    public void Skip(string name, string why, bool isHarmless = false, params Amendment[][] proposals) =>
        skipped.AddRange(
            skipped.Count > (isHarmless ? MostBlocks : 2 * MostBlocks)
                ? []
                : [new(Path.GetFileName(file), name, why, proposals) { IsHarmless = isHarmless }]
        );

    /// <summary>The document itself, which takes its file's name where it is one block.</summary>
    public List<Sheet> OfRoot(Datum root, string name)
    {
        if (root is Fields fields && (fields.All.Count < 3 || fields.All.Exists(entry => entry.Value is not Fields) || IsContainer(fields)))
        {
            return Of(fields);
        }

        // Vectors and a matrix in a row, as CPLEX's examples have them.
        if (
            root is Items { All: [_, _, ..] parts }
            && parts.Count < 10
            && parts.Exists(part => part is Items { All: [Items, ..] })
            && parts.Exists(part => part is Atom or Items { All: [Atom, ..] })
        )
        {
            return Of(new([.. parts.Select((part, k) => ($"list {InstanceBuilder.Number(k)}", part))]));
        }

        order.Survey(name, root);
        Add(name, name, root);
        return sheets;
    }

    public List<Sheet> Of(Fields named)
    {
        AddEach("", named);
        return sheets;
    }

    private void AddEach(string prefix, Fields named)
    {
        var entries = Once(prefix, named);
        var routes = entries.Take(MostBlocks).Where(entry => ArePairs(entry.Key, entry.Value, entries)).ToList();
        entries = [.. entries.Except(routes).Select(entry => (entry.Key, OverRoutes(entry.Key, entry.Value)))];
        if (prefix.Length == 0)
        {
            order.Survey("", new Fields(entries));
        }

        routes.ForEach(set => unappliedPairs[prefix + set.Key] = [.. Pairs(set.Value).Select(pair => (pair[0].Text, pair[1].Text))]);
        entries.ForEach(entry => Add(prefix + entry.Key, entry.Key, entry.Value));
        foreach (var path in routes.Select(set => prefix + set.Key))
        {
            var isApplied = !unappliedPairs.Remove(path);
            var warning =
                $"The set of pairs {InputException.Quote(path)} was not applied. If it says which lanes exist, give costs for those alone.";
            Skip(path, isApplied ? "the pairs that have lanes" : warning, isApplied);
        }

        // An array with a number for each member of a set of pairs runs over that set.
        Datum OverRoutes(string key, Datum value) =>
            routes.FindAll(set => IsOver(key, value, set.Value)) is [var set]
                ? new Keyed([.. Keyed.Ends, key], 2, Pairs(set.Value).Zip(((Items)value).All, (at, cell) => (Atom[])[.. at, (Atom)cell]))
                : value;

        static IEnumerable<Atom[]> Pairs(Datum set) => ((Items)set).All.Select(pair => ((Items)pair).All.Cast<Atom>().ToArray());
    }

    private void Add(string path, string key, Datum value)
    {
        switch (value)
        {
            case Atom atom when NumberText.Of(atom.Text).IsNumber:
                Grid(path, Shape.Scalar, null, [[atom]]);
                break;
            case Atom text when text.Text.Any(char.IsAsciiDigit):
                var isAmount = Header.OfBlock(key, Shape.Vector).Meaning is Meaning.FixedCost or Meaning.Demand or Meaning.Cost;
                var holdsAmounts = isAmount || Amounts().IsMatch(text.Text);
                var warning = $"{InputException.Quote(path)} holds numbers inside a text, and was not read.";
                Skip(path, holdsAmounts ? warning : "text", !holdsAmounts);
                break;
            case Keyed { Keys: 2, Header: [_, _, var column] } lanes:
                Lanes(path, column, lanes.Rows.Select(row => (row[0].Text, row[1].Text, (Datum)row[2])));
                break;
            case Keyed table:
                Cover(table.Keys == 2 ? table.Rows.Select(row => (row[0].Text, row[1].Text)) : []);
                Grid(path, table.Header is [_, var only] && only == key ? Shape.Vector : Shape.Table, table.Header, table.Rows);
                break;
            case Items { All: [_, ..] items } list:
                AddList(path, key, null, items, list.IsSet);
                if (list.RowsAreWarehouses is { } way && sheets is [.., var matrix] && matrix.Name == path)
                {
                    matrix.Origin = matrix.Origin with { RowsAreWarehouses = way };
                }

                break;
            case Fields fields when IsContainer(fields) && !order.Declares(fields.All.Select(entry => entry.Key), ofASide: true):
                AddEach($"{path}.", fields);
                break;
            case Fields { All: [_, ..] } keyed:
                var places = IsVector(key, keyed) ? Places(path, keyed.All.Select(entry => entry.Key), KeyOrder.SideOf(key)) : null;
                var entries = places is null ? keyed.All : [.. keyed.All.OrderBy(entry => places[entry.Key])];
                AddList(path, key, entries.ConvertAll(entry => entry.Key), entries.ConvertAll(entry => entry.Value), isSet: false);
                break;
        }
    }

    /// <summary>Adds rows of atoms, under a header if one is given.</summary>
    private void Grid(string path, Shape shape, string[]? header, IEnumerable<IEnumerable<Datum>> rows, MatrixLabels? labels = null)
    {
        if (sheets.Count >= MostBlocks)
        {
            var cause = $"it holds more than the limit of {MostBlocks} separate blocks of data";
            throw new InputException(file, cause, "Keep one instance in a file.");
        }

        var origin = new Origin(file, path, Place(path)) { Shape = shape, Labels = labels, Skipped = skipped };
        var sheet = new StoredSheet(origin, options.MaxUnpackedBytes) { IsListed = true };
        foreach (var text in header ?? [])
        {
            sheet.AddCell(text.Trim().Length > 0 ? text : "value");
        }

        sheet.EndRow(0);
        foreach (var (index, row) in rows.Index())
        {
            // A row of nulls is still a row.
            foreach (var cell in row)
            {
                sheet.AddCell(
                    cell is not Atom atom ? "a list"
                        : atom.Text.Length == 0 && shape != Shape.Table ? "NULL"
                        : atom.Text,
                    cell is Atom { IsNumber: true } ? CellKind.Number : CellKind.Text
                );
            }

            sheet.EndRow(index + 1);
        }

        sheets.AddRange(sheet.RowCount > (header is null ? 0 : 1) ? [sheet] : []);
    }

    /// <summary>Whether the keys are roles, such as "demand" or "warehouses", and not the names of sites.</summary>
    private static bool IsContainer(Fields fields) =>
        fields.All.Count <= 60
        && (
            fields.All.DistinctBy(entry => entry.Value.GetType()).Count() > 1 && !fields.All.Exists(entry => entry.Value == Atom.Null)
            || 2 * fields.All.Count(entry => Header.NamesABlock(entry.Key)) >= fields.All.Count
            || fields.All.Exists(entry =>
                Header.Of(entry.Key).Meaning is Meaning.FixedCost or Meaning.Demand or Meaning.Cost && !entry.Key.Any(char.IsDigit)
            )
        );

    /// <summary>Whether a value lists pairs of names. Pairs of numbers may be places or costs, so they need an array over them.</summary>
    private static bool ArePairs(string key, Datum value, List<(string Key, Datum Value)> beside) =>
        value is Items { All: [_, ..] pairs } set
        && pairs.TrueForAll(pair => pair is Items { All: [Atom, Atom] })
        && !IsId(key)
        && (
            pairs.TrueForAll(pair => ((Items)pair).All.TrueForAll(end => NumberText.IsWord(((Atom)end).Text)))
            || (set.IsSet && pairs.TrueForAll(pair => ((Items)pair).All.TrueForAll(end => end is Atom { IsNumber: false })))
            || (
                Header.Axes(key) is null
                && Header.OfBlock(key, Shape.Lanes).Meaning == Meaning.Unknown
                && pairs.DistinctBy(pair => ((Items)pair).All[0]).Count() < pairs.Count
                && (set.IsSet || beside.Exists(other => IsOver(other.Key, other.Value, set) && Header.NamesABlock(other.Key)))
            )
        );

    /// <summary>Whether each key names one thing that has numbers, and is not a pair of names or the caption of a text.</summary>
    private static bool IsVector(string key, Fields keyed) =>
        keyed.All[0] is not (var first, Atom)
        || (
            IsNumeric(keyed.All.Select(entry => entry.Value)) && (KeyOrder.SideOf(key) != Meaning.Unknown || !PairOfNames().IsMatch(first))
        );

    private static bool IsOver(string key, Datum value, Datum set) =>
        value is Items { IsSet: false, All: var cells }
        && cells.Count == ((Items)set).All.Count
        && cells.TrueForAll(cell => cell is Atom)
        && IsNumeric(cells)
        && Header.OfBlock(key, Shape.Lanes).Meaning is Meaning.Cost or Meaning.Distance or Meaning.Unknown
        && KeyOrder.SideOf(key) == Meaning.Unknown;

    private string Place(string path) => $"{file}, key {InputException.Quote(path)}";

    /// <summary>The entries with each key once. The last value counts, as in most programs that read JSON.</summary>
    private List<(string Key, Datum Value)> Once(string prefix, Fields fields)
    {
        var once = new OrderedDictionary<string, Datum>(fields.All.Count);
        foreach (var (key, value) in fields.All)
        {
            if (once.TryGetValue(key, out var earlier) && earlier.HoldsNumbers() && !earlier.Texts().SequenceEqual(value.Texts()))
            {
                var path = prefix + key;
                Skip($"first {path}", $"{InputException.Quote(path)} is given twice with different values, and the last was taken.");
            }

            once[key] = value;
        }

        return once.Count == fields.All.Count ? fields.All : [.. once.Select(entry => (entry.Key, entry.Value))];
    }

    private Dictionary<string, int>? Places(string path, IEnumerable<string> keys, Meaning side)
    {
        var isGuess = false;
        var places = order.Matters ? order.Places([.. keys.Distinct()], side, out isGuess) : null;
        if (isGuess)
        {
            Skip(
                $"order of {path}",
                $"{InputException.Quote(path)} has keys, which have no order, and an array beside it has none, "
                    + "so they were matched as written. Add one list of the names in the array's order."
            );
        }

        return places;
    }

    /// <summary>Whether rows hold nothing but the names of one list, which is declared elsewhere.</summary>
    private bool AreDeclaredNames(List<List<Datum>> rows) =>
        rows.SelectMany(row => row).Take(20).Select(cell => cell.AtomText()).ToList() is [_, ..] names
        && rows.TrueForAll(row => row.TrueForAll(cell => cell is Atom atom && NumberText.IsWord(atom.Text)))
        && order.Declares(names);

    private void SkipLists(string path) =>
        Skip(
            path,
            $"{InputException.Quote(path)} lists names for each row, and was not applied. "
                + "If they are its lanes, give costs for those alone."
        );

    private void SkipIrregular(string path, List<Datum> values)
    {
        if (values.Exists(value => value.HoldsNumbers()))
        {
            Skip(path, $"{InputException.Quote(path)} holds numbers in a shape that is no list, table or matrix, and was not read.");
        }
    }

    private void Cover(IEnumerable<(string First, string Second)> lanes)
    {
        foreach (var (path, pairs) in unappliedPairs.Where(_ => lanes.Any()))
        {
            if (lanes.All(pairs.Contains) || lanes.All(lane => pairs.Contains((lane.Second, lane.First))))
            {
                unappliedPairs.Remove(path);
            }
        }
    }

    private static Atom Name(string text) => new(text, false);

    private static string NameAt(List<string>? names, int row) => names?[row] ?? InstanceBuilder.Number(row);

    private static bool IsNumeric(IEnumerable<Datum> values) =>
        values.Take(200).Sum(value => value is Atom atom && !NumberText.IsWord(atom.Text) ? 1 : -1) > 0;

    /// <summary>A record's own values, with those of the records inside it. Longer lists are blocks of their own.</summary>
    private IEnumerable<(string Key, Datum Value)> Flatten(Fields record, string prefix) =>
        Once(prefix, record).SelectMany(entry => entry.Value switch
        {
            Items { All: [Atom x, Atom y] } when Header.Axes(entry.Key) is [var first, var second] =>
                [(prefix + first, x), (prefix + second, y)],
            Fields inner when IsContainer(inner) => Flatten(inner, OnlyGroups(entry.Key, inner) ? prefix : $"{prefix}{entry.Key}."),
            _ => [(prefix + entry.Key, entry.Value)],
        });

    /// <summary>Whether a key adds nothing to the meaning of the keys inside it.</summary>
    private static bool OnlyGroups(string key, Fields inner) =>
        inner.All.TrueForAll(entry => Header.NamesABlock(entry.Key))
        && Header.Of(key).Meaning is not (Meaning.Cost or Meaning.Warehouse or Meaning.Customer or Meaning.Demand);

    private void AddList(string path, string key, List<string>? names, List<Datum> items, bool isSet)
    {
        if (items.TrueForAll(item => item is Atom))
        {
            if (
                names?.ConvertAll(name => PairOfNames().Match(name)) is { } pairs
                && pairs.TrueForAll(pair => pair.Success)
                && Header.Of(key).Meaning is not (Meaning.FixedCost or Meaning.Demand or Meaning.Capacity)
            )
            {
                Lanes(path, key, pairs.Select((pair, k) => (pair.Groups[1].Value, pair.Groups[2].Value, items[k])));
            }
            else if ((names ?? (AreNames(key, items, isSet) ? null : order.KeysOf(key, items.Count))) is { } keys)
            {
                Grid(path, Shape.Vector, ["name", key], items.Select((item, k) => (Datum[])[Name(keys[k]), item]));
            }
            else
            {
                Grid(path, AreNames(key, items, isSet) ? Shape.Set : Shape.Vector, [key], items.Select(item => (Datum[])[item]));
            }
        }
        else if (items.TrueForAll(item => item is Fields))
        {
            AddRecords(path, key, names, items.ConvertAll(item => (Fields)item));
        }
        else if (items.TrueForAll(item => item is Items))
        {
            AddRows(path, key, names, items.ConvertAll(item => ((Items)item).All));
        }
        else
        {
            SkipIrregular(path, items);
        }
    }

    private void AddRows(string path, string key, List<string>? names, List<List<Datum>> rows)
    {
        if (rows.Exists(row => row.Exists(cell => cell is Fields)) && rows.TrueForAll(row => row.TrueForAll(cell => cell is Fields)))
        {
            var all = rows.SelectMany((row, k) => row.Select(one => new Fields([("name", Name(NameAt(names, k))), .. ((Fields)one).All])));
            AddRecords(path, key, null, [.. all]);
        }
        else if (rows.Exists(row => row.Exists(cell => cell is not Atom)))
        {
            const string Remedy = "Give one cost for each warehouse and customer, or remove it.";
            throw new InputException(Place(path), "it has more than two dimensions", Remedy);
        }
        else if (rows.TrueForAll(row => row is [_, ..] && row.TrueForAll(cell => cell is Atom flag && bool.TryParse(flag.Text, out _))))
        {
            Skip(path, $"{InputException.Quote(path)} may rule out some lanes, and was not applied.");
        }
        else if (AreDeclaredNames(rows))
        {
            SkipLists(path);
        }
        else if (names is not null)
        {
            var labels = names.Exists(NumberText.IsWord) ? (MatrixLabels?)null : MatrixLabels.Rows;
            Grid(path, Shape.Free, null, rows.Select((row, k) => row.Prepend(Name(names[k]))), labels);
        }
        else
        {
            // Words along an edge are labels or headers. One among the numbers is a fault, to be reported in its place.
            var isLabelled =
                !IsNumeric(rows[0])
                || Enumerable
                    .Range(0, Math.Min(rows[^1].Count, 5))
                    .Any(k => rows.Take(200).Skip(1).All(row => k < row.Count && !IsNumeric([row[k]])) && (k == 0 || rows.Count > 2));
            Grid(path, isLabelled ? Shape.Free : Shape.Matrix, null, rows);
        }
    }

    private void AddRecords(string path, string key, List<string>? names, List<Fields> records)
    {
        // Objects whose keys are names too make a list of lanes, in which a pair that is left out takes no room.
        var keys = records.SelectMany(record => record.All.Select(entry => entry.Key)).Distinct().ToList();
        if (
            !keys.Take(MostColumns)
                .Any(inner =>
                    Header.Of(inner).Meaning is not (Meaning.Unknown or Meaning.Warehouse or Meaning.Customer or Meaning.Name)
                    && !inner.Any(char.IsDigit)
                )
            && records.TrueForAll(record => record.All.TrueForAll(entry => entry.Value is Atom))
            && IsNumeric(records.SelectMany(record => record.All.Select(entry => entry.Value)))
            && (
                Header.OfBlock(key, Shape.Lanes).Meaning is Meaning.Cost or Meaning.Distance
                    ? names is not null || !keys.Exists(Header.NamesABlock)
                    : names is not null && Header.SideOf(key) == Meaning.Unknown
            )
        )
        {
            Lanes(path, key, records.SelectMany((record, k) => record.All.Select(entry => (NameAt(names, k), entry.Key, entry.Value))));
            return;
        }

        var flat = records.ConvertAll(record => Once("", new([.. Flatten(record, "")])).ToDictionary());
        var columns = flat.SelectMany(record => record.Where(entry => entry.Value is Atom).Select(entry => entry.Key)).Distinct().ToList();
        if (columns.Count > MostColumns && (long)columns.Count * flat.Count > 4L * flat.Sum(record => record.Count))
        {
            var cause = $"its records have more than the limit of {MostColumns} different keys";
            throw new InputException(Place(path), cause, "Give the records the same keys.");
        }

        var rows = flat.Select(record => columns.Select(column => record.GetValueOrDefault(column, Atom.Null)));
        rows = names is null ? rows : rows.Select((cells, k) => cells.Prepend(Name(names[k])));
        Grid(path, Shape.Table, names is null ? [.. columns] : ["name", .. columns], rows);

        // A list inside each record, such as its costs, is a block whose rows are the records.
        var id = columns.Find(IsId);
        var ids = names ?? (id is null ? null : flat.ConvertAll(record => record.GetValueOrDefault(id, Atom.Null).AtomText()));
        var lists = flat.SelectMany(record => record.Where(entry => entry.Value is not Atom).Select(entry => entry.Key)).Distinct();
        foreach (var inner in lists.Take(MostColumns))
        {
            var values = flat.ConvertAll(record => record.GetValueOrDefault(inner, Atom.Null));
            if (values.TrueForAll(value => value is Fields or Items { All: [] or [Fields or Atom { IsNumber: true } or Atom("", _), ..] }))
            {
                AddList($"{path}.{inner}", inner, ids, values, isSet: false);
            }
            else if (AreDeclaredNames([.. values.OfType<Items>().Select(list => list.All)]))
            {
                SkipLists($"{path}.{inner}");
            }
            else
            {
                SkipIrregular($"{path}.{inner}", values.FindAll(value => value is not Atom));
            }
        }
    }

    private void Lanes(string path, string key, IEnumerable<(string First, string Second, Datum Value)> lanes)
    {
        Cover(lanes.Where(lane => lane.Value != Atom.Null).Select(lane => (lane.First, lane.Second)));
        var down = Places(path, lanes.Select(lane => lane.First), Meaning.Unknown);
        var across = Places(path, lanes.Select(lane => lane.Second), Meaning.Unknown);

        // A side without names of its own is matched to the lanes' ends as they first appear, so the first row is made whole.
        var top = down?.MinBy(place => place.Value).Key ?? lanes.FirstOrDefault().First;
        var gaps = across?.Keys.Except(lanes.Where(lane => lane.First == top).Select(lane => lane.Second)).ToList() ?? [];
        lanes = lanes.Concat(gaps.Select(second => (top, second, (Datum)Atom.Null)));
        var sorted = (down ?? across) is null ? lanes : lanes.OrderBy(lane => down?[lane.First]).ThenBy(lane => across?[lane.Second]);
        Grid(path, Shape.Lanes, [.. Keyed.Ends, key], sorted.Select(lane => (Datum[])[Name(lane.First), Name(lane.Second), lane.Value]));
    }

    /// <summary>A number with a unit, or three numbers in a row.</summary>
    [GeneratedRegex(@"^[0-9][0-9.,]*\s*(%|[\p{L}/]{2,})$|(^|[\s,;\[:])[0-9.]+[\s,;|]+[0-9.]+[\s,;|]+[0-9]", RegexOptions.NonBacktracking)]
    private static partial Regex Amounts();

    /// <summary>"A,B", "('A', 'B')", "A->B" or "A|B".</summary>
    [GeneratedRegex(
        """\A[(\[]?\s*['"]?([^,|>'"]+?)['"]?\s*(?:,|->|\|)\s*['"]?([^,|>'"]+?)['"]?\s*[)\]]?\z""",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex PairOfNames();
}
