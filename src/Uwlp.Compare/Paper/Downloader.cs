using System.Net;

namespace Uwlp.Compare.Paper;

/// <summary>Downloads published instances. A file reaches its place only whole, and only with the costs that it should have.</summary>
/// <param name="from">The address of the folder that holds them.</param>
/// <param name="firstPause">The wait before the second try; it doubles for each one after.</param>
internal sealed class Downloader(Uri from, TimeSpan firstPause) : IDisposable
{
    private const int MostTries = 4;
    private const int MostBytes = 20_000_000;
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly HttpClient client = new(
        new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = !from.IsLoopback,
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(90),
        MaxResponseContentBufferSize = MostBytes,
        DefaultRequestHeaders = { { "User-Agent", $"uwlp/{Machine.ToolVersion}" } },
    };

    /// <summary>Whether the last failure was that no server answered, so that other files need not be tried.</summary>
    public bool IsUnreachable { get; private set; }

    /// <exception cref="InputException">The file cannot be had, has other content, or cannot be written.</exception>
    public FetchStatus Fetch(PublishedFile file, string folder, CancellationToken cancellation)
    {
        var path = Path.Combine(folder, file.FileName);
        var (existed, present) = (File.Exists(path), HashOf(() => InstanceFile.Read(path)));
        if (present == file.ContentHash)
        {
            return FetchStatus.Kept;
        }

        var content = Download(file, folder, cancellation);
        if (present is not null)
        {
            // A sound instance with other costs may be someone's own edit.
            WholeFile.Guard(path, () => File.Copy(path, Path.Combine(folder, $".{file.FileName}.{present[..8]}.bak"), overwrite: true));
        }

        WholeFile.Write(path, stream => stream.Write(content));
        return existed ? FetchStatus.Replaced : FetchStatus.Downloaded;
    }

    public void Dispose() => client.Dispose();

    private static string? HashOf(Func<Instance> read)
    {
        try
        {
            return read().ContentHash;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private byte[] Download(PublishedFile file, string folder, CancellationToken cancellation)
    {
        var address = new UriBuilder(from) { Path = $"{from.AbsolutePath.TrimEnd('/')}/{file.FileName}" }.Uri;
        for (var tries = 1; ; tries++)
        {
            var (content, trouble, pause) = Try(address, file, firstPause * (1 << (tries - 1)), cancellation);
            if (content is not null)
            {
                return content;
            }

            if (pause is not { } wait || tries == MostTries)
            {
                throw new InputException(
                    address.ToString(),
                    trouble,
                    $"Try again, or name a mirror with --from; or get cap71.txt to capc.txt by hand from {PublishedFile.OrLibraryAddress} and put them in {folder}."
                );
            }

            cancellation.WaitHandle.WaitOne(wait < LongestPause ? wait : LongestPause);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <returns>The content; or what went wrong, with how long to wait if another try could help.</returns>
    private (byte[]? Content, string Trouble, TimeSpan? Pause) Try(
        Uri address,
        PublishedFile file,
        TimeSpan pause,
        CancellationToken cancellation
    )
    {
        IsUnreachable = false;
        try
        {
            using var response = client.GetAsync(address, cancellation).GetAwaiter().GetResult();
            if (!response.IsSuccessStatusCode)
            {
                var passing =
                    response.StatusCode
                    is >= HttpStatusCode.InternalServerError
                        or HttpStatusCode.RequestTimeout
                        or HttpStatusCode.TooManyRequests;
                var asked = response.Headers.RetryAfter?.Delta;
                return (
                    null,
                    $"the server answers {(int)response.StatusCode} {response.ReasonPhrase}",
                    !passing ? null
                    : asked > pause ? asked
                    : pause
                );
            }

            // What does not parse may have been cut short on the way. Other costs would come again.
            var content = response.Content.ReadAsByteArrayAsync(cancellation).GetAwaiter().GetResult();
            var hash = HashOf(() => InstanceFile.Parse(file.FileName, content));
            return hash == file.ContentHash ? (content, "", null)
                : hash is null ? (null, "what came is not an instance, so it was not saved", TimeSpan.Zero)
                : (null, $"what came does not have the known hash of {file.Name}, so it was not saved", null);
        }
        catch (HttpRequestException error) when (error.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            return (null, $"what came is over {MostBytes / 1_000_000} MB, so it is not the file", null);
        }
        catch (Exception error)
            when (error is HttpRequestException or IOException or InvalidDataException
                || (error is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            IsUnreachable =
                error
                    is OperationCanceledException
                        or HttpRequestException
                    {
                        HttpRequestError: HttpRequestError.NameResolutionError
                                or HttpRequestError.ConnectionError
                                or HttpRequestError.SecureConnectionError
                                or HttpRequestError.ProxyTunnelError,
                    };
            var why = error is OperationCanceledException ? "no answer in time" : error.GetBaseException().Message.TrimEnd('.');
            return (
                null,
                IsUnreachable ? $"the server cannot be reached ({why}); you may be offline" : $"the download broke off ({why})",
                pause
            );
        }
    }
}
