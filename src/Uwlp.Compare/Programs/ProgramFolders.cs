using Uwlp.Compare.Programs.Mirrors;

namespace Uwlp.Compare.Programs;

/// <summary>Where a program lives, and so what its mirror must hold and where its paths may lead.</summary>
internal sealed class ProgramFolders
{
    private readonly List<string> starts;
    private readonly List<(string Spelled, string Real)> spelledOut;
    private readonly Dictionary<string, string> code;

    public ProgramFolders(CallingConvention convention)
    {
        code = OwnCode(convention.Command).ToDictionary(word => word, word => Links.Follow(word));
        starts = [.. code.Values.Select(path => Directory.Exists(path) ? path : FolderOf(path)).Prepend(Folder).Distinct()];
        var paths = ((string?[])[convention.Program.InstanceAt, convention.Program.AnswerFile])
            .OfType<string>()
            .Where(path => !path.StartsWith("{instance}", StringComparison.Ordinal))
            .ToList();
        Plan = new(starts.Concat(paths.SelectMany(Places).Select(FolderOf)), [.. code.Values]);
        var full = paths
            .Where(Path.IsPathFullyQualified)
            .Select(FolderOf)
            .Distinct()
            .Select(folder => (Spelled: folder, Real: Links.Follow(folder)))
            .ToList();

        // A cover would hide the mirror itself, or the originals that its links lead to.
        var needed = Plan
            .Entries.Where(entry => entry.Kind == MirrorEntryKind.Link)
            .Select(entry => entry.Path)
            .Append(Links.Follow(Path.GetTempPath()))
            .SelectMany(MirrorPlan.Upward)
            .ToHashSet();
        Covered = [.. full.Select(folder => folder.Real).Where(folder => !needed.Contains(folder) && Mounts.CanCover(folder))];
        spelledOut = full.FindAll(folder => !Covered.Contains(folder.Real) && Path.GetDirectoryName(folder.Real) is not null);
    }

    /// <summary>The user's working folder.</summary>
    public string Folder { get; } = Environment.CurrentDirectory;

    public MirrorPlan Plan { get; }

    /// <summary>The folders, named in full by options, that the program sees the mirror of even under their own paths.</summary>
    public List<string> Covered { get; }

    /// <summary>The others, which only a script is led away from.</summary>
    public IEnumerable<string> Exposed => spelledOut.Select(folder => folder.Spelled);

    /// <summary>The full paths that a path may mean: from the working folder, or from the program's own. Those that exist come first.</summary>
    public List<string> Places(string path) =>
        [.. starts.Select(start => Resolved(Path.GetFullPath(path, start))).Distinct().OrderBy(place => !File.Exists(place))];

    /// <summary>Makes a mirror in a folder.</summary>
    public Mirror MirrorIn(string root)
    {
        var mirror = new Mirror(Plan, root);
        code.Values.Where(script => spelledOut.Count > 0 && new FileInfo(script) is { Exists: true, Length: < 4_000_000 })
            .ToList()
            .ForEach(script => mirror.Redirect(script, spelledOut));
        return mirror;
    }

    /// <summary>A word of the command, made to lead into the mirror where it would lead to the user's files.</summary>
    public string Redirect(string word, bool isFirst, Mirror mirror)
    {
        if (code.TryGetValue(word, out var own) && (isFirst || own != Path.GetFullPath(word)))
        {
            return mirror.Of(own);
        }

        // .NET looks for a program from our working folder, not from the child's.
        if (isFirst)
        {
            return File.Exists(word) ? Path.GetFullPath(word) : word;
        }

        var start = word.StartsWith('-') ? word.IndexOf('=', StringComparison.Ordinal) + 1 : 0;
        return Path.IsPathFullyQualified(word[start..]) && Resolved(Path.GetFullPath(word[start..])) is var path && Plan.Holds(path)
            ? word[..start] + mirror.Of(path)
            : word;
    }

    /// <summary>The script; or else the program, unless it is an installed one, whose first argument that exists is then the code.</summary>
    private static IEnumerable<string> OwnCode(CommandTemplate command)
    {
        var first = command.Words[0];
        var installed = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(Path.TrimEndingDirectorySeparator);
        var isOwn = File.Exists(first) && !(Path.IsPathRooted(first) && installed.Contains(Path.GetDirectoryName(first)));
        return (command.Script ?? (isOwn ? first : command.Words.Skip(1).FirstOrDefault(Path.Exists))) is { } word ? [word] : [];
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path) ?? path;

    /// <summary>The working folder is known with its links followed, so a path typed in full must be too.</summary>
    private string Resolved(string path) =>
        starts.Exists(MirrorPlan.Upward(path).Contains) ? path : Path.Join(Links.Follow(FolderOf(path)), Path.GetFileName(path));
}
