using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Layouts;

/// <summary>Streams the numbers of a plain file, without its comments and section names, and knows which line each is on.</summary>
internal sealed partial class TokenReader(SourceFile file) : IDisposable
{
    private const int LongestToken = 400;

    private readonly Stream stream = Open(file);
    private readonly byte[] buffer = new byte[1 << 16];

    /// <summary>The first hundred comments and titles that hold a digit.</summary>
    private readonly List<NumberedRemark> numberedRemarks = [];
    private int position;
    private int end;
    private int tokenStart;
    private long line = 1;
    private byte previous;
    private bool exhausted;
    private bool hasBegun;

    /// <summary>The line of the latest token.</summary>
    public long Line { get; private set; } = 1;

    public string Place => $"{file.Path}, line {Line}";

    public ReadOnlySpan<byte> Token => buffer.AsSpan(tokenStart, position - tokenStart);

    public string Text => Encoding.UTF8.GetString(Token);

    /// <summary>The comment or section name just before the token, if any.</summary>
    public string? Remark { get; private set; }

    public bool MoveNext()
    {
        Remark = null;
        for (var before = hasBegun ? Line : 0; NextWord();)
        {
            if ((uint)(buffer[tokenStart] - '+') <= '9' - '+' && buffer[tokenStart] != '/' || !PassRemark(startsLine: Line != before))
            {
                return hasBegun = true;
            }
        }

        return false;
    }

    /// <summary>Reads a token of at most 18 digits and a point as those digits, and the number of them after the point.</summary>
    public bool TryShort(out long digits, out int decimals)
    {
        var token = Token;
        var (value, point) = (0L, -1);
        for (var index = 0; index < token.Length; index++)
        {
            var digit = (uint)(token[index] - '0');
            if (digit <= 9)
            {
                value = (value * 10) + digit;
            }
            else if (token[index] == '.' && point < 0 && token.Length > 1)
            {
                point = index;
            }
            else
            {
                (digits, decimals) = (0, 0);
                return false;
            }
        }

        (digits, decimals) = (value, point < 0 ? 0 : token.Length - 1 - point);
        return token.Length <= 18;
    }

    /// <summary>The text with ASCII's digits and spaces for any others.</summary>
    public static string Plain(string text) => NumberText.Narrow(text).Replace('\u00A0', ' ').Replace('\u3000', ' ').Replace('\u202F', ' ');

    /// <summary>Full-width digits and unusual spaces are rare, so a file that starts with any is rewritten whole.</summary>
    private static Stream Open(SourceFile file)
    {
        if (!file.Head.AsSpan().ContainsAnyInRange('\uFF10', '\uFF19') && !file.Head.AsSpan().ContainsAny('\u00A0', '\u3000', '\u202F'))
        {
            return file.OpenUtf8();
        }

        using var text = file.OpenText();
        return new MemoryStream(Encoding.UTF8.GetBytes(Plain(text.ReadToEnd())));
    }

    /// <summary>Passes a comment, a line of words, a title above all the numbers, or the label in "Facilities: 4".</summary>
    /// <returns>False if the token is none of those, but data or damage.</returns>
    private bool PassRemark(bool startsLine)
    {
        var rest = buffer.AsSpan(tokenStart, Math.Min(end - tokenStart, LongestToken));
        rest = rest.IndexOfAny((byte)'\r', (byte)'\n') is var stop and >= 0 ? rest[..stop] : rest;
        var text = Encoding.UTF8.GetString(rest);
        if (!"#%/;!`".Contains(text[0], StringComparison.Ordinal))
        {
            if (!startsLine || Datum().IsMatch(text))
            {
                return false;
            }

            if (Label().Match(text) is { Success: true } label && !text.StartsWith("FILE:", StringComparison.OrdinalIgnoreCase))
            {
                (Remark, position) = (label.Value, tokenStart + rest.IndexOfAny((byte)':', (byte)'=') + 1);
                return true;
            }

            if (hasBegun && text.Any(char.IsAsciiDigit))
            {
                return false;
            }
        }

        Remark = text;
        var isName = text.StartsWith("FILE:", StringComparison.OrdinalIgnoreCase);
        if (!isName && numberedRemarks.Count < 100 && text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            numberedRemarks.Add(new(Line, text));
        }

        while ((position < end || Refill()) && buffer[position] is not ((byte)'\r' or (byte)'\n'))
        {
            position++;
        }

        return true;
    }

    private bool NextWord()
    {
        for (; ; position++)
        {
            if (end - position <= LongestToken && !Refill())
            {
                return false;
            }

            var letter = buffer[position];
            if (!IsSpace(letter))
            {
                break;
            }

            line += letter == '\r' || (letter == '\n' && previous != '\r') ? 1 : 0;
            previous = letter;
        }

        (tokenStart, Line, previous) = (position, line, 0);
        var limit = Math.Min(end, position + LongestToken);
        while (position < limit && !IsSpace(buffer[position]))
        {
            position++;
        }

        return position - tokenStart < LongestToken || buffer[tokenStart] is (byte)'#' or (byte)'%'
            ? true
            : throw Error($"{InputException.Quote(Text)} is too long to be a number", Remedies.SupportedFormats);
    }

    /// <summary>Reads the token as a decimal number, without passing through binary floating point.</summary>
    public bool TryNumber(out decimal value)
    {
        if (!TryShort(out var digits, out var decimals))
        {
            return decimal.TryParse(Token, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        }

        value = Numbers.FromUnits(digits, decimals);
        return true;
    }

    /// <summary>The instance, with an account of the numbers in the file's comments and titles, and of any others passed over.</summary>
    public Instance Reporting(Instance instance, params Skipped?[] others)
    {
        var skipped = numberedRemarks.ConvertAll(remark => remark.Report(Path.GetFileName(file.Path), instance));
        skipped.AddRange(others.OfType<Skipped>());
        return skipped.Count == 0 ? instance : instance.With(instance.Account with { Skipped = skipped });
    }

    public InputException Error(string cause, string remedy) => new(Place, cause, remedy);

    public void Dispose() => stream.Dispose();

    /// <summary>0x1A is the end-of-file mark that old DOS tools append, and they pad with NUL.</summary>
    private static bool IsSpace(byte letter) => letter <= ' ' && letter is (byte)' ' or (>= 9 and <= 13) or 0x1A or 0;

    /// <returns>Whether anything is left.</returns>
    private bool Refill()
    {
        if (!exhausted)
        {
            var kept = end - position;
            buffer.AsSpan(position, kept).CopyTo(buffer);
            end = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
            (position, tokenStart, exhausted) = (0, 0, end < buffer.Length);
        }

        return position < end;
    }

    [GeneratedRegex(@"\A(capacity\s+[\d.]|(nan|inf|infinity|n/?a|null)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Datum();

    [GeneratedRegex(@"\A[^:=]*[:=](?=[-+.\deE\s]*\z)")]
    private static partial Regex Label();
}
