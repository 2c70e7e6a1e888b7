using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Uwlp.Model.Reading.Blocks;
using Cell = DocumentFormat.OpenXml.Spreadsheet.Cell;
using Sheet = Uwlp.Model.Reading.Blocks.Sheet;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>Reads the cells of a workbook's sheets, a row at a time, as their owner sees them.</summary>
internal sealed class Worksheets(string path, WorkbookPart book, long mostBytes)
{
    private const int MostColumns = 16_384;

    private readonly List<string> strings = book.SharedStringTablePart is { } table
        ? [.. Elements(table).OfType<SharedStringItem>().Select(TextOf)]
        : [];
    private readonly CellStyles styles = new(book.WorkbookStylesPart?.Stylesheet);
    private readonly HashSet<string> codes = [];
    private readonly HashSet<string> paddedCodes = [];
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
            Skipped uncalculated = new(
                file,
                "formulas",
                $"{file} asks to be calculated, and some of its formulas hold 0. Open it and save it again, to be sure of them."
            );
            sheets.ForEach(sheet => sheet.Origin = sheet.Origin with { Skipped = [uncalculated] });
        }

        return sheets;
    }

    private static IEnumerable<OpenXmlElement> Elements(OpenXmlPart part)
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (
                reader.IsStartElement
                && (
                    reader.ElementType == typeof(Row)
                    || reader.ElementType == typeof(MergeCell)
                    || reader.ElementType == typeof(SharedStringItem)
                )
                && reader.LoadCurrentElement() is { } element
            )
            {
                yield return element;
            }
        }
    }

    /// <summary>Plain or rich text, without the phonetic guides that Japanese text carries.</summary>
    private static string TextOf(RstType item) =>
        XmlConvert.DecodeName(item.Text?.Text ?? string.Concat(item.Elements<Run>().Select(run => run.Text?.Text)));

    private List<Sheet> Pass() =>
        [
            .. from entry in book.Workbook?.Sheets?.Elements<DocumentFormat.OpenXml.Spreadsheet.Sheet>() ?? []
            let name = entry.Name?.Value ?? ""
            let part = book.GetPartById(entry.Id?.Value ?? "") as WorksheetPart
            where part is not null
            select ReadSheet(
                new(path, name, $"{path}, sheet {InputException.Quote(name)}")
                {
                    IsHidden = entry.State?.InnerText is "hidden" or "veryHidden",
                },
                part
            ),
        ];

    private Sheet ReadSheet(Origin origin, WorksheetPart part)
    {
        var (sheet, merged, number) = (new StoredSheet(origin, mostBytes), new List<CellRange>(), 0);
        foreach (var element in Elements(part))
        {
            if (element is not Row row)
            {
                merged.AddRange(CellRange.Parse((element as MergeCell)?.Reference?.Value ?? "") is { } range ? [range] : []);
                continue;
            }

            number = (int?)row.RowIndex?.Value ?? number + 1;
            var (column, written) = (-1, 0);
            foreach (var cell in row.Elements<Cell>())
            {
                column = cell.CellReference?.Value is { } reference ? CellRange.ColumnOf(reference) : column + 1;
                if (column < written || column >= MostColumns)
                {
                    throw new FormatException();
                }

                if (Content(cell) is ({ Length: > 0 } text, var kind))
                {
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
                }
            }

            sheet.EndRow(number);
        }

        return merged.Count > 0 ? MergedCells.Fill(sheet, merged) : sheet;
    }

    private (string Text, CellKind Kind) Content(Cell cell) =>
        (cell.DataType?.InnerText, cell.CellValue?.Text) switch
        {
            ("inlineStr", _) => (cell.InlineString is { } inline ? TextOf(inline) : "", CellKind.Text),
            ("str", { } text) => (XmlConvert.DecodeName(text), CellKind.Text),
            (_, var value) when cell.CellFormula is not null && IsUncalculated(value) => (
                "a formula that was never calculated",
                CellKind.Error
            ),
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
