namespace Uwlp.Model.Input;

/// <summary>A part of a file that its parser passed over. The parser only reports it; the account gives it a fate.</summary>
/// <param name="Source">The file.</param>
/// <param name="Name">What the account and <c>--ignore</c> call it, such as a statement, a section or some rows.</param>
/// <param name="Why">If it is harmless, a few words that say what it is. If not, the warning, in whole sentences.</param>
/// <param name="Proposals">Sets of options that might use it, likeliest first.</param>
internal sealed record Skipped(string Source, string Name, string Why, params IReadOnlyList<Amendment[]> Proposals)
{
    /// <summary>Whether the format's own structure shows that it cannot change the instance.</summary>
    public bool IsHarmless { get; init; }

    /// <summary>Whether the user has said that it does not matter.</summary>
    public bool IsIgnored { get; init; }

    /// <summary>Whether <c>--ignore</c> with this name means it: alone, or after its file's name and an exclamation mark.</summary>
    public bool Answers(string name) =>
        name.Trim().Equals(Name, StringComparison.OrdinalIgnoreCase)
        || name.Trim().Equals($"{Path.GetFileName(Source)}!{Name}", StringComparison.OrdinalIgnoreCase);
}
