using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>Judges the claims in a folder, as <c>uwlp verify FOLDER</c> does.</summary>
public static class Auditor
{
    /// <summary>Judges each instance's <c>.opt</c> or <c>.bub</c> file. A file that cannot be read stops nothing.</summary>
    /// <exception cref="InputException">The folder holds no instance, or none with a claim beside it.</exception>
    public static AuditResult Audit(
        string folder,
        AuditOptions? options = null,
        IProgress<AuditProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var sources = (options.Sources ?? InstanceSource.Find([folder], options.Reading))
            .Select(source => (Source: source, Claim: source.Origin is { } file ? ClaimBeside(file) : null))
            .ToList();
        if (sources.TrueForAll(entry => entry.Claim is null))
        {
            throw new InputException(
                folder,
                "no instance here has a .opt or .bub file beside it",
                "Name one instance, with --value, --solution or --certificate."
            );
        }

        var entries = new List<AuditEntry>();
        foreach (var (source, file) in sources.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            entries.Add(file is null ? new(source.Name, null) : Judge(source, file));
            progress?.Report(new(source.Name) { Finished = entries[^1] });
        }

        return new(entries);

        AuditEntry Judge(InstanceSource source, string file)
        {
            var entry = new AuditEntry(source.Name, file);
            try
            {
                var instance = entry.Instance = source.Read();
                var relay = new Relay<ProofProgress>(proof => progress?.Report(new(source.Name) { Proof = proof }));
                var claim = SolutionFile.Read(file, instance).Claim;
                entry.Judgement = Verifier.Decide(new(instance), claim, options.Proving, relay, cancellation);
            }
            catch (InputException error)
            {
                entry.Error = error;
            }

            return entry;
        }
    }

    private static string? ClaimBeside(string file) =>
        ((string[])[file, Path.ChangeExtension(file, null), Path.Combine(Path.GetDirectoryName(file) ?? "", InstanceFile.NameOf(file))])
            .Where(stem => stem == file || Path.GetExtension(file) is ".gz" or ".txt" or ".json" or ".xlsx")
            .SelectMany(stem => (string[])[".opt", ".bub", ".opt.gz", ".bub.gz"], (stem, ending) => stem + ending)
            .FirstOrDefault(File.Exists);
}
