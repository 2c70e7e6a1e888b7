namespace Uwlp.Model.Files;

/// <summary>Follows symbolic links as the system does. .NET's own way misreads a <c>..</c> that comes after a linked folder.</summary>
internal static class Links
{
    private const int MostLinks = 40;

    /// <summary>The full path, with every link along it followed. What it names need not exist.</summary>
    /// <param name="path">The path.</param>
    /// <param name="staysPut">Picks out links that are not to be followed.</param>
    public static string Follow(string path, Func<string, bool>? staysPut = null)
    {
        var followed = 0;
        return Walk(Path.GetFullPath(path));

        string Walk(string rooted)
        {
            if (Path.GetDirectoryName(rooted) is not { } parent)
            {
                return rooted;
            }

            var folder = Walk(parent);
            var place = Path.GetFullPath(Path.Combine(folder, Path.GetFileName(rooted)));
            return staysPut?.Invoke(place) == true || new FileInfo(place).LinkTarget is not { } target ? place
                : ++followed <= MostLinks ? Walk(Path.Combine(folder, target))
                : throw new InputException(path, "its symbolic links lead round in a circle", "Mend the links, or choose another name.");
        }
    }
}
