namespace Uwlp.Model.Formats.Data;

/// <summary>A word, a number, a quoted text or a sign.</summary>
internal readonly record struct Token(string Text, int Line, bool IsQuoted = false)
{
    public bool IsEnd => !IsQuoted && Text.Length == 0;

    public bool IsSign => !IsQuoted && (Text.Length == 0 || Text == ".." || Lexer.Signs.Contains(Text[0], StringComparison.Ordinal));

    public bool IsNumber =>
        !IsQuoted
        && Text.Length > 0
        && !char.IsLetter(Text[^1])
        && double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    public Atom Value => new(Text, IsNumber);

    /// <summary>1 for a bracket that opens, and -1 for one that closes.</summary>
    public int Nesting(string opening, string closing) => Is(opening) ? 1 : Is(closing) ? -1 : 0;

    public bool Is(string text) => !IsQuoted && Text == text;
}

/// <summary>Splits a data file of AMPL, GMPL, OPL or MiniZinc into tokens, without its comments.</summary>
internal sealed partial class Lexer
{
    public const string Signs = "[](){}<>,;:=|*#";

    private readonly string path;
    private readonly string text;
    private readonly bool isAmpl;
    private int position;
    private int line = 1;

    /// <summary>How many of OPL's #[ and #&lt; are open. Any other # starts a comment.</summary>
    private int openHashes;

    /// <summary>What ranges may add in all, so that a few bytes cannot stand for a great deal.</summary>
    private int leftForRanges = 2_000_000;

    public Lexer(string path, string text, bool isAmpl = false)
    {
        (this.path, this.text, this.isAmpl) = (path, text, isAmpl);
        Next = Scan();
    }

    public Token Next { get; private set; }

    public Token Take()
    {
        var taken = Next;
        Next = Scan();
        return taken;
    }

    public bool Skip(string sign) => Next.Is(sign) && !Take().IsEnd;

    /// <summary>The members of a range; null unless its ends are whole numbers.</summary>
    public List<Atom>? Range(string? from, string? to)
    {
        var culture = CultureInfo.InvariantCulture;
        if (!long.TryParse(from, culture, out var first) || !long.TryParse(to, culture, out var last))
        {
            return null;
        }

        var count = (int)Int128.Clamp((Int128)last - first + 1, 0, leftForRanges + 1);
        return (leftForRanges -= count) >= 0
            ? [.. Enumerable.Range(0, count).Select(k => new Atom((first + k).ToString(culture), true))]
            : throw Error("its ranges hold more than the limit of 2 million members", "Check their ends.");
    }

    public InputException Error(string cause, string remedy, int? at = null) => new($"{path}, line {at ?? Next.Line}", cause, remedy);

    public InputException NotLiteral(string name) =>
        Next.IsEnd
            ? Error($"the file ends inside {InputException.Quote(name)}", "Check that it is whole.")
            : Error(
                $"{InputException.Quote(Next.Text)} in {InputException.Quote(name)} is not literal data, and nothing in a file is run",
                "Write the values out."
            );

    private Token Scan()
    {
        while (position < text.Length)
        {
            var rest = text.AsSpan(position);
            if (char.IsWhiteSpace(rest[0]) || rest[0] is '\0' or '\u001A')
            {
                Pass(1);
            }
            else if (!isAmpl && (rest is ['#', '[' or '<', ..] || (rest[0] == '#' && openHashes > 0 && text[position - 1] is ']' or '>')))
            {
                openHashes += rest is [_, '[' or '<', ..] ? 1 : -1;
                Pass(1);
            }
            else if (rest is ['#' or '%' or '`', ..] or ['/', '/', ..])
            {
                Pass(rest.IndexOfAny('\r', '\n') is var end and >= 0 ? end : rest.Length);
            }
            else if (rest is ['/', '*', ..])
            {
                var end = rest.IndexOf("*/");
                Pass(end >= 0 ? end + 2 : throw Error("this comment is never closed", "End it with */.", line));
            }
            else
            {
                return (rest[0] is '"' or '\'' ? Quoted(rest) : null) ?? Unquoted(rest);
            }
        }

        return new("", line);
    }

    /// <summary>A text that ends on its line. AMPL doubles a quotation mark inside it, and the others put a backslash first.</summary>
    private Token? Quoted(ReadOnlySpan<char> rest)
    {
        var escape = isAmpl ? rest[0] : '\\';
        var content = new StringBuilder();
        for (var k = 1; k < rest.Length && rest[k] != '\n'; k++)
        {
            if (rest[k] == escape && k + 1 < rest.Length && (rest[k + 1] == rest[0] || rest[k + 1] == escape))
            {
                k++;
            }
            else if (rest[k] == rest[0])
            {
                position += k + 1;
                return new(content.ToString(), line, IsQuoted: true);
            }

            content.Append(rest[k]);
        }

        return null;
    }

    private Token Unquoted(ReadOnlySpan<char> rest)
    {
        var matches = SignOrWord().EnumerateMatches(rest);
        matches.MoveNext();
        return new(text[position..(position += matches.Current.Length)], line);
    }

    private void Pass(int length)
    {
        line += text.AsSpan(position, length).Count('\n');
        position += length;
    }

    /// <summary>A word ends before a space, a sign, the dots of a range or a comment.</summary>
    [GeneratedRegex(@"\A(?::=|\.\.|[][(){}<>,;:=|*#]|.(?>[^][(){}<>,;:=|*#%./\s\0-\x20]+|\.(?!\.)|/(?![/*]))*)")]
    private static partial Regex SignOrWord();
}
