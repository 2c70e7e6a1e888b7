using Uwlp.Compare.Auditing;
using Uwlp.Compare.Storage;
using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Archiving;

/// <summary>Checks an archive: its files against the manifest, each row against its files, and the study against the optima.</summary>
internal sealed class ArchiveAudit(
    ArchiveFolder folder,
    ProofOptions options,
    IProgress<StudyProgress>? progress,
    CancellationToken cancellation
)
{
    private readonly List<string> findings = [];
    private readonly List<string> undecided = [];
    private readonly List<string> done = [];
    private readonly List<string> notChecked =
    [
        "Times, node counts and root bounds are as stated. A root gap is only held to its bound and its optimum.",
        "Hashes show change, not authorship, nor that an instance is the one that others know by its name.",
    ];

    /// <summary>The confirmed optima, by the instances' names.</summary>
    private readonly Dictionary<string, decimal> optima = [];

    public ArchiveAuditResult Run()
    {
        var present = folder.Files();
        var manifest = Manifest.Read(folder);
        Find(!manifest.IsIntact, ArchiveFolder.ManifestFile, "it has changed since it was written");
        Find(manifest.Rows.Count == 0, ArchiveFolder.ManifestFile, "it lists no instance");
        if (manifest.IsComplete)
        {
            CheckFiles(manifest, present);
        }
        else
        {
            undecided.Add("The archive is unfinished. Run the command that began it again.");
            notChecked.Add("An unfinished archive lists no files, so no file's hash was checked, and nor was any study.");
        }

        foreach (var (index, row) in manifest.Rows.Index())
        {
            CheckRow(manifest, row, new(row.Name, index + 1, manifest.Rows.Count));
        }

        var confirmed = manifest.Rows.Where(row => optima.ContainsKey(row.Name)).ToLookup(row => row.HasCertificate);
        Tell(optima.Count, "instance", "size, content hash, limit on sites, plan and cost");
        Tell(confirmed[true].Count(), "certificate", "every step, with nothing solved");
        Tell(confirmed[false].Count(), "instance", "proven again through the checker, since the certificate was too large to include");
        if (manifest is { IsComplete: true, StudyRuns: { } runs })
        {
            Guard(() => CheckStudy(manifest, runs));
        }

        cancellation.ThrowIfCancellationRequested();
        return new()
        {
            Findings = [.. findings.Distinct()],
            Undecided = undecided,
            Checked = done,
            NotChecked = notChecked,
        };
    }

    private void CheckFiles(Manifest manifest, List<string> present)
    {
        var (unlisted, needed) = (present.ToHashSet(), manifest.Rows.SelectMany(row => row.Paths).ToHashSet());
        unlisted.Remove(ArchiveFolder.ManifestFile);
        var sound = 0;
        foreach (var file in manifest.Files)
        {
            cancellation.ThrowIfCancellationRequested();
            var isFaulty =
                Find(!unlisted.Remove(file.Path), file.Path, "it is missing")
                || Find(folder.Measure(file.Path) != file, file.Path, "it does not have the size and hash that the manifest lists")
                || Find(!manifest.Expects(file.Path, needed), file.Path, "it belongs to no row of the manifest");
            sound += isFaulty ? 0 : 1;
        }

        foreach (var path in present.Where(unlisted.Contains))
        {
            Find(true, path, "the manifest does not list it");
        }

        Tell(sound, "file", $"size and SHA-256{(findings.Count == 0 ? "; none is missing or stray" : "")}");
    }

    private void CheckRow(Manifest manifest, ManifestRow row, StudyProgress place)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(place);
        if (row.Result is not { } stated)
        {
            undecided.Add($"{row.Name}: it has not been solved.");
            return;
        }

        Find(row.OmittedBytes <= manifest.MaxCertificateBytes, row.CertificatePath, "it was left out, though it is within the stated size");
        Guard(() =>
        {
            var plan = Evidence.Plan(folder, row, stated);
            if (!stated.IsOptimal)
            {
                undecided.Add($"{row.Name}: its plan costs {plan.Cost}, and is not proven optimal. Its lower bound is as stated.");
            }
            else if (row.HasCertificate)
            {
                Evidence.RequireCertified(folder, row, plan, cancellation);
                optima[row.Name] = stated.Cost;
            }
            else
            {
                ProveAgain(row, plan, place);
            }
        });
    }

    private void ProveAgain(ManifestRow row, Solution plan, StudyProgress place)
    {
        var relay = new Relay<ProofProgress>(proof => progress?.Report(place with { Proof = proof }));
        var claim = new Claim { Open = plan.Open };
        var judgement = Verifier.Decide(new(plan.Instance), claim, Archive.Checked(options, null), relay, cancellation);
        if (judgement.Verdict == Verdict.Undecided)
        {
            undecided.Add($"{row.Name}: {judgement.Reason}");
        }
        else if (!Find(judgement.Verdict != Verdict.Optimal, row.SolutionPath, judgement.Reason.TrimEnd('.')))
        {
            optima[row.Name] = plan.Cost.Value;
        }
    }

    private void CheckStudy(Manifest manifest, int runs)
    {
        var rows = manifest.Rows.ToDictionary(row => row.Name);
        var audit = StudyAudit.AuditBy(
            folder[ArchiveFolder.StudyPlace],
            [.. manifest.Rows.Select(row => new InstanceSource(row.Name, () => InstanceFile.Read(folder[row.InstancePath])))],
            (source, instance, _, _) =>
                optima.TryGetValue(source.Name, out var optimum)
                && SolutionFile.Read(folder[rows[source.Name].SolutionPath], instance).Claim.Open is { } open
                    ? new(Verdict.Optimal, "") { Best = Solution.Of(instance, open), LowerBound = new Cost(optimum) }
                    : new(Verdict.Undecided, "The archive does not prove its optimum."),
            cancellation
        );
        findings.AddRange(audit.Findings.Select(finding => finding.ToString()).Concat(audit.Unreadable));
        findings.AddRange(audit.Missing.Select(what => $"The study lacks work that it promises on {what}."));
        findings.AddRange(audit.NotAtHand.Select(name => $"The study has results on {name}, which the archive does not hold."));
        undecided.AddRange(audit.Undecided);
        if (audit.Findings.Count + audit.Missing.Count == 0)
        {
            var stored = StudyFolder.Load(folder[ArchiveFolder.StudyPlace]).Instances.Sum(instance => instance.Runs.Count);
            Find(stored != runs, ArchiveFolder.StudyPlace, $"it holds {Numbers.Count(stored, "run")}, and the manifest says {runs}");
            Tell(audit.RunsCosted, "run", "costed again from the open set, and none is missing");
            Tell(audit.BoundsConfirmed, "reference", "the study's optimum or bound, held to the archive's optimum");
        }

        notChecked.AddRange(audit.PassedOver.Select(what => $"In the study, {what}."));
        notChecked.AddRange(audit.RunsUnchecked > 0 ? [$"The study has {Numbers.Count(audit.RunsUnchecked, "cost")} with no plan."] : []);
        notChecked.Add("No run was repeated. The study's reports were checked only by their hashes, and not drawn again.");
    }

    /// <summary>A file that cannot be read is a finding, and the audit goes on.</summary>
    private void Guard(Action check)
    {
        try
        {
            check();
        }
        catch (Exception error) when (error is InputException or ContradictionException)
        {
            findings.Add(error.Message.TrimEnd());
        }
    }

    private bool Find(bool isFaulty, string path, string cause)
    {
        findings.AddRange(isFaulty ? [$"{folder[path]}: {cause}."] : []);
        return isFaulty;
    }

    private void Tell(int count, string noun, string what) => done.AddRange(count > 0 ? [$"{Numbers.Count(count, noun)}: {what}."] : []);
}
