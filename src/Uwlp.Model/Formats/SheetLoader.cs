using Uwlp.Model.Formats.Data;
using Uwlp.Model.Formats.Layouts;
using Uwlp.Model.Formats.Workbooks;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats;

/// <summary>Turns files into named blocks, whatever their formats.</summary>
internal static partial class SheetLoader
{
    /// <summary>The formats of text that are told by their first lines. What none of them recognises is a delimited table.</summary>
    private static readonly (Func<string, bool> Recognises, Func<string, string, ReadOptions, List<Sheet>> Read)[] Formats =
    [
        (head => JsonStart().IsMatch(head), ReadJson),
        (TspLibFile.Recognises, (path, text, options) => TspLibFile.Read(path, new StringReader(text), options)),
        (AmplData.Recognises, ReadAmpl),
        (Assignments.Recognises, ReadAssignments),
    ];

    public static bool IsWorkbookName(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    public static bool IsData(SourceFile file) =>
        !file.IsBinary && !DelimitedFile.HasExtension(file.Path) && Formats.Any(format => format.Recognises(WithLineFeeds(file.Head)));

    /// <summary>The tables in a folder; or, if it has none, its other files of text.</summary>
    public static List<SourceFile> FilesIn(string folder, ReadOptions options)
    {
        var paths = InstanceFolder.Entries(folder).FindAll(File.Exists);
        var tables = paths.FindAll(path =>
            DelimitedFile.HasExtension(path)
            || IsWorkbookName(path)
            || IsTabbedText(path)
            || (
                Path.GetExtension(path).StartsWith(".geojson", StringComparison.OrdinalIgnoreCase)
                && !SourceFile.Open(path, options).Head.Contains("\"uwlp-solution\"", StringComparison.Ordinal)
            )
        );
        var others = paths.FindAll(path => Path.GetExtension(path).ToLowerInvariant() is ".json" or ".txt" or ".dat");
        return tables.Count > 0 || others.Count > 6
            ? tables.ConvertAll(path => SourceFile.Open(path, options))
            :
            [
                .. others
                    .Select(path => SourceFile.Open(path, options))
                    .Where(file => !JsonFormat.Recognises(file) && !PlainFile.IsUflLib(file) && !file.IsBinary),
            ];
    }

    /// <summary>The files of a folder that may hold quantities, and are not among those that are read.</summary>
    public static IEnumerable<Skipped> PassedOver(string folder, List<SourceFile> read) =>
        from path in InstanceFolder.Entries(folder).Select(Path.GetFullPath)
        where DataName().IsMatch(path.ToLowerInvariant()) && File.Exists(path) && !read.Exists(file => Path.GetFullPath(file.Path) == path)
        where MayHoldQuantities(path)
        let name = Path.GetFileName(path)
        select new Skipped(
            name,
            name,
            $"{InputException.Quote(name)} may hold quantities, but was not read. To use it, give --warehouses, --customers or --costs."
        );

    /// <summary>Adds to what the parser of some blocks has passed over.</summary>
    public static void Report(List<Sheet> sheets, IEnumerable<Skipped> skipped)
    {
        if (sheets is [var first, ..])
        {
            first.Origin = first.Origin with { Skipped = [.. first.Origin.Skipped, .. skipped] };
        }
    }

    /// <summary>The blocks of several files, each under a name that no other has.</summary>
    public static List<Sheet> Load(IReadOnlyList<SourceFile> files, ReadOptions options)
    {
        var decoding = new Decoding(files, options.Encoding);
        var sheets = files.SelectMany(file => Load(file, decoding, options)).ToList();
        foreach (
            var sheet in sheets
                .GroupBy(sheet => sheet.Name)
                .Where(same => same.DistinctBy(sheet => sheet.Origin.Path).Count() > 1)
                .SelectMany(same => same)
                .ToList()
        )
        {
            var (file, isAlone) = (
                Path.GetFileName(sheet.Origin.Path),
                sheets.Count(other => other.Origin.Path == sheet.Origin.Path && other.RowCount > 0) == 1
            );
            sheet.Origin = sheet.Origin with
            {
                Name =
                    sheet.Name == file ? sheet.Origin.Path
                    : isAlone && sheet.RowCount > 0 ? file
                    : $"{file}!{sheet.Name}",
            };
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

        var isData = IsData(file);
        if (isData && file.Length > Datum.MostBytes)
        {
            throw new InputException(file.Path, "a data file may have at most 250 MB", "Save its tables as CSV files.");
        }

        return file.Guard(() =>
        {
            var (opened, note) = decoding.Open(file);
            using var text = opened;
            var sheets = isData
                ? Formats
                    .First(format => format.Recognises(WithLineFeeds(file.Head)))
                    .Read(file.Path, WithLineFeeds(text.ReadToEnd()), options)
                : [DelimitedFile.Read(file, text, options)];
            sheets.ForEach(sheet => sheet.Origin = sheet.Origin with { Note = note });
            return sheets;
        });
    }

    /// <summary>An old Mac ends its lines with a carriage return alone.</summary>
    private static string WithLineFeeds(string text) => text.Contains('\n', StringComparison.Ordinal) ? text : text.Replace('\r', '\n');

    private static DataBlocks Blocks(string path, ReadOptions options) => new(path, options.MaxUnpackedBytes);

    /// <summary>A sequence of JSON texts may have a record separator before each (RFC 7464).</summary>
    private static List<Sheet> ReadJson(string path, string text, ReadOptions options)
    {
        var root = JsonData.Parse(path, Fence().Replace(text, "").Replace('\u001E', ' ').TrimEnd('\0', '\u001A'));
        var blocks = Blocks(path, options);
        return GeoJson.Read(path, root, blocks) ?? blocks.AddRoot(root, FileNames.Stem(Path.GetFileName(path))).All;
    }

    private static List<Sheet> ReadAmpl(string path, string text, ReadOptions options)
    {
        var blocks = Blocks(path, options);
        return blocks.AddAll(new AmplData(new(path, text, isAmpl: true), blocks).ReadAll(options.Tables.CostsAreTotal is not null)).All;
    }

    private static List<Sheet> ReadAssignments(string path, string text, ReadOptions options)
    {
        var blocks = Blocks(path, options);
        return blocks.AddAll(Assignments.Read(path, text, blocks)).All;
    }

    /// <summary>Prose has few numbers, and what we wrote ourselves is no part of the input.</summary>
    private static bool MayHoldQuantities(string path)
    {
        try
        {
            var file = SourceFile.Open(path, new());
            var (digits, letters) = (file.Head.Count(char.IsAsciiDigit), file.Head.Count(char.IsLetter));
            return !file.Head.Contains("\"uwlp-", StringComparison.Ordinal)
                && !PlainFile.IsUflLib(file)
                && (file.IsBinary || (digits > 0 && (IsData(file) || 10 * digits > letters)));
        }
        catch (InputException)
        {
            return true;
        }
    }

    /// <summary>Excel's "Unicode Text" and "Text (Tab delimited)" are saved as .txt.</summary>
    private static bool IsTabbedText(string path) =>
        path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase)
        && SourceFile.Open(path, new()) is var file
        && !PlainFile.Recognises(file)
        && !PlainFile.IsUflLib(file)
        && !IsData(file)
        && DelimitedFile.Separator(file.Head) is '\t' or ';';

    [GeneratedRegex(@"\A([\s\u001E]|```[^\n]*\n|//[^\n]*\n|/\*([^*]|\*[^/])*\*/)*(\{|\[\s*[\[{""\d])", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\.(jsonl?|ndjson|txt|dat|dzn|mod|tsp|vrp|xml|ya?ml|toml|xlsb|parquet|gpkg|shp|kml)(\.gz)?\z")]
    private static partial Regex DataName();

    [GeneratedRegex(@"^[ \t]*```.*", RegexOptions.Multiline)]
    internal static partial Regex Fence();
}
