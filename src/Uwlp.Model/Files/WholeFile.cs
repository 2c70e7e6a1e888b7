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
            var destination = Destination.Of(path);
            if (destination.IsStream)
            {
                using var stream = destination.OpenStream();
                write(stream);
                return;
            }

            var draft = DraftFor(path, destination);
            try
            {
                using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
                {
                    KeepMode(destination.Place, stream);
                    write(stream);
                    stream.Flush(flushToDisk: durable);
                }

                // On Unix, a move that must not replace looks first and renames afterwards, so two hosts could both win.
                if (replace || OperatingSystem.IsWindows() || !Unix.TryLink(draft, destination.Place))
                {
                    File.Move(draft, destination.Place, overwrite: replace);
                }
            }
            catch (UnauthorizedAccessException) when (HeldFile.Blocks(destination.Place, FileShare.None))
            {
                // Windows reports a rename onto an open file as a lack of permission.
                throw HeldFile.Refusal(path);
            }
            finally
            {
                File.Delete(draft);
            }
        });

    /// <summary>Fails now, rather than after hours of work, if the file could not be written.</summary>
    public static void Probe(string path) => Guard(path, () =>
        {
            if (Destination.Of(path) is { IsStream: false } destination)
            {
                File.Create(DraftFor(path, destination), 1, FileOptions.DeleteOnClose).Dispose();
                if (HeldFile.Blocks(destination.Place, FileShare.ReadWrite | FileShare.Delete))
                {
                    throw HeldFile.Refusal(path);
                }
            }
        });

    /// <summary>A new hidden name in the file's folder, which is made if need be; for a pipe or a device, in the temporary one.</summary>
    public static string DraftBeside(string path) => DraftFor(path, Destination.Of(path));

    /// <summary>Turns the file system's refusals into input errors.</summary>
    public static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (IOException error) when (HeldFile.Caused(error))
        {
            throw HeldFile.Refusal(path);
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

    /// <summary>.NET reports a limit on file size (EFBIG) as an argument out of range, thrown by its own file classes.</summary>
    private static bool IsFileSizeLimit(Exception error) =>
        error is ArgumentOutOfRangeException { ParamName: "value" }
        && error.TargetSite?.DeclaringType?.Namespace is "System.IO" or "System.IO.Strategies";

    private static string DraftFor(string path, Destination destination)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, "this is a folder", "Name a file to write.");
        }

        var folder = destination.IsStream ? Path.GetTempPath() : Path.GetDirectoryName(destination.Place) ?? ".";
        return Path.Combine(Directory.CreateDirectory(folder).FullName, $".uwlp-{Guid.NewGuid():N}.tmp");
    }

    private static void KeepMode(string replaced, FileStream draft)
    {
        try
        {
            if (!OperatingSystem.IsWindows() && File.Exists(replaced))
            {
                const UnixFileMode RunsAsOwner = UnixFileMode.SetUser | UnixFileMode.SetGroup;
                File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(replaced) & ~RunsAsOwner);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some file systems, such as FAT, have no modes to set.
        }
    }
}
