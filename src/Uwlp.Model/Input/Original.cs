namespace Uwlp.Model.Input;

/// <summary>The one file or folder that holds the whole of an instance.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Options">How it was read.</param>
internal sealed record Original(string Path, ReadOptions Options)
{
    /// <summary>The full paths of the tables, if it is a folder.</summary>
    public IReadOnlyList<string> Tables { get; init; } = [];

    /// <summary>Opens the content of a file, unpacked. It works for a pipe too, which its path would not.</summary>
    public Func<Stream>? OpenContent { get; init; }

    /// <summary>Whether options make its costs or lanes other than those that it states.</summary>
    public bool IsAltered =>
        Options.Tables is { Rate: not (null or 1) } or { FixedCost: not null }
        || Options.Decimals < new ReadOptions().Decimals
        || Options.Ignore.Count > 0
        || Options.MaxDistance is not null;
}
