namespace Uwlp.Compare.Archiving;

/// <summary>A folder of instances, solutions, certificates and perhaps a study, with a manifest, for a reviewer to check.</summary>
public static class Archive
{
    /// <summary>
    /// Proves each instance under its own <see cref="Instance.Sites"/>, and stores it with its evidence. An archive that is already there
    /// is checked and extended. An instance that cannot be read is listed, and the others go on. When cancelled, it returns what
    /// had finished.
    /// </summary>
    /// <exception cref="InputException">The folder holds an input or anything else but an archive, or cannot be written; or there is no
    /// instance, or two names are the same.</exception>
    public static ArchiveResult Write(
        string folder,
        IReadOnlyList<InstanceSource> instances,
        ArchiveOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default
    ) => new ArchiveWriter(new(folder), options ?? new(), progress, cancellation).Write(instances);

    /// <summary>Checks all that an archive holds. Only an instance whose certificate was left out is proven again.</summary>
    /// <exception cref="InputException">The manifest is missing, malformed or of a later version; or the folder holds a link.</exception>
    /// <exception cref="OperationCanceledException">The audit was cancelled.</exception>
    public static ArchiveAuditResult Audit(
        string folder,
        ProofOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default
    ) => new ArchiveAudit(new(folder), options ?? new(), progress, cancellation).Run();

    /// <summary>Whether a folder is an archive, even one that is unfinished or has lost its manifest.</summary>
    public static bool IsIn(string folder) => new ArchiveFolder(folder).IsArchive;

    /// <summary>The options of a proof that the checker follows to the optimum.</summary>
    internal static ProofOptions Checked(ProofOptions options, string? certificate) =>
        options with
        {
            Engine = Engine.Auto,
            Checked = true,
            CertificatePath = certificate,
            Split = null,
            Start = null,
            GapPercent = 0,
        };
}
