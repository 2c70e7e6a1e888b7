namespace Uwlp.Compare.Programs;

/// <summary>Shows one process a folder in place of another, by a mount namespace of Linux. Nobody else sees it, and it ends with the process.</summary>
internal static class Mounts
{
    private const string Script = "while [ \"$1\" != -- ]; do mount --bind \"$1\" \"$2\" || exit; shift 2; done; shift; exec \"$@\"";

    /// <summary>Whether this system lets us cover a folder.</summary>
    public static bool CanCover(string folder)
    {
        try
        {
            return OperatingSystem.IsLinux()
                && ChildProcess.Run(new(Around(["true"], [(folder, folder)])), TimeSpan.FromSeconds(20), default).Code == 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>A command, changed to run with some folders covered.</summary>
    public static List<string> Around(IEnumerable<string> words, List<(string Cover, string Folder)> covers) =>
        covers.Count == 0
            ? [.. words]
            :
            [
                "unshare",
                "--user",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                Script,
                "sh",
                .. covers.SelectMany(one => (string[])[one.Cover, one.Folder]),
                "--",
                .. words,
            ];
}
