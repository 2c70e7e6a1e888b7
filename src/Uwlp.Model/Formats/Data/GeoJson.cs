namespace Uwlp.Model.Formats.Data;

internal static class GeoJson
{
    /// <summary>GeoJSON's points as plain records. RFC 7946 puts the longitude first; older files may name a projection instead.</summary>
    public static Datum Features(Datum root, string path)
    {
        if (
            root is not Fields collection
            || collection["features"] is not Items { All: [Fields first, ..] features }
            || first["geometry"] is null
        )
        {
            return root;
        }

        var system = ((collection["crs"] as Fields)?["properties"] as Fields)?["name"] as Atom;
        var isPlane =
            system is not null
            && !((string[])["CRS84", "4326", "4269", "4258"]).Any(code => system.Text.Contains(code, StringComparison.Ordinal));
        var points = new List<Datum>();
        foreach (var (index, feature) in features.OfType<Fields>().Index())
        {
            var (geometry, properties) = (feature["geometry"] as Fields, (feature["properties"] as Fields)?.All ?? []);
            if (geometry?["type"] is Atom { Text: "LineString" or "MultiLineString" })
            {
                continue;
            }

            var place = geometry?["coordinates"] is Items { All: [Atom x, Atom y, ..] }
                ? (X: x, Y: y)
                : throw new InputException(
                    $"{path}, key 'features', item {index + 1}",
                    "its geometry is not a point",
                    "Export the centroids."
                );
            points.Add(
                new Fields([
                    (isPlane ? "x" : "longitude", place.X),
                    (isPlane ? "y" : "latitude", place.Y),
                    .. properties.Where(entry =>
                        Reading.Blocks.Header.Of(entry.Key).Meaning
                            is not (
                                Reading.Blocks.Meaning.Latitude
                                or Reading.Blocks.Meaning.Longitude
                                or Reading.Blocks.Meaning.X
                                or Reading.Blocks.Meaning.Y
                            )
                    ),
                    .. feature["id"] is Atom id ? [("id", id)] : ((string, Datum)[])[],
                ])
            );
        }

        return new Items(points);
    }
}
