namespace Uwlp.Model.Formats.Latex;

/// <summary>A place in LaTeX's text, from which commands and their arguments are read.</summary>
internal sealed class Source(string text, int at = 0)
{
    /// <summary>An optional argument is short, so a bracket that is not closed soon is only text.</summary>
    private const int LongestOption = 300;

    public int At { get; private set; } = at;

    public bool IsOver => At >= text.Length;

    /// <summary>The next letter, or the next command with its backslash.</summary>
    public string Token()
    {
        var start = At;
        if (!IsOver && text[At++] == '\\' && !IsOver && char.IsAsciiLetter(text[At++]))
        {
            while (!IsOver && char.IsAsciiLetter(text[At]))
            {
                At++;
            }
        }

        return text[start..At];
    }

    /// <summary>Passes a letter, if it is the next but for spaces.</summary>
    public bool Takes(char letter)
    {
        var rest = text.AsSpan(At).TrimStart();
        At = rest.StartsWith(letter) ? text.Length - rest.Length + 1 : At;
        return rest.StartsWith(letter);
    }

    /// <summary>What stands between the next braces, or else the next token.</summary>
    public string Argument()
    {
        if (!Takes('{'))
        {
            At = text.Length - text.AsSpan(At).TrimStart().Length;
            return Token();
        }

        var start = At;
        for (var depth = 1; !IsOver; At++)
        {
            depth += text[At] == '{' ? 1 : text[At] == '}' ? -1 : 0;
            if (depth == 0)
            {
                return text[start..At++];
            }

            At += text[At] == '\\' && At + 1 < text.Length ? 1 : 0;
        }

        return text[start..];
    }

    /// <summary>An optional argument; null if none follows.</summary>
    public string? Option(char open = '[', char close = ']')
    {
        var before = At;
        if (Takes(open) && text.IndexOf(close, At, Math.Min(LongestOption, text.Length - At)) is var end and >= 0)
        {
            var option = text[At..end];
            At = end + 1;
            return option;
        }

        At = before;
        return null;
    }

    /// <summary>Passes some arguments, and the optional ones around them.</summary>
    public void Skip(int arguments)
    {
        Option();
        for (var k = 0; k < arguments; k++)
        {
            Argument();
            Option();
        }
    }
}
