using System.Text.Encodings.Web;

namespace Uwlp.Model.Files;

/// <summary>What all our stored JSON formats share: a kind and a version at the top, and input errors for anything malformed.</summary>
internal static class StoredJson
{
    public static JsonWriterOptions Options(bool indented) =>
        new()
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    public static void Write(Stream stream, string kind, int version, Action<Utf8JsonWriter> fields)
    {
        using (var json = new Utf8JsonWriter(stream, Options(indented: true)))
        {
            json.WriteStartObject();
            json.WriteString("format", kind);
            json.WriteNumber("version", version);
            fields(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static T Read<T>(string path, string text, string kind, int version, Func<JsonElement, T> read) =>
        Read(path, () => JsonDocument.Parse(text), kind, version, read);

    /// <summary>Reads any version from 1 to <paramref name="version"/>.</summary>
    public static T Read<T>(string path, Func<JsonDocument> parse, string kind, int version, Func<JsonElement, T> read)
    {
        const string Remedy = "Restore the file from a copy, or write it again.";
        try
        {
            using var document = parse();
            var root = document.RootElement;
            if (root.TryGetProperty("format", out var found) && found.GetString() != kind)
            {
                throw new InputException(
                    path,
                    $"this is a {InputException.Quote(found.ToString())} file, where a '{kind}' is needed",
                    "Check the path."
                );
            }

            return root.TryGetProperty("version", out var stored) && (stored.GetInt32() < 1 || stored.GetInt32() > version)
                ? throw new InputException(
                    path,
                    $"the file has version {stored.GetInt32()}, and this release reads {(version == 1 ? "version" : "up to version")} {version}",
                    "Use a later release."
                )
                : read(root);
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}, line {error.LineNumber + 1}", "the JSON is malformed or cut short", Remedy);
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or ArgumentException or OverflowException)
        {
            throw new InputException(
                path,
                $"this is not a valid '{kind}' file: {(error is FieldException ? error.Message : "a field holds the wrong kind of value")}",
                Remedy
            );
        }
    }

    public static JsonElement Required(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value)
            ? value
            : throw new FieldException($"the field '{name}' is missing");

    public static JsonElement? Optional(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    public static string Text(this JsonElement parent, string name) =>
        parent.Required(name).GetString() ?? throw new FieldException($"the field '{name}' is null");

    public static void WriteOptional(this Utf8JsonWriter json, string name, decimal? value)
    {
        if (value is { } number)
        {
            json.WriteNumber(name, number);
        }
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.WriteArray(name, values, json.WriteStringValue);

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> values, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            write(value);
        }

        json.WriteEndArray();
    }
}

/// <summary>A fault in stored JSON, in our own words, which name the key.</summary>
internal sealed class FieldException(string message) : FormatException(message);
