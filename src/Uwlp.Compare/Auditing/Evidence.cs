using Uwlp.Compare.Storage;
using Uwlp.Mip.Splitting;

namespace Uwlp.Compare.Auditing;

/// <summary>The solution files and certificates in a folder: those that belong to each instance, and those that belong to none.</summary>
internal sealed class Evidence(IReadOnlyList<InstanceSource> sources)
{
    private static readonly string[] ClaimEndings = [".opt", ".bub", ".opt.gz", ".bub.gz"];
    private static readonly string[] CertificateEndings = [".cert", ".cert.gz"];
    private static readonly string[] OtherEndings = [".sol", ".sol.gz"];

    private readonly ILookup<string, string> instancesByStem = sources
        .Select(source => source.Origin)
        .OfType<string>()
        .ToLookup(file => Path.ChangeExtension(file, null));

    public List<string> ClaimsOf(InstanceSource source) => Beside(source, ClaimEndings);

    public List<string> CertificatesOf(InstanceSource source) => Beside(source, CertificateEndings);

    /// <summary>What else in the folder and below it makes a claim, each with a clause that says why an audit does not check it.</summary>
    public IEnumerable<string> Others(string folder)
    {
        var owned = sources.SelectMany(source => ClaimsOf(source).Concat(CertificatesOf(source))).Select(Path.GetFullPath).ToHashSet();
        return In(folder);

        IEnumerable<string> In(string place) =>
            Directory.EnumerateFileSystemEntries(place, "*", new EnumerationOptions()).Order(NaturalOrder.Instance).SelectMany(Describe);

        IEnumerable<string> Describe(string path) =>
            Directory.Exists(path)
                ? StudyFolder.Exists(path) ? [$"{path} is a stored study, which --study checks"]
                    : SplitProof.IsIn(path) ? [$"{path} is a stored proof, which 'uwlp report' merges"]
                    : new DirectoryInfo(path).LinkTarget is null ? In(path)
                    : [$"{path} is a link to a folder"]
                : owned.Contains(Path.GetFullPath(path)) ? []
                : Ends(path, [.. ClaimEndings, .. CertificateEndings]) ? [$"{path} is not named after an instance beside it"]
                : Ends(path, OtherEndings) || IsOurSolution(path) ? [$"{path} is a solution file, which --solution checks"]
                : [];
    }

    private static bool Ends(string path, string[] endings) =>
        Array.Exists(endings, ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static bool IsOurSolution(string path)
    {
        try
        {
            return Ends(path, [".json", ".geojson"])
                && SourceFile.Open(path, new()).Head.Contains("\"uwlp-solution\"", StringComparison.Ordinal);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>An unusual ending may be what tells instances apart, as in B1.1 and B1.2, and is then part of the name.</summary>
    private List<string> Beside(InstanceSource source, string[] endings)
    {
        if (source.Origin is not { } file)
        {
            return [];
        }

        var stem = Path.ChangeExtension(file, null);
        var mayDropEnding =
            Path.GetExtension(file) is ".gz" or ".txt" or ".json" or ".xlsx"
            || (instancesByStem[stem].Count() == 1 && !Path.Exists(stem) && Path.GetExtension(file).Any(char.IsLetter));
        string[] stems = mayDropEnding ? [file, stem, Path.Combine(Path.GetDirectoryName(file) ?? "", InstanceFile.NameOf(file))] : [file];
        return [.. stems.SelectMany(_ => endings, (start, ending) => start + ending).Where(File.Exists).DistinctBy(Path.GetFullPath)];
    }
}
