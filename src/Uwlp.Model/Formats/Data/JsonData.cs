namespace Uwlp.Model.Formats.Data;

/// <summary>Anyone's JSON, with comments and trailing commas, and GeoJSON.</summary>
internal static class JsonData
{
    public static Datum Parse(string path, string text)
    {
        var keys = new List<string>();
        try
        {
            var reader = new Utf8JsonReader(
                Encoding.UTF8.GetBytes(text),
                new JsonReaderOptions
                {
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowTrailingCommas = true,
                    AllowMultipleValues = true,
                    MaxDepth = Datum.DeepestNesting,
                }
            );
            var values = new List<Datum>();
            while (reader.Read())
            {
                values.Add(Value(ref reader, keys));
            }

            return Features(values is [var one] ? one : new Items(values), path);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var place =
                $"{path}, line {(error as JsonException)?.LineNumber + 1 ?? 1}{(keys.Count > 0 ? $", key {InputException.Quote(string.Join('.', keys))}" : "")}";
            return Loosely(path, text)
                ?? throw new InputException(
                    place,
                    $"the JSON is malformed, is cut short, or nests deeper than {Datum.DeepestNesting}",
                    "Look there for a missing comma, bracket or quotation mark."
                );
        }
    }

    /// <summary>Python writes Infinity and single quotes, and calls it JSON.</summary>
    private static Datum? Loosely(string path, string text)
    {
        try
        {
            var lexer = new Lexer(path, text);
            return
                (
                    text.Contains("Infinity", StringComparison.Ordinal)
                    || text.Contains("NaN", StringComparison.Ordinal)
                    || !text.Contains('"', StringComparison.Ordinal)
                )
                && new Assignments(lexer).Value(0) is var value
                && lexer.Next.IsEnd
                ? Features(value, path)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Datum Value(ref Utf8JsonReader reader, List<string> keys)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                var items = new List<Datum>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Value(ref reader, keys));
                }

                return new Items(items);
            case JsonTokenType.StartObject:
                var fields = new Fields([]);
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    keys.Add(reader.GetString() ?? "");
                    reader.Read();
                    fields.All.Add((keys[^1], Value(ref reader, keys)));
                    keys.RemoveAt(keys.Count - 1);
                }

                return fields;
            case JsonTokenType.String:
                return new Atom(reader.GetString() ?? "", false);
            default:
                return reader.TokenType == JsonTokenType.Null
                    ? Atom.Null
                    : new Atom(Encoding.UTF8.GetString(reader.ValueSpan), reader.TokenType == JsonTokenType.Number);
        }
    }

    /// <summary>GeoJSON's points as plain records. RFC 7946 puts the longitude first; older files may name a projection instead.</summary>
    private static Datum Features(Datum root, string path)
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
