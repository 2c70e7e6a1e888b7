using System.IO.Compression;
using System.Security;

namespace Uwlp.Testing;

/// <summary>Writes a minimal workbook from the file format's own XML, with no help from the library that reads it.</summary>
public static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A cell is a decimal, a string, null, or the attributes and content of a c element as a pair.</summary>
    public static byte[] Of(params (string Name, IEnumerable<object[]> Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            const string Kind = "application/vnd.openxmlformats-officedocument.spreadsheetml";
            var numbers = Enumerable.Range(1, sheets.Length).ToList();
            Add(
                zip,
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                    + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                    + $"<Default Extension='xml' ContentType='{Kind}.worksheet+xml'/><Override PartName='/xl/workbook.xml' ContentType='{Kind}.sheet.main+xml'/></Types>"
            );
            Add(zip, "_rels/.rels", Links([("officeDocument", "xl/workbook.xml")]));
            Add(zip, "xl/_rels/workbook.xml.rels", Links(numbers.Select(k => ("worksheet", $"s{k}.xml"))));
            Add(
                zip,
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                    + string.Concat(numbers.Select(k => $"<sheet name='{sheets[k - 1].Name}' sheetId='{k}' r:id='r{k}'/>"))
                    + "</sheets></workbook>"
            );
            numbers.ForEach(k =>
                Add(
                    zip,
                    $"xl/s{k}.xml",
                    $"<worksheet xmlns='{Main}'><sheetData>"
                        + string.Concat(sheets[k - 1].Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))
                        + "</sheetData></worksheet>"
                )
            );
        }

        return bytes.ToArray();
    }

    /// <summary>The workbook with some of a part's XML replaced.</summary>
    public static byte[] Edited(byte[] book, string part, Func<string, string> edit)
    {
        using var bytes = new MemoryStream();
        bytes.Write(book);
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update))
        {
            var xml = "";
            if (zip.GetEntry(part) is { } entry)
            {
                using (var reader = new StreamReader(entry.Open()))
                {
                    xml = reader.ReadToEnd();
                }

                entry.Delete();
            }

            Add(zip, part, edit(xml));
        }

        return bytes.ToArray();
    }

    /// <summary>The workbook with table parts on its first sheet. Each is the attributes and content of a table element.</summary>
    public static byte[] WithTables(byte[] book, params (string Attributes, string Content)[] tables)
    {
        const string Kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.table+xml";
        foreach (var (k, (attributes, content)) in tables.Index())
        {
            var type = $"<Override PartName='/xl/t{k}.xml' ContentType='{Kind}'/></Types>";
            book = Edited(book, "[Content_Types].xml", xml => xml.Replace("</Types>", type, StringComparison.Ordinal));
            book = Edited(book, $"xl/t{k}.xml", _ => $"<table xmlns='{Main}' {attributes}>{content}</table>");
        }

        return Edited(book, "xl/_rels/s1.xml.rels", _ => Links(tables.Select((_, k) => ("table", $"t{k}.xml"))));
    }

    private static string Cell(object value) =>
        value switch
        {
            null => "<c/>",
            string text => $"<c t='inlineStr'><is><t xml:space='preserve'>{SecurityElement.Escape(text)}</t></is></c>",
            (string attributes, string content) => $"<c {attributes}>{content}</c>",
            _ => FormattableString.Invariant($"<c><v>{value}</v></c>"),
        };

    private static string Links(IEnumerable<(string Type, string Target)> links) =>
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
        + string.Concat(links.Select((link, k) => $"<Relationship Id='r{k + 1}' Type='{Relations}/{link.Type}' Target='{link.Target}'/>"))
        + "</Relationships>";

    private static void Add(ZipArchive zip, string name, string xml)
    {
        using var writer = new StreamWriter(zip.CreateEntry(name).Open());
        writer.Write(xml);
    }
}
