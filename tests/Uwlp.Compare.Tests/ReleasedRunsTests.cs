using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Uwlp.Model.Certificates;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>
/// Hashes, seeds, costs and proofs as release 1.0.0 stored them on Linux x64. On <c>earth</c> and <c>sines</c> the sines of glibc
/// gave it other costs than today's.
/// </summary>
public sealed class ReleasedRunsTests : IDisposable
{
    private const string Said = "great-circle costs of release 1.0.0";
    private const decimal SinesOptimum = 308996454.869009m;

    private readonly Scratch scratch = new();

    public ReleasedRunsTests() => scratch.CopyFrom(Repository.File("tests/fixtures/1"));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("data/examples/euclidean.txt", "8cee5d0caaaa91ceab9b4c01005b2e983f1bb26becc116eb2e6aabc64a4ec1ff")]
    [InlineData("data/examples/koerkel-ghosh.txt", "229941eccb592a1e82cded93e40286d43853e259b7c72315c18c0321259586d1")]
    [InlineData("data/examples/sparse.txt", "e547fdec98df8da9be3212a03a432f48223245c352dcffeadd3453016dd832aa")]
    [InlineData("data/examples/table-1.txt", "18e7ef09876ba47054a50bb035c683d4db09ff29d5654a91ebcf1bfce87de53d")]
    [InlineData("data/examples/towns.txt", "56e9c21b69fe60c1a44478c3295f2167d18ce27ac10d3d0e5c97698b1596fbc0")]
    [InlineData("data/tables", "8a74f0312947b39769d5b9d88c0dad951b1571b57fd02c747f00fa65166c1f4c")]
    [InlineData("tests/fixtures/1/lanes", "c3106d11706998d605caf0c0b19d4f3330b243c6127e6fa3111fd7058b8e9d31")]
    public void An_instance_keeps_its_hash(string path, string hash) =>
        Assert.Equal(hash, InstanceFile.Read(Repository.File(path)).ContentHash);

    [Theory]
    [InlineData("examples", 3)]
    [InlineData("lanes", 2)]
    public void A_new_study_repeats_every_seed_cost_and_count_of_evaluations(string name, int runs)
    {
        Cli.Json([.. Compare(name, runs), "--out", scratch["new"]]);
        Assert.Equal(Released(name), Runs("new"));
    }

    [Theory]
    [InlineData("examples", 3)]
    [InlineData("lanes", 2)]
    [InlineData("earth", 2)]
    public void A_study_opens_and_makes_its_lost_runs_again_as_they_were(string name, int runs)
    {
        var study = $"{name}-study";
        Cli.Json("report", scratch[study]);
        Assert.Equal(Released(name), Runs(study));

        NeedsTheSamePlatform(name);
        var log = Assert.Single(Directory.GetFiles(scratch[$"{study}/logs"]));
        File.WriteAllLines(log, File.ReadAllLines(log).Where(line => (string)JsonNode.Parse(line)["kind"] != "run"));
        Assert.NotEmpty(Cli.Json("report", scratch[study])["missing"].Strings());
        var outcome = Cli.Run([.. Compare(name, runs), "--out", scratch[study]]);
        Assert.Equal((0, name == "earth"), (outcome.Code, outcome.Error.Contains(Said, StringComparison.Ordinal)));
        Assert.Equal(Released(name), Runs(study));
    }

    [Theory]
    [InlineData("lanes", "30120", false)]
    [InlineData("earth", "53111016.919716", true)]
    [InlineData("sines", "308996454.869009", true)]
    public void A_certificate_proves_its_optimum_and_says_if_that_is_for_other_costs(string name, string optimum, bool otherCosts)
    {
        NeedsTheSamePlatform(name);
        var verdict = Cli.Json("verify", scratch[name], "--certificate", scratch[$"{name}.cert"]);
        Assert.Equal(optimum, verdict["optimum"].ToJsonString());
        Assert.Equal(otherCosts, ((string)verdict["reason"]).Contains(Said, StringComparison.Ordinal));
    }

    [Fact]
    public void A_certificate_of_the_twin_gives_a_solution_of_the_twin()
    {
        NeedsTheSamePlatform("sines");
        var instance = InstanceFile.Read(scratch["sines"]);
        var check = Certificate.Check(instance, scratch["sines.cert"]);
        Assert.Equal("9f860269562459c6a3d1041f133e6fe95eb1a924c48e6f3d115d3b1c1e5323b1", check.Optimum.Instance.ContentHash);
        Assert.NotEqual(instance.ContentHash, check.Optimum.Instance.ContentHash);
        Assert.Contains(Said, check.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_new_certificate_needs_no_twin()
    {
        Cli.Json("solve", scratch["sines"], "--certificate", scratch["new.cert"]);
        var instance = InstanceFile.Read(scratch["sines"]);
        var check = Certificate.Check(instance, scratch["new.cert"]);
        Assert.Equal((instance, null, false), (check.Optimum.Instance, check.Note, instance.Account.Twin.IsValueCreated));
    }

    [Fact]
    public void What_is_stored_for_neither_the_instance_nor_its_twin_is_refused()
    {
        string[] dearer = [scratch["sines"], "--rate", "1.000001"];
        Assert.Equal("invalid-certificate", (string)Cli.Json(1, ["verify", .. dearer, "--certificate", scratch["sines.cert"]])["verdict"]);
        Assert.Contains("costs differ", Cli.Refusal(["solve", .. dearer, "--out", scratch["sines-proof"]]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_solution_of_the_twin_is_judged_by_the_costs_that_it_was_found_for()
    {
        NeedsTheSamePlatform("sines");
        var verdict = Cli.Json("verify", scratch["sines"], "--solution", scratch["sines-solution.json"]);
        Assert.Equal(SinesOptimum, (decimal)verdict["trueCost"]);
        Assert.Contains(Said, (string)verdict["reason"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_split_proof_of_the_twin_is_finished_and_merged(bool wasCut)
    {
        NeedsTheSamePlatform("sines");
        if (!wasCut)
        {
            File.Delete(scratch["sines-proof/top.cert"]);
        }

        string[] solve = ["solve", scratch["sines"], "--out", scratch["sines-proof"]];
        Assert.Contains(Cli.Json(solve)["notes"].Strings(), note => note.Contains(Said, StringComparison.Ordinal));
        Assert.Contains(Said, Cli.Run([.. solve, "--merge", "--certificate", scratch["joined.cert"]]).Error, StringComparison.Ordinal);
        Assert.Equal(SinesOptimum, (decimal)Cli.Json("verify", scratch["sines"], "--certificate", scratch["joined.cert"])["optimum"]);
    }

    private static void NeedsTheSamePlatform(string name) =>
        Assert.SkipWhen(
            name is "earth" or "sines" && !(OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64),
            "these great-circle costs were made by the sines of Linux on x64"
        );

    private string[] Compare(string name, int runs) =>
        [
            "compare",
            .. name == "examples" ? [] : (string[])[scratch[name]],
            .. name == "earth" ? (string[])["--max-evaluations", "3000"] : [],
            "--algorithms",
            "vnd,bvns,rvns,ils-vns,tabu",
            "--runs",
            $"{runs}",
        ];

    private string[] Released(string name) => File.ReadAllLines(scratch[$"{name}-study-runs.csv"]);

    /// <summary>The instance, algorithm, number, seed, cost and evaluations of each run.</summary>
    private IEnumerable<string> Runs(string study) =>
        File.ReadLines(scratch[$"{study}/runs.csv"])
            .Select(line => line.Split(','))
            .Select(cells => string.Join(',', [.. cells[..5], cells[8]]));
}
