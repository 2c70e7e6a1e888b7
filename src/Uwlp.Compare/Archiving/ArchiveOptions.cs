namespace Uwlp.Compare.Archiving;

/// <summary>What goes into an archive.</summary>
public sealed record ArchiveOptions
{
    /// <summary>The time limit and threads of each proof. Every proof is by branch and bound, checked, and of the optimum.</summary>
    public ProofOptions Proving { get; init; } = new();

    /// <summary>A larger certificate is left out. The manifest says so, and an audit proves that instance again.</summary>
    public long MaxCertificateBytes
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxCertificateBytes));
    } = 100_000_000;

    /// <summary>A study to run on the instances. It is stored in the archive, or copied there if it has a folder of its own.</summary>
    public StudyOptions? Study { get; init; }
}
