using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Data;

/// <summary>Anyone's JSON, with comments and trailing commas.</summary>
internal static partial class JsonData
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowMultipleValues = true,
        MaxDepth = Datum.DeepestNesting,
    };

    public static bool Recognises(string head) => JsonStart().IsMatch(head);

    /// <summary>A sequence of JSON texts may have a record separator before each (RFC 7464).</summary>
    public static List<Sheet> Read(string path, string text, ReadOptions options)
    {
        var root = Parse(path, Fence().Replace(text, "").Replace('\u001E', ' ').TrimEnd('\0', '\u001A'));
        var blocks = new DataBlocks(path, options);
        return GeoJson.Read(path, root, blocks) ?? blocks.OfRoot(root, FileNames.Stem(Path.GetFileName(path)));
    }

    private static Datum Parse(string path, string text)
    {
        var keys = new List<string>();
        try
        {
            var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), Lenient);
            var values = Values(ref reader, keys);
            return values is [var one] ? one : new Items(values);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var key = keys.Count > 0 ? $", key {InputException.Quote(string.Join('.', keys))}" : "";
            return Loosely(path, text)
                ?? throw new InputException(
                    $"{path}, line {(error as JsonException)?.LineNumber + 1 ?? 1}{key}",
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
            var isPython = text.Contains("Infinity") || text.Contains("NaN") || !text.Contains('"');
            return isPython && new Assignments(lexer).Value(0) is var value && lexer.Next.IsEnd ? value : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The values up to the end of an array, or of the text.</summary>
    private static List<Datum> Values(ref Utf8JsonReader reader, List<string> keys)
    {
        var values = new List<Datum>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            values.Add(Value(ref reader, keys));
        }

        return values;
    }

    private static Datum Value(ref Utf8JsonReader reader, List<string> keys)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                return new Items(Values(ref reader, keys));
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

    [GeneratedRegex(@"\A([\s\u001E]|```[^\n]*\n|//[^\n]*\n|/\*([^*]|\*[^/])*\*/)*(\{|\[\s*[\[{""\d])", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^[ \t]*```.*", RegexOptions.Multiline)]
    public static partial Regex Fence();
}
