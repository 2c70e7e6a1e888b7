using Uwlp.Compare.Studies.Importing;

namespace Uwlp.Compare.Importing;

/// <summary>How to read tables of results, where they do not speak for themselves.</summary>
public sealed record ResultOptions
{
    internal const string ColumnOption = "--results-column";

    /// <summary>The headers of columns with their roles. Once any cost, best, mean or worst is named, no other is looked for.</summary>
    public IReadOnlyList<(ResultRole Role, string Header)> Columns { get; init; } = [];

    /// <summary>The number of the first warehouse. By default warehouses are given by name, or by number from 1.</summary>
    public int? IndexBase { get; init; }

    /// <summary>Settles the decimal mark and the encoding, where the files do not.</summary>
    public ReadOptions Reading { get; init; } = new();

    /// <summary>Reads ROLE=HEADER; null if the text is not that.</summary>
    internal static (ResultRole Role, string Header)? ParseColumn(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var word, { Length: > 0 } header]
        && word.All(char.IsAsciiLetter)
        && Enum.TryParse<ResultRole>(word, ignoreCase: true, out var role)
            ? (role, header)
            : null;

    internal ResultOptions With(Amendment[] way) =>
        this with
        {
            Columns =
            [
                .. Columns.Where(old => way.OfType<UseResultColumn>().All(one => one.Role != old.Role)),
                .. way.OfType<UseResultColumn>().Select(one => (one.Role, one.Header)),
            ],
            IndexBase = way.OfType<UseIndexBase>().LastOrDefault()?.First ?? IndexBase,
            Reading = way.Aggregate(Reading, (options, one) => one.ApplyTo(options)),
        };
}
