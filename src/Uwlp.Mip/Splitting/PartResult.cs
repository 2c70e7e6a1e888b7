using System.Security.Cryptography;
using System.Text.Json;

namespace Uwlp.Mip.Splitting;

/// <summary>A finished part, as a line of a log.</summary>
/// <param name="Number">The part's number.</param>
/// <param name="Bound">What the checker established for it, in units.</param>
/// <param name="Nodes">Nodes looked at.</param>
/// <param name="Seconds">Time, summed over threads.</param>
internal sealed record PartResult(int Number, long Bound, long Nodes, double Seconds)
{
    /// <returns>Null if the line was damaged, or belongs to another cut of the tree.</returns>
    public static PartResult? Read(JsonElement line, string topHash)
    {
        var result = new PartResult(
            line.Required("part").GetInt32(),
            line.Required("boundUnits").GetInt64(),
            line.Required("nodes").GetInt64(),
            (double)line.Required("seconds").GetDecimal()
        );
        return line.Text("seal") == result.Seal(topHash) ? result : null;
    }

    public void Write(Utf8JsonWriter json, string topHash)
    {
        json.WriteNumber("part", Number);
        json.WriteNumber("boundUnits", Bound);
        json.WriteNumber("nodes", Nodes);
        json.WriteNumber("seconds", Math.Round(Seconds, 6));
        json.WriteString("seal", Seal(topHash));
    }

    /// <summary>A guard against accidents. Against a dishonest worker, only its certificate will do.</summary>
    private string Seal(string topHash) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{topHash} {Number} {Bound} {Nodes}")))
        )[..16];
}
