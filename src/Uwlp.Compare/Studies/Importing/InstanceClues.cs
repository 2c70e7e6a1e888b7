namespace Uwlp.Compare.Studies.Importing;

/// <summary>What a study's instances say about a table: which cells name one, and roughly what a solution costs.</summary>
internal sealed class InstanceClues(IReadOnlyList<InstanceSource> sources)
{
    private static readonly ProofOptions Glance = new()
    {
        TimeLimit = TimeSpan.FromSeconds(0.5),
        Threads = 1,
        Engine = Engine.Bnb,
    };

    private readonly InstanceNames names = new([.. sources.Select(source => source.Name)]);
    private readonly Dictionary<int, Reference?> references = [];

    public int Find(string name) => name.Length is 0 or > 1000 ? -1 : names.Find(name);

    /// <summary>A brief attempt at an instance; null if it cannot be read, which the study will say.</summary>
    public Reference? ReferenceOf(int instance)
    {
        if (!references.TryGetValue(instance, out var reference))
        {
            try
            {
                reference = CanBeReadTwice(sources[instance].Origin) ? Reference.Of(Referee.Prove(sources[instance].Read(), Glance)) : null;
            }
            catch (InputException)
            {
                reference = null;
            }

            references[instance] = reference;
        }

        return reference;
    }

    /// <summary>A pipe has no length, and the links to one lead to no file.</summary>
    public static bool CanBeReadTwice(string? path) =>
        path is null
        || Directory.Exists(path)
        || (
            File.Exists(path)
            && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true, Length: > 0 }
        );
}
