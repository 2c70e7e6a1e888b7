using System.Buffers;
using UtfUnknown;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats;

/// <summary>Turns the files of one input into text. Those that are not Unicode were saved on one machine, and share a code page.</summary>
internal sealed class Decoding(IReadOnlyList<SourceFile> files, string? told)
{
    private const int Sample = 1 << 16;

    /// <summary>The code pages that Excel saves in, with the Western one first.</summary>
    private static readonly int[] Pages = [1252, 936, 950, 932, 949, 1251, 1254, 1250, 1253, 1255, 1256, 874, 866, 20866];

    private Encoding? page;

    /// <returns>The text, and a note if its encoding was guessed.</returns>
    public (TextReader Text, string? Note) Open(SourceFile file)
    {
        if (told is null ? !file.IsLegacyText : file.HasMark)
        {
            return (file.OpenText(), null);
        }

        if (told is not null)
        {
            const string Remedy = "Give one such as utf-8, windows-1251, gbk, big5, shift_jis or euc-kr.";
            return (Reader(file, Named(told) ?? throw new InputException($"--encoding {told}", "there is no such encoding", Remedy)), null);
        }

        var name = Path.GetFileName(file.Path);
        using var bytes = new MemoryStream();
        using (var stream = file.OpenUtf8())
        {
            stream.CopyTo(bytes);
        }

        var (mended, sound, stray) = Mend(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        page ??= Guess();
        var pageName = page.CodePage == 1252 ? "Windows-1252" : page.CodePage == 936 ? "gbk" : page.WebName;
        const string Advice = "If names look wrong, give --encoding, or save it as UTF-8.";
        return sound >= stray && (sound > 8 * stray || page.CodePage == 1252)
            ? (new StringReader(mended), $"{name} is UTF-8 but for {Numbers.Count(stray, "byte")}, so a name may look wrong.")
            : (Reader(file, page), $"{name} is not valid UTF-8, so it was read as {pageName}. {Advice}");
    }

    private static StreamReader Reader(SourceFile file, Encoding encoding) =>
        new(file.OpenUtf8(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);

    private static Encoding Page(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.Latin1;

    private static Encoding? Named(string name)
    {
        var digits = name.TrimStart("cpCPwindowsWINDOWS-".ToCharArray());
        return CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? (ushort.TryParse(digits, out var number) && number > 0 ? CodePagesEncodingProvider.Instance.GetEncoding(number) : null)
            ?? name.ToLowerInvariant().Replace("-", "", StringComparison.Ordinal) switch
            {
                "utf8" => Encoding.UTF8,
                "latin1" or "iso88591" => Encoding.Latin1,
                _ => null,
            };
    }

    /// <summary>Decodes UTF-8, and each byte that is no part of it as Windows-1252.</summary>
    private static (string Text, int Sound, int Stray) Mend(ReadOnlySpan<byte> bytes)
    {
        var (text, sound, stray) = (new StringBuilder(bytes.Length), 0, 0);
        var western = Page(1252).GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        while (!bytes.IsEmpty)
        {
            var isSound = Rune.DecodeFromUtf8(bytes, out var rune, out var length) == OperationStatus.Done;
            _ =
                !isSound ? text.Append(western[bytes[0]])
                : rune.IsBmp ? text.Append((char)rune.Value)
                : text.Append(rune.ToString());
            (sound, stray) = (sound + (isSound && length > 1 ? 1 : 0), stray + (isSound ? 0 : 1));
            bytes = bytes[(isSound ? length : 1)..];
        }

        return (text.ToString(), sound, stray);
    }

    /// <summary>A table is too short for statistics alone, so a code page in which its headers make sense comes first.</summary>
    private Encoding Guess()
    {
        var heads = files.Where(file => !file.IsBinary && file.IsLegacyText).Take(10).Select(Head).ToList();
        var understood = Pages.Select(number => heads.Sum(head => KnownHeaders(Page(number), head))).ToList();
        if (understood.Max() > understood[0])
        {
            return Page(Pages[understood.IndexOf(understood.Max())]);
        }

        // Western text has an accent here and there, and other scripts have whole words of high bytes.
        byte[] all = [.. heads.SelectMany(head => head)];
        var cells = Encoding.Latin1.GetString(all).Split(['\r', '\n', ',', ';', '\t']).Where(cell => !Ascii.IsValid(cell)).ToList();
        var high = cells.Sum(cell => cell.Count(code => code > 0x80 && code is not ('\u00A0' or '\u00A3')));
        var plain = cells.Sum(cell => cell.Count(char.IsAsciiLetter));
        var detected = CharsetDetector
            .DetectFromBytes([.. all.Where((code, k) => code > 0x7F || (k > 0 && all[k - 1] > 0x7F))])
            .Details.OrderByDescending(detail => detail.Confidence)
            .Select(detail => Named(detail.EncodingName switch { "gb18030" => "gbk", "cp949" or "euc-kr" => "949", var other => other }))
            .FirstOrDefault(found => found is not null && Pages.Contains(found.CodePage) && found.CodePage is not (1252 or 1250 or 1254));
        return high >= 4 && high > plain && detected is not null ? detected : Page(1252);

        static int KnownHeaders(Encoding tried, byte[] head) =>
            tried.GetString(head, 0, Math.Min(head.Length, 2000))
                .Split(['\r', '\n', ',', ';', '\t', '"'])
                .Count(cell => !Ascii.IsValid(cell) && Header.Of(cell).Meaning != Meaning.Unknown);

        static byte[] Head(SourceFile file)
        {
            using var stream = file.OpenUtf8();
            var head = new byte[Sample];
            return head[..stream.ReadAtLeast(head, Sample, throwOnEndOfStream: false)];
        }
    }
}
