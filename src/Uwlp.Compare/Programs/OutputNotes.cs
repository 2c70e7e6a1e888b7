namespace Uwlp.Compare.Programs;

/// <summary>What probing a program has shown about its output.</summary>
/// <param name="Summary">In whole sentences: where the cost and the solution are, or that nothing fits.</param>
/// <param name="Options">The words of a command line that would pin that reading, or else the nearest one; there may be none.</param>
/// <param name="Fits">Whether an answer was found.</param>
/// <param name="Sample">What it printed for one probe.</param>
internal sealed record OutputNotes(string Summary, IReadOnlyList<string> Options, bool Fits, string Sample);
