using Uwlp.Model.Formats.Latex;
using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Formats;

/// <summary>Sorts a folder's files into instances, the parts of one, and the solutions, lists and READMEs beside them.</summary>
internal static partial class InstanceFolder
{
    private static readonly string[] CompanionEndings =
        [".opt", ".bub", ".sol", ".cert", ".lst", ".md", ".log", ".out", ".bak", ".tmp", "~"];
    private static readonly string[] CompanionStarts = [".", "~$", "readme", "license", "licence", "copying"];

    /// <summary>
    /// The paths of the instances in a folder and below it, in natural order (cap71 before cap101). A file that starts like an
    /// instance is listed even if it is damaged, so that reading it reports the damage. A folder of CSV files is one instance.
    /// </summary>
    /// <param name="folder">The folder.</param>
    /// <param name="passedOver">Told of each file that is neither an instance nor a usual companion of one.</param>
    /// <exception cref="InputException">The folder cannot be listed.</exception>
    public static IReadOnlyList<string> List(string folder, Action<string>? passedOver = null)
    {
        if (IsArchive(folder))
        {
            return List(Path.Combine(folder, "instances"), passedOver);
        }

        List<string> found = [];
        List<string> tables = [];
        List<string> others = [];
        foreach (var entry in Entries(folder))
        {
            if (Directory.Exists(entry))
            {
                // A link could lead back up the tree, and a stored study, proof or archive is not an input.
                var skip =
                    new DirectoryInfo(entry).LinkTarget is not null
                    || File.Exists(Path.Combine(entry, "study.json"))
                    || File.Exists(Path.Combine(entry, "top.cert"))
                    || IsArchive(entry);
                found.AddRange(skip ? [] : List(entry, passedOver));
            }
            else
            {
                (
                    DelimitedFile.HasExtension(entry) ? tables
                    : SheetLoader.IsWorkbookName(entry) || IsUnreadableOr(StartsLikeAnInstance, entry) ? found
                    : others
                ).Add(entry);
            }
        }

        // CSV files make one instance together, unless they are only lists beside other instances.
        if (
            tables.Count > 0
            && found.TrueForAll(path => SheetLoader.IsWorkbookName(path) && Path.GetDirectoryName(path) == Path.GetDirectoryName(tables[0]))
        )
        {
            return [folder];
        }

        // Any JSON or text could be data of another kind, so it counts only if something can be made of it.
        var readable = others.FindAll(Reads);
        others.Except(readable).Concat(tables).ToList().ForEach(path => passedOver?.Invoke(path));
        return readable.Count == 0
            ? found
            : [.. found.Concat(readable).OrderBy(path => Path.GetRelativePath(folder, path), NaturalOrder.Instance)];
    }

    /// <summary>Whether a folder holds instances, and is not the parts of one. Whatever reads as one instance is one.</summary>
    public static bool IsSet(string folder, ReadOptions options)
    {
        if (options.Tables is not { Warehouses: null, Customers: null, Costs: null })
        {
            return false;
        }

        var listed = List(folder);
        if (listed.Count == 0 || listed[0] == folder)
        {
            return false;
        }

        if (IsArchive(folder))
        {
            return true;
        }

        // Parts that need an option, or that are damaged, are still one instance, whose own error says the most.
        return Failure(folder) is { } whole
            && (whole.Suggestions.Count == 0 || listed.Count > 1)
            && (Parts(folder, options).Count == 0 || listed.Any(path => Failure(path) is null));

        InputException? Failure(string path)
        {
            try
            {
                InstanceFile.Read(path, options);
                return null;
            }
            catch (InputException error)
            {
                return error;
            }
        }
    }

