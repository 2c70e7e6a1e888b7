namespace Uwlp.Compare.Validation;

/// <summary>A few lines of what a program wrote, as plain text; null if it wrote nothing.</summary>
internal static class Excerpt
{
    private const int MostLines = 10;
    private const int Width = 200;

    /// <summary>The start and the end.</summary>
    public static string? OfOutput(string? text)
    {
        var lines = Lines(text ?? "");
        return Join(lines.Count <= MostLines ? lines : [.. lines[..3], "...", .. lines[^(MostLines - 4)..]]);
    }

    /// <summary>The end. Java and .NET put the message above the stack, so only the innermost frames are kept.</summary>
    public static string? OfError(string? text)
    {
        var lines = Lines(Last(text ?? "", 1_000_000));
        return Join([.. lines.Where((_, at) => at < 4 || !lines[(at - 4)..(at + 1)].TrueForAll(IsFrame)).TakeLast(MostLines)]);

        static bool IsFrame(string line) => line.TrimStart().StartsWith("at ", StringComparison.Ordinal);
    }

    public static string Last(string text, int length) => text[Math.Max(0, text.Length - length)..];

    private static List<string> Lines(string text) => [.. text.Split('\r', '\n').Where(line => !string.IsNullOrWhiteSpace(line))];

    private static string? Join(List<string> lines) => lines.Count == 0 ? null : string.Join('\n', lines.Select(Shortened));

    private static string Shortened(string line) =>
        PlainText.Of(string.Concat(line.TrimEnd().EnumerateRunes().Take(Width)))
        + (line.TrimEnd().EnumerateRunes().Skip(Width).Any() ? "..." : "");
}
