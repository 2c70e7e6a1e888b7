using Uwlp.Compare.Commands.Calls;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The words for the formats that commands write.</summary>
internal static class FormatOption
{
    public static Setting<InstanceFormat?> Named(string name, string description) =>
        Define.Choice<InstanceFormat>(name, description, Words.Word);

    /// <summary>The format that a file's extension stands for, if any.</summary>
    public static InstanceFormat? Of(string? path) =>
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
