using Uwlp.Compare.Studies.Importing;

namespace Uwlp.Compare.Studies;

/// <summary>An instance that is read only when its turn comes, so that a study holds one in memory at a time.</summary>
/// <param name="Name">Its name in the study.</param>
/// <param name="Read">Reads it, or throws <see cref="InputException"/>.</param>
public sealed record InstanceSource(string Name, Func<Instance> Read)
{
    private const string ExamplePrefix = "examples/";

    /// <summary>The examples built into the tool: the paper's Table I, and generated instances on which its algorithms differ.</summary>
    public static IReadOnlyList<InstanceSource> Examples =>
        [
            .. typeof(InstanceSource)
                .Assembly.GetManifestResourceNames()
                .Where(resource => resource.StartsWith(ExamplePrefix, StringComparison.Ordinal))
                .Order(NaturalOrder.Instance)
                .Select(resource => new InstanceSource(
                    InstanceFile.NameOf(resource),
                    () => InstanceFile.Parse(resource, Resources.Bytes(resource))
                )),
        ];

    /// <summary>The file or folder that it is read from, if any.</summary>
    public string? Origin { get; init; }

    /// <summary>An instance that is already in memory.</summary>
    public static InstanceSource Of(Instance instance) => new(instance.Name, () => instance);

    /// <summary>
    /// The instances in the given files and folders. Where names clash, each keeps as much of its path as tells it apart.
    /// </summary>
    /// <param name="paths">Files and folders.</param>
    /// <param name="options">How to read them.</param>
    /// <param name="passedOver">Told of each file in a folder that is neither an instance nor a usual companion of one.</param>
    /// <exception cref="InputException">A path does not exist, or a folder holds no instance.</exception>
    public static IReadOnlyList<InstanceSource> Find(
        IEnumerable<string> paths,
        ReadOptions? options = null,
        Action<string>? passedOver = null
    )
    {
        var files = paths.SelectMany(path => Expand(path, passedOver)).DistinctBy(Path.GetFullPath).ToList();
        var namesakes = files.ToLookup(InstanceFile.NameOf);
        return files.ConvertAll(file => new InstanceSource(
            DistinctName(file, [.. namesakes[InstanceFile.NameOf(file)]]),
            () => InstanceFile.Read(file, options)
        )
        {
            Origin = file,
        });
    }

    /// <summary>Refuses files that limit the number of sites, without reading the others.</summary>
    /// <param name="sources">A study's instances.</param>
    /// <param name="orSome">Whether to let them pass among others, since a study lists those that it cannot take and goes on.</param>
    internal static void RequireNoLimits(IReadOnlyList<InstanceSource> sources, bool orSome)
    {
        var (limited, limit) = (new List<string>(), default(SiteLimit));
        foreach (var source in sources)
        {
            if (source.Limit() is { } own)
            {
                limited.Add(source.Name);
                limit = own;
            }
            else if (orSome)
            {
                return;
            }
        }

        if (limited.Count > 0)
        {
            throw Remedies.Limited(Words.Some(limited), limited.Count == 1 ? limit : null);
        }
    }

    private SiteLimit? Limit()
    {
        try
        {
            return Origin is { } path && File.Exists(path) && InstanceClues.CanBeReadTwice(path) && InstanceFile.MayStateLimit(path)
                ? Read().Sites
                : null;
        }
        catch (InputException)
        {
            // It is reported in its turn.
            return null;
        }
    }

    private static IReadOnlyList<string> Expand(string path, Action<string>? passedOver)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : throw SourceFile.Missing(path);
        }

        return InstanceFolder.List(path, passedOver) is { Count: > 0 } found
            ? found
            : throw new InputException(path, "the folder holds no instance", Remedies.SupportedFormats);
    }

    private static string DistinctName(string file, string[] namesakes)
    {
        if (namesakes.Length == 1)
        {
            return InstanceFile.NameOf(file);
        }

        var depth = 1;
        while (namesakes.DistinctBy(other => Tail(other, depth)).Count() < namesakes.Length && depth < 100)
        {
            depth++;
        }

        return Tail(file, depth);

        static string Tail(string path, int depth) =>
            string.Join(
                '/',
                Path.GetFullPath(path).Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries).TakeLast(depth)
            );
    }
}
