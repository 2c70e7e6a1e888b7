namespace Uwlp.Compare.Validation;

/// <summary>A way in which our files do not suit a program, with the options that were found to put it right.</summary>
/// <param name="Cause">Its name; null for a path that the program misses.</param>
/// <param name="Explanation">What the program expects, and how it does when it gets that.</param>
/// <param name="Options">The words to add to the command.</param>
/// <param name="Explains">Whether a failed trial is due to it.</param>
internal sealed record Misfit(string? Cause, string Explanation, IReadOnlyList<string> Options, Predicate<Trial> Explains)
{
    public const string OtherLayout = "other-layout";
    public const string OtherLineBreaks = "line-breaks";
}
