namespace Uwlp.Model.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    internal const string SupportedFormats = "The supported formats are OR-Library and UflLib, plain or gzipped.";

    private static readonly IInstanceFormat[] Formats = [new UflLibFormat(), new OrLibraryFormat()];

    /// <summary>Reads an instance, recognising its format by content. It is named after the file.</summary>
    /// <exception cref="InputException">The file is missing, damaged, in another format, or past a limit.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        options ??= new();
        return Read(SourceFile.Open(path, options), options);
    }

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
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
        write(instance, writer);
    }

    /// <summary>Writes an instance to a file, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Instance instance, InstanceFormat format, string path) =>
        WholeFile.WriteText(path, writer => Write(instance, format, writer));

    /// <summary>The file's name without the extensions that only say how it is stored: <c>B1.1</c> keeps its ending.</summary>
    internal static string NameOf(string path)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        foreach (var extension in (string[])[".gz", ".txt"])
        {
            name = name.Length > extension.Length && name.EndsWith(extension, StringComparison.OrdinalIgnoreCase) ? name[..^extension.Length] : name;
        }

        return name;
    }

    internal static bool IsRecognised(SourceFile file) => Formats.Any(format => format.Recognises(file));

    private static Instance Read(SourceFile file, ReadOptions options)
    {
        if (Formats.FirstOrDefault(format => format.Recognises(file)) is { } found)
        {
            return file.Guard(() => found.Read(file, NameOf(file.Path), options));
        }

        var start = file.Head.TrimStart().Split(['\r', '\n'], 2)[0];
        var cause = file.IsBinary ? "this is a binary file, not an instance"
            : start.Length == 0 ? "the file is empty"
            : $"no supported format starts with {InputException.Quote(start)}";
        throw new InputException($"{file.Path}, line 1", cause, SupportedFormats);
    }
}
