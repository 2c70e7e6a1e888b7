using Uwlp.Model.Formats.Layouts;
using Uwlp.Model.Formats.Workbooks;
using Uwlp.Model.Reading;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    /// <summary>
    /// Reads an instance, recognising its format by content: a file, a workbook, or a folder of tables. It is named after the path.
    /// </summary>
    /// <exception cref="InputException">The file is missing, damaged, in another format, or past a limit; or its tables can be read
    /// in two ways.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        options ??= new();
        var file = Directory.Exists(path) ? null : SourceFile.Open(path, options);
        var instance = file is null ? FromBlocks(path, InstanceFolder.Parts(path, options), NameOf(path), options) : Read(file, options);
        var whole = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var parts = instance.Account.Files.Select(Path.GetFullPath).ToList();
        Original original = file is null ? new(whole, options) { Tables = parts } : new(whole, options) { OpenContent = file.OpenBytes };
        return parts.TrueForAll(part => (file is null ? Path.GetDirectoryName(part) : part) == whole)
            ? instance.With(instance.Account with { Original = original })
            : instance;
    }

    /// <summary>Reads an instance from the files that <see cref="ReadOptions.Tables"/> names.</summary>
    /// <exception cref="InputException">A file is missing or damaged, or the tables can be read in two ways.</exception>
    public static Instance ReadTables(ReadOptions options) =>
        FromBlocks(null, [], NameOf(options.Tables.Costs ?? options.Tables.Warehouses ?? options.Tables.Customers ?? "tables"), options);

    /// <summary>Reads an instance from the bytes of a file with the given name.</summary>
    /// <exception cref="InputException">The content is damaged, in another format, or past a limit.</exception>
    public static Instance Parse(string fileName, byte[] content, ReadOptions? options = null)
    {
        options ??= new();
        return Read(SourceFile.Of(fileName, content, options), options);
    }

    /// <summary>Writes an instance as text.</summary>
    /// <remarks>
    /// JSON, MPS and LP hold its <see cref="Instance.Sites"/>, and UflLib an exact number. The others have no place for it.
    /// </remarks>
    public static void Write(Instance instance, InstanceFormat format, TextWriter writer)
    {
        Action<Instance, TextWriter> write = format switch
        {
            InstanceFormat.OrLibrary => BenchmarkWriter.WriteOrLibrary,
            InstanceFormat.UflLib => BenchmarkWriter.WriteUflLib,
            InstanceFormat.Json => JsonFormat.Write,
            InstanceFormat.Csv => CsvFormat.Write,
            InstanceFormat.Mps => ModelExport.WriteMps,
            InstanceFormat.Lp => ModelExport.WriteLp,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        WrittenSize.Check(instance, format);
        write(instance, writer);
    }

    /// <summary>Writes an instance to a file, whole or not at all. For CSV, a path that does not end in <c>.csv</c> is a folder.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Instance instance, InstanceFormat format, string path)
    {
        WrittenSize.Check(instance, format);
        if (IsFolder(format, path))
        {
            CsvFormat.WriteFolder(instance, path);
        }
        else
        {
            WholeFile.WriteText(path, writer => Write(instance, format, writer));
        }
    }

    /// <summary>Whether a format has a place for an instance's limit on sites, if it has one.</summary>
    internal static bool HoldsLimit(Instance instance, InstanceFormat format) =>
        instance.Sites is not { } limit
        || format is InstanceFormat.Json or InstanceFormat.Mps or InstanceFormat.Lp
        || (format == InstanceFormat.UflLib && limit.Least == limit.Most);

    /// <summary>Whether a file starts as one that states a limit on sites does. That is far quicker than to read it.</summary>
    internal static bool MayStateLimit(string path) =>
        SourceFile.Open(path, new()) is var file
        && (
            JsonFormat.Recognises(file)
                ? JsonFormat.MayStateLimit(file)
                : file.Guard(() =>
                    (PlainFile.Unpunctuated(file, new()) ?? file) is var plain
                    && (PlainFile.IsUflLib(plain) || PlainFile.Recognises(plain))
                    && new Lines(plain, topOnly: true).StatesSites
                )
        );

    /// <summary>Whether a file says at its top that it is a whole instance.</summary>
    internal static bool IsWhole(SourceFile file) => JsonFormat.Recognises(file) || PlainFile.IsUflLib(file);

    internal static bool IsFolder(InstanceFormat format, string path) => format == InstanceFormat.Csv && !DelimitedFile.HasExtension(path);

    internal static string NameOf(string path) =>
        FileNames.Stem(Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))));

    private static Instance Read(SourceFile file, ReadOptions options) => Settle(Recognise(file, options), file.Path, options);

    /// <summary>Obeys or refuses the options that apply to every format.</summary>
    private static Instance Settle(Instance instance, string place, ReadOptions options)
    {
        instance = options.Ignore.Count == 0 ? instance : instance.With(instance.Account.Ignoring(options.Ignore));
        foreach (var name in instance.Account.Entries is null ? options.Ignore : [])
        {
            if (!instance.Account.Skipped.Any(part => part.Answers(name)))
            {
                throw Remedies.NothingToIgnore(name);
            }
        }

        return options.Strict && instance.Warnings is [_, ..] warnings
            ? throw new InputException(place, "--strict allows no warning", string.Join(' ', warnings))
            {
                Suggestions = instance.Suggestions,
                Kind = InputErrorKind.Doubted,
                Impasse = Impasse.Settled,
            }
            : instance;
    }

    private static Instance Recognise(SourceFile file, ReadOptions options)
    {
        var name = NameOf(file.Path);
        if (options.Layout is null && IsWhole(file))
        {
            Func<Instance> read = !options.Tables.IsEmpty ? throw Remedies.WholeInstance(file.Path)
                : PlainFile.IsUflLib(file) ? () => LayoutReader.Read(file, Layout.UflLib, name, options)
                : () => JsonFormat.Read(file, name, options);
            return From(file, file.Guard(read));
        }

        // Bare numbers with commas between are a matrix if options complete one, and otherwise a plain file.
        if (
            (options.Layout is not null || options.Tables.IsEmpty)
            && file.Guard(() => PlainFile.Unpunctuated(file, options)) is { } spaced
            && (options.Layout is not null || !IsRectangle(file) || IsGraph(spaced))
        )
        {
            try
            {
                return From(file, new Road(new PlainFile(spaced, name).Read, options, file.Length).Travel());
            }
            catch (InputException error) when (options.Layout is null && error.Suggestions.Count == 0 && error.Impasse != Impasse.Settled)
            {
                // It is in no layout, and is tried as tables below.
            }
        }

        // A matrix without labels also starts with a number, but it is no use without options.
        var isTable = DelimitedFile.HasExtension(file.Path);
        var isPlain = options.Layout is not null
            || (PlainFile.Recognises(file) && (PlainFile.StartsWithANumber(file) || !SheetLoader.IsData(file)));
        if (isPlain && !(options.Layout is null && isTable && (!options.Tables.IsEmpty || file.Head.AsSpan().ContainsAny(',', ';'))))
        {
            return ReadPlain(file, name, options);
        }

        var start = file.Head.TrimStart().Split(['\r', '\n'], 2)[0];
        var isText = start.Length > 0 && !file.IsBinary;
        if (Workbook.IsZip(file) || SheetLoader.IsData(file) || (isText && (isTable || (start[0] != '<' && HasCells(file.Head)))))
        {
            return FromBlocks(file.Path, [file], name, options);
        }

        var cause =
            file.IsBinary && SheetLoader.IsWorkbookName(file.Path) ? "this workbook is in an old binary format, or has a password"
            : file.IsBinary ? "this is a binary file, not an instance"
            : start.Length == 0 ? "the file is empty"
            : $"no supported format starts with {InputException.Quote(start)}";
        throw new InputException($"{file.Path}, line 1", cause, Remedies.SupportedFormats);
    }

    /// <summary>Numbers in no layout may still be tables: under headers or section names, or as a bare matrix with options.</summary>
    private static Instance ReadPlain(SourceFile file, string name, ReadOptions options)
    {
        try
        {
            return From(file, new Road(new PlainFile(file, name).Read, options, file.Length).Travel());
        }
        catch (InputException error)
            when (options.Layout is null
                && error.Suggestions.Count == 0
                && error.Impasse != Impasse.Settled
                && error.Kind != InputErrorKind.TableOptionsOnWholeInstance
                && !(options.Tables.IsEmpty && PlainFile.StartsWithANumber(file) && !(options.FixedCostsMayBeAbsent && IsGrid(file)))
            )
        {
            try
            {
                return FromBlocks(file.Path, [file], name, options);
            }
            catch (InputException other)
                when (other.Suggestions.Count == 0
                    && options.Tables.IsEmpty
                    && other.Impasse == Impasse.Guess
                    && error.Kind is InputErrorKind.CutShort or InputErrorKind.Damaged
                )
            {
                throw error;
            }
        }
    }

    private static bool HasCells(string head) => DelimitedFile.Separator(head) is not null || DelimitedFile.IsSpaced(head);

    private static bool IsGraph(SourceFile file) =>
        file.Guard(() => new Lines(file, topOnly: true).StatesSites && GraphFile.Recognises(new(file, topOnly: false)));

    private static bool IsGrid(SourceFile file) => file.Guard(() => new Lines(file, topOnly: false).AreEven(0));

    private static bool IsRectangle(SourceFile file) =>
        file.Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(3)
            .DistinctBy(line => line.Count(letter => letter is ',' or ';' or '|'))
            .Count() == 1;

    private static Instance From(SourceFile file, Instance instance) => instance.With(instance.Account with { Files = [file.Path] });

    /// <summary>Reads the given files, with any others that options name.</summary>
    private static Instance FromBlocks(string? origin, List<SourceFile> files, string name, ReadOptions options)
    {
        if (options.Layout is not null)
        {
            throw new InputException("--layout", "it applies to one plain file of numbers, not to tables", "Leave it out.");
        }

        foreach (var named in ((string?[])[options.Tables.Warehouses, options.Tables.Customers, options.Tables.Costs]).OfType<string>())
        {
            // A path, perhaps inside the folder, and perhaps followed by a sheet or a range.
            string[] paths = [named, named.Split('!')[0]];
            var path =
                paths.SelectMany(one => (string[])[Path.Combine(origin ?? "", one), one]).FirstOrDefault(File.Exists)
                ?? (origin is null && files.Count == 0 ? named : null);
            if (path is not null && !files.Exists(file => Path.GetFullPath(file.Path) == Path.GetFullPath(path)))
            {
                files.Add(SourceFile.Open(path, options));
            }
        }

        var place = origin ?? string.Join(" and ", files.Select(file => file.Path));
        if (files.Count == 0)
        {
            throw new InputException(
                place,
                "there is no CSV file or workbook here",
                $"Name one instance file; or, for a folder of instances, use 'uwlp compare'. {Remedies.SupportedFormats}"
            );
        }

        var sheets = SheetLoader.Load(files, options);
        Sheet.Report(sheets, Directory.Exists(origin) ? InstanceFolder.PassedOver(origin, files) : []);
        var instance = new Road(amended => Assembler.Read(sheets, place, name, amended), options, files.Sum(file => file.Length))
        {
            IsData = sheets.TrueForAll(sheet => sheet.Shape != Shape.Free),
        }.Travel();
        var used = sheets.Where(sheet => !sheet.IsOurSolution).Select(sheet => sheet.Origin.Path).Distinct();
        return Settle(instance.With(instance.Account with { Files = [.. used] }), place, options);
    }
}
