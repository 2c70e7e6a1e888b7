using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>
/// Files as version 1 of each format wrote them. They are never edited or made again: every later release must open them.
/// </summary>
public sealed class FixtureTests : IDisposable
{
    private readonly Scratch scratch = new();

    public FixtureTests() => scratch.CopyFrom(Repository.File("tests/fixtures/1"));

    private decimal SparseOptimum => BruteForce.Optimum(InstanceFile.Read(scratch["sparse.txt"]));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_instance_keeps_its_names_places_demands_and_hash()
    {
        var instance = InstanceFile.Read(scratch["instance.json"]);
        Assert.Equal(["Zürich", "=Den Haag, NL", "007"], instance.Warehouses.Select(warehouse => warehouse.Name));
        Assert.Equal(
            (Location.OnPlane(5, 9), 2.5m, 5),
            (instance.Warehouses[2].Location, instance.Customers[1].Demand, instance.AbsentLanes)
        );
        Assert.Equal("c8910be78e7af2e7e66f61e3d23821d39c1bcf4442ebf100283f2a9c51b66411", instance.ContentHash);
    }

    [Theory]
    [InlineData("solution.json")]
    [InlineData("solution.csv")]
    [InlineData("solution.opt")]
    public void A_solution_is_still_optimal(string file) =>
        Assert.Equal(
            300.5m + 250 + 10 + 5 + 125 + 63,
            (decimal)Cli.Json("verify", scratch["instance.json"], "--solution", scratch[file])["trueCost"]
        );

    [Fact]
    public void A_certificate_still_proves_its_optimum() =>
        Assert.Equal(SparseOptimum, (decimal)Cli.Json("verify", scratch["sparse.txt"], "--certificate", scratch["sparse.cert"])["optimum"]);

    [Fact]
    public void A_study_gives_back_every_run_and_can_be_extended_with_the_same_seeds()
    {
        // Exit 1, because one of its imported costs is refuted.
        Cli.Json(1, "report", scratch["study"]);
        Assert.Equal(Cells("study-runs.csv"), Cells("study/runs.csv"));

        string[] compare =
        [
            "compare",
            scratch["instance.json"],
            scratch["sparse.txt"],
            "--runs",
            "4",
            "--algorithms",
            "vnd,rvns",
            "--max-evaluations",
            "200",
        ];
        var (fresh, extended) = (Cli.Json(compare), Cli.Json(1, [.. compare, "--out", scratch["study"]]));
        Assert.Equal(
            fresh["instances"][1]["algorithms"].AsArray().Select(cell => cell.Untimed()),
            extended["instances"][1]["algorithms"].AsArray().Where(cell => (string)cell["name"] != "mine").Select(cell => cell.Untimed())
        );

        IEnumerable<string> Cells(string file) => File.ReadLines(scratch[file]).Select(line => string.Join(',', line.Split(',').Take(11)));
    }

    [Fact]
    public void Half_a_split_proof_gives_a_bound_and_can_be_finished()
    {
        Assert.Equal(2, (int)Cli.Json(3, "report", scratch["split-proof"])["parts"]["missing"]);
        Cli.Json("solve", scratch["sparse.txt"], "--out", scratch["split-proof"], "--certificate", scratch["joined.cert"]);
        Assert.Equal(SparseOptimum, (decimal)Cli.Json("verify", scratch["sparse.txt"], "--certificate", scratch["joined.cert"])["optimum"]);
    }

    [Fact]
    public void A_certificate_and_half_a_split_proof_under_a_limit_still_prove_that_question_alone()
    {
        scratch.CopyFrom(Repository.File("tests/fixtures/3"));
        var (file, instance) = (scratch["limited.txt"], InstanceFile.Read(scratch["limited.txt"]));
        var triples =
            from j in Enumerable.Range(0, instance.WarehouseCount)
            from k in Enumerable.Range(0, j)
            from l in Enumerable.Range(0, k)
            select (int[])[l, k, j];
        var optimum = triples.Min(open => Solution.Of(instance, open).Cost.Value);
        Cli.Json(3, "report", scratch["limited-proof"]);
        Cli.Json("solve", file, "--sites", "3", "--out", scratch["limited-proof"], "--certificate", scratch["joined.cert"]);
        foreach (var certificate in (string[])[scratch["limited.cert"], scratch["joined.cert"]])
        {
            Assert.Equal(optimum, (decimal)Cli.Json("verify", file, "--sites", "3", "--certificate", certificate)["optimum"]);
            Cli.Json(1, "verify", file, "--sites", "4", "--certificate", certificate);
        }
    }
}
