using Uwlp.Compare.Importing;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A run, a summary of runs or an optimum, as a table of results gives it.</summary>
/// <param name="Place">Its file and line, for errors.</param>
/// <param name="Instance">The instance's name or file.</param>
/// <param name="Algorithm">The algorithm's name; for an optimum, the column's.</param>
internal sealed record ResultRow(string Place, string Instance, string Algorithm)
{
    /// <summary>Its row on its sheet.</summary>
    public int Row { get; init; }

    /// <summary>The column of its cost, which tells apart the runs of one row.</summary>
    public int Column { get; init; }

    public StatedCost? Cost { get; init; }

    /// <summary>The solution as written, which only the instance can make sense of.</summary>
    public string? Open { get; init; }

    public bool IsVector { get; init; }

    public long? Seed { get; init; }

    public double? Seconds { get; init; }

    public long? Evaluations { get; init; }

    public string? Failure { get; init; }

    /// <summary>Its curve, if the table is a trace.</summary>
    public IReadOnlyList<Improvement> Improvements { get; init; } = [];

    /// <summary>Those of the best, the mean and the worst that it states.</summary>
    public List<(Content Content, StatedCost Cost)> Figures { get; init; } = [];

    public bool IsOptimum { get; init; }

    public bool IsRun => Figures.Count == 0 && !IsOptimum;

    public StatedCost? this[Content content] => Figures.Find(figure => figure.Content == content).Cost;

    /// <summary>The error for a summary that comes a second time, with the columns that might tell the two apart.</summary>
    public InputException Repeated(params IEnumerable<Column> variants) =>
        new(
            Place,
            $"this is a second summary of {InputException.Quote(Algorithm)} on {InputException.Quote(Instance)}",
            $"Remove one, or give each variant its own name, in a column that {ResultOptions.ColumnOption} algorithm=HEADER names."
        )
        {
            Proposals = UseResultColumn.Each(ResultRole.Algorithm, variants),
        };
}
