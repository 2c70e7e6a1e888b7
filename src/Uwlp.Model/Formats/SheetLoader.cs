using Uwlp.Model.Formats.Data;
using Uwlp.Model.Formats.Latex;
using Uwlp.Model.Formats.Workbooks;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats;

/// <summary>Turns files into named blocks, whatever their formats.</summary>
internal static class SheetLoader
{
    /// <summary>The formats of text that are told by their first lines. What none of them recognises is a delimited table.</summary>
    private static readonly (Func<string, bool> Recognises, Parser Read)[] Formats =
    [
        (LatexFile.Recognises, (path, text, _) => LatexFile.Read(path, text)),
        (JsonData.Recognises, JsonData.Read),
        (TspLibFile.Recognises, TspLibFile.Read),
        (AmplData.Recognises, AmplData.Read),
        (Assignments.Recognises, Assignments.Read),
    ];

    private delegate List<Sheet> Parser(string path, string text, ReadOptions options);

    public static bool IsWorkbookName(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    public static bool IsData(SourceFile file) => ParserOf(file) is not null;

    /// <summary>The blocks of several files, each under a name that no other has.</summary>
    public static List<Sheet> Load(IReadOnlyList<SourceFile> files, ReadOptions options)
    {
        var decoding = new Decoding(files, options.Encoding);
        var sheets = files.SelectMany(file => Load(file, decoding, options)).ToList();
        var clashes = sheets.GroupBy(sheet => sheet.Name).Where(same => same.DistinctBy(sheet => sheet.Origin.Path).Count() > 1);
        foreach (var sheet in clashes.SelectMany(same => same).ToList())
        {
            var file = Path.GetFileName(sheet.Origin.Path);
            var isAlone = sheet.RowCount > 0 && sheets.Count(other => other.Origin.Path == sheet.Origin.Path && other.RowCount > 0) == 1;
            sheet.Origin = sheet.Origin with { Name = sheet.Name == file ? sheet.Origin.Path : isAlone ? file : $"{file}!{sheet.Name}" };
        }

        return sheets;
    }

    private static List<Sheet> Load(SourceFile file, Decoding decoding, ReadOptions options)
    {
        // A file that is ignored need not be readable. It leaves only its name.
        if (options.Ignore.Contains(Path.GetFileName(file.Path)) || options.Ignore.Contains(file.Path))
        {
            return [new SheetView(new(file.Path, Path.GetFileName(file.Path), file.Path), 0, _ => 0, (_, _) => default)];
        }

        if (Workbook.IsZip(file) || IsWorkbookName(file.Path))
        {
            return Workbook.Read(file, options);
        }

        if (file.IsBinary)
        {
            throw new InputException(file.Path, "this is a binary file, not a table", Remedies.SupportedFormats);
        }

        if (file.Length > Math.Min(options.MaxUnpackedBytes, file.IsLegacyText ? int.MaxValue / 2 : long.MaxValue))
        {
            throw SourceFile.TooLarge(file.Path, options.MaxUnpackedBytes);
        }

        var parse = ParserOf(file);
        if (parse is not null && file.Length > Datum.MostBytes)
        {
            throw new InputException(file.Path, "a data file may have at most 250 MB", "Save its tables as CSV files.");
        }

        return file.Guard(() =>
        {
            var (opened, note) = decoding.Open(file);
            using var text = opened;
            var sheets = parse?.Invoke(file.Path, WithLineFeeds(text.ReadToEnd()), options) ?? [DelimitedFile.Read(file, text, options)];
            sheets.ForEach(sheet => sheet.Origin = sheet.Origin with { Note = note });
            return sheets;
        });
    }

    private static Parser? ParserOf(SourceFile file) =>
        file.IsBinary || DelimitedFile.HasExtension(file.Path)
            ? null
            : Array.Find(Formats, format => format.Recognises(WithLineFeeds(file.Head))).Read;

    /// <summary>An old Mac ends its lines with a carriage return alone.</summary>
    private static string WithLineFeeds(string text) => text.Contains('\n', StringComparison.Ordinal) ? text : text.Replace('\r', '\n');
}
