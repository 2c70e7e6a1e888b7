namespace Uwlp.Model.Formats.Data;

/// <summary>Anyone's JSON, with comments and trailing commas.</summary>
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

            return values is [var one] ? one : new Items(values);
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
                ? value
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
}
