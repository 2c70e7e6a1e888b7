namespace Uwlp.Compare.Paper;

/// <summary>What became of one file that was to be fetched.</summary>
public sealed class FetchedFile
{
    internal FetchedFile(string name, FetchStatus status, InputException? error) => (Name, Status, Error) = (name, status, error);

    /// <summary>The file's name in the folder.</summary>
    public string Name { get; }

    /// <summary>Whether it is there now, and how it came.</summary>
    public FetchStatus Status { get; }

    /// <summary>Why it is missing; null if it is not, or if the server had been given up before its turn.</summary>
    public InputException? Error { get; }
}

/// <summary>Whether a file is there after fetching, and how it came.</summary>
public enum FetchStatus
{
    /// <summary>It could not be had.</summary>
    Missing,

    /// <summary>It was already there, and right.</summary>
    Kept,

    /// <summary>It is new.</summary>
    Downloaded,

    /// <summary>It took the place of a file with other content.</summary>
    Replaced,
}
