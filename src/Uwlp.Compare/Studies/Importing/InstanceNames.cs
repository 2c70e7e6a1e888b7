namespace Uwlp.Compare.Studies.Importing;

/// <summary>Finds an instance whatever the case, folder or extension that a table gives it, so long as only one fits.</summary>
internal sealed partial class InstanceNames(IReadOnlyList<string> names)
{
    private readonly NameIndex whole = new(names);
    private readonly NameIndex paths = new(names.Select(Plain));
    private readonly NameIndex files = new(names.Select(name => Plain(name.Split('/')[^1])));
    private readonly Dictionary<string, int> found = [];

    /// <returns>The instance's place, or -1.</returns>
    public int Find(string name) => found.TryGetValue(name, out var index) ? index : found[name] = Search(name);

    private static string Plain(string name) => Joint().Replace(Extensions().Replace(name.Trim(), ""), "");

    [GeneratedRegex(@"(?<=[^/])(\.[A-Za-z][A-Za-z0-9]{0,6}){1,3}\z")]
    private static partial Regex Extensions();

    /// <summary>Cap 71 is cap71, but B1.1 is not B11.</summary>
    [GeneratedRegex(@"(?<=\p{L})[-_ ](?=[\p{L}\d])|(?<=\d)[-_ ](?=\p{L})")]
    private static partial Regex Joint();

    private int Search(string name)
    {
        var parts = name.Replace('\\', '/').TrimEnd('/').Split('/');
        var tails = Enumerable
            .Range(1, Math.Min(parts.Length, 20))
            .Reverse()
            .Select(count => string.Join('/', parts[^count..]))
            .Prepend(name)
            .ToList();
        return tails
            .Select(whole.Find)
            .Append(whole.Find(Model.Files.FileNames.Stem(parts[^1])))
            .Concat(tails.Select(tail => Only(paths, Plain(tail), Plain)))
            .Append(parts.Length == 1 ? Only(files, Plain(name), other => Plain(other.Split('/')[^1])) : -1)
            .FirstOrDefault(index => index >= 0, -1);

        int Only(NameIndex index, string key, Func<string, string> keyOf) =>
            index.Find(key) is var at and >= 0 && !names.Skip(at + 1).Any(other => keyOf(other) == keyOf(names[at])) ? at : -1;
    }
}
