using Uwlp.Model.Claims;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A run as a table of results gives it.</summary>
/// <param name="Place">Its file and line, for errors.</param>
/// <param name="Instance">The instance's name or file.</param>
/// <param name="Algorithm">The algorithm's name.</param>
/// <param name="Cost">The cost stated, if one is.</param>
/// <param name="Open">The solution as written, which only the instance can make sense of.</param>
internal sealed record ResultRow(string Place, string Instance, string Algorithm, StatedCost? Cost, string? Open)
{
    public bool IsVector { get; init; }

    public long? Seed { get; init; }

    public double? Seconds { get; init; }

    public long? Evaluations { get; init; }

    public string? Failure { get; init; }
}
