namespace Uwlp.Model;

/// <summary>
/// Finds a name as text, so that 007 is not 7. Case, outer spaces and the encoding of accents are forgiven where that leaves one
/// match.
/// </summary>
internal sealed class NameIndex
{
    /// <summary>
    /// For each combining accent, each Latin letter followed by the two as one character. The framework's Normalize needs ICU.
    /// </summary>
    private static readonly Dictionary<char, string> Accents = new()
    {
        ['\u0300'] = "aàeèiìoòuù",
        ['\u0301'] = "aáeéiíoóuúyýcćlĺnńrŕsśzź",
        ['\u0302'] = "aâeêiîoôuûcĉgĝhĥjĵsŝwŵyŷ",
        ['\u0303'] = "aãnñoõiĩuũ",
        ['\u0304'] = "aāeēiīoōuū",
        ['\u0306'] = "aăeĕgğiĭoŏuŭ",
        ['\u0307'] = "cċeėgġzż",
        ['\u0308'] = "aäeëiïoöuüyÿ",
        ['\u030A'] = "aåuů",
        ['\u030B'] = "oőuű",
        ['\u030C'] = "cčdďeělľnňrřsštťzž",
        ['\u0327'] = "cçgģkķlļnņrŗsştţ",
        ['\u0328'] = "aąeęiįuų",
    };

    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> loose = new(StringComparer.OrdinalIgnoreCase);

    public NameIndex(IEnumerable<string> names)
    {
        foreach (var (index, name) in names.Index())
        {
            exact.TryAdd(name, index);
            loose[Loosen(name)] = loose.ContainsKey(Loosen(name)) ? -1 : index;
        }
    }

    /// <summary>A key for a name, to be compared without regard to case.</summary>
    public static string Loosen(string name) =>
        name.Trim().Replace('\u00A0', ' ') is var trimmed && Ascii.IsValid(trimmed) ? trimmed : Compose(trimmed);

    /// <returns>The name's place, or -1.</returns>
    public int Find(string name) => exact.TryGetValue(name, out var index) || loose.TryGetValue(Loosen(name), out index) ? index : -1;

    private static string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (
                composed.Length > 0
                && char.IsAsciiLetter(composed[^1])
                && Accents.TryGetValue(letter, out var pairs)
                && pairs.IndexOf(char.ToLowerInvariant(composed[^1]), StringComparison.Ordinal) is var place and >= 0
            )
            {
                composed[^1] = pairs[place + 1];
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }
}
