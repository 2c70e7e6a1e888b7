using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Formats;

/// <summary>A TSPLIB file (Reinelt, TSPLIB 95) as a table of places with any demands, and a matrix if its lengths are listed.</summary>
internal static partial class TspLibFile
{
    public static bool Recognises(string head) => Keyword().IsMatch(head);

    public static List<Sheet> Read(string path, TextReader text, ReadOptions options)
    {
        var (specification, sections) = (new Dictionary<string, string>(), new Dictionary<string, StoredSheet>());
        var origin = new Origin(path, Path.GetFileName(path), path) { Separator = ' ', Shape = Shape.Table };
        StoredSheet? section = null;
        for (var number = 1; text.ReadLine() is { } line; number++)
        {
            if (line.TrimStart() is [var first, ..] && !char.IsAsciiDigit(first) && first is not ('-' or '+' or '.'))
            {
                var parts = line.Split(':', 2, StringSplitOptions.TrimEntries);
                var key = parts[0].ToUpperInvariant();
                specification[key] = parts[^1].ToUpperInvariant();
                section =
                    key.EndsWith("_SECTION", StringComparison.Ordinal) && sections.Count < 20
                        ? sections[key] = new(origin, options.MaxUnpackedBytes)
                        : null;
                continue;
            }

            Array.ForEach(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), word =>
                section?.AddCell(word, CellKind.Number)
            );
            section?.EndRow(number);
        }

        var count =
            int.TryParse(specification.GetValueOrDefault("DIMENSION"), CultureInfo.InvariantCulture, out var stated) && stated > 0
                ? stated
                : throw new InputException(path, "it has no DIMENSION that is a whole number above 0", "Give the number of places.");
        var type = specification.GetValueOrDefault("EDGE_WEIGHT_TYPE", "");
        var metric = type is "EXPLICIT" or "EXACT_2D"
            ? Metric.Plain
            : Enum.GetValues<Metric>()
                .Skip(1)
                .Where(known =>
                    known.ToString().Equals(type.Replace("_", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase)
                )
                .Cast<Metric?>()
                .FirstOrDefault()
                ?? throw new InputException(
                    path,
                    $"the EDGE_WEIGHT_TYPE {InputException.Quote(type)} is not one that is read",
                    "Use EUC_2D, CEIL_2D, MAN_2D, MAX_2D, ATT, GEO or EXPLICIT."
                );
        var (places, demands) = (
            Section(type == "EXPLICIT" ? "DISPLAY_DATA_SECTION" : "NODE_COORD_SECTION", 3),
            Section("DEMAND_SECTION", 2)
        );
        List<Sheet> sheets =
            type == "EXPLICIT"
                ?
                [
                    Matrix(
                        sections.GetValueOrDefault("EDGE_WEIGHT_SECTION") ?? new(origin, 0),
                        count,
                        specification.GetValueOrDefault("EDGE_WEIGHT_FORMAT", "FULL_MATRIX")
                    ),
                ]
                : [];
        if (places is null && type != "EXPLICIT")
        {
            throw new InputException(path, "it has no NODE_COORD_SECTION", "Check that the file is whole.");
        }

        List<(string Header, Sheet Sheet, int Column)> columns =
        [
            .. places is null ? [] : ((string, Sheet, int)[])[("name", places, 0), ("x", places, 1), ("y", places, 2)],
            .. demands is null ? [] : ((string, Sheet, int)[])[("demand", demands, 1)],
        ];
        sheets.AddRange(
            columns.Count == 0
                ? []
                :
                [
                    new SheetView(
                        origin with
                        {
                            Metric = metric,
                        },
                        count + 1,
                        _ => columns.Count,
                        (row, k) => new(columns[k].Sheet, Math.Max(0, row - 1), columns[k].Column, row == 0 ? columns[k].Header : null)
                    ),
                ]
        );
        return sheets;

        Sheet? Section(string name, int width) =>
            sections.GetValueOrDefault(name) is not { } found ? null
            : found.RowCount != count
                ? throw new InputException(
                    path,
                    $"its {name} has {Numbers.Count(found.RowCount, "line")}, and its DIMENSION is {count}",
                    "Check that the file is whole."
                )
            : Enumerable.Range(0, count).FirstOrDefault(row => found.Width(row) != width, -1) is var odd and >= 0
                ? throw new InputException(
                    $"{path}, line {found.RowNumber(odd)}",
                    $"a line of the {name} has {width} numbers",
                    "Correct it."
                )
            : found;
    }

    private static SheetView Matrix(StoredSheet weights, int count, string format)
    {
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

        return new(
            weights.Origin with
            {
                Name = "edge distances",
                Shape = Shape.Matrix,
            },
            count,
            _ => count,
            (row, column) =>
            {
                long low = Math.Min(row, column),
                    high = Math.Max(row, column) - (hasDiagonal ? 0 : 1);
                if (row == column && !hasDiagonal)
                {
                    return new(weights, 0, 0, "0", CellKind.Number);
                }

                var (down, across) = cells[
                    isFull ? ((long)row * count) + column
                    : isLower ? (high * (high + 1) / 2) + low
                    : (low * side) - (low * (low - 1) / 2) + high - low
                ];
                return new(weights, down, across);
            }
        );
    }

    [GeneratedRegex(@"^[ \t]*(EDGE_WEIGHT_TYPE[ \t]*:|NODE_COORD_SECTION)", RegexOptions.Multiline)]
    private static partial Regex Keyword();
}
