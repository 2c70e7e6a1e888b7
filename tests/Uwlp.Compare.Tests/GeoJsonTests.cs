using System.Text.Json.Nodes;

namespace Uwlp.Compare.Tests;

public sealed class GeoJsonTests : IDisposable
{
    private const string Hostile = "</script>\"},\\u0000 é";

    private readonly Scratch scratch = new();

    /// <summary>Suva is open and serves all, across the antimeridian. Apia's longitude is written as 188.25.</summary>
    public GeoJsonTests()
    {
        scratch.Write("warehouses.csv", "warehouse,fixed cost,capacity,latitude,longitude\nSuva,10,5,-18,178\nPerth,900000,9,-32,116\n");
        scratch.Write(
            "customers.csv",
            $"customer,demand,latitude,longitude\n\"{Hostile.Replace("\"", "\"\"", StringComparison.Ordinal)}\",1,-22,-174\nApia,2,-14,188.25\nEdge,3,-16,-180\nAuckland,4,-37,175\n"
        );
        Cli.Json("solve", scratch.Folder, "--solution-out", Plan);
    }

    private string Plan => scratch["plan.geojson"];

    [Fact]
    public void Gdal_reads_the_sites_the_customers_and_lanes_that_are_cut_at_the_antimeridian()
    {
        var read = Child.Run(Repository.Program("ogrinfo"), "-ro", "-al", Plan);
        Assert.Equal((0, ""), (read.Code, read.Error));
        Assert.All(
            [
                "Feature Count: 10",
                "WGS 84",
                $"name (String) = {Hostile}",
                "POINT (178 -18)",
                "POINT (-171.75 -14",
                "MULTILINESTRING ((178 -18,180 -19),(-180 -19,-174 -22))",
                "LINESTRING (178 -18,180 -16)",
                "LINESTRING (178 -18,175 -37)",
                "overloaded (Integer(Boolean)) = 1",
            ],
            text => Assert.Contains(text, read.Out)
        );
        Assert.False(JsonNode.Parse(File.ReadAllText(Plan)).AsObject().ContainsKey("crs"));
    }

    [Fact]
    public void It_is_judged_as_a_solution_and_is_not_taken_for_an_input_beside_which_it_lies()
    {
        var verdict = Cli.Json("verify", scratch.Folder, "--solution", Plan);
        Assert.Equal(("optimal", 0), ((string)verdict["verdict"], verdict["warnings"].AsArray().Count));

        var edited = JsonNode.Parse(File.ReadAllText(Plan));
        edited["features"][1]["properties"]["open"] = true;
        Assert.Equal(
            "miscosted",
            (string)Cli.Json(1, "verify", scratch.Folder, "--solution", scratch.Write("out/a.geojson", edited.ToString()))["verdict"]
        );
        edited["features"].AsArray().RemoveAt(3);
        Assert.Contains(
            "'Apia' has no feature",
            Cli.Refusal("verify", scratch.Folder, "--solution", scratch.Write("out/b.geojson", edited.ToString()))
        );
    }

    [Fact]
    public void Places_that_are_not_on_the_Earth_are_refused_before_anything_is_solved()
    {
        Assert.Contains(
            "has x and y",
            Cli.Refusal("solve", scratch.Write("flat/n.csv", "name,fixed cost,x,y\nA,1,2,3\nB,1,4,5\n"), "--solution-out", Plan)
        );
        Assert.Contains("has no coordinates", Cli.Refusal("solve", Repository.Table1, "--solution-out", Plan));
    }

    public void Dispose() => scratch.Dispose();
}
