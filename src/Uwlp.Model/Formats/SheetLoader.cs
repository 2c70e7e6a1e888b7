using Uwlp.Model.Files;
using Uwlp.Model.Reading;
using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Formats;

/// <summary>Loads the sheets that an instance may be drawn from, and finds the ones that options name.</summary>
internal sealed class SheetLoader
{
    private readonly string? origin;
    private readonly ReadOptions options;

    /// <summary>Loads a folder, a workbook or a CSV file, if one is given, and whatever the options name.</summary>
    public SheetLoader(string? origin, SourceFile? file, ReadOptions options)
    {
        (this.origin, this.options) = (origin, options);
        All =
            file is not null ? Load(file, options)
            : origin is null ? []
            : [.. FilesIn(origin).SelectMany(path => Load(SourceFile.Open(path, options), options))];
        (Warehouses, Customers, Costs) = (
            Find("--warehouses", options.Tables.Warehouses),
            Find("--customers", options.Tables.Customers),
            Find("--costs", options.Tables.Costs)
        );
    }

    public List<Sheet> All { get; }

    public Sheet? Warehouses { get; }

    public Sheet? Customers { get; }

    public Sheet? Costs { get; }

    /// <summary>The place that errors about the input as a whole name.</summary>
    public string Place => origin ?? string.Join(" and ", All.Select(sheet => sheet.Path).Distinct());

    public SheetSet Sheets => new(All, Warehouses, Customers, Costs, Place);

    public static bool IsWorkbookName(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    public static IEnumerable<string> FilesIn(string folder) =>
        InstanceFolder
            .Entries(folder)
            .Where(path => File.Exists(path) && (DelimitedFile.HasExtension(path) || IsWorkbookName(path) || IsTabbedText(path)));

    /// <summary>Excel's "Unicode Text" and "Text (Tab delimited)" are saved as .txt.</summary>
    private static bool IsTabbedText(string path) =>
        path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase)
        && SourceFile.Open(path, new()) is var file
        && !InstanceFile.IsRecognised(file)
        && DelimitedFile.Separator(file.Head) is '\t' or ';';

    public static List<Sheet> Load(SourceFile file, ReadOptions options) =>
        Workbook.IsZip(file) || IsWorkbookName(file.Path) ? Workbook.Read(file, options) : [DelimitedFile.Read(file, options)];

    private Sheet? Find(string option, string? name)
    {
        if (name is null)
        {
            return null;
        }

        var path = origin is not null && File.Exists(Path.Combine(origin, name)) ? Path.Combine(origin, name) : name;
        var found = All.FindAll(sheet => sheet.Name == name);
        found =
            found.Count > 0
                ? found
                : All.FindAll(sheet => Same(sheet.Name, name) || (sheet.Separator != 0 && Same(InstanceFile.NameOf(sheet.Path), name)));
        found = found.Count > 0 ? found : All.FindAll(sheet => Path.GetFullPath(sheet.Path) == Path.GetFullPath(path));
        if (found.Count == 0 && (origin is null || File.Exists(path)))
        {
            All.AddRange(found = Load(SourceFile.Open(path, options), options));
        }

        return found.FindAll(sheet => sheet.RowCount > 0 || found.Count == 1) switch
        {
            [var one] => one,
            [] => throw new InputException(
                $"{option} {name}",
                "there is no such file or sheet",
                $"Choose from {string.Join(", ", All.Select(sheet => sheet.Name))}."
            ),
            var several => throw new InputException(
                $"{option} {name}",
                $"that could be any of the sheets {string.Join(", ", several.Select(sheet => sheet.Name))}",
                $"Give the workbook as the instance, and name the sheet with {option}."
            ),
        };

        static bool Same(string left, string right) => left.Trim().Equals(right.Trim(), StringComparison.OrdinalIgnoreCase);
    }
}
