using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>Pairs two lists of names that share no spelling, where matching them by position would shuffle them.</summary>
internal static class LooseNames
{
    /// <summary>By their letters and digits alone, or else by their numbers, as 'S1' is 'Store 01'.</summary>
    /// <returns>The place of each label among the names; null unless every label has one of its own.</returns>
    public static int[]? Pair(IReadOnlyList<string> labels, IReadOnlyList<string> names) =>
        By(Letters, labels, names) ?? By(Number, labels, names);

    /// <summary>Whether the names only number their places, as W1, W2 and W3 do.</summary>
    public static bool Count(IReadOnlyList<string> names) =>
        ((int[])[-1, 0]).Any(start => names.Index().All(name => Number(name.Item) == InstanceBuilder.Number(name.Index + start)));

    private static string Letters(string name) => string.Concat(Vocabulary.Fold(NumberText.Narrow(name)).Where(char.IsLetterOrDigit));

    private static string Number(string name) =>
        string.Concat(NumberText.Narrow(name).Where(char.IsAsciiDigit)) is { Length: > 0 } digits
            ? digits[..^1].TrimStart('0') + digits[^1]
            : "";

    private static int[]? By(Func<string, string> key, IReadOnlyList<string> labels, IReadOnlyList<string> names)
    {
        var index = names.Index().Where(name => key(name.Item).Length > 0).ToLookup(name => key(name.Item), name => name.Index);
        int[] places = [.. labels.Select(label => index[key(label)].Take(2).ToList() is [var one] ? one : -1)];
        return places.Contains(-1) || places.Distinct().Count() < places.Length ? null : places;
    }
}
