using System.Text;

namespace Uwlp.Model;

/// <summary>Finds a name as text, so that 007 is not 7. Case, outer spaces and the encoding of accents are forgiven where that leaves one match.</summary>
internal sealed class NameIndex
{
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

    public static string Loosen(string name) => name.Trim().Replace('\u00A0', ' ') is var trimmed && Ascii.IsValid(trimmed) ? trimmed : Compose(trimmed);

    /// <returns>The name's place, or -1.</returns>
    public int Find(string name) => exact.TryGetValue(name, out var index) || loose.TryGetValue(Loosen(name), out index) ? index : -1;

    private static string Compose(string text)
    {
        try
        {
            return text.Normalize();
        }
        catch (ArgumentException)
        {
            // Half a surrogate pair has no normal form, but can still equal itself.
            return text;
        }
    }
}
