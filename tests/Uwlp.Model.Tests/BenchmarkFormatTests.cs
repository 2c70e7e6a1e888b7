using System.IO.Compression;
using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests;

public class BenchmarkFormatTests
{
    private const string OrLibrary = " 2 3\n capacity 7500.\n capacity .50000\n 4\n 1 2\n 5\n 3\n 4.25\n 6 5e0 6\n";
    private const string UflLib = "FILE: two words\n2 3 0\n1 7500 1 3 5\n2 0.5 2 4.25 6\n";

    private static readonly Instance Expected = Instance.Create(
        "x",
        [7500, 0.5m],
        3,
        (j, i) =>
            new[,]
            {
                { 1, 3, 5 },
                { 2, 4.25m, 6 },
            }[j, i]
    );

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    [Theory]
    [InlineData(OrLibrary)]
    [InlineData(UflLib)]
    public void Encoding_line_ends_spacing_and_gzip_change_nothing(string text)
    {
        string[] layouts =
        [
            text,
            text.Replace("\n", "\r\n"),
            text.Replace('\n', '\r'),
            "\n\n" + text.Replace(' ', '\t').Replace("\n", "\n\n"),
            text.TrimEnd(),
            text + "\x1A",
        ];
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.UTF32,
        ];
        foreach (
            var bytes in layouts.SelectMany(layout =>
                encodings.Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(layout)])
            )
        )
        {
            Assert.Equal(Expected.ContentHash, InstanceFile.Parse("x", bytes).ContentHash);
            Assert.Equal(Expected.ContentHash, InstanceFile.Parse("x", Gzip(bytes)).ContentHash);
        }
    }

    [Fact]
    public void Demands_are_kept_but_not_multiplied_in_again_and_capacities_get_a_note()
    {
        var instance = InstanceFile.Parse("cap.txt.gz", "1 1 900 10 4 100"u8.ToArray());
        Assert.Equal(("cap", 4m, 110m), (instance.Name, instance.Customers[0].Demand, Solution.Of(instance, [0]).Cost.Value));
        Assert.Contains("Capacities", Assert.Single(instance.Notes));
    }

    [Theory]
    [InlineData("", 1, "empty")]
    [InlineData(" \n\t\n", 1, "empty")]
    [InlineData("2 2\n0 1\n0 1\n1 5 5\n1 5", 5, "cut short")]
    [InlineData("1 1\n0 1\n1 5\n\n7", 5, "left over")]
    [InlineData("1 1\r\n0 1\r\n1 five", 3, "not 'five'")]
    [InlineData("1 1\n0 1\n1 5,5", 3, "decimal point")]
    [InlineData("1 1\n0 NaN\n1 5", 2, "NaN")]
    [InlineData("1 1\n0 1\n1 -5", 3, "negative")]
    [InlineData("1 1\n0 1\n1 1e40", 3, "too large")]
    [InlineData("1 1\n0 1\n1 1e17", 3, "too large")]
    [InlineData("0 5", 1, "at least one")]
    [InlineData("1.5 2", 1, "whole number")]
    [InlineData("FILE: p\n2 2 3\n1 0 1 1\n2 0 1 1", 2, "sites up to 2")]
    [InlineData("FILE: p\n2 2 1.5\n1 0 1 1\n2 0 1 1", 2, "sites up to 2")]
    [InlineData("3 3 4\n1 2 30\n2 3 46\n1 3 9\n", 1, "only 3 nodes")]
    [InlineData("3 3 2\n1 2 30\n2 4 46\n1 3 9\n", 3, "no node")]
    [InlineData("3 3 2\n0 1 30\n1 2 46\n0 2 9\n", 2, "from 1 to 3")]
    [InlineData("3 3 2\n1 2 30\n2 3 46\n1 3 -9\n", 4, "negative")]
    [InlineData("9 8 2\n1 2 30\n2 3 46\n1 3 9\n4 5 7\n5 6 8\n6 7 1\n", 7, "promises 8 edges, and there are 6")]
    [InlineData("2000000000 1 1\n1 2 3\n", 1, "--max-pairs")]
    [InlineData("FILE: p\n2 2 0\n1 5 1\n2 5 1 1\n3", 4, "should start with its number")]
    [InlineData("\u0001\u0002\u0003PK", 1, "binary")]
    [InlineData("Results of March", 1, "supported formats")]
    [InlineData("20000 20000\n0 1", 1, "--max-pairs")]
    [InlineData("99999999999999999999 99999999999999999999", 1, "--max-pairs")]
    public void Bad_input_is_refused_with_its_line_and_cause(string text, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => InstanceFile.Parse("bad.txt", Encoding.UTF8.GetBytes(text)));
        Assert.Equal($"bad.txt, line {line}", error.Place);
        Assert.Contains(cause, error.Message);
        Assert.NotEmpty(error.Remedy);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_header_that_promises_more_than_the_file_holds_allocates_nothing_for_it(bool gzipped)
    {
        var bytes = "9000 9000\n0 1\n"u8.ToArray();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("cut short", Assert.Throws<InputException>(() => InstanceFile.Parse("x", gzipped ? Gzip(bytes) : bytes)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void A_gzip_file_that_unpacks_past_the_limit_is_refused()
    {
        var bomb = Gzip([.. "1 1 "u8, .. Enumerable.Repeat((byte)' ', 17_000_000)]);
        Assert.Contains(
            "unpacks to more",
            Assert.Throws<InputException>(() => InstanceFile.Parse("x", bomb, new() { MaxPairs = 10 })).Message
        );
    }

    [Theory]
    [InlineData(InstanceFormat.OrLibrary)]
    [InlineData(InstanceFormat.UflLib)]
    public void What_is_written_reads_back_with_the_same_optimum(InstanceFormat format)
    {
        using var scratch = new Scratch();
        foreach (var instance in SmallInstances.Kinds.Select(kind => SmallInstances.Make(kind, 3, 6)))
        {
            InstanceFile.Write(instance, format, scratch["copy"]);
            var copy = InstanceFile.Read(scratch["copy"]);
            Assert.Equal(BruteForce.Optimum(instance), BruteForce.Optimum(copy));
            Assert.Equal(instance.AbsentLanes == 0, instance.ContentHash == copy.ContentHash);
        }
    }

    [Fact]
    public void A_file_longer_than_the_buffer_reads_back_whole()
    {
        using var scratch = new Scratch();
        var instance = Generation.Generator.Euclidean(90, 400, 1);
        InstanceFile.Write(instance, InstanceFormat.OrLibrary, scratch["long"]);
        Assert.Equal(instance.ContentHash, InstanceFile.Read(scratch["long"]).ContentHash);
    }

    [Fact]
    public void A_folder_yields_its_instances_in_natural_order_without_their_companions()
    {
        using var scratch = new Scratch();
        foreach (
            var name in (string[])
                [
                    "cap101.txt",
                    "cap71.txt",
                    "capa.txt",
                    "B1.10",
                    "B1.2",
                    "more/MO1",
                    "cap71.txt.opt",
                    "B1.2.bub",
                    "files.lst",
                    "README",
                    ".hidden",
                ]
        )
        {
            scratch.Write(name, UflLib);
        }

        var passedOver = new List<string>();
        scratch.Write("notes.txt", "Results of March");
        var found = InstanceFolder.List(scratch.Folder, passedOver.Add);
        Assert.Equal(["B1.2", "B1.10", "cap71.txt", "cap101.txt", "capa.txt", "MO1"], found.Select(Path.GetFileName));
        Assert.Equal([scratch["notes.txt"]], passedOver);
    }

    [Fact]
    public void The_shared_folder_yields_exactly_the_listed_instances() =>
        Assert.Equal(
            Repository.KnownValues().Keys.Select(Repository.SharedInstance).Order(),
            InstanceFolder.List(Repository.SharedInstance("")).Order()
        );
}
