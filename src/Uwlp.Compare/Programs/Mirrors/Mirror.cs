namespace Uwlp.Compare.Programs.Mirrors;

/// <summary>One run's own copy of a program's folders. Nothing here ever writes to the originals, so a kill leaves nothing to undo.</summary>
internal sealed class Mirror
{
    private readonly string root;

    /// <param name="plan">What to copy.</param>
    /// <param name="root">The folder that stands for the root of the file system.</param>
    public Mirror(MirrorPlan plan, string root)
    {
        this.root = root;
        foreach (var (path, kind) in plan.Entries)
        {
            if (kind == MirrorEntryKind.Folder)
            {
                Directory.CreateDirectory(Of(path));
            }
            else if (kind == MirrorEntryKind.Copy)
            {
                Try(() => Copy(path, Of(path)));
            }
            else if (!Link(Of(path), Target(path)) && kind == MirrorEntryKind.Link)
            {
                Try(() => Copy(path, Of(path)));
            }
        }

        // A link of the user's into the copied folders must lead to the copy.
        string Target(string path) =>
            new FileInfo(path).LinkTarget is { } written
            && Path.GetFullPath(written, Path.GetDirectoryName(path) ?? path) is var target
            && plan.Holds(path)
            && plan.Holds(target)
                ? Of(target)
                : path;
    }

    /// <summary>Where a full path of the user's is in the mirror. A drive or a share becomes a folder.</summary>
    public string Of(string path)
    {
        var drive = Path.GetPathRoot(path) ?? "";
        return Path.Join(root, string.Concat(drive.Where(char.IsLetterOrDigit)), path[drive.Length..]);
    }

    /// <summary>A text with the user's paths in place of the mirror's.</summary>
    public string Unmirrored(string text)
    {
        var drive = Path.GetPathRoot(Environment.CurrentDirectory) ?? "";
        return text.Replace(Of(drive) + Path.DirectorySeparatorChar, drive, StringComparison.Ordinal);
    }

    /// <summary>Clears a place in the mirror, such that no link leads from it or its folders to anything of the user's.</summary>
    /// <param name="path">The user's full path.</param>
    /// <returns>The place. Its folder exists if the user's does.</returns>
    public string Vacate(string path)
    {
        foreach (var folder in MirrorPlan.Upward(path).Skip(1).Reverse().Where(Directory.Exists))
        {
            var place = new DirectoryInfo(Of(folder));
            if (place.LinkTarget is null)
            {
                place.Create();
                continue;
            }

            place.Delete();
            place.Create();
            MirrorPlan.List(folder, int.MaxValue).ForEach(entry => Link(Of(entry.FullName), entry.FullName));
        }

        if (File.Exists(Of(path)))
        {
            File.Delete(Of(path));
        }

        return Of(path);
    }

    /// <summary>Makes the copy of a script lead into the mirror where it spells out the full path of a folder.</summary>
    /// <param name="script">The user's full path of the script.</param>
    /// <param name="folders">The folders, as the user spells them and with their links followed.</param>
    public void Redirect(string script, IReadOnlyList<(string Spelled, string Real)> folders)
    {
        // Latin-1 keeps every byte, whatever the script's encoding.
        var text = Encoding.Latin1.GetString(File.ReadAllBytes(script));
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            return;
        }

        var spellings = folders.OrderByDescending(folder => folder.Spelled.Length).ToList();
        var pattern = string.Join(
            '|',
            spellings.Select(folder =>
                $"({string.Join(@"[/\\]+", folder.Spelled.Split('/', '\\').Select(part => Regex.Escape(Bytes(part))))})"
            )
        );
        var edited = Regex.Replace(
            text,
            $@"(?<![\w./\\!])(?:{pattern})(?![\w.-])",
            match => Bytes(Of(spellings[match.Groups.Values.Skip(1).TakeWhile(group => !group.Success).Count()].Real).Replace('\\', '/'))
        );
        if (edited != text)
        {
            File.WriteAllBytes(Vacate(script), Encoding.Latin1.GetBytes(edited));
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(Of(script), File.GetUnixFileMode(script));
            }
        }

        static string Bytes(string words) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(words));
    }

    /// <summary>Windows lets few users make links.</summary>
    private static bool Link(string place, string target) =>
        Try(() => _ = Directory.Exists(target) ? Directory.CreateSymbolicLink(place, target) : File.CreateSymbolicLink(place, target))
        && Path.Exists(place);

    private static void Copy(string from, string to)
    {
        if (Directory.Exists(from))
        {
            Directory.CreateDirectory(to);
            foreach (var entry in MirrorPlan.List(from, int.MaxValue).Where(entry => entry is FileInfo || entry.LinkTarget is null))
            {
                Try(() => Copy(entry.FullName, Path.Combine(to, entry.Name)));
            }

            return;
        }

        File.Copy(from, to);
        if (OperatingSystem.IsWindows())
        {
            // Otherwise a read-only copy could not be removed.
            File.SetAttributes(to, FileAttributes.Normal);
        }
    }

    /// <summary>What has vanished or may not be read is left out: the program could not have used it either.</summary>
    private static bool Try(Action action)
    {
        try
        {
            action();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
