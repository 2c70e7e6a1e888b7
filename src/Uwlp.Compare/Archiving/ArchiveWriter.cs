using Uwlp.Compare.Reports;
using Uwlp.Compare.Storage;

namespace Uwlp.Compare.Archiving;

/// <summary>
/// Writes or resumes an archive. The manifest names each file before the file is written, and calls itself complete only at the very end,
/// so a kill leaves nothing that the next call cannot account for.
/// </summary>
internal sealed class ArchiveWriter(
    ArchiveFolder folder,
    ArchiveOptions options,
    IProgress<StudyProgress>? progress,
    CancellationToken cancellation
)
{
    /// <summary>Saving after each of thousands of small proofs would take longer than the proofs.</summary>
    private const int SaveEveryMilliseconds = 500;

    private readonly List<string> unreadable = [];
    private List<ManifestRow> rows = [];
    private int? studyRuns;
    private int kept;

    private Manifest Unfinished => new(rows, options.MaxCertificateBytes) { StudyRuns = studyRuns };

    public ArchiveResult Write(IReadOnlyList<InstanceSource> sources)
    {
        Begin(sources);
        var given = sources.ToDictionary(source => source.Name);
        var (nextSave, reached) = (0L, 0);
        for (; reached < rows.Count && !cancellation.IsCancellationRequested; reached++)
        {
            var row = rows[reached];
            try
            {
                var instance = given.TryGetValue(row.Name, out var source) ? source.Read() : InstanceFile.Read(folder[row.InstancePath]);
                rows[reached] = Settle(row, instance, new(row.Name, reached + 1, rows.Count));
            }
            catch (InputException error)
            {
                unreadable.Add(error.Message);
            }
            catch (TimeoutException)
            {
                // It is not yet known whether the limit on sites leaves a plan, and the row stays pending.
                rows[reached] = new(row.Name, row.Stem);
            }

            if (Environment.TickCount64 >= nextSave)
            {
                Unfinished.Write(folder);
                nextSave = Environment.TickCount64 + SaveEveryMilliseconds;
            }
        }

        Unfinished.Write(folder);
        var study = options.Study is { } asked ? RunStudy(sources, asked) : null;
        var isDone =
            unreadable.Count == 0
            && !cancellation.IsCancellationRequested
            && rows.TrueForAll(row => row.Result is not null)
            && (studyRuns is null || IsWhole(study ?? StudyFolder.Load(folder[ArchiveFolder.StudyPlace])));

        // Rows that this call has not checked are not reported as its results.
        rows = isDone ? rows : [.. rows.Select(row => row.Result?.Open.Count > 0 ? row : new(row.Name, row.Stem))];
        return new(isDone ? Finish() : Unfinished)
        {
            Unreadable = unreadable,
            Study = study,
            Kept = kept,
        };

        static bool IsWhole(Study study) => study.Missing.Count + study.Unreadable.Count == 0;
    }

    /// <summary>Refuses what would fail at the end, takes up any earlier rows, and gives each new instance its own.</summary>
    private void Begin(IReadOnlyList<InstanceSource> sources)
    {
        var names = sources.Select(source => source.Name).ToHashSet();
        if (names.Count == 0 || names.Count < sources.Count)
        {
            throw new InputException(folder.Root, "an archive needs instances, each with a name of its own", "Name them apart.");
        }

        RequireOutside(sources.Select(source => source.Origin).Append(options.Study?.Folder));
        var files = folder.Files();
        if (File.Exists(folder.Root) || (!folder.IsArchive && !files.TrueForAll(ArchiveFolder.IsDraft)))
        {
            throw new InputException(folder.Root, "this is neither an archive nor an empty folder", "Name a new folder for the archive.");
        }

        var earlier = folder.IsArchive ? Manifest.Read(folder) : new([], 0);
        var own = earlier.Rows.SelectMany(AllPaths).Append(ArchiveFolder.ManifestFile).ToHashSet();
        if (files.Find(file => !earlier.Expects(file, own) && !ArchiveFolder.IsDraft(file)) is { } stray)
        {
            throw new InputException(folder[stray], "this is no part of the archive", "Move it elsewhere.");
        }

        if (options.Study is { } study && StudyFolder.Exists(study.Folder ?? folder[ArchiveFolder.StudyPlace]))
        {
            StudyFolder.Read(study.Folder ?? folder[ArchiveFolder.StudyPlace], study.Settings);
        }

        // An instance that was never solved, and is no longer asked for, leaves the archive.
        var dropped = earlier.Rows.Where(row => row.Result is null && !names.Contains(row.Name)).ToList();
        Delete(files.Where(ArchiveFolder.IsDraft).Concat(dropped.SelectMany(AllPaths)));
        rows = [.. earlier.Rows.Except(dropped).Select(row => earlier.IsIntact ? row : row with { Result = null })];
        var stems = rows.Select(row => row.Stem).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var added = sources.Select(source => source.Name).Except(rows.Select(row => row.Name)).ToList();
        rows.AddRange(added.Select(name => new ManifestRow(name, ArchiveFolder.NewStem(name, stems))));
        studyRuns = earlier.StudyRuns ?? (options.Study is null ? null : 0);
        Unfinished.Write(folder);
        WholeFile.WriteText(folder[ArchiveFolder.ReadmeFile], ArchiveFolder.Readme);
    }

    private ManifestRow Settle(ManifestRow row, Instance instance, StudyProgress place)
    {
        if (row.Result is not null && (row.ContentHash != instance.ContentHash || row.Limit != instance.Sites))
        {
            throw new InputException(
                folder.Root,
                $"the instance {InputException.Quote(row.Name)} has other costs or another limit on sites than the one here",
                "Restore it, give the new one another name, or use another folder."
            );
        }

        progress?.Report(place with { Notes = options.Study is null ? instance.Notes : [] });
        if (Keep(row) is { } sound)
        {
            kept++;
            return sound;
        }

        var copy = Store(instance, folder[row.InstancePath]);
        var certificate = folder[row.CertificatePath];
        Delete([row.CertificatePath]);
        var relay = new Relay<ProofProgress>(proof => progress?.Report(place with { Proof = proof }));
        var proof = Referee.Prove(copy, Archive.Checked(options.Proving, certificate), relay, cancellation);
        SolutionFile.Write(proof.Solution, folder[row.SolutionPath]);
        var bytes = proof.IsOptimal ? new FileInfo(certificate).Length : 0;
        long? omitted = bytes > options.MaxCertificateBytes ? bytes : null;
        Delete(omitted is null ? [] : [row.CertificatePath]);
        return row with
        {
            Result = Reference.Of(proof),
            ContentHash = copy.ContentHash,
            Limit = copy.Sites,
            OmittedBytes = omitted,
        };
    }

    /// <summary>An earlier proof, if its files bear it out. One whose certificate was left out stands on the manifest's own hash.</summary>
    private ManifestRow? Keep(ManifestRow row)
    {
        if (row.Result is not { IsOptimal: true } stated || row.OmittedBytes <= options.MaxCertificateBytes)
        {
            return null;
        }

        try
        {
            var plan = Evidence.Plan(folder, row, stated);
            if (row.HasCertificate)
            {
                Evidence.RequireCertified(folder, row, plan, cancellation);
            }
            else
            {
                Delete([row.CertificatePath]);
            }

            return row with { Result = stated with { Open = [.. plan.OpenNames] } };
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The instance as a reviewer will read it, with no options. That copy is the one to prove.</summary>
    private static Instance Store(Instance instance, string path)
    {
        WholeFile.WriteText(path, writer => JsonFormat.WriteCompact(instance, instance.Sites, writer));
        return InstanceFile.Read(path) is var copy && copy.ContentHash == instance.ContentHash && copy.Sites == instance.Sites
            ? copy
            : throw new InputException(
                instance.Name,
                "its copy in the archive does not read back with the same costs",
                "Write it as JSON with 'uwlp convert', and archive that file."
            );
    }

    private Study RunStudy(IReadOnlyList<InstanceSource> sources, StudyOptions asked)
    {
        var place = folder[ArchiveFolder.StudyPlace];
        var study = Comparison.Run(sources, asked with { Folder = asked.Folder ?? place }, progress, cancellation);
        if (study.Instances.Select(instance => instance.Name).Except(rows.Select(row => row.Name)).ToList() is [_, ..] absent)
        {
            throw new InputException(folder.Root, $"the study also has results on {Words.Some(absent)}", "Name those instances too.");
        }

        if (asked.Folder is { } own)
        {
            CopyStudy(own, place);
        }

        if (study.Instances.Count > 0)
        {
            ReportFiles.Write(new(study), place);
        }

        studyRuns = study.Instances.Sum(instance => instance.Runs.Count);
        return study;
    }

    private void CopyStudy(string from, string to)
    {
        var logs = Logs(from);
        if (Logs(to).Except(logs).Any())
        {
            throw new InputException(folder.Root, $"it holds another study than {from}", "Use another folder: results are never mixed.");
        }

        foreach (var file in logs.Prepend("study.json"))
        {
            using var source = File.OpenRead(Path.Combine(from, file));
            WholeFile.Write(Path.Combine(to, file), source.CopyTo);
        }

        static List<string> Logs(string study) =>
            Path.Combine(study, "logs") is var logs && Directory.Exists(logs)
                ? [.. Directory.GetFiles(logs, "*.jsonl").Select(log => Path.GetRelativePath(study, log))]
                : [];
    }

    private Manifest Finish()
    {
        var needed = rows.SelectMany(row => row.Paths).ToHashSet();
        var manifest = Unfinished;
        manifest = manifest with
        {
            IsComplete = true,
            Files = [.. folder.Files().Where(file => manifest.Expects(file, needed)).Select(folder.Measure)],
        };
        manifest.Write(folder);
        return manifest;
    }

    private void RequireOutside(IEnumerable<string?> paths)
    {
        if (paths.OfType<string>().FirstOrDefault(folder.Contains) is { } inside)
        {
            throw new InputException(inside, "this is in the archive's folder, and inputs are never overwritten", "Use another folder.");
        }
    }

    private void Delete(IEnumerable<string> paths)
    {
        foreach (var path in paths.Select(path => folder[path]).Where(File.Exists))
        {
            File.Delete(path);
        }
    }

    private static string[] AllPaths(ManifestRow row) => [row.InstancePath, row.SolutionPath, row.CertificatePath];
}
