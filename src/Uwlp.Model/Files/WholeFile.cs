using System.Text;

namespace Uwlp.Model.Files;

/// <summary>Writes a file whole or not at all: beside its place first, and then by a rename.</summary>
internal static class WholeFile
{
    public static void WriteText(string path, Action<TextWriter> write, bool durable = true) =>
        Write(path, durable, replace: true, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true);
            writer.NewLine = "\n";
            write(writer);
        });

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    public static void Write(string path, Action<Stream> write) => Write(path, durable: true, replace: true, write);

    /// <summary>Writes a file unless it exists. Of several hosts that try at once, one wins, and all then read the same.</summary>
    public static void WriteOnce(string path, Action<Stream> write)
    {
        try
        {
            Write(path, durable: true, replace: false, write);
        }
        catch (InputException) when (File.Exists(path))
        {
            // Another host was first.
        }
    }

    /// <summary>A file that can be made again need not be <paramref name="durable"/>, which saves waiting for the disk.</summary>
    private static void Write(string path, bool durable, bool replace, Action<Stream> write) => Guard(path, () =>
        {
            // A rename would replace /dev/stdout or /dev/null with a plain file.
            if (IsDevice(path))
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            var draft = DraftBeside(path);
            try
            {
                using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
                {
                    write(stream);
                    stream.Flush(flushToDisk: durable);
                }

                File.Move(draft, path, overwrite: replace);
            }
            finally
            {
                File.Delete(draft);
            }
        });

    /// <summary>Fails now, rather than after hours of work, if the file could not be written.</summary>
    public static void Probe(string path) => Guard(path, () =>
        {
            if (!IsDevice(path))
            {
                File.Create(DraftBeside(path), 1, FileOptions.DeleteOnClose).Dispose();
            }
        });

    /// <summary>A new hidden name in the file's folder, which is made if need be.</summary>
    public static string DraftBeside(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, "this is a folder", "Name a file to write.");
        }

        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        return Path.Combine(folder.FullName, $".uwlp-{Guid.NewGuid():N}.tmp");
    }

    /// <summary>Turns the file system's refusals into input errors.</summary>
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException
                || (error is ArgumentException && (path.Length == 0 || IsFileSizeLimit(error)))
            )
        {
            // The system's message would name the draft, which the user has never heard of.
            var why = error is UnauthorizedAccessException ? "permission is denied" : error.Message.Split(" : '")[0].TrimEnd('.');
            throw new InputException(path, $"it cannot be written ({why})", "Choose a place that you may write to and that has room.");
        }
    }

    /// <summary>.NET reports a limit on file size (EFBIG) as an argument out of range.</summary>
    private static bool IsFileSizeLimit(Exception error) =>
        error is ArgumentOutOfRangeException && error.Message.Contains("file length", StringComparison.OrdinalIgnoreCase);

    private static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";
}
