namespace Uwlp.Compare.Validation;

/// <summary>Reads from a program's complaint which file it could not open.</summary>
internal static partial class MissingPath
{
    public static bool IsReported(Printout? printout) => Complaints(printout).Any();

    /// <summary>The paths that it may mean, the likeliest first. None exists, and none is derived from the path that it was given.</summary>
    public static IEnumerable<string> In(Printout? printout) =>
        Complaints(printout)
            .Reverse()
            .SelectMany(line => Quoted().Matches(line).Concat(Bare().Matches(line)))
            .Select(match => match.Groups["path"].Value)
            .Where(path => Path.GetFileName(path).Length > 0 && !Path.Exists(path) && PlainText.Of(path) == path)
            .Where(path => Path.GetDirectoryName(printout?.InstancePath) is not { } own || !path.Contains(own, StringComparison.Ordinal))
            .Select(path =>
                path.StartsWith(Environment.CurrentDirectory + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                    ? Path.GetRelativePath(Environment.CurrentDirectory, path)
                    : path
            )
            .Distinct()
            .OrderBy(path => !path.AsSpan().ContainsAny('.', '/', '\\'));

    private static IEnumerable<string> Complaints(Printout? printout) =>
        $"{Excerpt.Last(printout?.Text ?? "", 500)}\n{Excerpt.Last(printout?.Error ?? "", 5000)}"
            .Split('\r', '\n')
            .Where(line => Complaint().IsMatch(line));

    // Python says "can't open file" of a script that is missing.
    [GeneratedRegex(
        @"^(?!.*can't open file '.*\[Errno).*?((File|Directory)NotFound|NoSuchFile|No such file|not (be )?found|not exist"
            + @"|(cannot|can't|could not|couldn't|unable to|failed to) (open|find|read)|error opening)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Complaint();

    [GeneratedRegex(@"(?<!\w)(['""])(?<path>[^'""]{1,260})\1")]
    private static partial Regex Quoted();

    /// <summary>A word with a slash or a short extension, which the name of an exception does not have.</summary>
    [GeneratedRegex(@"(?<![^\s(\[])(?<path>([A-Za-z]:)?[\w.~/\\-]*([/\\][\w.-]*\w|\w\.[A-Za-z]\w{0,3}))(?=[.:,;!)\]]*(\s|$))")]
    private static partial Regex Bare();
}
