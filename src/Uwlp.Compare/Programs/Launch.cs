namespace Uwlp.Compare.Programs;

/// <summary>How to start a child process.</summary>
/// <param name="Words">The program and its arguments.</param>
internal sealed record Launch(IReadOnlyList<string> Words)
{
    /// <summary>Its working folder, if not ours.</summary>
    public string? Folder { get; init; }

    /// <summary>What its standard input starts with.</summary>
    public string Typed { get; init; } = "";

    /// <summary>A file whose content follows that.</summary>
    public string? InputFile { get; init; }
}
