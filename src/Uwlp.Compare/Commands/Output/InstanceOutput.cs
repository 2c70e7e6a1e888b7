using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands.Output;

/// <summary>Where and how <c>generate</c> and <c>convert</c> write an instance.</summary>
internal sealed class InstanceOutput
{
    private readonly Setting<string?> path = Define.Text(
        "--out",
        "FILE",
        "Where to write. Default: standard output. With --format csv, a folder gets three tables."
    );
    private readonly Setting<InstanceFormat?> format = Define.Choice<InstanceFormat>(
        "--format",
        "Default: by the extension of --out, where .txt is orlib.",
        Words.Word
    );

    public IEnumerable<Option> All => [path, format];

    public static void Write(Invocation call, Instance instance, string? path, InstanceFormat format)
    {
        WrittenSize.Check(instance, format);
        var size = WrittenSize.Of(instance, format);
        if (instance.Computed is not null && size is not null)
        {
            call.Terminal.Note($"note: This holds the whole matrix: {size}. JSON with a lower --max-pairs holds only the coordinates.");
        }

        if (format is InstanceFormat.OrLibrary or InstanceFormat.UflLib && instance.AbsentLanes > 0)
        {
            call.Terminal.Note(
                $"note: This format has no absent lanes, so they cost {BenchmarkWriter.ForbiddenLaneCost(instance)}, which no optimum pays."
                    + (instance.IsSparse ? $" It holds {size}; JSON and CSV list only the lanes." : "")
            );
        }

        if (path is null)
        {
            InstanceFile.Write(instance, format, call.Terminal.Out);
            return;
        }

        OutputFiles.Check(
            InstanceFile.IsFolder(format, path) ? CsvFormat.FileNames.Select(name => Path.Combine(path, name)) : [path],
            instance.Account.Files
        );
        InstanceFile.Write(instance, format, path);
        if (call.WantsJson)
        {
            call.Terminal.Json(
                new JsonObject
                {
                    ["file"] = path,
                    ["format"] = format.Word(),
                    ["warehouses"] = instance.WarehouseCount,
                    ["customers"] = instance.CustomerCount,
                    ["account"] = JsonDocuments.Account(instance),
                }
            );
        }
        else
        {
            call.Terminal.Line($"Wrote {path}: {Words.Size(instance)}.");
        }
    }

    /// <summary>Each is named for itself. In CSV each gets a folder, since the CSV files in one folder make one instance.</summary>
    public void WriteSet(Invocation call, IEnumerable<Instance> instances, InstanceFormat usual)
    {
        var folder = call.Get(path) is { Length: > 0 } named && FormatOf(named) is null && !File.Exists(named)
            ? named
            : throw call.Misuse("--count needs --out with a folder for the set; --format gives the files' format");
        var (chosen, files) = (call.Get(format) ?? usual, new List<string>());
        foreach (var instance in instances)
        {
            call.Cancellation.ThrowIfCancellationRequested();
            files.Add(Path.Combine(folder, instance.Name + (chosen == InstanceFormat.Csv ? "" : chosen.Extension())));
            Write(call, instance, files[^1], chosen);
        }

        if (call.WantsJson)
        {
            call.Terminal.Json(new JsonObject { ["files"] = JsonDocuments.Array(files), ["format"] = chosen.Word() });
        }
    }

    public (string? Path, InstanceFormat Format) Destination(Invocation call, string? positional, InstanceFormat? otherwise)
    {
        var to =
            call.Get(path) is { } named && positional is not null
                ? throw call.Misuse($"both {positional} and --out {named} say where to write")
                : call.Get(path) ?? positional;
        OutputName.Require(to, "an instance", ".txt .ufl .json .csv .mps .lp");
        var chosen =
            call.Get(format)
            ?? FormatOf(to)
            ?? otherwise
            ?? throw call.Misuse("give --format, or --out with an extension that shows the format");
        return call.WantsJson && to is null && chosen != InstanceFormat.Json
            ? throw call.Misuse("--json describes the file that was written, so it needs --out")
            : (to, chosen);
    }

    /// <summary>The format that a file's extension stands for, if any.</summary>
    private static InstanceFormat? FormatOf(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".txt" or ".orlib" => InstanceFormat.OrLibrary,
            ".ufl" or ".ufllib" => InstanceFormat.UflLib,
            ".json" => InstanceFormat.Json,
            ".csv" => InstanceFormat.Csv,
            ".mps" => InstanceFormat.Mps,
            ".lp" => InstanceFormat.Lp,
            _ => null,
        };
}
