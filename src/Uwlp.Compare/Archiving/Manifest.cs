using System.Security.Cryptography;

namespace Uwlp.Compare.Archiving;

/// <summary>A file of an archive, as it was when the archive was finished.</summary>
internal sealed record ListedFile(string Path, long Bytes, string Sha256);

/// <summary>An archive's table of contents. docs/archives.md describes it.</summary>
internal sealed record Manifest(IReadOnlyList<ManifestRow> Rows, long MaxCertificateBytes)
{
    public const string Kind = "uwlp-archive";
    private const int Version = 1;

    /// <summary>Stands in for the manifest's own hash while that is worked out.</summary>
    private static readonly string Blank = new('0', 64);

    /// <summary>Whether the last call did all that it was asked to. Only then are the files listed.</summary>
    public bool IsComplete { get; init; }

    /// <summary>The number of runs in the study; null if there is no study.</summary>
    public int? StudyRuns { get; init; }

    public IReadOnlyList<ListedFile> Files { get; init; } = [];

    /// <summary>Whether the text that was read has the hash that it states.</summary>
    public bool IsIntact { get; private init; } = true;

    /// <exception cref="InputException">The manifest is missing, malformed or of a later version.</exception>
    public static Manifest Read(ArchiveFolder folder)
    {
        var path = folder[ArchiveFolder.ManifestFile];
        if (!File.Exists(path))
        {
            throw new InputException(path, "the archive has no manifest, so nothing shows that it is whole", "Restore it from a copy.");
        }

        var text = Encoding.UTF8.GetString(File.ReadAllBytes(path));
        return StoredJson.Read(path, text, Kind, Version, root =>
        {
            _ = (root.Required("format"), root.Required("version"));
            List<ManifestRow> rows = [.. root.Required("instances").EnumerateArray().Select(ManifestRow.Read)];
            if (rows.DistinctBy(row => row.Name).DistinctBy(row => row.Stem, StringComparer.OrdinalIgnoreCase).Count() < rows.Count)
            {
                throw new FieldException("two instances have the same name or file");
            }

            var hash = root.Text("manifestSha256");
            return new Manifest(rows, root.Required("maxCertificateBytes").GetInt64())
            {
                IsComplete = root.Required("complete").GetBoolean(),
                StudyRuns = root.Optional("studyRuns")?.GetInt32(),
                Files = [.. root.Required("files").EnumerateArray().Select(ReadFile)],
                IsIntact = hash.Length == Blank.Length && Hash(ReplaceLast(text, hash, Blank)) == hash,
            };
        });
    }

    public void Write(ArchiveFolder folder)
    {
        using var bytes = new MemoryStream();
        StoredJson.Write(bytes, Kind, Version, json =>
        {
            json.WriteString("tool", Machine.ToolVersion);
            json.WriteBoolean("complete", IsComplete);
            json.WriteNumber("maxCertificateBytes", MaxCertificateBytes);
            json.WriteOptional("studyRuns", StudyRuns);
            json.WriteArray("instances", Rows, row => row.Write(json));
            json.WriteArray("files", Files, file =>
            {
                json.WriteStartObject();
                json.WriteString("path", file.Path);
                json.WriteNumber("bytes", file.Bytes);
                json.WriteString("sha256", file.Sha256);
                json.WriteEndObject();
            });
            json.WriteString("manifestSha256", Blank);
        });
        var text = Encoding.UTF8.GetString(bytes.ToArray());
        WholeFile.WriteText(folder[ArchiveFolder.ManifestFile], ReplaceLast(text, Blank, Hash(text)));
    }

    /// <summary>Whether a file has a place in the archive, given the paths of its rows.</summary>
    public bool Expects(string path, HashSet<string> ofRows) =>
        path is ArchiveFolder.ReadmeFile
        || ofRows.Contains(path)
        || (StudyRuns is not null && path.StartsWith($"{ArchiveFolder.StudyPlace}/", StringComparison.Ordinal));

    private static ListedFile ReadFile(JsonElement json) =>
        json.Text("path") is var path && path.Split('/').Any(part => part is "" or "." or ".." || part.AsSpan().ContainsAny('\\', ':'))
            ? throw new FieldException($"{InputException.Quote(path)} is not a path inside the archive")
            : new(path, json.Required("bytes").GetInt64(), json.Text("sha256"));

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string ReplaceLast(string text, string old, string by) =>
        text.LastIndexOf(old, StringComparison.Ordinal) is var at and >= 0 ? text[..at] + by + text[(at + old.Length)..] : text;
}
