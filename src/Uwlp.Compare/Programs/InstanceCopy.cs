namespace Uwlp.Compare.Programs;

/// <summary>An instance in one form: a file, or a folder of tables. It is written once, and each run gets a copy.</summary>
/// <param name="name">The name of the file or folder.</param>
/// <param name="write">Writes it to a path.</param>
internal sealed class InstanceCopy(string name, Action<string> write) : IDisposable
{
    private readonly Lock gate = new();
    private RunFolder? folder;

    public string Name => name;

    /// <summary>The forms in which an instance can be given as the user has it: as it is stored, and then unpacked.</summary>
    public static List<InstanceCopy> Of(Original original)
    {
        var name = Path.GetFileName(original.Path);
        if (original.OpenContent is not { } open)
        {
            return [new(name, path => Copy(original.Tables, path))];
        }

        return name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) && name.Length > 3
            ? [new(name, path => Copy(original.Path, path)), new(name[..^3], path => Copy(open, path))]
            : [new(name, path => Copy(open, path))];
    }

    /// <summary>Copies the bytes alone: a copy of a read-only file must still be ours to remove.</summary>
    public static void Copy(string from, string to) => Copy(() => Open(from), to);

    public void CopyTo(string path)
    {
        string master;
        lock (gate)
        {
            master = (folder ??= new())[name];
            if (!Path.Exists(master))
            {
                write(master);
            }
        }

        if (Directory.Exists(master))
        {
            Copy(Directory.GetFiles(master), path);
        }
        else
        {
            File.Copy(master, path);
        }
    }

    public void Dispose() => folder?.Dispose();

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static void Copy(IEnumerable<string> files, string into)
    {
        Directory.CreateDirectory(into);
        files.ToList().ForEach(file => Copy(file, Path.Combine(into, Path.GetFileName(file))));
    }

    private static void Copy(Func<Stream> open, string path)
    {
        using var source = open();
        using var copy = File.Create(path);
        source.CopyTo(copy);
    }
}
