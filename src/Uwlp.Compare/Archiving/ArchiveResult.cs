namespace Uwlp.Compare.Archiving;

/// <summary>What an archive holds after a call has worked on it.</summary>
public sealed class ArchiveResult
{
    internal ArchiveResult(Manifest manifest) => Manifest = manifest;

    /// <summary>Whether all that was asked for is in it, and every optimum is proven.</summary>
    public bool IsComplete => Manifest.IsComplete && Manifest.Rows.All(row => row.Result?.IsOptimal == true);

    /// <summary>The error message of each instance that could not be archived.</summary>
    public IReadOnlyList<string> Unreadable { get; internal init; } = [];

    /// <summary>The study, if one was asked for.</summary>
    public Study? Study { get; internal init; }

    internal Manifest Manifest { get; }

    /// <summary>How many instances an earlier call had proven.</summary>
    internal int Kept { get; init; }
}

/// <summary>What the audit of an archive checked, what it found, and what it could not check.</summary>
public sealed class ArchiveAuditResult
{
    internal ArchiveAuditResult() { }

    /// <summary>Whether the archive is finished and whole, and every optimum in it is confirmed.</summary>
    public bool Holds => Findings.Count + Undecided.Count == 0;

    /// <summary>What is changed, missing, stray or false, each with its file.</summary>
    public IReadOnlyList<string> Findings { get; internal init; } = [];

    /// <summary>What is unfinished or unproven.</summary>
    public IReadOnlyList<string> Undecided { get; internal init; } = [];

    /// <summary>What was checked and found true.</summary>
    public IReadOnlyList<string> Checked { get; internal init; } = [];

    /// <summary>What stands in the archive only as its author stated it.</summary>
    public IReadOnlyList<string> NotChecked { get; internal init; } = [];
}
