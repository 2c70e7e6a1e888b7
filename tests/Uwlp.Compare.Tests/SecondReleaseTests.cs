using System.Text.Json;
using System.Text.Json.Nodes;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Tests;

/// <summary>
/// Files that the tool of release 1.1.0 wrote. They are never edited or made again. The hashes and the study's figures are that
/// tool's, and the optima are SCIP's on the plain model.
/// </summary>
public sealed class SecondReleaseTests : IDisposable
{
    private const decimal LimitedOptimum = 46096;

    private readonly Scratch scratch = new();

    public SecondReleaseTests() => scratch.CopyFrom(Repository.File("tests/fixtures/7e7a66d"));

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("network.json", "b586e09ae0843dca395d03b67993e38e8e1ccb53b1229d5838b43bdb3b19518a")]
    [InlineData("formula.json", "05a3bd8ac21cbffa3e63f3632535fafd3578bea0561854bfb273fba517aa4363")]
    [InlineData("limited.json", "5be5dbb3473bbe229a646e9ac1c0bcb0136c6aaa54ee1e81db2d9767fd20b6d5")]
    public void An_instance_of_version_2_3_or_4_keeps_its_hash_and_all_that_it_states(string file, string hash)
    {
        Assert.Equal(hash, InstanceFile.Read(scratch[file]).ContentHash);

        // So few pairs keep the lanes a list and the formula a formula.
        var pairs = file == "formula.json" ? "100" : "2000";
        Cli.Json("convert", scratch[file], "--max-pairs", pairs, "--out", scratch["again.json"]);
        AssertHolds(Stored(file), Stored("again.json"));
    }

    /// <summary>The network's certificate has version 2, with cuts and groups. The one under a limit has version 3.</summary>
    [Theory]
    [InlineData("network", "80329")]
    [InlineData("formula", "1865800.233402")]
    [InlineData("limited", "46096")]
    public void A_certificate_proves_the_optimum_that_is_proven_today(string name, string optimum)
    {
        var instance = scratch[$"{name}.json"];
        Assert.Equal(optimum, Cli.Json("verify", instance, "--certificate", scratch[$"{name}.cert"])["optimum"].ToJsonString());
        Assert.Equal(optimum, Cli.Json("solve", instance, "--engine", "bnb", "--threads", "1")["cost"].ToJsonString());
    }

    [Fact]
    public void A_certificate_under_a_limit_is_refused_under_another() =>
        Assert.Equal(
            "invalid-certificate",
            (string)Cli.Json(1, "verify", scratch["limited.json"], "--max-sites", "4", "--certificate", scratch["limited.cert"])["verdict"]
        );

    [Fact]
    public void A_plan_in_GeoJSON_is_still_optimal() =>
        Assert.Equal(
            1865800.233402m,
            (decimal)Cli.Json("verify", scratch["formula.json"], "--solution", scratch["formula-plan.geojson"])["trueCost"]
        );

    [Fact]
    public void Half_a_split_proof_of_version_2_keeps_its_parts_and_is_merged_to_a_certificate()
    {
        var (instance, folder) = (scratch["limited.json"], scratch["limited-proof"]);
        var half = Cli.Json(3, "report", folder);
        Assert.Equal((4, 2), ((int)half["parts"]["total"], (int)half["parts"]["missing"]));
        Assert.Equal((45679m, LimitedOptimum), ((decimal)half["lowerBound"], (decimal)half["cost"]));

        Cli.Json("solve", instance, "--out", folder, "--shard", "2/2", "--certificate", scratch["shard.cert"]);
        Cli.Json("solve", instance, "--out", folder, "--merge", "--certificate", scratch["joined.cert"]);
        Assert.Equal(LimitedOptimum, (decimal)Cli.Json("verify", instance, "--certificate", scratch["joined.cert"])["optimum"]);
        Assert.Equal(4, Directory.GetFiles(scratch["limited-proof/parts"], "*.jsonl").SelectMany(File.ReadLines).Count());
    }

    [Fact]
    public void A_study_with_a_program_and_imported_results_gives_every_figure_and_run()
    {
        AssertHolds(Stored("study-report.json"), Cli.Json("report", scratch["study"]));
        Assert.Equal(Runs("study-runs.csv"), Runs("study/runs.csv"));
    }

    [Fact]
    public void That_study_makes_its_lost_runs_again_and_keeps_what_was_imported()
    {
        Repository.Program("sh");
        var log = Assert.Single(Directory.GetFiles(scratch["study/logs"]));
        File.WriteAllLines(log, File.ReadAllLines(log).Where(line => (int?)JsonNode.Parse(line)["number"] != 3));
        Assert.NotEmpty(Cli.Json("report", scratch["study"])["missing"].Strings());

        Cli.Json(
            [
                .. (string[])["compare", scratch["dense.txt"], scratch["towns.txt"], "--out", scratch["study"]],
                .. (string[])["--runs", "3", "--algorithms", "rvns,tabu", "--max-evaluations", "60"],
                .. (string[])["--external", "pair=sh -c \"echo open: 1 $((2 + {seed} % 7))\""],
            ]
        );
        Assert.Equal(Runs("study-runs.csv"), Runs("study/runs.csv"));
    }

    /// <summary>Later releases may add fields. Statistics may differ in their last digits between platforms.</summary>
    private static void AssertHolds(JsonNode released, JsonNode today)
    {
        switch (released)
        {
            case JsonObject fields:
                Assert.All(fields, field => Assert.True(today.AsObject().ContainsKey(field.Key), field.Key));
                Assert.All(fields, field => AssertHolds(field.Value, today[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, today.AsArray().Count);
                Assert.All(items, (item, k) => AssertHolds(item, today[k]));
                break;
            case JsonValue number when number.GetValueKind() == JsonValueKind.Number:
                Assert.Equal((double)number, (double)today, tolerance: 1e-9);
                break;
            default:
                Assert.Equal(released?.ToString(), today?.ToString());
                break;
        }
    }

    private JsonNode Stored(string file) => JsonNode.Parse(File.ReadAllText(scratch[file]));

    /// <summary>The released columns of each run, but for its error and its time.</summary>
    private IEnumerable<string> Runs(string file) =>
        File.ReadLines(scratch[file])
            .Select(line => line.Split(','))
            .Select(cells => string.Join(',', [.. cells[..5], .. cells[6..9], .. cells[10..12]]))
            .Order(StringComparer.Ordinal);
}
