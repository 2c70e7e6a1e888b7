namespace Uwlp.Compare.Studies.Importing;

/// <summary>A run, a summary of runs or an optimum, as a table of results gives it.</summary>
/// <param name="Place">Its file and line, for errors.</param>
/// <param name="Instance">The instance's name or file.</param>
/// <param name="Algorithm">The algorithm's name; for an optimum, the column's.</param>
/// <param name="Cost">The cost stated, if one is.</param>
/// <param name="Open">The solution as written, which only the instance can make sense of.</param>
internal sealed record ResultRow(string Place, string Instance, string Algorithm, StatedCost? Cost, string? Open)
{
    public bool IsVector { get; init; }

    public long? Seed { get; init; }

    public double? Seconds { get; init; }

    public long? Evaluations { get; init; }

    public string? Failure { get; init; }

    public StatedCost? Best { get; init; }

    public StatedCost? Mean { get; init; }

    public StatedCost? Worst { get; init; }

    public bool IsOptimum { get; init; }

    public bool IsSummary => (Best ?? Mean ?? Worst) is not null;

    public bool IsRun => !IsSummary && !IsOptimum;
}
