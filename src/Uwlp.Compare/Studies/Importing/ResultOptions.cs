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

    /// <summary>The options that name these columns. They replace all that were given, so those of other roles are repeated.</summary>
    internal Amendment[] Naming(params IReadOnlyList<(ResultRole Role, string Header)> columns) =>
        [
            .. Columns
                .Where(old => columns.All(one => one.Role != old.Role))
                .Concat(columns)
                .Select(one => new UseResultColumn(one.Role, one.Header)),
        ];

    internal ResultOptions With(IReadOnlyList<Amendment> amendments) =>
        this with
        {
            Columns = amendments.OfType<UseResultColumn>().Select(one => (one.Role, one.Header)).ToList() is [_, ..] own ? own : Columns,
            IndexBase = amendments.OfType<UseIndexBase>().LastOrDefault()?.First ?? IndexBase,
            Reading = amendments.Aggregate(Reading, (options, one) => one.ApplyTo(options)),
        };
}

internal sealed record UseResultColumn(ResultRole Role, string Header) : Amendment(ResultOptions.ColumnOption, $"{Role.Word()}={Header}");

internal sealed record UseIndexBase(int First) : Amendment("--index-base", Numbers.Text(First));
