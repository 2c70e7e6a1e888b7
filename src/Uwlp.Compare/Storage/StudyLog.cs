using System.Buffers;
using System.Text.Json;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Storage;

/// <summary>
/// One call's log: a line of JSON for each thing finished, handed to the system at once. No other call ever writes to it, so
/// hosts need no locks, and a line that a crash tore is always the last in its file.
/// </summary>
internal sealed class StudyLog(string path) : IDisposable
{
    private const int SyncEveryMilliseconds = 5000;

    private readonly Lock gate = new();
    private FileStream? file;
    private long nextSync = Environment.TickCount64 + SyncEveryMilliseconds;
    private bool broken;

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
}
