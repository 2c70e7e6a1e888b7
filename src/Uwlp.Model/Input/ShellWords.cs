namespace Uwlp.Model.Input;

/// <summary>Command lines as a POSIX shell quotes them. Nothing here expands anything.</summary>
internal static class ShellWords
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./=:,+@%".Contains(letter, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>
    /// Splits at spaces outside quotes. A backslash escapes only a quote or a space, so that Windows paths need no doubling.
    /// </summary>
    public static List<string> Split(string line)
    {
        var (words, word, quote, inWord) = (new List<string>(), new StringBuilder(), '\0', false);
        for (var k = 0; k < line.Length; k++)
        {
            var letter = line[k];
            if (quote == 0 && char.IsWhiteSpace(letter))
            {
                words.AddRange(inWord ? [word.ToString()] : []);
                (word, inWord) = (new(), false);
                continue;
            }

            inWord = true;
            if (
                letter == '\\'
                && quote != '\''
                && k + 1 < line.Length
                && (line[k + 1] == '"' || (quote == 0 && line[k + 1] is '\'' or ' '))
            )
            {
                word.Append(line[++k]);
            }
            else if (letter == quote || (quote == 0 && letter is '"' or '\''))
            {
                quote = quote == 0 ? letter : '\0';
            }
            else
            {
                word.Append(letter);
            }
        }

        words.AddRange(inWord ? [word.ToString()] : []);
        return quote == 0
            ? words
            : throw new InputException(InputException.Quote(line), $"the quotation mark {quote} is never closed", "Close it.");
    }
}
