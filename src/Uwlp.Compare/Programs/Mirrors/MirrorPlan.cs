namespace Uwlp.Compare.Programs.Mirrors;

/// <summary>What a mirror has in place of an entry.</summary>
internal enum MirrorEntryKind
{
    Folder,
    Copy,

    /// <summary>A link, for what is too large to copy for every run. Where links cannot be made, it is copied after all.</summary>
    Link,

    /// <summary>A link to something around the program's folders, or that programs only read. It is left out where links cannot be made.</summary>
    Surroundings,
}

/// <summary>
/// What to put in each mirror of a program's folders. They keep their whole paths, so that <c>../data</c> leads where it did. Small
/// things are copied first, since those are what programs write to, and whatever exceeds the budget is linked.
/// </summary>
internal sealed class MirrorPlan
{
    private const int MostEntries = 1000;
    private const long MostBytes = 32_000_000;
    private const int MostNeighbours = 200;

    private readonly Dictionary<string, MirrorEntryKind> entries = new(Paths);
    private readonly List<string> homes;

    /// <param name="homes">The full paths of the folders to copy.</param>
    /// <param name="code">The full paths of files to copy whatever their size, since they may look for others beside themselves.</param>
    public MirrorPlan(IEnumerable<string> homes, IReadOnlyList<string> code)
    {
        this.homes = [.. homes.Where(Directory.Exists).Distinct(Paths)];
        var spine = this.homes.SelectMany(Upward).Distinct(Paths).ToList();
        spine.ForEach(folder => entries[folder] = MirrorEntryKind.Folder);
        foreach (var folder in spine.Where(folder => !Holds(folder)))
        {
            if (List(folder, MostNeighbours + 1) is { Count: <= MostNeighbours } neighbours)
            {
                neighbours.ForEach(entry => entries.TryAdd(entry.FullName, MirrorEntryKind.Surroundings));
            }
        }

        var (waiting, files) = (new PriorityQueue<(string Path, List<FileSystemInfo> Entries), int>(), new List<FileInfo>());
        spine.FindAll(Holds).ForEach(folder => Take(List(folder, int.MaxValue)));
        for (var left = MostEntries; waiting.TryDequeue(out var folder, out var count) && (left -= count + 1) >= 0;)
        {
            entries[folder.Path] = MirrorEntryKind.Folder;
            Take(folder.Entries);
        }

        var bytes = 0L;
        foreach (
            var file in files.OrderBy(file => file.Length).Take(2 * MostEntries).TakeWhile(file => (bytes += file.Length) <= MostBytes)
        )
        {
            entries[file.FullName] = MirrorEntryKind.Copy;
        }

        code.Where(File.Exists).ToList().ForEach(file => entries[file] = MirrorEntryKind.Copy);
        Entries = [.. entries.OrderBy(entry => entry.Key.Length).Select(entry => (entry.Key, entry.Value))];

        void Take(List<FileSystemInfo> found)
        {
            foreach (var entry in found.Where(entry => !entries.ContainsKey(entry.FullName)))
            {
                var isInert =
                    entry.Name is ".git" or ".hg" or ".svn" or ".vs" || (!OperatingSystem.IsWindows() && Unix.IsSpecial(entry.FullName));
                entries[entry.FullName] = isInert ? MirrorEntryKind.Surroundings : MirrorEntryKind.Link;
                if (isInert || IsInstalled(entry))
                {
                    continue;
                }

                if (entry is FileInfo { Exists: true } file)
                {
                    files.Add(file);
                }
                else if (entry is DirectoryInfo && List(entry.FullName, MostEntries) is var inner)
                {
                    waiting.Enqueue((entry.FullName, inner), inner.Count);
                }
            }
        }
    }

    /// <summary>Folders come before what they hold.</summary>
    public IReadOnlyList<(string Path, MirrorEntryKind Kind)> Entries { get; }

    /// <summary>What is in the program's folders, and shared between runs because of its size.</summary>
    public IEnumerable<string> Shared =>
        Entries.Where(entry => entry.Kind == MirrorEntryKind.Link && !IsInstalled(new FileInfo(entry.Path))).Select(entry => entry.Path);

    private static StringComparer Paths => OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>A path and the folders above it.</summary>
    public static IEnumerable<string> Upward(string path)
    {
        for (var place = path; place is not null; place = Path.GetDirectoryName(place))
        {
            yield return place;
        }
    }

    /// <summary>The entries of a folder, without the temporary folders of runs.</summary>
    public static List<FileSystemInfo> List(string folder, int most)
    {
        var runs = Path.Combine(Path.GetTempPath(), "uwlp-run-");
        try
        {
            return
            [
                .. new DirectoryInfo(folder)
                    .EnumerateFileSystemInfos()
                    .Where(entry => !entry.FullName.StartsWith(runs, StringComparison.Ordinal))
                    .Take(most),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Whether a full path lies in one of the folders that are copied.</summary>
    public bool Holds(string path) => Upward(path).Intersect(homes, Paths).Any();

    /// <summary>Links and installed packages are never copied.</summary>
    private static bool IsInstalled(FileSystemInfo entry) =>
        entry.LinkTarget is not null || entry.Name == "node_modules" || File.Exists(Path.Combine(entry.FullName, "pyvenv.cfg"));
}
