using System.IO.Compression;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Mip.Splitting;

/// <summary>What a split proof is about, and what its root and top came to.</summary>
internal sealed record ProofHeader(string Instance, string ContentHash, Cost RootBound, long TopNodes, string Sites);

/// <summary>
/// The files of a split proof, which docs/clusters.md describes. Each has one writer or is written once, so hosts need no locks.
/// </summary>
internal sealed class ProofFolder(string path)
{
    private const string Kind = "uwlp-split-proof";

    /// <summary>Version 2 adds a limit on sites, and is written only where there is one.</summary>
    private const int Version = 2;

    public string Place => path;

    public string Header => In("proof.json");

    public string Top => In("top.cert");

    public string Logs => In("parts");

    public bool Exists => File.Exists(Header);

    public bool IsCut => Exists && File.Exists(Top);

    private string InstanceCopy => In("instance.json.gz");

    private string Solutions => In("solutions");

    public string Certificate(int part) => Path.Combine(Logs, FormattableString.Invariant($"{part:000000}.cert"));

    /// <summary>The given problem, or that of its twin if the proof here is of that. Refuses a folder that holds other work.</summary>
    public Problem Recognise(Problem problem)
    {
        var stored = problem.Instance.Account.Twin is not null && Exists ? problem.AsStored(ReadHeader().ContentHash) : problem;
        RequireFor(stored);
        return stored;
    }

    /// <summary>Refuses a folder that holds other work.</summary>
    private void RequireFor(Problem problem)
    {
        if (File.Exists(path) || File.Exists(In("study.json")))
        {
            throw new InputException(path, File.Exists(path) ? "this is a file" : "it holds a study", "Name another folder for the proof.");
        }

        if (Exists && ReadHeader() is var header && header.ContentHash != problem.Hash)
        {
            throw new InputException(
                path,
                $"the proof here is of {InputException.Quote(header.Instance)}, whose costs differ from this instance's",
                "Use the same instance, or another folder: results are never mixed."
            );
        }

        if (Exists && ReadHeader().Sites is var sites && sites != SiteLimit.Spell(problem.Sites))
        {
            throw new InputException(
                path,
                $"the proof here is about plans with {sites}, and the question is about plans with {SiteLimit.Spell(problem.Sites)}",
                "Ask the same question, or use another folder: results are never mixed."
            );
        }
    }

    /// <summary>
    /// Of several hosts that do this at once one wins, file by file. The top comes last, so a folder that has it is whole.
    /// </summary>
    public void Begin(Problem problem, Cost rootBound, long topNodes, MemoryStream? packed = null)
    {
        WholeFile.WriteOnce(Header, stream => StoredJson.Write(stream, Kind, problem.Sites is null ? 1 : Version, json =>
            {
                json.WriteString("instance", problem.Instance.Name);
                json.WriteString("contentHash", problem.Hash);
                json.WriteNumber("rootBound", rootBound.Value);
                json.WriteNumber("topNodes", topNodes);
                if (problem.Sites is { } sites)
                {
                    json.WriteString("sites", sites.ToString());
                }
            }));
        RequireFor(problem);
        WholeFile.WriteOnce(InstanceCopy, packed is null ? stream => Pack(problem, stream) : packed.WriteTo);
    }

    /// <summary>The folder's copy of an instance, for <see cref="Begin"/>.</summary>
    public static MemoryStream Packed(Problem problem)
    {
        var packed = new MemoryStream();
        Pack(problem, packed);
        return packed;
    }

    public ProofHeader ReadHeader() =>
        StoredJson.Read(Header, File.ReadAllText(Header), Kind, Version, root => new ProofHeader(
            root.Text("instance"),
            root.Text("contentHash"),
            new Cost(root.Required("rootBound").GetDecimal()),
            root.Required("topNodes").GetInt64(),
            root.TryGetProperty("sites", out _) ? root.Text("sites") : SiteLimit.Spell(null)
        ));

    public Instance ReadInstance() => InstanceFile.Read(InstanceCopy, new() { MaxPairs = ReadOptions.MostPairs });

    public void Save(Solution solution) =>
        SolutionFile.Write(solution, Path.Combine(Solutions, FormattableString.Invariant($"{solution.Units}.opt")));

    /// <summary>
    /// The best of the given solution and those that any host has saved. A file's name is only a hint: each is costed again.
    /// </summary>
    public Solution Best(Problem problem, Solution known)
    {
        var saved = (Directory.Exists(Solutions) ? Directory.GetFiles(Solutions, "*.opt") : [])
            .Select(file =>
                (
                    File: file,
                    Units: long.TryParse(Path.GetFileNameWithoutExtension(file), CultureInfo.InvariantCulture, out var units) ? units : 0
                )
            )
            .OrderBy(entry => entry.Units);
        foreach (var (file, _) in saved.TakeWhile(entry => entry.Units < known.Units))
        {
            try
            {
                var found = problem.TryPlan(SolutionFile.Read(file, problem.Instance).Claim.Open ?? []);
                known = found?.Units < known.Units ? found : known;
            }
            catch (InputException)
            {
                // The part that found it now proves too little, so it counts as missing, and finds it again.
            }
        }

        return known;
    }

    private static void Pack(Problem problem, Stream stream)
    {
        using var text = new StreamWriter(new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true), bufferSize: 1 << 16);
        JsonFormat.WriteCompact(problem.Instance, problem.Sites, text);
    }

    private string In(string name) => Path.Combine(path, name);
}
