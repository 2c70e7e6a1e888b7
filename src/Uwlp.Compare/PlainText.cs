namespace Uwlp.Compare;

/// <summary>Users' text on one line, with nothing in it that a terminal obeys, that XML forbids, or that reorders what follows.</summary>
internal static class PlainText
{
    public static string Of(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Select(letter => IsUnsafe(letter) ? Replace(letter) : letter)) : text;

    private static bool IsUnsafe(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';

    private static char Replace(char letter) => char.IsWhiteSpace(letter) ? ' ' : '\uFFFD';
}
