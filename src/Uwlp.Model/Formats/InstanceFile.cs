using Uwlp.Model.Files;
using Uwlp.Model.Reading;

namespace Uwlp.Model.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    private static readonly IInstanceFormat[] Formats = [new JsonFormat(), new UflLibFormat(), new OrLibraryFormat()];

    /// <summary>
    /// Reads an instance, recognising its format by content: a file, a workbook, or a folder of tables. It is named after the path.
    /// </summary>
    /// <exception cref="InputException">The file is missing, damaged, in another format, or past a limit; or its tables can be read
    /// in two ways.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        options ??= new();
        return Directory.Exists(path)
            ? FromTables(new SheetLoader(path, null, options).Sheets, NameOf(path), options)
            : Read(SourceFile.Open(path, options), options);
    }

    /// <summary>Reads an instance from the files that <see cref="ReadOptions.Tables"/> names.</summary>
    /// <exception cref="InputException">A file is missing or damaged, or the tables can be read in two ways.</exception>
    public static Instance ReadTables(ReadOptions options) =>
        FromTables(
            new SheetLoader(null, null, options).Sheets,
            NameOf(options.Tables.Costs ?? options.Tables.Warehouses ?? options.Tables.Customers ?? "tables"),
            options
        );

    /// <summary>Reads an instance from the bytes of a file with the given name.</summary>
    /// <exception cref="InputException">The content is damaged, in another format, or past a limit.</exception>
    public static Instance Parse(string fileName, byte[] content, ReadOptions? options = null)
    {
        options ??= new();
        return Read(SourceFile.Of(fileName, content, options), options);
    }

    /// <summary>Writes an instance as text.</summary>
    public static void Write(Instance instance, InstanceFormat format, TextWriter writer)
    {
        Action<Instance, TextWriter> write = format switch
        {
            InstanceFormat.OrLibrary => OrLibraryFormat.Write,
            InstanceFormat.UflLib => UflLibFormat.Write,
            InstanceFormat.Json => JsonFormat.Write,
            InstanceFormat.Csv => CsvFormat.Write,
            InstanceFormat.Mps => ModelExport.WriteMps,
            InstanceFormat.Lp => ModelExport.WriteLp,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(instance, writer);
    }

    /// <summary>Writes an instance to a file, whole or not at all. For CSV, a path that does not end in <c>.csv</c> is a folder.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Instance instance, InstanceFormat format, string path)
    {
        if (IsFolder(format, path))
        {
            CsvFormat.WriteFolder(instance, path);
        }
        else
        {
            WholeFile.WriteText(path, writer => Write(instance, format, writer));
        }
    }

    internal static bool IsFolder(InstanceFormat format, string path) => format == InstanceFormat.Csv && !DelimitedFile.HasExtension(path);

    /// <summary>The file's name without the extensions that only say how it is stored: <c>B1.1</c> keeps its ending.</summary>
    internal static string NameOf(string path)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        foreach (var extension in (string[])[".gz", ".txt", ".json", ".csv", ".tsv", ".xlsx", ".xlsm"])
        {
            name =
                name.Length > extension.Length && name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
                    ? name[..^extension.Length]
                    : name;
        }

        return name;
    }

    internal static bool IsRecognised(SourceFile file) => Formats.Any(format => format.Recognises(file));

    private static Instance Read(SourceFile file, ReadOptions options)
    {
        var found = Formats.FirstOrDefault(format => format.Recognises(file));

        // A matrix without labels also starts with a number, but it is no use without options.
        if (
            found is not null
            && !(
                found is OrLibraryFormat
                && DelimitedFile.HasExtension(file.Path)
                && (!options.Tables.IsEmpty || file.Head.AsSpan().ContainsAny(',', ';'))
            )
        )
        {
            var instance = options.Tables.IsEmpty
                ? file.Guard(() => found.Read(file, NameOf(file.Path), options))
                : throw new InputException(
                    file.Path,
                    "this is a whole instance, and options such as --rate and --fixed-cost apply only to tables",
                    "Leave them out; or, for a bare matrix, give it as --costs FILE."
                );
            instance.Files = [file.Path];
            return instance;
        }

        var start = file.Head.TrimStart().Split(['\r', '\n'], 2)[0];
        if (
            Workbook.IsZip(file)
            || (start.Length > 0 && !file.IsBinary && (DelimitedFile.HasExtension(file.Path) || IsDelimited(file.Head)))
        )
        {
            return FromTables(new SheetLoader(file.Path, file, options).Sheets, NameOf(file.Path), options);
        }

        var cause =
            file.IsBinary
                ? (
                    SheetLoader.IsWorkbookName(file.Path)
                        ? "this workbook is in an old binary format, or has a password"
                        : "this is a binary file, not an instance"
                )
            : start.Length == 0 ? "the file is empty"
            : $"no supported format starts with {InputException.Quote(start)}";
        throw new InputException($"{file.Path}, line 1", cause, Remedies.SupportedFormats);
    }

    /// <summary>Program text has commas and semicolons too, but tables have no brackets around their rows and no assignments.</summary>
    private static bool IsDelimited(string head) =>
        DelimitedFile.Separator(head) is not null
        && head.AsSpan().TrimStart() is not ['{' or '[' or '<', ..]
        && !head.Split('\n')
            .Any(line =>
                line.TrimEnd() is [.., '[' or ']'] or [.., ']', ',' or ';']
                || (line.TrimEnd() is [.., ';'] && line.AsSpan().Count(';') == 1 && line.Contains('=', StringComparison.Ordinal))
                || line.Contains(":=", StringComparison.Ordinal)
            );

    private static Instance FromTables(SheetSet sheets, string name, ReadOptions options)
    {
        if (sheets.All.Count == 0)
        {
            throw new InputException(
                sheets.Place,
                "there is no CSV file or workbook here",
                $"Name one instance file; or, for a folder of instances, use 'uwlp compare'. {Remedies.SupportedFormats}"
            );
        }

        var instance = TableReader.Read(sheets, name, options);
        instance.Files = [.. sheets.All.Where(sheet => !sheet.IsOurSolution).Select(sheet => sheet.Path).Distinct()];
        return instance;
    }
}
