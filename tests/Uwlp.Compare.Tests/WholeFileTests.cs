using System.Runtime.Versioning;
using Uwlp.Model.Files;

namespace Uwlp.Compare.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class WholeFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public WholeFileTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "descriptors, modes and the shell are Unix's");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("/dev/stdout", 1)]
    [InlineData("/dev/stderr", 2)]
    [InlineData("/dev/fd/3", 3)]
    [InlineData("/proc/self/fd/3", 3)]
    public void A_descriptor_is_written_from_where_it_stands(string path, int descriptor)
    {
        Assert.SkipWhen(path.StartsWith("/proc", StringComparison.Ordinal) && !OperatingSystem.IsLinux(), "there is no /proc");
        var model = Cli.Run("convert", Repository.Table1, "--format", "lp").Out;
        var convert = $"uwlp convert \"$table\" --format lp --out {path}";
        Shell($"echo before >appended; {convert} {descriptor}>>appended");
        Shell($"{{ echo before >&{descriptor}; {convert}; echo after >&{descriptor}; }} {descriptor}>shared");
        Assert.StartsWith($"before\n{model}", File.ReadAllText(scratch["appended"]));
        Assert.StartsWith($"before\n{model}", File.ReadAllText(scratch["shared"]));
        Assert.EndsWith("\nafter\n", File.ReadAllText(scratch["shared"]));
    }

    [Fact]
    public void A_certificate_can_be_sent_through_a_descriptor()
    {
        Shell("uwlp solve \"$table\" --certificate /dev/fd/3 3>proof.cert");
        Assert.Equal(0, Cli.Run("verify", Repository.Table1, "--certificate", scratch["proof.cert"]).Code);
    }

    [Fact]
    public void A_named_pipe_is_written_into_and_stays_a_pipe()
    {
        Shell("mkfifo pipe");
        using var reader = new Child("cat", [scratch["pipe"]]);
        WholeFile.Probe(scratch["pipe"]);
        WholeFile.WriteText(scratch["pipe"], "through");
        Shell("test -p pipe");
        Assert.Equal("through", reader.Finish().Out);
    }

    [Fact]
    public void A_device_is_told_from_a_file_by_what_it_is_and_not_by_where_it_is()
    {
        Assert.True(Destination.Of("/dev/null").IsStream);
        Assert.False(Destination.Of($"/dev/shm/{Guid.NewGuid():N}").IsStream);
        Assert.False(Destination.Of(scratch.Write("dev/fd/1", "")).IsStream);
    }

    [Fact]
    public void A_link_stays_and_its_target_keeps_its_mode()
    {
        Shell("mkdir -p a/b; echo old >a/file; chmod 660 a/file; ln -s ../file a/b/link; ln -s a/b short; ln -s a/new dangling");
        WholeFile.WriteText(scratch["short/link"], "new");
        WholeFile.WriteText(scratch["dangling"], "made");
        Shell("test -L a/b/link; test -L dangling");
        Assert.Equal(("new", "made"), (File.ReadAllText(scratch["a/file"]), File.ReadAllText(scratch["a/new"])));
        Assert.StartsWith("-rw-rw----", Shell("ls -l a/file"));
    }

    [Fact]
    public void A_link_to_an_input_or_to_itself_is_refused()
    {
        Shell("mkdir -p a/b; ln -s ../in.json a/b/out.json; ln -s a/b short; ln -s loop.json loop.json");
        Cli.Json("convert", Repository.Table1, "--out", scratch["a/in.json"]);
        Assert.Contains("this is an input", Cli.Refusal("convert", scratch["a/in.json"], "--out", scratch["short/out.json"]));
        Assert.Contains("in a circle", Cli.Refusal("convert", scratch["a/in.json"], "--out", scratch["loop.json"]));
    }

    [Fact]
    public void Writers_that_race_to_be_first_all_read_the_same()
    {
        const int Writers = 4;
        const int Rounds = 300;
        using var together = new Barrier(Writers);
        var read = new string[Writers, Rounds];
        var threads = Enumerable.Range(0, Writers).Select(writer => new Thread(() => Race(writer))).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        Assert.All(Enumerable.Range(0, Writers * Rounds), k => Assert.Equal(read[0, k / Writers], read[k % Writers, k / Writers]));
        Assert.Equal(Rounds, Directory.GetFiles(scratch.Folder).Length);

        void Race(int writer)
        {
            for (var round = 0; round < Rounds; round++)
            {
                WholeFile.WriteOnce(scratch[$"{round}"], stream =>
                {
                    stream.WriteByte((byte)('a' + writer));
                    together.SignalAndWait();
                });
                read[writer, round] = File.ReadAllText(scratch[$"{round}"]);
            }
        }
    }

    /// <summary>ERROR_SHARING_VIOLATION and ERROR_LOCK_VIOLATION, as .NET reports them on Windows.</summary>
    [Theory]
    [InlineData(0x80070020)]
    [InlineData(0x80070021)]
    public void A_file_that_Windows_finds_in_use_is_said_to_be_open_in_Excel(uint code)
    {
        var (path, inUse) = (scratch.Write("sites.csv", "old"), new IOException("in use", unchecked((int)code)));
        Action[] uses = [() => WholeFile.Write(path, _ => throw inUse), () => SourceFile.Open(path, new()).Guard<int>(() => throw inUse)];
        Assert.All(uses, use =>
            Assert.StartsWith($"{path}: it is open in another program, such as Excel.", Assert.Throws<InputException>(use).Message)
        );
        Assert.Equal("old", File.ReadAllText(path));
    }

    private string Shell(string script)
    {
        using var child = new Child(
            "sh",
            ["-ec", $"cd \"$folder\"; uwlp() {{ \"$host\" \"$program\" \"$@\"; }}; {script}"],
            ("folder", scratch.Folder),
            ("host", Child.Dotnet),
            ("program", Path.Combine(AppContext.BaseDirectory, "uwlp.dll")),
            ("table", Repository.Table1)
        );
        var outcome = child.Finish();
        Assert.True(outcome.Code == 0, outcome.ToString());
        return outcome.Out;
    }
}
