using System.Text;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Tests.Reading;

/// <summary>What GeoJSON, TSPLIB and the plain formats allow is read as they define it, and the rest is told. Optima are by hand.</summary>
public class SpecificationTests
{
    private const string Origin = """{"type": "Point", "coordinates": [0, 0]}""";
    private const string East = """{"type": "Point", "coordinates": [1, 0]}""";
    private const string Road = """{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}""";
    private const string Area = """{"type": "Polygon", "coordinates": [[[0, 0], [1, 1], [1, 0], [0, 0]]]}""";
    private const string Nodes = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\n";
    private const string Listed = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ";

    private static readonly ReadOptions Dear = new() { Tables = new() { FixedCost = 1000 } };

    [Theory]
    [InlineData("""{"type": "MultiPoint", "coordinates": [[1, 0]]}""")]
    [InlineData("""{"type": "Point", "coordinates": [1, 0, 250]}""")]
    [InlineData($$"""{"type": "GeometryCollection", "geometries": [{{East}}]}""")]
    public void A_geometry_with_one_position_is_a_point(string geometry) =>
        AssertOneDegreeApart(Parse("a.geojson", Collection("", Place("A", Origin), Place("B", geometry))));

    [Theory]
    [InlineData("")]
    [InlineData("\u001E")]
    public void Features_may_come_in_a_sequence(string mark) =>
        AssertOneDegreeApart(Parse("a.geojsons", $"{mark}{Place("A", Origin)}\n{mark}{Place("B", East)}\n"));

    /// <summary>PROJ's database lists each of these as geographic.</summary>
    [Theory]
    [InlineData("""{"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}""")]
    [InlineData("""{"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG:6.6:4283"}}""")]
    [InlineData("""{"type": "name", "properties": {"name": "EPSG:7844"}}""")]
    [InlineData("""{"type": "name", "properties": {"name": "http://www.opengis.net/def/crs/EPSG/0/6668"}}""")]
    [InlineData("""{"type": "EPSG", "properties": {"code": 4490}}""")]
    [InlineData("null")]
    public void Degrees_in_any_system_are_degrees(string crs) =>
        AssertOneDegreeApart(Parse("a.geojson", Collection($"\"crs\": {crs},", Place("A", Origin), Place("B", East))));

    [Theory]
    [InlineData("EPSG:32633", "")]
    [InlineData("EPSG:27700", "")]
    [InlineData("EPSG:3857", "Web Mercator")]
    [InlineData("EPSG:4087", "may not keep lengths")]
    [InlineData("my own grid", "may not keep lengths")]
    public void A_projection_is_a_plane_and_is_doubted_unless_it_keeps_lengths(string name, string warning)
    {
        var crs = $$$""" "crs": {"type": "name", "properties": {"name": "{{{name}}}"}}, """;
        AssertRead(1001, warning, Parse("a.geojson", Collection(crs, Place("A", Origin), Place("B", East))));
    }

    [Theory]
    [InlineData(Road, """{"demand": 4}""", "feature 3")]
    [InlineData(Area, """{"demand": 4}""", "feature 3")]
    [InlineData("""{"type": "MultiPoint", "coordinates": [[1, 0], [2, 0]]}""", """{"demand": "4"}""", "feature 3")]
    [InlineData(Area, """{"name": "border"}""", "")]
    [InlineData(Road, "null", "")]
    public void A_feature_that_is_no_point_is_told_of_if_it_holds_numbers(string geometry, string properties, string warning)
    {
        var shape = $$"""{"type": "Feature", "geometry": {{geometry}}, "properties": {{properties}}}""";
        AssertRead(1000, warning, Parse("a.geojson", Collection("", Place("A", Origin), Place("B", Origin), shape)));
    }

    [Fact]
    public void Numbers_beside_the_features_are_told_of() =>
        AssertRead(1000, "'rate'", Parse("a.geojson", Collection("\"rate\": 2,", Place("A", Origin), Place("B", Origin))));

    [Fact]
    public void A_place_without_a_geometry_is_not_dropped() =>
        Assert.Throws<InputException>(() => Parse("a.geojson", Collection("", Place("A", "null"), Place("B", East), Place("C", Origin))));

    /// <summary>The places lie in a line, 5 apart, and with demands 1, 2 and 9 the last serves the others for 10 + 2 × 5.</summary>
    [Theory]
    [InlineData($"{Nodes}DEMAND_SECTION\n3 9\n1 1\n2 2\nDEPOT_SECTION\n1\n-1\nEOF", 1020, "")]
    [InlineData($"CAPACITY : 10\n{Nodes}DEMAND_SECTION\n2 2\n1 1\n3 9", 1020, "")]
    [InlineData($"{Listed}UPPER_ROW\nEDGE_WEIGHT_SECTION\n5 10 5\nDEMAND_SECTION\n1 1\n3 9\n2 2", 1020, "")]
    [InlineData($"{Listed}LOWER_COL\nEDGE_WEIGHT_SECTION 5 10\n5\nDISPLAY_DATA_SECTION\n3 1 1\n2 7 7\n1 0 0", 1010, "")]
    [InlineData($"{Listed}UPPER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n99 5 10 99 5 99", 1109, "from itself")]
    [InlineData($"{Nodes}DEPOT_SECTION\n1\n3\n-1", 1010, "DEPOT_SECTION")]
    [InlineData($"{Nodes}EDGE_WEIGHT_SECTION\n1 2 3", 1010, "EDGE_WEIGHT_SECTION")]
    [InlineData($"{Nodes}EDGE_DATA_SECTION\n1 2\n-1", 1010, "EDGE_DATA_SECTION")]
    [InlineData($"SCALE: 100\n{Nodes}", 1010, "SCALE")]
    [InlineData($"{Nodes}EOF\n4 1 1", 1010, "from line 8")]
    public void TSPLIB_joins_its_sections_by_node_and_tells_of_the_rest(string text, int optimum, string warning) =>
        AssertRead(optimum, warning, Parse("a.vrp", text, Dear));

