using System.Globalization;
using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Uwlp.Model.Files;
using Uwlp.Model.Reading.Blocks;
using Sheet = Uwlp.Model.Reading.Blocks.Sheet;

namespace Uwlp.Model.Formats;

/// <summary>
/// Reads the sheets of an .xlsx file, a row at a time. It uses the Open XML SDK because simpler readers return an error cell,
/// or a formula that was never calculated, as an empty one, and an empty cell means an absent lane.
/// </summary>
internal static class Workbook
{
    private const int MostColumns = 16_384;

    public static bool IsZip(SourceFile file) => file.Head.StartsWith("PK\u0003\u0004", StringComparison.Ordinal);

    public static List<Sheet> Read(SourceFile file, ReadOptions options) =>
        file.Guard(() =>
        {
            try
            {
                using var stream = file.OpenSeekable();
                RequireWithinLimit(file.Path, stream, options.MaxUnpackedBytes);
                using var document = SpreadsheetDocument.Open(stream, isEditable: false);
                var book = document.WorkbookPart ?? throw new FormatException();
                var strings = book.SharedStringTablePart is { } table ? Elements<SharedStringItem>(table).Select(TextOf).ToList() : [];
                return (book.Workbook?.Sheets?.Elements<DocumentFormat.OpenXml.Spreadsheet.Sheet>() ?? [])
                    .Select(entry => (Name: entry.Name?.Value ?? "", Part: book.GetPartById(entry.Id?.Value ?? "") as WorksheetPart))
                    .Select(entry =>
                        entry.Part is null
                            ? null
                            : ReadSheet(new Sheet(file.Path, entry.Name, options.MaxUnpackedBytes), entry.Part, strings)
                    )
                    .OfType<Sheet>()
                    .ToList();
            }
            catch (Exception error)
                when (error
                        is OpenXmlPackageException
                            or XmlException
                            or FormatException
                            or InvalidDataException
                            or InvalidOperationException
                            or ArgumentException
                            or OverflowException
                            or NotSupportedException
                            or InvalidCastException
                )
            {
                throw new InputException(
                    file.Path,
                    "this binary file is not an .xlsx workbook, or is damaged",
                    $"Open it and save it as .xlsx. {Remedies.SupportedFormats}"
                );
            }
        });

    /// <summary>The sizes in the directory can be trusted, since .NET unpacks no entry past its stated size.</summary>
    private static void RequireWithinLimit(string path, Stream stream, long limit)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var unpacked = zip.Entries.Sum(entry => (double)entry.Length);
        if (unpacked > limit)
        {
            throw SourceFile.TooLarge(path, limit);
        }

        // Real sheets shrink some twentyfold, and reading a gigabyte of XML takes a minute.
        if (unpacked > 50e6 && unpacked > 200.0 * stream.Length)
        {
            throw new InputException(
                path,
                "it unpacks to more than 50 MB and 200 times its size, which no real workbook does",
                "Save its sheets as CSV files."
            );
        }
    }

    private static IEnumerable<T> Elements<T>(OpenXmlPart part)
        where T : OpenXmlElement
    {
        using var reader = OpenXmlReader.Create(part);
        while (reader.Read())
        {
            if (reader.ElementType == typeof(T) && reader.IsStartElement && reader.LoadCurrentElement() is T element)
            {
                yield return element;
            }
        }
    }

    private static Sheet ReadSheet(Sheet sheet, WorksheetPart part, List<string> strings)
    {
        var number = 0;
        foreach (var row in Elements<Row>(part))
        {
            number = (int?)row.RowIndex?.Value ?? number + 1;
            var (column, written) = (-1, 0);
            foreach (var cell in row.Elements<Cell>())
            {
                column = cell.CellReference?.Value is { } reference ? ColumnOf(reference) : column + 1;
                if (column < written || column >= MostColumns)
                {
                    throw new FormatException();
                }

                if (Content(cell, strings) is ({ Length: > 0 } text, var kind))
                {
                    for (; written < column; written++)
                    {
                        sheet.AddCell("");
                    }

                    sheet.AddCell(text, kind);
                    written++;
                }
            }

            sheet.EndRow(number);
        }

        return sheet;
    }

    private static int ColumnOf(string reference) =>
        reference
            .TakeWhile(char.IsAsciiLetter)
            .Take(4)
            .Aggregate(0, (column, letter) => (26 * column) + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static (string Text, CellKind Kind) Content(Cell cell, List<string> strings) =>
        (cell.DataType?.InnerText, cell.CellValue?.Text) switch
        {
            ("inlineStr", _) => (cell.InlineString is { } inline ? TextOf(inline) : "", CellKind.Text),
            ("str", { } text) => (XmlConvert.DecodeName(text), CellKind.Text),
            (_, null or "") when cell.CellFormula is not null => ("a formula that was never calculated", CellKind.Error),
            (_, null or "") => ("", CellKind.Text),
            ("s", var index) => (strings[int.Parse(index, CultureInfo.InvariantCulture)], CellKind.Text),
            ("e", var error) => (error, CellKind.Error),
            ("b", var truth) => (truth == "0" ? "FALSE" : "TRUE", CellKind.Text),
            ("d", var date) => (date, CellKind.Text),

            // The shortest digits that give the same double are what was typed: 0.1, where the file says 0.10000000000000001.
            (_, var value) => (double.Parse(value, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture), CellKind.Number),
        };

    /// <summary>Plain or rich text, without the phonetic guides that Japanese text carries.</summary>
    private static string TextOf(RstType item) =>
        XmlConvert.DecodeName(item.Text?.Text ?? string.Concat(item.Elements<Run>().Select(run => run.Text?.Text)));
}
