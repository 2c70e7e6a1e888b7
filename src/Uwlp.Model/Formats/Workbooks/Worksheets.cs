using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Uwlp.Model.Tables;
using Cell = DocumentFormat.OpenXml.Spreadsheet.Cell;
using Sheet = Uwlp.Model.Tables.Sheet;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>Reads the cells of a workbook's sheets, a row at a time, as their owner sees them.</summary>
internal sealed class Worksheets(string path, WorkbookPart book, long mostBytes)
{
    private const int MostColumns = 16_384;

    /// <summary>Empty cells and shared texts take no room in the file, so a filled cell pays for only so many of them.</summary>
    private const int RoomForEachCell = 200;
    private const int FreeRoom = 2_000_000;

    private readonly List<string> strings = book.SharedStringTablePart is { } table
        ? [.. Elements(table, typeof(SharedStringItem)).Cast<SharedStringItem>().Select(TextOf)]
        : [];
    private readonly CellStyles styles = new(book.WorkbookStylesPart?.Stylesheet);
    private readonly HashSet<string> codes = [];
    private readonly HashSet<string> paddedCodes = [];
    private long room;
    private (int Zero, int Other) formulas;
    private (bool ZeroIsUncalculated, bool PadsCodes) second;

    public List<Sheet> Read()
    {
        var sheets = Pass();

        // Programs that cannot calculate store 0 for every formula, and ask the spreadsheet to do it on loading.
        var asksToCalculate = book.Workbook?.CalculationProperties?.FullCalculationOnLoad?.Value == true && formulas.Zero > 0;
        second = (
            asksToCalculate && formulas.Other == 0,
            paddedCodes.Count > 0 && (paddedCodes.Overlaps(codes) || sheets.Count(sheet => sheet.RowCount > 0) == 1)
        );
        sheets = second == default ? sheets : Pass();
        if (asksToCalculate && !second.ZeroIsUncalculated)
        {
            var file = Path.GetFileName(path);
            var why = $"{file} asks to be calculated, and some of its formulas hold 0. Open it and save it again, to be sure of them.";
            Sheet.Report(sheets, [new(file, "formulas", why)]);
        }

        return sheets;
    }

