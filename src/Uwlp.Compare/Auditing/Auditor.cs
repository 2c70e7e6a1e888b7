using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>Judges the claims in a folder, as <c>uwlp verify FOLDER</c> does.</summary>
public static class Auditor
{
    /// <summary>
    /// Judges each instance's <c>.opt</c> and <c>.bub</c> files: by the <c>.cert</c> beside it, which is checked, or else by proving
    /// the optimum. A file that cannot be read stops nothing.
    /// </summary>
    /// <exception cref="InputException">The folder holds no instance, or none with a claim or a certificate beside it.</exception>
    public static AuditResult Audit(
        string folder,
        AuditOptions? options = null,
        IProgress<AuditProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var sources = options.Sources ?? InstanceSource.Find([folder], options.Reading);
        var evidence = new Evidence(sources);
        if (sources.All(source => evidence.ClaimsOf(source).Count + evidence.CertificatesOf(source).Count == 0))
        {
            throw new InputException(
                folder,
                "no instance here has a .opt or .bub file beside it, or a .cert",
                "Name one instance, with --value, --solution or --certificate."
            );
        }

        var entries = new List<AuditEntry>();
        List<string> passedOver = Directory.Exists(folder) ? [.. evidence.Others(folder)] : [];
        try
        {
            foreach (var source in sources.TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                Examine(source, evidence.ClaimsOf(source), evidence.CertificatesOf(source));
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // A certificate was being checked. What had been judged before it stands.
        }

        return new(entries) { PassedOver = passedOver };

        void Examine(InstanceSource source, List<string> claims, List<string> certificates)
        {
            if (claims.Count + certificates.Count == 0)
            {
                Add(new(source.Name, null));
                return;
            }

            var (instance, proven, certificate) = (default(Instance), default(Judgement), default(string));
            foreach (var file in certificates)
            {
                var entry = Attempt(
                    file,
                    read => Verifier.Qualified(Verifier.JudgeByCertificate(read, file, null, cancellation), new(read))
                );
                entry.CertificatePath = file;

                // A valid certificate is the evidence in its claims' entries, and needs none of its own.
                if (entry.Judgement is { Verdict: Verdict.Optimal } valid && proven is null && claims.Count > 0)
                {
                    proven = valid;
                    certificate = file;
                }
                else
                {
                    Add(entry);
                }
            }

            if (certificates.Count > 0 && proven is null)
            {
                passedOver.AddRange(claims.Select(file => $"{file} has no valid certificate to be judged by"));
                return;
            }

            foreach (var file in claims)
            {
                var entry = Attempt(file, read => Judge(read, SolutionFile.Read(file, read).Claim));
                entry.CertificatePath = certificate;
                proven ??= entry.Judgement is { Optimum: not null } ? entry.Judgement : null;
                Add(entry);
            }

            Judgement Judge(Instance read, Claim claim) =>
                proven is not null
                    ? Verifier.JudgeByEarlier(new(read), claim, proven)
                    : Verifier.Decide(
                        new(read),
                        claim,
                        options.Proving,
                        new Relay<ProofProgress>(proof => progress?.Report(new(source.Name) { Proof = proof })),
                        cancellation
                    );

            AuditEntry Attempt(string file, Func<Instance, Judgement> judge)
            {
                var entry = new AuditEntry(source.Name, file);
                try
                {
                    entry.Instance = instance ??= source.Read();
                    entry.Judgement = judge(instance);
                }
                catch (InputException error)
                {
                    entry.Error = error;
                }

                return entry;
            }
        }

        void Add(AuditEntry entry)
        {
            entries.Add(entry);
            progress?.Report(new(entry.Name) { Finished = entry });
        }
    }
}
