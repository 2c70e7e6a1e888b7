using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>What an audit found.</summary>
public sealed class AuditResult
{
    internal AuditResult(IReadOnlyList<AuditEntry> entries) => Entries = entries;

    /// <summary>One for each claim, and for each instance without one. A cancelled audit lacks those that it did not reach.</summary>
    public IReadOnlyList<AuditEntry> Entries { get; }

    /// <summary>Each solution file, certificate, stored study or stored proof in the folder that was not checked, and why.</summary>
    public IReadOnlyList<string> PassedOver { get; internal init; } = [];
}

/// <summary>What became of one claim, or of an instance without one.</summary>
public sealed class AuditEntry
{
    internal AuditEntry(string name, string? claimPath) => (Name, ClaimPath) = (name, claimPath);

    /// <summary>The instance's name in the folder.</summary>
    public string Name { get; }

    /// <summary>The file that holds the claim, which may be a certificate; null if there is none.</summary>
    public string? ClaimPath { get; }

    /// <summary>The certificate that the verdict rests on or is about; null if there is none.</summary>
    public string? CertificatePath { get; internal set; }

    /// <summary>The instance, with its warnings, if it was read.</summary>
    public Instance? Instance { get; internal set; }

    /// <summary>The verdict; null without a claim, or after an <see cref="Error"/>.</summary>
    public Judgement? Judgement { get; internal set; }

    /// <summary>Why the instance or the claim could not be used.</summary>
    public InputException? Error { get; internal set; }
}

/// <summary>How far an audit has got.</summary>
public sealed class AuditProgress
{
    internal AuditProgress(string name) => Name = name;

    /// <summary>The instance in hand.</summary>
    public string Name { get; }

    /// <summary>The state of its proof, while that runs.</summary>
    public ProofProgress? Proof { get; internal init; }

    /// <summary>Its entry, once that is complete.</summary>
    public AuditEntry? Finished { get; internal init; }
}
