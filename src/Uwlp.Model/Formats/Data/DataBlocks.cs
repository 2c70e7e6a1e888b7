using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Formats.Data;

/// <summary>Takes a tree of values apart into blocks, each named by its path of keys. It casts nothing.</summary>
internal sealed partial class DataBlocks(string file, long mostBytes)
{
    private const int MostBlocks = 500;
    private const int MostColumns = 500;

    public List<Sheet> All { get; } = [];

    /// <summary>The document itself, which takes its file's name where it is one block.</summary>
    public DataBlocks AddRoot(Datum root, string name)
    {
        if (
            root is Fields fields
            && (fields.All.Count < 3 || !fields.All.TrueForAll(entry => entry.Value is Fields) || IsContainer(fields))
        )
        {
            return AddAll(fields);
        }

        // Vectors and a matrix in a row, as CPLEX's examples have them.
        if (
            root is Items { All: [_, _, ..] parts }
            && parts.Count < 10
            && parts.Exists(part => part is Items { All: [Items, ..] })
            && parts.Exists(part => part is Atom or Items { All: [Atom, ..] })
        )
        {
            return AddAll(new([.. parts.Select((part, k) => ($"list {InstanceBuilder.Number(k)}", part))]));
        }

        Add(name, name, root);
        return this;
    }

    public DataBlocks AddAll(Fields named)
    {
        named.All.ForEach(entry => Add(entry.Key, entry.Key, entry.Value));
        return this;
    }

    public void Add(string path, string key, Datum value)
    {
        switch (value)
        {
            case Atom atom when NumberText.Of(atom.Text).IsNumber:
                Grid(
                    path,
                    Shape.Scalar,
                    null,
                    [
                        [atom],
                    ]
                );
                break;
            case Items { All: [_, ..] items } list:
                AddList(path, key, null, items, list.IsSet);
                break;
            case Fields fields when IsContainer(fields):
                fields.All.ForEach(entry => Add($"{path}.{entry.Key}", entry.Key, entry.Value));
                break;
            case Fields { All: [_, ..] entries }:
                AddList(path, key, entries.ConvertAll(entry => entry.Key), entries.ConvertAll(entry => entry.Value), isSet: false);
                break;
        }
    }

