using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats;

/// <summary>A TSPLIB file (Reinelt, TSPLIB 95) as a table of places with any demands, and a matrix if its lengths are listed.</summary>
internal static partial class TspLibFile
{
    private const int MostKeywords = 200;

    private static readonly string[] Used = ["DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"];

    /// <summary>What describes the file, its drawing, its tours or its vehicles.</summary>
    private static readonly string[] Harmless =
        ["NAME", "TYPE", "COMMENT", "CAPACITY", "VEHICLES", "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION"];

    public static bool Recognises(string head) => Keyword().IsMatch(head);

    public static List<Sheet> Read(string path, string content, ReadOptions options)
    {
        using var text = new StringReader(content);
        var (specification, sections) = (new Dictionary<string, string>(), new Dictionary<string, StoredSheet>());
        var origin = new Origin(path, Path.GetFileName(path), path) { Separator = ' ', Shape = Shape.Table };
        var (key, number) = ("the top", 0);
        while (text.ReadLine() is { } line)
        {
            number++;
            if (Entry().Match(line) is { Success: true, Groups: var parts })
            {
                key = parts[1].Value.ToUpperInvariant();
                var value = parts[2].Value.Trim().ToUpperInvariant();
                var isRepeat = sections.ContainsKey(key) || (Used.Contains(key) && specification.GetValueOrDefault(key, value) != value);
                if (isRepeat || specification.Count > MostKeywords)
                {
                    var cause = isRepeat ? $"{InputException.Quote(key)} is given twice" : $"it has more than {MostKeywords} keywords";
                    throw new InputException($"{path}, line {number}", cause, "Keep one instance in a file.");
                }

                line = key.EndsWith("_SECTION", StringComparison.Ordinal) ? value : "";
                specification[key] = value;
            }

            if (line.TrimEnd('\0', '\u001A').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
            {
                var section = sections.GetValueOrDefault(key) ?? (sections[key] = new(origin, options.MaxUnpackedBytes));
                Array.ForEach(words, word => section.AddCell(word, CellKind.Number));
                section.EndRow(number);
            }
        }

        var count =
            int.TryParse(specification.GetValueOrDefault("DIMENSION"), CultureInfo.InvariantCulture, out var stated) && stated > 0
                ? stated
                : throw new InputException(path, "it has no DIMENSION that is a whole number above 0", "Give the number of places.");
        var type = specification.GetValueOrDefault("EDGE_WEIGHT_TYPE", "");
        var isListed = type == "EXPLICIT";
        var metric = isListed || type == "EXACT_2D" ? Metric.Plain
            : Metrics.Named(type.Replace("_", "", StringComparison.Ordinal)) is { } named and not Metric.Plain ? named
            : throw new InputException(
                path,
                $"the EDGE_WEIGHT_TYPE {InputException.Quote(type)} is not one that is read",
                "Use EUC_2D, CEIL_2D, MAN_2D, MAX_2D, ATT, GEO or EXPLICIT."
            );
        var places = Section(isListed ? "DISPLAY_DATA_SECTION" : "NODE_COORD_SECTION", 3);
        var demands = Section("DEMAND_SECTION", 2);
        if (places is null && !isListed)
        {
            throw new InputException(path, "it has no NODE_COORD_SECTION", "Check that the file is whole.");
        }

        var format = specification.GetValueOrDefault("EDGE_WEIGHT_FORMAT", "FULL_MATRIX");
        var isFull = isListed && format == "FULL_MATRIX";
        List<Sheet> sheets = isListed ? [Matrix(Take("EDGE_WEIGHT_SECTION") ?? new(origin, 0), count, format)] : [];
        if ((places ?? demands)?.Rows is { } numbered)
        {
            // A matrix lists the nodes by their numbers, from 1 or from 0.
            List<int> nodes = [.. isListed ? Enumerable.Range(numbered.ContainsKey(0) ? 0 : 1, count) : numbered.Keys];
            var columns = places?.Columns(nodes, 0, "name", "x", "y") ?? [];
            columns.AddRange(demands?.Columns(nodes, 1, "demand") ?? []);
            sheets.Add(new SheetView(origin with { Metric = metric }, count + 1, _ => columns.Count, (row, k) => columns[k](row)));
        }

        Sheet.Report(sheets, Unused(origin.Name, specification, sections));
        Sheet.Report(sheets, isListed ? Diagonal(origin.Name, sheets[0]).Take(1) : []);
        Sheet.Report(sheets, isFull ? [new(origin.Name, "diagonal", "taken as 0") { IsHarmless = true }] : []);
        return sheets;

        StoredSheet? Take(string name) => sections.Remove(name, out var found) && specification.Remove(name) ? found : null;

        NodeSection? Section(string name, int width) => Take(name) is { } lines ? new(name, lines, count, width) : null;
    }

    private static IEnumerable<Skipped> Unused(string file, Dictionary<string, string> values, Dictionary<string, StoredSheet> sections)
    {
        foreach (var key in values.Keys.Union(sections.Keys))
        {
            var lines = sections.GetValueOrDefault(key);
            var isStray = lines is not null && !key.EndsWith("_SECTION", StringComparison.Ordinal);
            if (lines is null && (Used.Contains(key) || key == "NODE_COORD_TYPE" || !values[key].Any(char.IsAsciiDigit)))
            {
                continue;
            }

            // One depot, and the -1 that ends the list, is a place like any other. Several may be meant as the only warehouses.
            var isOneDepot = key == "DEPOT_SECTION" && lines is not null && Enumerable.Range(0, lines.RowCount).Sum(lines.Width) <= 2;
            var what = isStray ? $"the numbers from line {lines?.RowNumber(0)} on were" : $"{InputException.Quote(key)} was";
            yield return !isStray && (Harmless.Contains(key) || isOneDepot)
                ? new(file, key, "no part of a location problem") { IsHarmless = true }
                : new(file, key, $"In {file}, {what} not used. Every node is a customer, and may be a warehouse.");
        }
    }

    /// <summary>No tour stays in one place, so files fill the diagonal with anything.</summary>
    private static IEnumerable<Skipped> Diagonal(string file, Sheet matrix) =>
        from node in Enumerable.Range(0, matrix.RowCount)
        where matrix[node, node].AsSpan().ContainsAnyInRange('1', '9')
        let fact = $"In {file}, node {node + 1} is {InputException.Quote(matrix[node, node])} from itself"
        select new Skipped(file, "diagonal", $"{fact}, and that was taken as a length. If it only forbids a loop, make it 0.");

    private static SheetView Matrix(StoredSheet weights, int count, string format)
    {
        if (!WeightFormat().IsMatch(format))
        {
            throw new InputException(
                weights.Place,
                $"the EDGE_WEIGHT_FORMAT {InputException.Quote(format)} is no order of listed lengths",
                "Use FULL_MATRIX, or a triangle such as UPPER_ROW or LOWER_DIAG_COL."
            );
        }

        // A triangle by columns is the other triangle by rows.
        var (isFull, hasDiagonal) = (format == "FULL_MATRIX", format.Contains("DIAG", StringComparison.Ordinal));
        var isLower = format.StartsWith("LOWER", StringComparison.Ordinal) == format.EndsWith("ROW", StringComparison.Ordinal);
        var cells = Enumerable
            .Range(0, weights.RowCount)
            .SelectMany(row => Enumerable.Range(0, weights.Width(row)), (row, column) => (Row: row, Column: column))
            .ToArray();
        var side = hasDiagonal ? count : count - 1L;
        var wanted = isFull ? (long)count * count : side * (side + 1) / 2;
        if (cells.Length != wanted || wanted == 0)
        {
            throw new InputException(
                weights.Place,
                $"its EDGE_WEIGHT_SECTION has {Numbers.Count(cells.Length, "number")}, and {InputException.Quote(format)} needs {wanted}",
                "Check the DIMENSION, and that the file is whole."
            );
        }

        return new(weights.Origin with { Name = "edge distances", Shape = Shape.Matrix }, count, _ => count, Weight);

        Cell Weight(int row, int column)
        {
            if (row == column && !hasDiagonal)
            {
                return new(weights, 0, 0, "0", CellKind.Number);
            }

            var (low, high) = ((long)Math.Min(row, column), Math.Max(row, column) - (hasDiagonal ? 0L : 1));
            var (down, across) = cells[
                isFull ? ((long)row * count) + column
                : isLower ? (high * (high + 1) / 2) + low
                : (low * side) - (low * (low - 1) / 2) + high - low
            ];
            return new(weights, down, across);
        }
    }

    [GeneratedRegex(@"^[ \t]*(EDGE_WEIGHT_TYPE[ \t]*:|NODE_COORD_SECTION)", RegexOptions.Multiline)]
    private static partial Regex Keyword();

    [GeneratedRegex(@"\A\s*([^-+.\d\s\0\u001A][^:\s]*)\s*:?(.*)")]
    private static partial Regex Entry();

    [GeneratedRegex(@"\A(FULL_MATRIX|(UPPER|LOWER)(_DIAG)?_(ROW|COL))\z")]
    private static partial Regex WeightFormat();

    /// <summary>A section with a line for each node, which starts with the node's number.</summary>
    private sealed class NodeSection
    {
        private readonly string name;
        private readonly Sheet lines;

        public NodeSection(string name, Sheet lines, int count, int width)
        {
            (this.name, this.lines) = (name, lines);
            if (lines.RowCount != count)
            {
                var cause = $"its {name} has {Numbers.Count(lines.RowCount, "line")}, and its DIMENSION is {count}";
                throw new InputException(lines.Place, cause, "Check that the file is whole.");
            }

            for (var row = 0; row < count; row++)
            {
                var fault =
                    lines.Width(row) != width ? $"a line of the {name} has {width} numbers"
                    : !int.TryParse(lines[row, 0], NumberStyles.Float, CultureInfo.InvariantCulture, out var node)
                        ? $"a line of the {name} starts with a node's number"
                    : !Rows.TryAdd(node, row) ? $"the {name} has node {node} twice"
                    : null;
                if (fault is not null)
                {
                    throw new InputException($"{lines.Place}, line {lines.RowNumber(row)}", fault, "Correct it.");
                }
            }
        }

        /// <summary>The row of each node.</summary>
        public OrderedDictionary<int, int> Rows { get; } = [];

        /// <summary>Its columns from <paramref name="first"/> on, each under a header, with their rows in the order of the nodes.</summary>
        public List<Func<int, Cell>> Columns(List<int> nodes, int first, params string[] headers)
        {
            var rows = nodes.ConvertAll(node =>
                Rows.TryGetValue(node, out var row)
                    ? row
                    : throw new InputException(lines.Place, $"its {name} has no line for node {node}", "Number all sections alike.")
            );
            return [.. headers.Select<string, Func<int, Cell>>((header, k) =>
                row => new(lines, rows[Math.Max(0, row - 1)], first + k, row == 0 ? header : null))];
        }
    }
}
