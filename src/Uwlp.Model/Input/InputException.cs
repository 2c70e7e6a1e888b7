namespace Uwlp.Model;

/// <summary>Input that cannot be used. The message names the place, the cause and the remedy.</summary>
/// <param name="place">The file, with its line or cell where there is one; or the option at fault.</param>
/// <param name="cause">What is wrong, as a clause without a full stop.</param>
/// <param name="remedy">What to do about it, in whole sentences.</param>
public sealed class InputException(string place, string cause, string remedy) : Exception($"{place}: {cause}. {remedy}")
{
    /// <summary>The file, with its line or cell where there is one; or the option at fault.</summary>
    public string Place { get; } = place;

    /// <summary>What is wrong.</summary>
    public string Cause { get; } = cause;

    /// <summary>What to do about it.</summary>
    public string Remedy { get; } = remedy;

    /// <summary>Up to four other ways to read the input, likeliest first. Each has been tried, and gives an instance.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; internal set; } = [];

    /// <summary>Sets of options that might get past this, likeliest first. They are not yet known to.</summary>
    internal IReadOnlyList<Amendment[]> Proposals { get; set; } = [];

    internal Impasse Impasse { get; init; }

    internal InputErrorKind Kind { get; init; }

    /// <summary>Items as a message lists them: the first few, and how many more there are.</summary>
    internal static string List(IEnumerable<string> items, string conjunction, int most = 4)
    {
        var all = items.ToList();
        all = all.Count > most ? [.. all[..(most - 1)], $"{all.Count - most + 1} others"] : all;
        return all.Count > 1 ? $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}" : string.Concat(all);
    }

    /// <summary>A user's text as a message quotes it: short, and on one line.</summary>
    internal static string Quote(string text, int longest = 60)
    {
        var shown = text.Length > longest ? text[..longest] + "..." : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }
}
