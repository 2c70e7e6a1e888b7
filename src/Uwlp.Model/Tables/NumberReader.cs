namespace Uwlp.Model.Tables;

/// <summary>
/// Reads cells as numbers. One like 1,234 takes its decimal mark from the other numbers in its column, or else in its sheet, or
/// else in the other sheets with the same separator; if they do not agree on one, the user is asked.
/// </summary>
internal sealed class NumberReader(IReadOnlyList<Sheet> sheets, bool? decimalComma)
{
    [Flags]
    private enum Marks
    {
        Point = 1,
        Comma = 2,
    }

    /// <summary>Enough cells to find a telling one, without reading a huge sheet twice.</summary>
    private const int MostWitnesses = 200_000;

    private readonly Dictionary<Sheet, Dictionary<int, Marks>> shown = [];
    private readonly Dictionary<(Sheet, int), Marks> nearest = [];

    /// <summary>A cost or a demand.</summary>
    public decimal Amount(Sheet sheet, int row, int column, string what) =>
        Number(sheet, row, column, what, grouped: true) switch
        {
            < 0 => throw new InputException(
                sheet.PlaceOf(row, column),
                $"the {what} is negative ({sheet[row, column].Trim()})",
                "Costs and demands must be zero or more."
            ),
            var value when value > InstanceBuilder.MostCost => throw TooLarge(sheet, row, column, what),
            var value => value,
        };

    /// <returns>Null for an absent lane.</returns>
    public decimal? Lane(Sheet sheet, int row, int column) =>
        NumberText.IsAbsent(sheet[row, column]) ? null : Amount(sheet, row, column, "cost");

    /// <summary>
    /// Any number. One that is not <paramref name="grouped"/>, such as a latitude, is too small to have a thousands separator.
    /// </summary>
    public decimal Number(Sheet sheet, int row, int column, string what, bool grouped)
    {
        var (text, kind) = (sheet[row, column], sheet.Kind(row, column));

        // Most cells are plain, and only three digits after the point could be read in another way.
        if (
            kind != CellKind.Error
            && (kind == CellKind.Number || text.Length < 5 || text[^4] != '.')
            && !char.IsWhiteSpace(text.LastOrDefault())
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain)
        )
        {
            return plain;
        }

        return (kind is CellKind.Error or CellKind.Date ? default : NumberText.Of(text)) switch
        {
            ({ } point, { } comma) when point != comma => !grouped ? (Math.Abs(point) < Math.Abs(comma) ? point : comma)
            : UsesComma(sheet, row, column, point, comma) ? comma
            : point,
            var (point, comma) => point ?? comma ?? throw NotANumber(sheet, row, column, what),
        };
    }

    private static InputException TooLarge(Sheet sheet, int row, int column, string what) =>
        new(
            sheet.PlaceOf(row, column),
            $"the {what} is too large ({sheet[row, column].Trim()}): totals are exact up to 2^53",
            "Use a larger unit. For a forbidden lane, leave the cell empty."
        );

    private static InputException NotANumber(Sheet sheet, int row, int column, string what)
    {
        var (text, place) = (sheet[row, column].Trim(), sheet.PlaceOf(row, column));
        var remedy =
            what == "cost"
                ? "Put a number there; for an absent lane, leave it empty or write - or inf."
                : "Put a number there, or remove the row.";
        return text.Length == 0 ? new(place, $"the {what} is missing", remedy)
            : sheet.Kind(row, column) == CellKind.Date
                ? new(
                    place,
                    $"the {what} is a date ({text}), which a spreadsheet makes of entries such as 3.5 or 3/5",
                    "Format the cell as a number, and type the value again."
                )
            : text[0] == '#' ? new(place, $"the {what} is the error {text}", "Correct the formula, and save the file again.")
            : sheet.Kind(row, column) == CellKind.Error
                ? new(place, $"the {what} is {text}", "Open the workbook in a spreadsheet program, have it calculate, and save it again.")
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var huge) && double.IsFinite(huge)
                ? TooLarge(sheet, row, column, what)
            : new(place, $"the {what} should be a number, not {InputException.Quote(text)}", remedy);
    }

    private bool UsesComma(Sheet sheet, int row, int column, decimal point, decimal comma)
    {
        if (decimalComma is { } told)
        {
            return told;
        }

        (sheet, row, column) = sheet.Source(row, column);

        // 1.234 needs a reason for doubt: a comma shown nearby, or the semicolons that go with decimal commas.
        var hasComma = sheet[row, column].Contains(',', StringComparison.Ordinal);
        return Nearest(sheet, column) switch
        {
            Marks.Point => false,
            Marks.Comma => true,
            0 when !hasComma && sheet.Separator != ';' => false,
            _ => throw new InputException(
                sheet.PlaceOf(row, column),
                $"{InputException.Quote(sheet[row, column].Trim())} could be {Numbers.Text(point)} or {Numbers.Text(comma)}, and the other numbers do not tell which",
                $"Give --decimal-mark point for {Numbers.Text(point)}, or --decimal-mark comma for {Numbers.Text(comma)}."
            )
            {
                Proposals =
                [
                    [new UseDecimalMark(sheet.Separator == ';')],
                    [new UseDecimalMark(sheet.Separator != ';')],
                ],
            },
        };
    }

    private Marks Nearest(Sheet sheet, int column)
    {
        if (!nearest.TryGetValue((sheet, column), out var marks))
        {
            IEnumerable<Marks>[] circles =
            [
                [Shown(sheet).GetValueOrDefault(column)],
                Shown(sheet).Values,
                sheets.Where(other => other.Separator == sheet.Separator).SelectMany(other => Shown(other).Values),
            ];
            nearest[(sheet, column)] = marks = circles
                .Select(circle => circle.Aggregate((Marks)0, (all, one) => all | one))
                .FirstOrDefault(found => found != 0);
        }

        return marks;
    }

    private Dictionary<int, Marks> Shown(Sheet sheet)
    {
        if (!shown.TryGetValue(sheet, out var byColumn))
        {
            shown[sheet] = byColumn = [];
            var cells = Enumerable
                .Range(0, sheet.RowCount)
                .SelectMany(row => Enumerable.Range(0, sheet.Width(row)).Select(column => (row, column)));
            foreach (var (row, column) in cells.Where(cell => sheet.Kind(cell.row, cell.column) == CellKind.Text).Take(MostWitnesses))
            {
                if (NumberText.Of(sheet[row, column]).ShowsComma is { } isComma)
                {
                    byColumn[column] = byColumn.GetValueOrDefault(column) | (isComma ? Marks.Comma : Marks.Point);
                }
            }
        }

        return byColumn;
    }
}
