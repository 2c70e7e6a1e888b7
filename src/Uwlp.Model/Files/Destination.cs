namespace Uwlp.Model.Files;

/// <summary>What a path to be written leads to.</summary>
/// <param name="Place">The full path of the file itself, rather than of a link to it.</param>
/// <param name="IsStream">Whether it is a descriptor, a pipe or a device: something to write into, which a rename would destroy.</param>
internal sealed record Destination(string Place, bool IsStream)
{
    public static Destination Of(string path)
    {
        var full = Path.GetFullPath(path);
        if (OperatingSystem.IsWindows())
        {
            // NUL, CON and pipes have full paths such as \\.\NUL; but \\.\C:\name is a file.
            return full.StartsWith(@"\\.\", StringComparison.Ordinal) && !full.Contains(':', StringComparison.Ordinal)
                ? new(full, IsStream: true)
                : new(new FileInfo(full).LinkTarget is null ? full : Links.Follow(path), IsStream: false);
        }

        var place = Links.Follow(path, link => DescriptorAt(link) is not null);
        return DescriptorAt(place) is not null ? new(place, IsStream: true)
            : Unix.IsSpecial(full) ? new(full, IsStream: true)
            : new(place, IsStream: false);
    }

    /// <summary>Opening a descriptor's path anew would, on Linux, start at the beginning of a file that is being appended to.</summary>
    public Stream OpenStream() =>
        DescriptorAt(Place) is { } descriptor
            ? new BufferedStream(new DescriptorStream(descriptor), 1 << 16)
            : new FileStream(Place, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    /// <summary>On macOS /dev/fd is a folder. On Linux it leads to this process's folder in /proc.</summary>
    private static int? DescriptorAt(string place) =>
        int.TryParse(Path.GetFileName(place), NumberStyles.None, CultureInfo.InvariantCulture, out var descriptor)
        && Path.GetDirectoryName(place)?.Split('/') switch
        {
            ["", "dev", "fd"] => true,
            ["", "proc", var process, .., "fd"] => process == new FileInfo("/proc/self").LinkTarget,
            _ => false,
        }
            ? descriptor
            : null;
}
