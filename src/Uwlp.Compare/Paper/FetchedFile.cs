namespace Uwlp.Compare.Paper;

/// <summary>What became of one file that was to be fetched.</summary>
/// <param name="Name">The file's name in the folder.</param>
/// <param name="Status">Whether it is there now, and how it came.</param>
/// <param name="Error">Why it is missing; null if it is not, or if the server had been given up before its turn.</param>
public sealed record FetchedFile(string Name, FetchStatus Status, InputException? Error);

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
