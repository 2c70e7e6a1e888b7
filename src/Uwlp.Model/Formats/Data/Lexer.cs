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

    public bool Is(string text) => !IsQuoted && Text == text;
}

/// <summary>Splits a data file of AMPL, GMPL, OPL or MiniZinc into tokens, without its comments.</summary>
internal sealed class Lexer
{
    public const string Signs = "[](){}<>,;:=|*#";

    private readonly string path;
    private readonly string text;
    private int position;
    private int line = 1;

    public Lexer(string path, string text)
    {
        (this.path, this.text) = (path, text);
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
            else if (rest is ['#', '[' or '<', ..] || (rest[0] == '#' && position > 0 && text[position - 1] is ']' or '>'))
            {
                Pass(1);
            }
            else if (rest is ['#' or '%' or '`', ..] or ['/', '/', ..])
            {
                Pass(rest.IndexOfAny('\r', '\n') is var end and >= 0 ? end : rest.Length);
            }
            else if (rest is ['/', '*', ..])
            {
                Pass(rest.IndexOf("*/") is var end and >= 0 ? end + 2 : rest.Length);
            }
            else if (rest[0] is '"' or '\'' && rest[1..].IndexOfAny(rest[0], '\n') is var end and >= 0 && rest[end + 1] == rest[0])
            {
                return new(Cut(end + 2)[1..^1], line, IsQuoted: true);
            }
            else if (rest is [':', '=', ..] or ['.', '.', ..])
            {
                return new(Cut(2), line);
            }
            else
            {
                var length = 1;
                while (
                    !Signs.Contains(rest[0], StringComparison.Ordinal)
                    && length < rest.Length
                    && rest[length] > ' '
                    && !char.IsWhiteSpace(rest[length])
                    && !Signs.Contains(rest[length], StringComparison.Ordinal)
                    && rest[length..] is not (['.', '.', ..] or ['/', '/' or '*', ..] or ['%', ..])
                )
                {
                    length++;
                }

                return new(Cut(length), line);
            }
        }

        return new("", line);
    }

    private string Cut(int length) => text[position..(position += length)];

    private void Pass(int length)
    {
        line += text.AsSpan(position, length).Count('\n');
        position += length;
    }
}
