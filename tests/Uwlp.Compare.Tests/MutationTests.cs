using System.Globalization;
using System.IO.Compression;
using System.Text;
using Uwlp.Compare.Importing;
using Uwlp.Compare.Programs;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Storage;
using Uwlp.Mip.Splitting;
using Uwlp.Model.Certificates;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>
/// A damaged file gives a result or our own error: never another exception, a hang or a huge allocation. Set UWLP_MUTATIONS to a
/// factor for a longer search.
/// </summary>
public sealed class MutationTests : IDisposable
{
    private const int Hang = 900_000;

    private readonly Scratch scratch = new();
    private readonly Instance named;
    private readonly Instance sparse;

    public MutationTests()
    {
        scratch.CopyFrom(Repository.File("tests/fixtures/1"));
        (named, sparse) = (InstanceFile.Read(scratch["instance.json"]), InstanceFile.Read(scratch["sparse.txt"]));
    }

    public void Dispose() => scratch.Dispose();

    [Theory(Timeout = Hang)]
    [InlineData(InstanceFormat.OrLibrary, "a.txt")]
    [InlineData(InstanceFormat.UflLib, "a")]
    [InlineData(InstanceFormat.Json, "a.json")]
    [InlineData(InstanceFormat.Csv, "a.csv")]
    public async Task Instance_files(InstanceFormat format, string name)
    {
        InstanceFile.Write(named, format, scratch[name]);
        var original = File.ReadAllBytes(scratch[name]);
        await Survive(original, 1000, bytes => InstanceFile.Parse(name, bytes));
        await Survive(Zip(original), 200, bytes => InstanceFile.Parse(name, bytes));
    }

    [Theory(Timeout = Hang)]
    [InlineData("Costs\n;A;B;fixed cost\nNorth;1,5;-;1.200,00 €\nSouth;\"2\";3;900\ndemand;4;5;\n")]
    [InlineData("name,lat,lon,demand,fixed cost\nA,52.1,5.1,10,100\nB,51.9,4.5,20,200\nTotal,,,30,300\n")]
    public Task Tables(string text) => Survive(Encoding.UTF8.GetBytes(text), 1000, bytes => InstanceFile.Parse("a.csv", bytes));

    [Fact(Timeout = Hang)]
    public async Task Workbooks()
    {
        var original = Xlsx.Of(
            (
                "nodes",
                [
                    ["name", "x", "y", "fixed cost"],
                    ["A", 1m, 2m, 30m],
                    ["B", 4m, 6m, 50m],
                ]
            )
        );
        await Survive(original, 300, bytes => InstanceFile.Parse("a.xlsx", bytes));
        using var package = new ZipArchive(new MemoryStream(original));
        foreach (var part in package.Entries)
        {
            await Survive(Drain(part.Open()), 150, bytes => InstanceFile.Parse("a.xlsx", Repack(part.FullName, bytes)));
        }

        byte[] Repack(string part, byte[] bytes)
        {
            using var packed = new MemoryStream();
            packed.Write(original);
            using (var archive = new ZipArchive(packed, ZipArchiveMode.Update, leaveOpen: true))
            {
                archive.GetEntry(part).Delete();
                using var entry = archive.CreateEntry(part).Open();
                entry.Write(bytes);
            }

            return packed.ToArray();
        }
    }

    [Theory(Timeout = Hang)]
    [InlineData("solution.json")]
    [InlineData("solution.csv")]
    [InlineData("solution.opt")]
    public Task Solutions(string file) => Survive(File.ReadAllBytes(scratch[file]), 500, bytes =>
        {
            foreach (var name in (string[])[file, "plain"])
            {
                var claim = SolutionFile.Read(scratch.Write(name, bytes), named).Claim;
                _ = claim.TrueCost(named, out _) is { } cost && claim.Cost?.Matches(cost, named) == true;
            }
        });

