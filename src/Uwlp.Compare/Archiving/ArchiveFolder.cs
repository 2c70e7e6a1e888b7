using System.Security.Cryptography;

namespace Uwlp.Compare.Archiving;

/// <summary>Where things lie in an archive. Paths within it are relative, with forward slashes.</summary>
internal sealed partial class ArchiveFolder(string root)
{
    public const string ManifestFile = "manifest.json";
    public const string ReadmeFile = "README.md";
    public const string StudyPlace = "study";

    public const string Readme =
        $"{Title}\n\nTo check everything here, run `uwlp verify .` in this folder. `manifest.json` lists each instance with its size,\n"
        + "hash, optimum and root gap. `instances/`, `solutions/` and `certificates/` hold the evidence, and `study/` any study.\n"
        + "The check fails if a file is changed, added or removed.\n";

    private const string Title = "# A Uwlp archive";
    private const int LongestStem = 80;

    public string Root => root;

    /// <summary>Any of three signs will do, so that an archive which has lost its manifest is not taken for a plain folder.</summary>
    public bool IsArchive =>
        Head(ManifestFile).Contains($"\"{Manifest.Kind}\"", StringComparison.Ordinal)
        || Head(ReadmeFile).StartsWith(Title, StringComparison.Ordinal)
        || (
            Directory.Exists(this["solutions"])
            && Directory.Exists(this["instances"])
            && Directory.GetFiles(this["solutions"], "*.solution.json").Length > 0
        );

    public string this[string path] => Path.Combine(root, path.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>Whether <see cref="NewStem"/> could have given this stem, which then leads nowhere outside the archive.</summary>
    public static bool IsStemOf(string name, string stem) =>
        NewStem(name, []) is var plain && (stem == plain || CopyNumber().Replace(stem, "") == plain);

    /// <summary>A portable file name for an instance, which is then added to those that are taken.</summary>
    public static string NewStem(string name, HashSet<string> taken)
    {
        var plain = string.Concat(name.Take(LongestStem).Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.' ? c : '_'));
        var stem = plain = PortableName().IsMatch(plain) && !DeviceName().IsMatch(plain) ? plain : $"_{plain}";
        for (var copy = 2; !taken.Add(stem); copy++)
        {
            stem = $"{plain}_{copy}";
        }

        return stem;
    }

    /// <summary>What <see cref="WholeFile"/> leaves behind when it is killed.</summary>
    public static bool IsDraft(string path) => DraftName().IsMatch(path);

    /// <summary>Every file, in order.</summary>
    /// <exception cref="InputException">The folder holds a link, through which something outside would be read or written.</exception>
    public List<string> Files()
    {
        var files = new List<string>();
        var pending = new Stack<DirectoryInfo>(Directory.Exists(root) ? [new(root)] : []);
        while (pending.TryPop(out var folder))
        {
            foreach (var entry in folder.EnumerateFileSystemInfos())
            {
                if (entry.LinkTarget is not null)
                {
                    throw new InputException(entry.FullName, "this is a link, which an archive cannot hold", "Put a copy there.");
                }

                if (entry is DirectoryInfo inner)
                {
                    pending.Push(inner);
                }
                else
                {
                    files.Add(Path.GetRelativePath(root, entry.FullName).Replace(Path.DirectorySeparatorChar, '/'));
                }
            }
        }

        files.Sort(StringComparer.Ordinal);
        return files;
    }

    public ListedFile Measure(string path)
    {
        using var stream = File.OpenRead(this[path]);
        return new(path, stream.Length, Convert.ToHexStringLower(SHA256.HashData(stream)));
    }

    public bool Contains(string path) =>
        (Links.Follow(path) + Path.DirectorySeparatorChar).StartsWith(
            Path.TrimEndingDirectorySeparator(Links.Follow(root)) + Path.DirectorySeparatorChar,
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_.-]{0,99}\z")]
    private static partial Regex PortableName();

    [GeneratedRegex(@"_[0-9]+\z")]
    private static partial Regex CopyNumber();

    [GeneratedRegex(@"\A(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|\z)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeviceName();

    [GeneratedRegex(@"(\A|/)\.uwlp-[0-9a-f]{32}\.tmp\z")]
    private static partial Regex DraftName();

    private string Head(string path)
    {
        if (!File.Exists(this[path]))
        {
            return "";
        }

        using var reader = new StreamReader(this[path]);
        var head = new char[200];
        return new(head, 0, reader.ReadBlock(head));
    }
}
