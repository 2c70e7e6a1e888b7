using System.IO.Compression;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>The commands on instances that hold only their lanes.</summary>
public sealed class SparseCommandTests : IDisposable
{
    /// <summary>The fixture's optimum and hash, as release 1.0.0 gives them for its matrix, with SCIP.</summary>
    private const decimal Optimum = 9587;
    private const string Hash = "b85fbf1c66dc29b0b5344e5d9b196d1ecb6dbefd2a2981debd88cc36b835aa5a";

    private readonly Scratch scratch = new();

    private static string Fixture => Repository.File("tests/fixtures/2/instance.json");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(200, true)]
    [InlineData(960, false)]
    public void A_stored_list_of_lanes_opens_in_either_storage(int limit, bool isSparse)
    {
        var instance = InstanceFile.Read(Fixture, new() { MaxPairs = limit });
        Assert.Equal((isSparse, Hash), (instance.IsSparse, instance.ContentHash));
    }

    [Fact]
    public void What_is_proven_from_lanes_holds_for_the_matrix()
    {
        Cli.Json("solve", Fixture, "--max-pairs", "200", "--out", scratch["proof"], "--parts", "4", "--certificate", scratch["a.cert"]);
        using var copy = new StreamReader(new GZipStream(File.OpenRead(scratch["proof/instance.json.gz"]), CompressionMode.Decompress));
        Assert.Contains("\"lanes\"", copy.ReadToEnd());
        Cli.Json("report", scratch["proof"]);
        Assert.Equal(Optimum, (decimal)Cli.Json("verify", Fixture, "--certificate", scratch["a.cert"])["optimum"]);
    }

    [Theory]
    [InlineData("regions", 60_000, 100_000)]
    [InlineData("reach", 20_000, 20_000)]
    public void A_network_is_generated_beyond_the_limit_of_a_matrix(string family, int warehouses, int customers)
    {
        string[] generate = ["generate", family, "--warehouses", $"{warehouses}", "--out"];
        Assert.Equal(customers, (int)Cli.Json([.. generate, scratch["a.json"]])["customers"]);
        Assert.Equal(2, Cli.Run([.. generate, scratch["a.txt"]]).Code);
        Assert.False(File.Exists(scratch["a.txt"]));
    }

    [Theory]
    [InlineData("regions --warehouses 1 --hub 5", "too few")]
    [InlineData("regions --warehouses 4 --clusters 5", "too few")]
    [InlineData("regions --warehouses 2000000000", "more lanes than the limit")]
    [InlineData("reach --hub 5", "--hub does not apply")]
    public void Generate_refuses_what_it_cannot_make(string arguments, string message) =>
        Assert.Contains(message, Cli.Run(["generate", .. arguments.Split(' ')]).Error);
}
