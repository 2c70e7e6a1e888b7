using System.IO.Compression;

namespace Uwlp.Model.Files;

/// <summary>A file as its content: unpacked if it is gzipped, and as UTF-8 if it is UTF-16 or UTF-32. It can be read repeatedly.</summary>
internal sealed class SourceFile
{
    private const int HeadLength = 1 << 16;

    private readonly Func<Stream> openStored;
    private readonly bool gzipped;
    private readonly Encoding? wideEncoding;
    private readonly int markLength;
    private readonly Lazy<long> length;
    private bool? legacy;

    private SourceFile(string path, Func<Stream> openStored, ReadOptions options)
    {
        (Path, this.openStored) = (path, openStored);
        gzipped = ReadHead(openStored) is [0x1F, 0x8B, ..];
        length = new(() => Guard(() => Measure(options.MaxUnpackedBytes)));
        var head = ReadHead(OpenBytes);
        (wideEncoding, markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [>= 9 and < 128, 0, >= 9 and < 128, 0, ..] => (Encoding.Unicode, 0),
            [0, >= 9 and < 128, 0, >= 9 and < 128, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        Head = Encoding.UTF8.GetString(ReadHead(OpenUtf8));
    }

    public string Path { get; }

    /// <summary>The first 64 KB as text, for recognising the format.</summary>
    public string Head { get; }

    /// <summary>A name may hold a control character, so one makes a file binary only in its first line, or among bytes that are no UTF-8.</summary>
    public bool IsBinary => HasControl(Head.TrimEnd('\0')) && (HasControl(Head.Split(['\r', '\n'], 2)[0]) || IsLegacyText);

    /// <summary>Whether the file itself shows that it is Unicode.</summary>
    public bool HasMark => wideEncoding is not null || markLength > 0;

    /// <summary>The bytes of content. For a gzip file, asking unpacks it once and enforces the limit.</summary>
    public long Length => length.Value;

    /// <summary>Whether the content has no byte-order mark and is not valid UTF-8. Asking reads it once.</summary>
    public bool IsLegacyText => legacy ??= !HasMark && !IsUtf8();

    public static SourceFile Open(string path, ReadOptions options)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, "this is a folder", "Name one file in it.");
        }

        return Guard(
            path,
            () =>
            {
                using var stream = OpenFile(path);
                if (stream.CanSeek)
                {
                    return new SourceFile(path, () => OpenFile(path), options);
                }

                // A pipe can be read only once.
                using var copy = new MemoryStream();
                Copy(path, stream, copy, Math.Min(options.MaxUnpackedBytes, Array.MaxLength));
                return Of(path, copy.ToArray(), options);
            }
        );
    }

    public static SourceFile Of(string path, byte[] content, ReadOptions options) =>
        Guard(path, () => new SourceFile(path, () => new MemoryStream(content, writable: false), options));

    public static InputException Missing(string path) => new(path, "there is no such file or folder", "Check the path.");

    public static InputException TooLarge(string path, long limit) =>
        new(
            path,
            $"it unpacks to more than the limit of {Numbers.Grouped(limit)} bytes",
            "If it really is that large, raise --max-pairs: the limit is ten bytes for each pair allowed."
        );

    /// <summary>Runs a reader, turning the file system's and the unpacker's failures into input errors.</summary>
    public T Guard<T>(Func<T> read) => Guard(Path, read);

    public Stream OpenBytes() => gzipped ? Unpack(openStored()) : openStored();

    /// <summary>The bytes of content, for a reader that jumps about.</summary>
    public Stream OpenSeekable()
    {
        if (!gzipped)
        {
            return openStored();
        }

        var unpacked = new MemoryStream((int)Math.Min(Length, Array.MaxLength));
        using var stream = OpenBytes();
        stream.CopyTo(unpacked);
        return unpacked;
    }

    public Stream OpenUtf8()
    {
        var stream = OpenBytes();
        stream.ReadExactly(stackalloc byte[markLength]);
        return wideEncoding is null ? stream : Encoding.CreateTranscodingStream(stream, wideEncoding, Encoding.UTF8);
    }

    /// <summary>The content as text. Without a byte-order mark, what is not valid UTF-8 is taken as Windows-1252.</summary>
    public TextReader OpenText() =>
        new StreamReader(
            OpenUtf8(),
            IsLegacyText ? CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1 : Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            1 << 16
        );

    private static FileStream OpenFile(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is FileNotFoundException or DirectoryNotFoundException || (error is ArgumentException && path.Length == 0))
        {
            throw Missing(path);
        }
        catch (IOException error) when (HeldFile.Caused(error))
        {
            throw HeldFile.Refusal(path);
        }
        catch (InvalidDataException)
        {
            throw new InputException(path, "the compressed data is damaged or cut short", "Copy or download the file again.")
            {
                Kind = InputErrorKind.Damaged,
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path,
                $"it cannot be read ({error.Message.TrimEnd('.')})",
                "Check its permissions, and close any program that holds it."
            );
        }
    }

    private static bool HasControl(string text) => text.Any(letter => letter is < '\t' or (> '\r' and < '\u001A'));

    private static byte[] ReadHead(Func<Stream> open)
    {
        using var stream = open();
        var head = new byte[HeadLength];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static long Copy(string path, Stream from, Stream to, long limit)
    {
        var buffer = new byte[1 << 18];
        long total = 0;
        for (int read; (read = from.Read(buffer)) > 0;)
        {
            if ((total += read) > limit)
            {
                throw TooLarge(path, limit);
            }

            to.Write(buffer, 0, read);
        }

        return total;
    }

    private bool IsUtf8()
    {
        using var reader = new StreamReader(OpenBytes(), new UTF8Encoding(false, throwOnInvalidBytes: true), false, 1 << 16);
        var buffer = new char[1 << 16];
        try
        {
            while (reader.Read(buffer) > 0) { }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    private long Measure(long limit)
    {
        using var stream = OpenBytes();
        return gzipped ? Copy(Path, stream, Stream.Null, limit) : stream.Length;
    }

    /// <summary>A method of its own, so that other files do not load the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static GZipStream Unpack(Stream stored) => new(stored, CompressionMode.Decompress);
}
