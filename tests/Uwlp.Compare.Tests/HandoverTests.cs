using System.Collections.Concurrent;
using System.IO.Compression;
using Uwlp.Compare.Programs;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>What a program is given. Each test's program opens the first warehouse, which costs 5 + 1 + 3 in the small instance.</summary>
public sealed class HandoverTests : IDisposable
{
    private const string Small = "2  2\r\n9 5\r\n9 6\r\n1\r\n1 2\r\n1\r\n3 4\r\n";
    private const string Table = "warehouse,customer,total_cost,fixed_cost\nA,x,1,5\nB,x,2,6\nA,y,3,5\nB,y,4,6\n";

    private const string Prelude = """
        import os, sys
        def answer(text, number=float):
            t = text.split()
            m, n = int(t[0]), int(t[1])
            return f"open: 1\ncost: {number(t[3]) + sum(number(t[3 + 2 * m + i * (m + 1)]) for i in range(n))}"
        here = os.path.dirname(os.path.realpath(__file__))

        """;

    private readonly Scratch scratch = new();
    private readonly ConcurrentQueue<string> notes = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("my file.txt", Small)]
    [InlineData("lanes.csv", Table)]
    [InlineData("small.txt.gz", Small)]
    public void A_named_file_arrives_byte_for_byte_under_its_name_and_cannot_be_damaged(string name, string text)
    {
        var path = Stored(name, text);
        var bytes = File.ReadAllBytes(path);
        var program = Script(
            "p = sys.argv[1]; print(os.path.basename(p), open(p, 'rb').read().hex(), '\\nopen: 1\\ncost: 9'); open(p, 'w')"
        );
        Assert.All(
            Runs(program, InstanceFile.Read(path), 2),
            run => Assert.StartsWith($"{name} {Convert.ToHexStringLower(bytes)} ", run.Text)
        );
        Assert.Equal(bytes, File.ReadAllBytes(path));
        Assert.Empty(notes);
    }

    [Fact]
    public void A_folder_of_tables_arrives_as_a_folder()
    {
        InstanceFile.Write(Made(), InstanceFormat.Csv, scratch["net"]);
        var program = Script("print(os.path.basename(sys.argv[1]), *sorted(os.listdir(sys.argv[1])), '\\nopen: 1\\ncost: 9')");
        Assert.StartsWith("net customers.csv lanes.csv warehouses.csv", Runs(program, InstanceFile.Read(scratch["net"]))[0].Text);
    }

    [Theory]
    [InlineData("lanes.csv", Table, "rewritten")]
    [InlineData("small.txt.gz", Small, "unpacked")]
    [InlineData(
        "ufllib.txt",
        "FILE: a\n2 2 0\n1 5 1 3\n2 6 2 4\n",
        "rewritten",
        "t = open(sys.argv[1]).read(); print(answer(t) if t[0] != 'F' else 'open: 1\\ncost: 77')"
    )]
    public void A_program_that_fails_on_the_named_file_gets_one_that_it_reads(
        string name,
        string text,
        string said,
        string code = "print(answer(open(sys.argv[1]).read()))"
    )
    {
        Assert.All(Runs(Script(code), InstanceFile.Read(Stored(name, text)), 3), run => Assert.Contains("cost: 9.0", run.Text));
        Assert.Contains(said, Assert.Single(notes));
    }

    [Fact]
    public void A_wrong_answer_to_a_named_or_library_file_is_not_hidden_by_rewriting_it()
    {
        var program = Script("t = open(sys.argv[1]).read().split(); print('open: 1\\ncost:', 9 + int(t[2]))");
        Assert.Contains("cost: 18", Runs(program, InstanceFile.Read(Stored("small.txt", Small)))[0].Text);
    }

    [Fact]
    public void A_format_that_is_asked_for_or_a_rate_rewrites_the_file()
    {
        var program = Script("print(os.path.basename(sys.argv[1]), answer(open(sys.argv[1]).read()), sep='\\n')");
        var asked = Runs(program with { InstanceFormat = InstanceFormat.OrLibrary }, InstanceFile.Read(Stored("small.txt", Small)));
        Assert.StartsWith("instance.txt", asked[0].Text);
        Assert.Contains(
            "cost: 13.0",
            Runs(program, InstanceFile.Read(Stored("a.csv", Table), new() { Tables = new() { Rate = 2 } }))[0].Text
        );
        Assert.Contains("options change its costs", Assert.Single(notes));
    }

    [Fact]
    public void A_program_that_reads_integers_still_gets_them()
    {
        Assert.All(Runs(Script("print(answer(open(sys.argv[1]).read(), int))"), Made(), 3), run => Assert.Contains("cost: 9", run.Text));
        Assert.Contains("on one line", Assert.Single(notes));
    }

    [Theory]
    [InlineData("o = open(p + '.opt').read()", true)]
    [InlineData("o = open(p[:-4] + '.opt').read()", true)]
    [InlineData("o = open(p + '.opt').read() if os.path.exists(p + '.opt') else print('No such file', p) or sys.exit()", true)]
    [InlineData("o = str(os.listdir(os.path.dirname(p)))", false)]
    public void The_optimum_is_beside_the_instance_only_for_a_program_that_fails_without_it(string code, bool needs)
    {
        // The wrong cost makes it a program that is inquired into.
        var program = Script($"p = sys.argv[1]\n{code}\nprint(o.strip(), answer(open(p).read()) + '7', sep='\\n')");
        Assert.All(Runs(program, Made(), 3), run => Assert.StartsWith(needs ? "0 0 9\n" : "['instance.txt']\n", run.Text));
        Assert.Equal(needs ? 1 : 0, notes.Count(note => note.Contains(".opt")));
    }

    [Fact]
    public void A_program_that_reads_only_the_named_file_gets_the_users_own_optimum()
    {
        scratch.Write("small.txt.opt", "0 0 9.000");
        var program = Script("p = sys.argv[1]; assert 'small' in p; print(open(p + '.opt').read(), answer(open(p).read()), sep='\\n')");
        Assert.StartsWith("0 0 9.000", Runs(program, InstanceFile.Read(Stored("small.txt", Small)))[0].Text);
    }

    [Theory]
    [InlineData("reads-lines {instance}")]
    [InlineData("fixed-path", "--instance-at", "data/instance.txt")]
    [InlineData("menu", "--stdin", @"{instance}\n2\n")]
    [InlineData("exit-code {instance}", "--any-exit-code")]
    [InlineData(
        "answer-file {instance}",
        "--answer-file",
        "result.txt",
        "--cost-pattern",
        @"\A(\S+)",
        "--assignment-pattern",
        @"\n(.+)",
        "--index-base",
        "0"
    )]
    public void A_program_with_a_habit_passes_and_leaves_its_folder_alone(string habit, params string[] options)
    {
        scratch.CopyFrom(Repository.File("tests/inputs/programs"));
        scratch.Write("result.txt", "1\n0\n");
        var before = Snapshot();
        using var child = InScratch(["validate", "--command", $"{Repository.Python} -S heuristic.py {habit}", .. options]);
        var outcome = child.Finish();
        Assert.True(outcome.Code == 0, outcome.ToString());
        Assert.DoesNotContain("fails", outcome.Error);
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void After_a_kill_in_the_middle_of_a_run_the_folder_is_as_it_was()
    {
        using var elsewhere = new Scratch();
        scratch.Write("data/in.txt", "mine");
        scratch.Write("log.txt", "mine too");
        var program = Script(
            "import time\nopen('log.txt', 'a').write('x'); open('new.txt', 'w'); answer(open(here + '/data/in.txt').read())\n"
                + "parent = os.getppid(); open(sys.argv[1], 'w')\nwhile os.getppid() == parent: time.sleep(0.01)",
            ShellWords.Quote(elsewhere["running"])
        );
        var before = Snapshot();
        using var child = InScratch(
            ["validate", "--command", program.Command, "--instance-at", "data/in.txt"],
            ("TMPDIR", elsewhere.Folder)
        );
        Assert.True(SpinWait.SpinUntil(() => File.Exists(elsewhere["running"]) || child.Process.HasExited, TimeSpan.FromMinutes(2)));
        Assert.False(child.Process.HasExited);
        child.Process.Kill();
        child.Finish();
        Assert.Equal(before, Snapshot());
    }

    [Theory]
    [InlineData("here + '/data/in.txt'", "data/in.txt")]
    [InlineData("here + '/../data/in.txt'", "../data/in.txt")]
    [InlineData("here + '/linked/in.txt'", "linked/in.txt")]
    [InlineData("here + '/data/in.txt'", "ROOT/code/data/in.txt")]
    [InlineData("'ROOT/data/' + 'in.txt'", "ROOT/data/in.txt")]
    public void The_instance_is_found_however_the_program_spells_its_path(string spelling, string path)
    {
        scratch.Write("data/in.txt", "mine");
        Directory.CreateDirectory(scratch["code"]);
        Directory.CreateSymbolicLink(scratch["code/linked"], scratch["data"]);
        var program = Script($"print(answer(open({spelling.Replace("ROOT", scratch.Folder)}).read()))", "", "code/mine.py");
        var before = Snapshot();
        Assert.Contains("cost: 9.0", Runs(program with { InstanceAt = path.Replace("ROOT", scratch.Folder) }, Made())[0].Text);
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void A_full_path_that_cannot_be_seen_in_the_code_leads_to_the_mirror_on_linux()
    {
        if (Child.Run(Repository.Program("unshare"), "--user", "--map-root-user", "--mount", "true").Code != 0)
        {
            throw Repository.Skip("user namespaces are not allowed here");
        }

        var (input, output) = (scratch.Write("data/in.txt", "mine"), scratch.Write("data/out.txt", "mine too"));
        var hidden = Convert.ToHexString(System.Text.Encoding.UTF8.GetBytes(scratch["data"]));
        var program = Script(
            $"d = bytes.fromhex('{hidden}').decode(); open(d + '/out.txt', 'w').write(answer(open(d + '/in.txt').read()))",
            ""
        );
        var before = Snapshot();
        Assert.All(
            Runs(program with { InstanceAt = input, AnswerFile = output }, Made(), 2),
            run => Assert.Equal("open: 1\ncost: 9.0", run.Text)
        );
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void Runs_in_parallel_share_no_files_and_a_stale_answer_never_counts()
    {
        scratch.Write("out/result.txt", "open: 2\ncost: 12");
        var program = Script(
            "open(here + '/scratch.txt', 'x')\nif sys.argv[2] != '0': open(here + '/out/result.txt', 'a').write(sys.argv[2] + '\\n' + answer(open(sys.argv[1]).read()))",
            "{instance} {seed}"
        ) with
        {
            AnswerFile = "out/result.txt",
        };
        var runs = Runs(program, Made(), 5);
        Assert.Equal("it wrote nothing to out/result.txt", runs[0].Failure);
        Assert.Equal(Enumerable.Range(1, 4).Select(seed => $"{seed}\nopen: 1\ncost: 9.0"), runs.Skip(1).Select(run => run.Text));
    }

    [Theory]
    [InlineData("sys.argv[2]", "{instance} {answer-file}")]
    [InlineData("sys.argv[1] + '.sol'", "{instance}", "{instance}.sol")]
    public void An_answer_may_go_to_a_path_that_the_program_is_given(string path, string arguments, string file = null) =>
        Assert.Equal(
            "open: 1\ncost: 9.0",
            Runs(Script($"open({path}, 'w').write(answer(open(sys.argv[1]).read()))", arguments) with { AnswerFile = file }, Made())[0].Text
        );

    [Fact]
    public void A_file_too_large_to_copy_is_still_there_and_is_named()
    {
        using (var large = File.Create(scratch["large.bin"]))
        {
            large.SetLength(40_000_000);
        }

        var program = Script("print(os.path.getsize(here + '/large.bin'), answer(open(sys.argv[1]).read()), sep='\\n')") with
        {
            AnyExitCode = true,
        };
        Assert.StartsWith("40000000", Runs(program, Made())[0].Text);
        Assert.Contains(notes, note => note.Contains("large.bin"));
    }

    [Fact]
    public void The_command_that_repeats_a_run_types_the_same_text()
    {
        var launcher = new Launcher(
            Script("p = input(); print(input(), answer(open(p).read()))", "") with
            {
                StandardInput = @"{instance}\nit's $x %d {seed}",
            }
        );
        launcher.Save(Made(), scratch["a b.txt"]);
        Assert.Equal(
            "it's $x %d 7 open: 1\ncost: 9.0\n",
            Child.Run(Repository.Program("sh"), "-c", launcher.CommandFor(scratch["a b.txt"], 7, new())).Out
        );
    }

    [Fact]
    public void An_instance_that_the_layout_cannot_hold_is_refused_and_not_blamed_on_the_program()
    {
        var program = Script("") with
        {
            InstanceLike = scratch.Write("a.txt", "2 5\n1 2\n3 4\n"),
            InstanceLikeOptions = new() { Layout = "m fixed m*(n*cost)" },
        };
        Assert.Contains("one fixed cost for all", Assert.Throws<InputException>(() => Runs(program, Made())).Cause);
    }

    private static Instance Made() => Instance.Create("small", [5, 6], 2, (j, i) => 1 + j + (2 * i));

    private static List<Printout> Runs(ExternalProgram program, Instance instance, int count = 1)
    {
        using var handover = new Launcher(program).Prepare(instance);
        return [.. Enumerable.Range(0, count).AsParallel().AsOrdered().Select(seed => handover.Run(seed, new(), default))];
    }

    private ExternalProgram Script(string code, string arguments = "{instance}", string name = "mine.py") =>
        new("mine", $"{ShellWords.Join([Repository.Python, "-S", scratch.Write(name, Prelude + code)])} {arguments}")
        {
            Notes = new Relay<string>(notes.Enqueue),
        };

    private string Stored(string name, string text)
    {
        using var file = File.Create(scratch[name]);
        using var writer = new StreamWriter(
            name.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.Fastest) : file
        );
        writer.Write(text);
        return scratch[name];
    }

    private Child InScratch(string[] arguments, params (string, string)[] environment) =>
        Child.UwlpIn(scratch.Folder, arguments, environment);

    private List<string> Snapshot() =>
        [
            .. Directory
                .GetFileSystemEntries(scratch.Folder, "*", SearchOption.AllDirectories)
                .Order()
                .Select(path => $"{path} {File.GetLastWriteTimeUtc(path):O} {(File.Exists(path) ? File.ReadAllText(path) : "")}"),
        ];
}