    /// <summary>The tables in a folder; or, if it has none, its other files of text.</summary>
    public static List<SourceFile> Parts(string folder, ReadOptions options)
    {
        var paths = Entries(folder).FindAll(File.Exists);
        var tables = paths.FindAll(path => DelimitedFile.HasExtension(path) || SheetLoader.IsWorkbookName(path) || IsTable(path));
        var others = paths.FindAll(path => Path.GetExtension(path).ToLowerInvariant() is ".json" or ".txt" or ".dat");
        return tables.Count > 0 || others.Count > 6
            ? tables.ConvertAll(Open)
            : others.ConvertAll(Open).FindAll(file => !InstanceFile.IsWhole(file) && !file.IsBinary);

        SourceFile Open(string path) => SourceFile.Open(path, options);

        // Excel's "Unicode Text" and "Text (Tab delimited)" are saved as .txt.
        bool IsTable(string path) =>
            Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".txt" => IsTabbed(SourceFile.Open(path, new())),
                var other => other.StartsWith(".geojson", StringComparison.Ordinal) && !Open(path).Head.Contains("\"uwlp-solution\""),
            };
    }

    /// <summary>The files of a folder that may hold quantities or a model, and are not among those that are read.</summary>
    public static IEnumerable<Skipped> PassedOver(string folder, List<SourceFile> read) =>
        from path in Entries(folder).Select(Path.GetFullPath)
        let name = Path.GetFileName(path)
        where DataName().IsMatch(name.ToLowerInvariant()) && File.Exists(path) && !read.Exists(file => Path.GetFullPath(file.Path) == path)
        let isModel = Path.GetExtension(name).ToLowerInvariant() is ".mod" or ".mzn"
        where isModel || IsUnreadableOr(MayHoldQuantities, path)
        let why = isModel
            ? "is a model, and was not read. Any defaults, data or further constraints in it were not applied."
            : "may hold quantities, but was not read. To use it, give --warehouses, --customers or --costs."
        select new Skipped(name, name, $"{InputException.Quote(name)} {why}");

    /// <summary>Everything in a folder but the usual companions of instances.</summary>
    private static List<string> Entries(string folder)
    {
        try
        {
            var entries = Directory.EnumerateFileSystemEntries(folder).Where(entry => !IsCompanion(entry));
            return [.. entries.OrderBy(InstanceFile.NameOf, NaturalOrder.Instance).ThenBy(entry => entry, StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = $"the folder cannot be listed ({error.Message.TrimEnd('.')})";
            throw new InputException(folder, cause, "Check the path and its permissions.");
        }
    }

    /// <summary>An archive's manifest and study are tables of numbers too, but no instances.</summary>
    private static bool IsArchive(string folder) =>
        Path.Combine(folder, "manifest.json") is var manifest
        && File.Exists(manifest)
        && SourceFile.Open(manifest, new()).Head.Contains("\"uwlp-archive\"", StringComparison.Ordinal);

    private static bool IsCompanion(string path)
    {
        var name = InstanceFile.NameOf(path);
        return CompanionEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            || CompanionStarts.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    private static bool StartsLikeAnInstance(SourceFile file) =>
        InstanceFile.IsWhole(file) || PlainFile.StartsWithANumber(file) || string.IsNullOrWhiteSpace(file.Head);

    private static bool IsTabbed(SourceFile file) =>
        !PlainFile.Recognises(file) && !PlainFile.IsUflLib(file) && !SheetLoader.IsData(file)
        && DelimitedFile.Separator(file.Head) is '\t' or ';';

    /// <summary>Prose has few numbers, and what we wrote ourselves is no part of the input.</summary>
    private static bool MayHoldQuantities(SourceFile file) =>
        !file.Head.Contains("\"uwlp-", StringComparison.Ordinal)
        && !PlainFile.IsUflLib(file)
        && file.Head.Count(char.IsAsciiDigit) is var digits
        && (file.IsBinary || (digits > 0 && (SheetLoader.IsData(file) || 10 * digits > file.Head.Count(char.IsLetter))));

    private static bool IsUnreadableOr(Func<SourceFile, bool> test, string path)
    {
        try
        {
            return test(SourceFile.Open(path, new()));
        }
        catch (InputException)
        {
            return true;
        }
    }

    private static bool Reads(string path)
    {
        try
        {
            // A paper's tables are mostly of results, so it is an instance only when it is named.
            return SourceFile.Open(path, new()) is var file
                && !LatexFile.Recognises(file.Head)
                && (SheetLoader.IsData(file) || PlainFile.Recognises(file))
                && (TspLibFile.Recognises(file.Head) || InstanceFile.Read(path) is not null);
        }
        catch (InputException error)
        {
            return error.Suggestions.Count > 0;
        }
    }

    [GeneratedRegex(@"\.(jsonl?|ndjson|txt|dat|dzn|mod|mzn|tsp|vrp|xml|ya?ml|toml|xlsb|parquet|gpkg|shp|kml)(\.gz)?\z")]
    private static partial Regex DataName();
}