    private static IEnumerable<OpenXmlElement> Elements(OpenXmlPart part, params Type[] wanted)
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.IsStartElement && wanted.Contains(reader.ElementType) && reader.LoadCurrentElement() is { } element)
            {
                yield return element;
            }
        }
    }

    /// <summary>Plain or rich text, without the phonetic guides that Japanese text carries.</summary>
    private static string TextOf(RstType item) =>
        XmlConvert.DecodeName(item.Text?.Text ?? string.Concat(item.Elements<Run>().Select(run => run.Text?.Text)));

    private static IEnumerable<(int Column, Cell Cell)> Placed(Row row)
    {
        var last = -1;
        foreach (var cell in row.Elements<Cell>())
        {
            var column = cell.CellReference?.Value is { } reference ? CellRange.ColumnOf(reference) : last + 1;
            last = column is >= 0 and < MostColumns ? column : throw new FormatException();
            yield return (column, cell);
        }
    }

    private static bool IsTypedNumber(Cell cell) =>
        cell is { CellFormula: null, CellValue.Text.Length: > 0 } && cell.DataType?.InnerText is null or "n";

    private static string List(List<string> items) =>
        string.Join(", ", items.Take(5)) + (items.Count > 5 ? $" and {items.Count - 5} more" : "");

    private List<Sheet> Pass()
    {
        room = FreeRoom;
        var (sheets, seen) = (new List<Sheet>(), new HashSet<WorksheetPart>());
        foreach (var entry in book.Workbook?.Sheets?.Elements<DocumentFormat.OpenXml.Spreadsheet.Sheet>() ?? [])
        {
            if (book.GetPartById(entry.Id?.Value ?? "") is WorksheetPart part)
            {
                var (name, isHidden) = (entry.Name?.Value ?? "", entry.State?.InnerText is "hidden" or "veryHidden");
                Origin origin = new(path, name, $"{path}, sheet {InputException.Quote(name)}") { IsHidden = isHidden };
                sheets.Add(seen.Add(part) ? ReadSheet(origin, part) : throw new FormatException());
            }
        }

        return sheets;
    }

    private Sheet ReadSheet(Origin origin, WorksheetPart part)
    {
        var (sheet, merged, number) = (new StoredSheet(origin, mostBytes), new List<CellRange>(), 0);
        var (tables, skipped, file) = (TablePart.Of(part), new List<Skipped>(), Path.GetFileName(path));
        var (hidden, hiddenColumns) = (new List<string>(), new bool[MostColumns]);
        foreach (var element in Elements(part, typeof(Column), typeof(Row), typeof(MergeCell)))
        {
            // What an outline folds away is still meant.
            if (element is Column { Hidden.Value: true, OutlineLevel: null or { Value: 0 }, Min.Value: var min, Max.Value: var max })
            {
                var end = (int)Math.Min(max, MostColumns);
                hiddenColumns.AsSpan()[(int)Math.Clamp(min - 1L, 0, end)..end].Fill(true);
            }

            if (element is not Row row)
            {
                merged.AddRange(CellRange.Parse((element as MergeCell)?.Reference?.Value ?? "") is { } range ? [range] : []);
                continue;
            }

            number = (int?)row.RowIndex?.Value ?? number + 1;
            if (sheet.RowCount == 0 || sheet.RowNumber(sheet.RowCount - 1) < number - 1)
            {
                var starting = tables.Where(table => table.Range.Top == number).OrderBy(table => table.Range.Left);
                AddRow(number - 1, starting.SelectMany(table => table.UnshownHeader));
            }

            var cells = Placed(row);
            foreach (var table in tables.Where(table => table.HasTotals && table.Range.Bottom == number))
            {
                var isTypedOver = cells.Any(one => table.Spans(one.Column) && !table.Totals(one.Column) && IsTypedNumber(one.Cell));
                cells = isTypedOver ? cells : cells.Where(one => !table.Spans(one.Column)).ToList();
                var why = isTypedOver
                    ? $"Row {number} of {InputException.Quote(origin.Name)} is a totals row, but was kept: numbers were typed into it."
                    : "a table's totals row";
                skipped.Add(new(file, $"{origin.Name}!row {number}", why) { IsHarmless = !isTypedOver });
            }

            var before = sheet.RowCount;
            AddRow(number, cells.Select(one => (one.Column, Content(one.Cell))));
            if (sheet.RowCount > before && row is { Hidden.Value: true, OutlineLevel: null or { Value: 0 } })
            {
                hidden.Add($"row {number}");
            }
        }

        if (hidden.Count > 0 && !origin.IsHidden)
        {
            var fact = $"The sheet {InputException.Quote(origin.Name)} hides or filters out {List(hidden)}";
            skipped.Add(new(file, $"{origin.Name}!filter", $"{fact}. What is hidden was read like the rest: delete what is not meant."));
        }

        sheet.Origin = origin with { Skipped = skipped, Tables = tables.ConvertAll(table => table.Range) };
        return merged.Count > 0 ? MergedCells.Fill(sheet, merged) : sheet;

        void AddRow(int rowNumber, IEnumerable<(int Column, (string Text, CellKind Kind) Content)> cells)
        {
            var written = 0;
            foreach (var (column, (text, kind)) in cells.Where(cell => cell.Content.Text.Length > 0))
            {
                room += column >= written ? RoomForEachCell - (column - written) - text.Length : throw new FormatException();
                if (room < 0)
                {
                    throw new InputException(
                        $"{origin.Place}, cell {CellRange.Letters(column)}{rowNumber}",
                        $"empty cells and characters pass the limit of 2 million and {RoomForEachCell} for each filled cell",
                        "Delete what lies far to the right of the tables, and any long texts."
                    );
                }

                for (; written < column; written++)
                {
                    sheet.AddCell("");
                }

                sheet.AddCell(text, kind);
                written++;
                if (kind == CellKind.Text && text[0] == '0')
                {
                    codes.Add(text);
                }
                else if (kind == CellKind.Number && hiddenColumns[column])
                {
                    hidden.Add($"column {CellRange.Letters(column)}");
                    hiddenColumns[column] = false;
                }
            }

            sheet.EndRow(rowNumber);
        }
    }

    private (string Text, CellKind Kind) Content(Cell cell) =>
        (cell.DataType?.InnerText, cell.CellValue?.Text) switch
        {
            ("inlineStr", _) => (cell.InlineString is { } inline ? TextOf(inline) : "", CellKind.Text),
            ("str", { } text) => (XmlConvert.DecodeName(text), CellKind.Text),
            (_, var value) when cell.CellFormula is not null && IsUncalculated(value) =>
                ("a formula that was never calculated", CellKind.Error),
            (_, null or "") => ("", CellKind.Text),
            ("s", var index) => (strings[int.Parse(index, CultureInfo.InvariantCulture)], CellKind.Text),
            ("e", var error) => (error, CellKind.Error),
            ("b", var truth) => (truth == "0" ? "FALSE" : "TRUE", CellKind.Text),
            ("d", var date) => (date, CellKind.Date),
            (_, var value) => Shown(double.Parse(value, CultureInfo.InvariantCulture), styles[cell.StyleIndex?.Value]),
        };

    private bool IsUncalculated(string? cached)
    {
        formulas =
            cached == "0" ? (formulas.Zero + 1, formulas.Other) : (formulas.Zero, formulas.Other + (string.IsNullOrEmpty(cached) ? 0 : 1));
        return string.IsNullOrEmpty(cached) || (cached == "0" && second.ZeroIsUncalculated);
    }

    private (string Text, CellKind Kind) Shown(double value, (bool IsDate, int Digits) style)
    {
        if (style.IsDate && value is >= 1 and < 2_900_000)
        {
            return (DateTime.FromOADate(value).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), CellKind.Date);
        }

        // The shortest digits that give the same double are what was typed: 0.1, where the file says 0.10000000000000001.
        var text = value.ToString(CultureInfo.InvariantCulture);
        if (text.Length >= style.Digits || !text.All(char.IsAsciiDigit))
        {
            return (text, CellKind.Number);
        }

        paddedCodes.Add(text.PadLeft(style.Digits, '0'));
        return (second.PadsCodes ? text.PadLeft(style.Digits, '0') : text, CellKind.Number);
    }
}