    [Fact(Timeout = Hang)]
    public Task A_certificate_proves_the_optimum_or_nothing() =>
        Survive(Unzip("sparse.cert"), 1000, bytes =>
            Assert.Contains(
                Certificate.Check(sparse, scratch.Write("sparse.cert", Zip(bytes))).Optimum?.Cost.Value,
                (decimal?[])[null, 24095]
            )
        );

    [Theory(Timeout = Hang)]
    [InlineData("proof.json")]
    [InlineData("top.cert")]
    [InlineData("instance.json.gz")]
    [InlineData("parts/*.jsonl")]
    public Task A_split_proof_never_gives_a_wrong_bound(string pattern)
    {
        var file = Directory.GetFiles(scratch["split-proof"], pattern).Single();
        return Survive(Path.GetExtension(file) is ".cert" or ".gz" ? Unzip(file) : File.ReadAllBytes(file), 200, bytes =>
        {
            File.WriteAllBytes(file, bytes);
            try
            {
                Assert.InRange(SplitProof.Merge(scratch["split-proof"]).LowerBound.Value, 0, 24095);
            }
            catch (ContradictionException)
            {
                // Damage that puts the stored bound above a plan must stop the command.
            }
        });
    }

    [Theory(Timeout = Hang)]
    [InlineData("study.json", 50)]
    [InlineData("logs/*.jsonl", 350)]
    public Task Stored_studies(string pattern, int times)
    {
        var file = Directory.GetFiles(scratch["study"], pattern).Single();
        return Survive(File.ReadAllBytes(file), times, bytes =>
        {
            File.WriteAllBytes(file, bytes);
            try
            {
                var content = new ReportContent(new(StudyFolder.Load(scratch["study"])));
                HtmlReport.Write(content, TextWriter.Null);
                _ = JsonDocuments.Study(content.Summary).ToJsonString();
            }
            catch (ContradictionException)
            {
                // Damage that puts a run below the bound must stop the command.
            }
        });
    }

    [Fact(Timeout = Hang)]
    public Task Imported_results() => Survive(File.ReadAllBytes(scratch["study-runs.csv"])[..420], 1000, bytes =>
        {
            var results = ImportedResults.Read([scratch.Write("runs.csv", bytes)]);
            results.RunsOn(named, results.Match(["instance"], _ => { })[0]);
        });

    [Fact(Timeout = Hang)]
    public Task Programs_output_and_command_lines() =>
        Survive("vector: [True, 0, 1]\nassignment: 1 1 3 3\nopen: [np.int64(1), 3]\ncost: 1,808.75 'a b' \"c\""u8.ToArray(), 2000, bytes =>
        {
            var text = Encoding.UTF8.GetString(bytes);
            Studies.Run.Of("mine", 1, 1, new AnswerReader(new()).Read(text, named, 0), named);
            var words = ShellWords.Split(text);
            Assert.Equal(words, ShellWords.Split(ShellWords.Join(words)));
        });

    private static Task Survive(byte[] original, int times, Action<byte[]> read) =>
        Task.Run(() =>
        {
            var factor = int.Parse(Environment.GetEnvironmentVariable("UWLP_MUTATIONS") ?? "1", CultureInfo.InvariantCulture);
            for (var seed = 0; seed < times * factor; seed++)
            {
                var (bytes, before) = (Mutations.Damage(original, new(seed)), GC.GetAllocatedBytesForCurrentThread());
                var error = Record.Exception(() => read(bytes));
                Assert.True(error is null or InputException, $"Seed {seed}: {error}\n{Encoding.UTF8.GetString(bytes)}");
                Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < 100_000_000, $"Seed {seed} allocates too much.");
            }
        });

    private static byte[] Zip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            zip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Drain(Stream stream)
    {
        using var source = stream;
        using var bytes = new MemoryStream();
        source.CopyTo(bytes);
        return bytes.ToArray();
    }

    private byte[] Unzip(string file) => Drain(new GZipStream(File.OpenRead(scratch[file]), CompressionMode.Decompress));
}