    /// <summary>Adds rows of atoms, under a header if one is given.</summary>
    public void Grid(string path, Shape shape, IEnumerable<string>? header, IEnumerable<IEnumerable<Datum>> rows)
    {
        if (All.Count >= MostBlocks)
        {
            throw new InputException(
                file,
                $"it holds more than the limit of {MostBlocks} separate blocks of data",
                "Keep one instance in a file."
            );
        }

        var sheet = new StoredSheet(new(file, path, $"{file}, key {InputException.Quote(path)}") { Shape = shape }, mostBytes)
        {
            IsListed = true,
        };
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

        All.AddRange(sheet.RowCount > (header is null ? 0 : 1) ? [sheet] : []);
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

    private static Atom Name(string text) => new(text, false);

    private static bool IsNumeric(IEnumerable<Datum> values) =>
        values.Take(200).Sum(value => value is Atom atom && !NumberText.IsWord(atom.Text) ? 1 : -1) > 0;

    /// <summary>A record's own values, with those of the records inside it. Longer lists are blocks of their own.</summary>
    private static IEnumerable<(string Key, Datum Value)> Flatten(Fields record, string prefix)
    {
        foreach (var (key, value) in record.All)
        {
            var name = prefix + key;
            if (value is Items { All: [Atom, Atom] pair } && Header.Axes(key) is [var first, var second])
            {
                foreach (var axis in ((string, Datum)[])[(prefix + first, pair[0]), (prefix + second, pair[1])])
                {
                    yield return axis;
                }
            }
            else if (value is Fields inner && IsContainer(inner))
            {
                foreach (
                    var nested in Flatten(
                        inner,
                        inner.All.TrueForAll(entry => Header.NamesABlock(entry.Key))
                        && Header.Of(key).Meaning is not (Meaning.Cost or Meaning.Warehouse or Meaning.Customer or Meaning.Demand)
                            ? prefix
                            : $"{name}."
                    )
                )
                {
                    yield return nested;
                }
            }
            else
            {
                yield return (name, value);
            }
        }
    }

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
            else if (names is not null)
            {
                Grid(path, Shape.Vector, ["name", key], items.Select((item, k) => (Datum[])[Name(names[k]), item]));
            }
            else
            {
                // "customers": [1, 2, 3] names them.
                var isNames =
                    isSet
                    || !IsNumeric(items)
                    || (
                        Header.Of(key).Meaning is Meaning.Warehouse or Meaning.Customer or Meaning.Name
                        && items.Distinct().Count() == items.Count
                    );
                Grid(path, isNames ? Shape.Set : Shape.Vector, [key], items.Select(item => (Datum[])[item]));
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
    }

    private void AddRows(string path, string key, List<string>? names, List<List<Datum>> rows)
    {
        if (rows.Exists(row => row.Exists(cell => cell is Fields)) && rows.TrueForAll(row => row.TrueForAll(cell => cell is Fields)))
        {
            AddRecords(
                path,
                key,
                null,
                [
                    .. rows.SelectMany(
                        (row, k) =>
                            row.Select(record => new Fields([
                                ("name", Name(names?[k] ?? InstanceBuilder.Number(k))),
                                .. ((Fields)record).All,
                            ]))
                    ),
                ]
            );
        }
        else if (rows.Exists(row => row.Exists(cell => cell is not Atom)))
        {
            throw new InputException(
                $"{file}, key {InputException.Quote(path)}",
                "it has more than two dimensions",
                "Give one cost for each warehouse and customer, or remove it."
            );
        }
        else if (names is not null)
        {
            Grid(path, Shape.Free, null, rows.Select((row, k) => row.Prepend(Name(names[k]))));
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
            Lanes(
                path,
                key,
                records.SelectMany(
                    (record, k) => record.All.Select(entry => (names?[k] ?? InstanceBuilder.Number(k), entry.Key, entry.Value))
                )
            );
            return;
        }

        var flat = records.ConvertAll(record => Flatten(record, "").DistinctBy(entry => entry.Key).ToDictionary());
        var columns = flat.SelectMany(record => record.Where(entry => entry.Value is Atom).Select(entry => entry.Key)).Distinct().ToList();
        if (columns.Count > MostColumns && (long)columns.Count * flat.Count > 4L * flat.Sum(record => record.Count))
        {
            throw new InputException(
                $"{file}, key {InputException.Quote(path)}",
                $"its records have more than the limit of {MostColumns} different keys",
                "Give the records the same keys."
            );
        }

        Grid(
            path,
            Shape.Table,
            names is null ? columns : ["name", .. columns],
            flat.Select(
                (record, k) =>
                    columns.Select(column => record.GetValueOrDefault(column, Atom.Null)) is var cells && names is null
                        ? cells
                        : cells.Prepend(Name(names?[k] ?? ""))
            )
        );

        // A list inside each record, such as its costs, is a block whose rows are the records.
        var id = columns.Find(column => Header.Of(column).Meaning is Meaning.Name or Meaning.Warehouse or Meaning.Customer);
        var ids = names ?? (id is null ? null : flat.ConvertAll(record => (record.GetValueOrDefault(id) as Atom)?.Text ?? ""));
        foreach (
            var inner in flat.SelectMany(record => record.Where(entry => entry.Value is not Atom).Select(entry => entry.Key))
                .Distinct()
                .Take(MostColumns)
        )
        {
            var values = flat.ConvertAll(record => record.GetValueOrDefault(inner, Atom.Null));
            if (
                values.TrueForAll(value =>
                    value is Fields || value is Items { All: [] or [Fields or Atom { IsNumber: true } or Atom { Text: "" }, ..] }
                )
            )
            {
                AddList($"{path}.{inner}", inner, ids, values, isSet: false);
            }
        }
    }

    private void Lanes(string path, string key, IEnumerable<(string First, string Second, Datum Value)> lanes) =>
        Grid(
            path,
            Shape.Lanes,
            ["column 1", "column 2", key],
            lanes.Select(lane => (Datum[])[Name(lane.First), Name(lane.Second), lane.Value])
        );

    /// <summary>"A,B", "('A', 'B')", "A->B" or "A|B".</summary>
    [GeneratedRegex(
        """\A[(\[]?\s*['"]?([^,|>'"]+?)['"]?\s*(?:,|->|\|)\s*['"]?([^,|>'"]+?)['"]?\s*[)\]]?\z""",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex PairOfNames();
}
