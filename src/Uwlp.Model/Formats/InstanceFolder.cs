using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Formats;

/// <summary>Finds the instances in a folder as they are published: mixed with solutions, lists and READMEs.</summary>
internal static class InstanceFolder
{
    private static readonly string[] CompanionEndings =
    [
        ".opt",
        ".bub",
        ".sol",
        ".cert",
        ".lst",
        ".md",
        ".log",
        ".out",
        ".bak",
        ".tmp",
        "~",
    ];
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
        List<string> found = [];
        List<string> tables = [];
        List<string> others = [];
        foreach (var entry in Entries(folder))
        {
            if (Directory.Exists(entry))
            {
                // A link could lead back up the tree, and a stored study or proof is not an input.
                var skip =
                    new DirectoryInfo(entry).LinkTarget is not null
                    || File.Exists(Path.Combine(entry, "study.json"))
                    || File.Exists(Path.Combine(entry, "top.cert"));
                found.AddRange(skip ? [] : List(entry, passedOver));
            }
            else
            {
                (
                    DelimitedFile.HasExtension(entry) ? tables
                    : SheetLoader.IsWorkbookName(entry) || CouldBeInstance(entry) ? found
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

    /// <summary>Everything in a folder but the usual companions of instances.</summary>
    internal static List<string> Entries(string folder)
    {
        try
        {
            return
            [
                .. Directory
                    .EnumerateFileSystemEntries(folder)
                    .Where(entry => !IsCompanion(entry))
                    .OrderBy(InstanceFile.NameOf, NaturalOrder.Instance)
                    .ThenBy(entry => entry, StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder,
                $"the folder cannot be listed ({error.Message.TrimEnd('.')})",
                "Check the path and its permissions."
            );
        }
    }

    private static bool IsCompanion(string path)
    {
        var name = InstanceFile.NameOf(path);
        return CompanionEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            || CompanionStarts.Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }

    private static bool CouldBeInstance(string path)
    {
        try
        {
            var file = SourceFile.Open(path, new ReadOptions());
            return JsonFormat.Recognises(file)
                || PlainFile.IsUflLib(file)
                || PlainFile.StartsWithANumber(file)
                || string.IsNullOrWhiteSpace(file.Head);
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
            return SourceFile.Open(path, new()) is var file
                && (SheetLoader.IsData(file) || PlainFile.Recognises(file))
                && (TspLibFile.Recognises(file.Head) || InstanceFile.Read(path) is not null);
        }
        catch (InputException error)
        {
            return error.Suggestions.Count > 0;
        }
    }
}
