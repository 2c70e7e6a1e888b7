namespace Uwlp.Model.Input;

/// <summary>
/// One spelling of a command line for the prompts of both cmd.exe and PowerShell. Where no spelling suits both, one of them passes
/// on other text, but neither expands or runs any of it. docs/platforms.md lists those cases.
/// </summary>
internal static class WindowsWords
{
    /// <summary>No letters of a variable that always exists: nothing to cmd.exe, and plain text to PowerShell.</summary>
    private const string Nothing = "%CD:~0,0%";

    /// <summary>The first word is the program, in whose path cmd.exe would take a slash for an option.</summary>
    public static string Join(IEnumerable<string> words) =>
        string.Join(' ', words.Select((word, index) => Quote(index == 0 ? word.Replace('/', '\\') : word)));

    public static string Quote(string word)
    {
        if (IsPlain(word))
        {
            return word;
        }

        // PowerShell joins quoted and bare pieces into one word only if the first piece is bare.
        var inPieces = Enumerable.Range(0, word.Length).Any(k => StartsVariable(word, k));
        var bare = inPieces && char.IsLetterOrDigit(word[0]) ? 1 : 0;
        var text = new StringBuilder(word[..bare]).Append('"');
        for (var k = bare; k < word.Length; k++)
        {
            if (!StartsVariable(word, k))
            {
                text.Append(InQuotes(word[k], word.AsSpan(k + 1)));
                continue;
            }

            // Neither shell sees a variable if a quotation mark parts the sign from its name.
            text.Append(word[k]).Append('"').Append(word[++k]);
            if (k == word.Length - 1)
            {
                return text.ToString();
            }

            text.Append('"');
        }

        return text.Append('"').ToString();
    }

    /// <summary>PowerShell cuts a bare word such as -a.b or -a:b in two.</summary>
    private static bool IsPlain(string word)
    {
        var signs = word is ['-', not '-', ..] ? "_-" : @"_-./\=:+";
        return word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || signs.Contains(letter, StringComparison.Ordinal));
    }

    private static bool StartsVariable(string word, int at) =>
        word.AsSpan(at) switch
        {
            ['$', var next, ..] => char.IsLetterOrDigit(next) || next is '_' or ':',
            ['%', var next, ..] => char.IsLetter(next) || next is '_' or '=',
            _ => false,
        };

    private static string InQuotes(char letter, ReadOnlySpan<char> rest) =>
        letter switch
        {
            // Unlike \", a doubled mark leaves both shells inside the quotation. PowerShell takes the curly ones for marks too.
            '"' or '\u201C' or '\u201D' or '\u201E' => new(letter, 2),

            // The C runtime halves the backslashes before a quotation mark.
            '\\' when rest.TrimStart('\\') is [] or ['"', ..] => @"\\",

            // PowerShell would evaluate what follows the one, and let the other escape a quotation mark.
            '$' when rest is ['(' or '{' or '$' or '?' or '^', ..] => letter + Nothing,
            '`' => letter + Nothing,

            // A line break would end the command.
            _ when char.IsControl(letter) => " ",
            _ => letter.ToString(),
        };
}
