namespace Uwlp.Compare.Auditing;

/// <summary>How to audit a table of claims.</summary>
public sealed record ClaimOptions
{
    internal const string ColumnOption = "--claims-column";

    /// <summary>How to read the instances. The table takes its encoding and its decimal mark from here too.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>How each optimum is proven.</summary>
    public ProofOptions Proving { get; init; } = new();

    /// <summary>The headers of columns with their roles, where the table does not speak for itself.</summary>
    public IReadOnlyList<(ClaimRole Role, string Header)> Columns { get; init; } = [];

    /// <summary>The folder's instances, for a caller that has found them already.</summary>
    internal IReadOnlyList<InstanceSource>? Sources { get; init; }
}