    [Theory]
    [InlineData($"{Nodes}DEMAND_SECTION\n1 1\n2 2\n4 9", "no line for node 3")]
    [InlineData($"{Nodes}DEMAND_SECTION\n1 1\n2 2\n2 9", "node 2 twice")]
    [InlineData($"{Nodes}NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 2", "given twice")]
    [InlineData($"{Listed}FUNCTION\nEDGE_WEIGHT_SECTION\n5 10 5", "'FUNCTION' is no order")]
    [InlineData("DIMENSION: 1\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 0", "'EUC_3D' is not one that is read")]
    public void TSPLIB_that_cannot_be_followed_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse("a.vrp", text, Dear)).Message);

    [Theory]
    [InlineData("# seed 7\n1 1\n0 5\n1\n2\n", 7, "")]
    [InlineData("Instance 12\n1 1\n0 5\n1\n2\n", 7, "")]
    [InlineData("Fixed costs are in units of 1000\n1 1\n0 5\n1\n2\n", 7, "Line 1")]
    [InlineData("FILE: cost=3\n1 1 0\n1 5 2\n", 7, "")]
    [InlineData("3 3 1\n1 2 9\n2 3 4\n2 1 1\n", 5, "")]
    [InlineData("3 4 1\n1 2 9\n2 3 9\n2 1 1\n3 2 4\n", 5, "directed")]
    public void A_plain_file_tells_of_numbers_that_may_matter(string text, int optimum, string warning)
    {
        var instance = Parse("a.txt", text);
        AssertWarning(warning, instance);
        var alone = Enumerable.Range(0, instance.WarehouseCount).Select(warehouse =>
            instance.FixedCost(warehouse).Value
            + Enumerable.Range(0, instance.CustomerCount).Sum(customer => instance.ServiceCost(warehouse, customer).Value.Value)
        );
        Assert.Equal(optimum, alone.Min());
    }

    [Theory]
    [InlineData("\"optimum\": 7, \"author\": \"x\",", "\"id\": 3,", "")]
    [InlineData("\"rate\": 2,", "", "'rate'")]
    [InlineData("\"lanes\": null, \"extra\": {\"costs\": [\"1\"]},", "", "'extra'")]
    [InlineData("", "\"handlingCost\": 3,", "'warehouses.handlingCost'")]
    [InlineData("", "\"fixedCost\": 3,", "'warehouses.fixedCost'")]
    [InlineData("", "\"longitude\": 3,", "'warehouses.longitude'")]
    public void Our_JSON_tells_of_numbers_that_it_has_no_place_for(string top, string site, string warning)
    {
        var rest = $$""" "warehouses": [{ {{site}} "fixedCost": 5}], "customers": [{}], "serviceCosts": [[2]] """;
        AssertRead(7, warning, Parse("a.json", $$"""{"format": "uwlp-instance", "version": 1, {{top}} {{rest}}}"""));
    }

    [Theory]
    [InlineData("demands.json", """{"P": 4}""", "demands.json")]
    [InlineData("more.txt", "1 2\n3 4\n", "more.txt")]
    [InlineData("notes.txt", "These tables were exported from the planning system in week 12.", "")]
    public void A_data_file_beside_the_tables_is_told_of(string name, string text, string warning)
    {
        using var scratch = new Scratch();
        scratch.Write("lanes.csv", "from,to,cost,fixed cost\nA,P,12,5\n");
        scratch.Write(name, text);
        AssertRead(17, warning, InstanceFile.Read(scratch.Folder));
    }

    /// <summary>An empty warning stands for none.</summary>
    internal static void AssertRead(decimal optimum, string warning, Instance instance)
    {
        AssertWarning(warning, instance);
        Assert.Equal(optimum, BruteForce.Optimum(instance));
    }

    private static void AssertWarning(string warning, Instance instance)
    {
        if (warning.Length == 0)
        {
            Assert.Equal("", string.Concat(instance.Warnings));
        }
        else
        {
            Assert.Contains(warning, string.Concat(instance.Warnings));
        }
    }

    /// <summary>A degree of the equator is 111.2 km on a sphere of 6,371 km.</summary>
    private static void AssertOneDegreeApart(Instance instance)
    {
        AssertWarning("", instance);
        Assert.InRange(BruteForce.Optimum(instance), 1111.19m, 1111.2m);
    }

    private static string Place(string name, string geometry) =>
        $$$"""{"type": "Feature", "geometry": {{{geometry}}}, "properties": {"name": "{{{name}}}", "fixed_cost": 1000, "demand": 1}}""";

    private static string Collection(string members, params string[] features) =>
        $$"""{"type": "FeatureCollection", {{members}} "features": [{{string.Join(", ", features)}}]}""";

    private static Instance Parse(string name, string text, ReadOptions options = null) =>
        InstanceFile.Parse(name, Encoding.UTF8.GetBytes(text), options);
}
