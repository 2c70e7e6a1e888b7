namespace Uwlp.Compare.Auditing;

/// <summary>How to audit a folder.</summary>
public sealed record AuditOptions
{
    /// <summary>How to read the instances.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>How each optimum is proven.</summary>
    public ProofOptions Proving { get; init; } = new();

    /// <summary>The folder's instances, for a caller that has found them already.</summary>
    internal IReadOnlyList<InstanceSource>? Sources { get; init; }
}
