namespace Uwlp.Model.Tables;

/// <summary>Turns a header into plain English words, by the lists in vocabulary.txt.</summary>
internal static partial class Vocabulary
{
    private const string Accented = "àáâãäåāąçćčďèéêëēęěğìíîïıİīłñńňòóôõöøőřśşšţťùúûüůűýźżž";
    private const string Plain = "aaaaaaaacccdeeeeeeegiiiiiiilnnnooooooorsssttuuuuuuyzzz";

    /// <summary>Shorter Latin words turn up inside others by chance.</summary>
    private const int ShortestStem = 5;

    private static readonly Dictionary<string, string[]> English = [],
        Lists = [];

    static Vocabulary()
    {
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("vocabulary.txt") ?? Stream.Null);
        while (reader.ReadLine() is { } line)
        {
            if (line.Split(": ") is [['[', .. var name, ']'], var members])
            {
                Lists[name] = [.. List(name), .. members.Split(' ')];
            }
            else if (!line.StartsWith('#') && line.Split(": ") is [var meaning, var words])
            {
                Array.ForEach(words.Split(' '), word => English[Singular(word)] = meaning == "-" ? [] : meaning.Split(' '));
            }
        }
    }

    /// <summary>The words of a named list, in their order.</summary>
    public static string[] List(string name) => Lists.GetValueOrDefault(name, []);

    /// <summary>Lower-case words in the singular, split at punctuation and inside camelCase and compounds.</summary>
    public static List<string> Words(string text)
    {
        var words = new List<string>();
        foreach (var match in Word().EnumerateMatches(text.Length > 200 ? "" : text))
        {
            Translate(Fold(text.Substring(match.Index, match.Length)), words);
        }

        return words;
    }

    /// <summary>Lower case, and Latin letters without their accents.</summary>
    public static string Fold(string text) =>
        Ascii.IsValid(text)
            ? text.ToLowerInvariant()
            : string.Concat(
                text.ToLowerInvariant()
                    .Where(letter => letter is < '\u0300' or > '\u036F')
                    .Select(letter => Accented.IndexOf(letter, StringComparison.Ordinal) is var k and >= 0 ? Plain[k] : letter)
            );

    private static string Singular(string word) =>
        word.Length <= 3 || !word.EndsWith('s') ? word
        : word.EndsWith("ies", StringComparison.Ordinal) ? word[..^3] + "y"
        : word[..^1];

    private static void Translate(string word, List<string> words)
    {
        if (English.TryGetValue(Singular(word), out var known))
        {
            words.AddRange(known);
            return;
        }

        // A compound ends in what it is, and the rest says of what.
        if (Singular(word) is { Length: > 6 } english && english.EndsWith("cost", StringComparison.Ordinal))
        {
            Translate(english[..^4], words);
            words.Add("cost");
            return;
        }

        var spaced = word.All(letter => letter < '\u2E80');
        for (var length = Math.Min(word.Length - 1, 18); length >= (spaced ? ShortestStem : 1); length--)
        {
            for (var start = word.Length - length; start >= (spaced ? word.Length - length : 0); start--)
            {
                var stem = word.Substring(start, length);
                if (English.TryGetValue(stem, out known) && (!spaced || stem == "kosten" || IsStem(word[..start])))
                {
                    if (start > 0)
                    {
                        Translate(word[..start], words);
                    }

                    words.AddRange(known);
                    if (start + length < word.Length)
                    {
                        Translate(word[(start + length)..], words);
                    }

                    return;
                }
            }
        }

        words.Add(Singular(word));

        static bool IsStem(string part) => part.Length >= ShortestStem && English.ContainsKey(Singular(part));
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{M}]+\d*|[\p{Lo}\p{Lm}\p{M}]+\d*|\d+")]
    private static partial Regex Word();
}
