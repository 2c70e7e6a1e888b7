using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Uwlp.Compare.Paper;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>Every test names a server of its own on loopback. None uses the default address.</summary>
public sealed class FetchTests : IDisposable
{
    private static readonly string Text = File.ReadAllText(Repository.Table1);
    private static readonly PublishedFile Table = new("table", InstanceFile.Read(Repository.Table1).ContentHash);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void All_fifteen_come_once_and_only_a_damaged_one_comes_again()
    {
        var published = Repository.SharedInstance("orlib");
        using var server = new Server((path, _) => Server.Ok(File.ReadAllText(Path.Combine(published, Path.GetFileName(path)))));
        Assert.Equal(Enumerable.Repeat("downloaded", 15), Fetch());
        File.WriteAllText(scratch["cap72.txt"], "16 50\n");
        Assert.Equal(["kept", "replaced", .. Enumerable.Repeat("kept", 13)], Fetch());
        Assert.Equal(
            (16, "/files/cap71.txt", 15),
            (server.Requests.Count, server.Requests.First(), Directory.GetFiles(scratch.Folder).Length)
        );

        IEnumerable<string> Fetch() =>
            Cli.Json("fetch", "orlib", scratch.Folder, "--from", $"{server.Address}files")["files"]
                .AsArray()
                .Select(file => (string)file["status"]);
    }

    [Fact]
    public void Passing_troubles_are_tried_again_and_line_endings_do_not_matter()
    {
        var good = Server.Ok(Text.ReplaceLineEndings("\r\n"));
        using var server = new Server(
            (_, count) =>
                count switch
                {
                    1 => Server.Status(503),
                    2 => good[..^40],
                    3 => Server.Ok("<html>busy</html>"),
                    _ => good,
                }
        );
        Assert.Equal(FetchStatus.Downloaded, Fetch(server));
        Assert.Equal(Table.ContentHash, InstanceFile.Read(scratch["table.txt"]).ContentHash);
    }

    [Theory]
    [InlineData(404, 1, "answers 404")]
    [InlineData(500, 4, "answers 500")]
    [InlineData(200, 1, "known hash")]
    public void A_failure_is_named_and_leaves_no_file(int status, int tries, string said)
    {
        using var server = new Server((_, _) => status == 200 ? Server.Ok("1 1\n0 5\n1\n7\n") : Server.Status(status));
        Assert.Contains(said, Assert.Throws<InputException>(() => Fetch(server)).Cause);
        Assert.Equal(tries, server.Requests.Count);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_sound_file_with_other_costs_is_put_aside_and_not_lost()
    {
        scratch.Write("table.txt", "1 1\n0 5\n1\n7\n");
        using var server = new Server((_, _) => Server.Ok(Text));
        Assert.Equal(FetchStatus.Replaced, Fetch(server));
        Assert.Equal("1 1\n0 5\n1\n7\n", File.ReadAllText(Directory.GetFiles(scratch.Folder, "*.bak").Single()));
    }

    [Fact]
    public void Offline_it_says_once_where_to_get_the_files_by_hand()
    {
        // Bound, so that nothing else can take the port, but not listening.
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var message = Cli.Refusal("fetch", "orlib", scratch.Folder, "--from", $"http://{deaf.LocalEndPoint}/");
        Assert.Contains("you may be offline", message);
        Assert.Contains("by hand from https://people.brunel.ac.uk/", message);
    }

    [Fact]
    public void The_library_says_what_became_of_each_file_and_gives_a_server_up_after_three()
    {
        var published = Repository.SharedInstance("orlib");
        using var server = new Server(
            (_, count) => count == 1 ? Server.Ok(File.ReadAllText(Path.Combine(published, "cap71.txt"))) : Server.Status(404)
        );
        var files = OrLibrary.Fetch(scratch.Folder, server.Address);
        Assert.Equal([FetchStatus.Downloaded, .. Enumerable.Repeat(FetchStatus.Missing, 14)], files.Select(file => file.Status));
        Assert.Equal(["cap72.txt", "cap73.txt", "cap74.txt"], files.Where(file => file.Error is not null).Select(file => file.Name));
        Assert.Equal(4, server.Requests.Count);
    }

    [Fact]
    public void Reproduce_points_to_fetch() => Assert.Contains("uwlp fetch orlib", Cli.Refusal("reproduce", scratch.Folder));

    private FetchStatus Fetch(Server server)
    {
        using var downloader = new Downloader(server.Address, TimeSpan.Zero);
        return downloader.Fetch(Table, scratch.Folder, default);
    }

    /// <summary>Sends raw responses, so that one can be cut short.</summary>
    private sealed class Server : IDisposable
    {
        private readonly TcpListener listener = new(IPAddress.Loopback, 0);

        public Server(Func<string, int, string> respond)
        {
            listener.Start();
            _ = Task.Run(async () =>
            {
                while (true)
                {
                    using var client = await listener.AcceptTcpClientAsync();
                    using var reader = new StreamReader(client.GetStream());
                    var path = (await reader.ReadLineAsync()).Split(' ')[1];
                    while (await reader.ReadLineAsync() is { Length: > 0 }) { }

                    Requests.Enqueue(path);
                    await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(respond(path, Requests.Count)));
                }
            });
        }

        public ConcurrentQueue<string> Requests { get; } = [];

        public Uri Address => new($"http://{listener.LocalEndpoint}/");

        public static string Ok(string body) => Status(200, body);

        public static string Status(int code, string body = "") =>
            $"HTTP/1.1 {code} Test\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n{body}";

        public void Dispose() => listener.Dispose();
    }
}
