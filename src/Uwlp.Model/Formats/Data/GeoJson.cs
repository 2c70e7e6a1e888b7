using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>GeoJSON (RFC 7946), or a sequence of it (RFC 8142), as a table with a row for each place.</summary>
internal static class GeoJson
{
    private static readonly string[] Known =
        ["features", "geometry", "properties", "id", "name", "bbox", "crs", "xy_coordinate_resolution"];

    /// <returns>Null if the document is some other JSON.</returns>
    public static List<Sheet>? Read(string path, Datum root, DataBlocks blocks)
    {
        var documents = (root is Items sequence ? sequence.All : [root]).OfType<Fields>().ToList();
        List<Feature> features =
        [
            .. documents
                .SelectMany(
                    top => top["features"] is Items list ? list.All.OfType<Fields>() : top["type"] is Atom { Text: "Feature" } ? [top] : [],
                    (top, members) => (Members: members, Crs: (members["geometry"] as Fields)?["crs"] ?? members["crs"] ?? top["crs"])
                )
                .Select((one, index) => new Feature(index + 1, one.Members, CoordinateSystem.Of(one.Crs))),
        ];
        if (!features.Exists(feature => feature.Members["geometry"] is not null))
        {
            return null;
        }

        // A feature without a geometry is a place whose coordinates are missing, which matters only if they are needed.
        var places = features.FindAll(feature => feature.Point is not null || feature.Geometry is null);
        var (points, shapes) = (places.FindAll(place => place.Point is not null), features.Except(places).ToList());
        var area = shapes.Find(shape => shape.Geometry?["type"] is not Atom { Text: "LineString" or "MultiLineString" });
        if (points.Count == 0 && area is not null)
        {
            throw new InputException($"{path}, feature {area.Number}", "its geometry is not a point", "Export the centroids.");
        }

        if (points.Find(point => !point.System.Matches(points[0].System)) is { } odd)
        {
            throw new InputException($"{path}, feature {odd.Number}", "its crs is not the first point's", CoordinateSystem.Remedy);
        }

        var file = Path.GetFileName(path);
        var sheets = blocks.OfRoot(new Items(places.ConvertAll<Datum>(place => Record(place, points.Count > 0))), FileNames.Stem(file));
        sheets = sheets.Count > 0 ? sheets : [new StoredSheet(new(path, file, path) { Shape = Shape.Table }, 0)];
        var foreign = documents
            .Concat(features.Select(feature => feature.Members))
            .SelectMany(owner => owner.All.Where(member => !Known.Contains(member.Key) && member.Value.HoldsNumbers()))
            .Select(member => new Skipped(
                file,
                member.Key,
                $"{InputException.Quote(member.Key)} in {file} holds numbers, but was not read. Only the properties of features are."
            ));
        var stretched = points.Where(point => !point.System.KeepsLengths(point.Point?[0])).Take(1);
        Sheet.Report(sheets, [.. foreign.Distinct(), .. stretched.Select(point => point.System.Doubt(file))]);
        Sheet.Report(sheets, shapes.Count == 0 ? [] : [LeftOut(file, shapes, places)]);
        var spare = points
            .SelectMany(point => point.Properties.All.Select(entry => entry.Key))
            .Distinct()
            .Where(IsAxis)
            .Concat(points.Exists(point => point.Point?.Count > 2) ? ["altitude"] : []);
        Sheet.Report(sheets, spare.Select(key => new Skipped(file, key, "a coordinate that is not needed") { IsHarmless = true }));
        return sheets;
    }

    private static bool IsAxis(string key) => Header.Of(key).Meaning is Meaning.Latitude or Meaning.Longitude or Meaning.X or Meaning.Y;

    /// <summary>The geometry says where a place is, whatever its properties repeat.</summary>
    private static Fields Record(Feature place, bool byGeometry) =>
        new([
            .. place.Point is [var x, var y, ..]
                ? [(place.System.IsDegrees ? "longitude" : "x", x), (place.System.IsDegrees ? "latitude" : "y", y)]
                : ((string, Datum)[])[],
            .. place.Properties.All.Where(entry => !byGeometry || !IsAxis(entry.Key)),
            .. place.Members["id"] is Atom id ? [("id", id)] : ((string, Datum)[])[],
        ]);

    /// <summary>A road or a border is scenery if the places have numbers and it has none.</summary>
    private static Skipped LeftOut(string file, List<Feature> shapes, List<Feature> places)
    {
        var first = shapes.Find(shape => shape.Properties.HoldsNumbers());
        var why =
            $"Features of {file} that are no points were left out: {Numbers.Grouped(shapes.Count)} in all, such as feature "
            + $"{(first ?? shapes[0]).Number}. If they are warehouses or customers, export their centroids.";
        var isScenery = first is null && places.TrueForAll(place => place.Properties.HoldsNumbers());
        return new(file, "lines and areas", isScenery ? "features without numbers" : why) { IsHarmless = isScenery };
    }

    private sealed record Feature(int Number, Fields Members, CoordinateSystem System)
    {
        public Fields? Geometry { get; } = Members["geometry"] as Fields;

        public Fields Properties { get; } = Members["properties"] as Fields ?? new([]);

        /// <summary>Its position, if it has exactly one.</summary>
        public List<Datum>? Point { get; } = PointOf(Members["geometry"] as Fields);

        private static List<Datum>? PointOf(Fields? geometry) =>
            (geometry?["coordinates"] ?? geometry?["geometries"]) switch
            {
                Items { All: [Atom, Atom, ..] position } => position,
                Items { All: [Items { All: [Atom, Atom, ..] position }] } => position,
                Items { All: [Fields only] } => PointOf(only),
                _ => null,
            };
    }
}
