using System.Globalization;
using System.Text;
using Uwlp.Model.Files;

namespace Uwlp.Model.Formats;

/// <summary>Streams the words and numbers of a file that separates them by white space, and knows which line each is on.</summary>
internal sealed class TokenReader(SourceFile file) : IDisposable
{
    private const int LongestToken = 400;

    private readonly Stream stream = file.OpenUtf8();
    private readonly byte[] buffer = new byte[1 << 16];
    private int position;
    private int end;
    private int tokenStart;
    private long line = 1;
    private byte previous;
    private bool exhausted;

    /// <summary>The line of the latest token.</summary>
    public long Line { get; private set; } = 1;

    public string Place => $"{file.Path}, line {Line}";

    public ReadOnlySpan<byte> Token => buffer.AsSpan(tokenStart, position - tokenStart);

    public string Text => Encoding.UTF8.GetString(Token);

    public bool MoveNext()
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

        return position - tokenStart < LongestToken
            ? true
            : throw Error($"{InputException.Quote(Text)} is too long to be a number", Remedies.SupportedFormats);
    }

    /// <summary>Reads the token as a decimal number, without passing through binary floating point.</summary>
    public bool TryNumber(out decimal value)
    {
        var token = Token;
        long digits = 0;
        int point = -1;
        int index = 0;
        for (; index < token.Length && index < 18; index++)
        {
            var digit = (uint)(token[index] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (token[index] == '.' && point < 0 && token.Length > 1)
            {
                point = index;
            }
            else
            {
                break;
            }
        }

        if (index < token.Length)
        {
            return decimal.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        }

        value = Numbers.FromUnits(digits, point < 0 ? 0 : token.Length - 1 - point);
        return true;
    }

    public InputException Error(string cause, string remedy) => new(Place, cause, remedy);

    public void Dispose() => stream.Dispose();

    /// <summary>0x1A is the end-of-file mark that old DOS tools append.</summary>
    private static bool IsSpace(byte letter) => letter <= ' ' && letter is (byte)' ' or (>= 9 and <= 13) or 0x1A;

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
}
