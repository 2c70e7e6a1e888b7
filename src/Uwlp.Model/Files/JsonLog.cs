using System.Buffers;

namespace Uwlp.Model.Files;

/// <summary>
/// One call's log: a line of JSON for each thing finished, handed to the system at once. No other call ever writes to it, so
/// hosts need no locks, and a line that a crash tore is always the last in its file.
/// </summary>
internal sealed class JsonLog(string path) : IDisposable
{
    private const int SyncEveryMilliseconds = 5000;

    private readonly Lock gate = new();
    private FileStream? file;
    private long nextSync = Environment.TickCount64 + SyncEveryMilliseconds;
    private bool broken;

    /// <summary>A log under a name that no other host can choose, and that sorts after those already in the folder.</summary>
    public static JsonLog New(string folder)
    {
        WholeFile.Guard(folder, () => Directory.CreateDirectory(folder));
        return new(Path.Combine(folder, $"{Files(folder).Length + 1:000000}-{Guid.NewGuid().ToString("N")[..12]}.jsonl"));
    }

    /// <summary>
    /// Reads every log in a folder, oldest first. A torn or damaged line counts as work not done, which the next call does again.
    /// </summary>
    public static void ReadAll(string folder, Action<JsonElement> read) => ReadAll(folder, (line, _) => read(line), _ => { });

    /// <summary>The same, with the place of each line, and of each that is passed over.</summary>
    public static void ReadAll(string folder, Action<JsonElement, Place> read, Action<Place> damaged)
    {
        foreach (var log in Files(folder))
        {
            using var reader = new StreamReader(new FileStream(log, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            for (var number = 1; reader.ReadLine() is { } line; number++)
            {
                try
                {
                    using var document = JsonDocument.Parse(line);
                    read(document.RootElement, new(log, number));
                }
                catch (Exception damage) when (damage is JsonException or FormatException or InvalidOperationException or OverflowException)
                {
                    damaged(new(log, number));
                }
            }
        }
    }

    public void Append(Action<Utf8JsonWriter> fields)
    {
        var line = new ArrayBufferWriter<byte>(2048);
        using (var json = new Utf8JsonWriter(line, StoredJson.Options(indented: false)))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        line.Write("\n"u8);
        lock (gate)
        {
            // After a failed write, the next line would be glued to half of the last.
            if (!broken)
            {
                broken = true;
                WholeFile.Guard(path, () => Write(line.WrittenSpan));
                broken = false;
            }
        }
    }

    public void Dispose() => file?.Dispose();

    private static string[] Files(string folder) =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.jsonl").Order(StringComparer.Ordinal)] : [];

    private void Write(ReadOnlySpan<byte> line)
    {
        file ??= new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        file.Write(line);
        if (Environment.TickCount64 >= nextSync)
        {
            file.Flush(flushToDisk: true);
            nextSync = Environment.TickCount64 + SyncEveryMilliseconds;
        }
    }

    /// <summary>A line of a log, counted from 1.</summary>
    public sealed record Place(string File, int Line)
    {
        public override string ToString() => $"{File}, line {Line}";
    }
}
