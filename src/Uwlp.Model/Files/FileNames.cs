namespace Uwlp.Model.Files;

/// <summary>What a file's name says.</summary>
internal static class FileNames
{
    /// <summary>The name without the extensions that only say how it is stored: <c>B1.1</c> keeps its ending.</summary>
    public static string Stem(string name)
    {
        foreach (var extension in (string[])[".gz", ".txt", ".json", ".geojson", ".csv", ".tsv", ".xlsx", ".xlsm", ".dzn", ".tsp"])
        {
            name =
                name.Length > extension.Length && name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
                    ? name[..^extension.Length]
                    : name;
        }

        return name;
    }
}
