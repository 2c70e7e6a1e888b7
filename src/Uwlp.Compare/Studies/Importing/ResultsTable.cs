using Uwlp.Compare.Importing;
using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Reads the rows of one table, once its columns have their roles. Our own <c>runs.csv</c> and <c>summary.csv</c> are such tables.</summary>
/// <param name="frame">Where the table lies.</param>
/// <param name="cast">What its columns hold.</param>
/// <param name="unnamed">The name of an algorithm that the table does not name.</param>
internal sealed class ResultsTable(Frame frame, ResultCasting cast, string unnamed)
{
    private readonly Sheet sheet = frame.Sheet;
    private readonly ResultCells cells = frame.Cells;

    /// <summary>What came from where, for the user to check.</summary>
    public string Describe()
    {
        var parts = cast
            .Series.Select(series =>
                $"{(cast.Algorithm is null ? NameOf(series, null) : $"the algorithms in {Quoted(cast.Algorithm)}")} from {Words.Some(series.Columns.Select(Labelled), 8)}"
            )
            .ToList();
        parts.AddRange(cast.Optima.Select(column => $"stated optima from {Quoted(column)}"));
        List<string> unused =
        [
            .. cast.Columns.Where(column => !column.IsUsed).Select(Quoted),
            .. frame.Skipped.Select(row => $"row {sheet.RowNumber(row)}"),
        ];
        return $"{sheet.Name}: {string.Join("; ", parts)}.{(unused.Count > 0 ? $" Not used: {Words.Some(unused)}." : "")}";

        static string Quoted(Column column) =>
            column.Header.Length > 0 ? InputException.Quote(column.Header) : $"column {CellRange.Letters(column.Index)}";

        static string Labelled(Column column) =>
            column.Content == Content.Cost || Table.Same(column.Header, column.Content.Word())
                ? Quoted(column)
                : $"{Quoted(column)} ({column.Content.Word()})";
    }

    public List<ResultRow> Read(int? indexBase)
    {
        var (instances, algorithms) = (Names(frame.InstanceColumn), cast.Algorithm is null ? null : Names(cast.Algorithm.Index));
        var read = new List<ResultRow>();
        foreach (var (place, row) in frame.Rows.Index())
        {
            var blank = new ResultRow(sheet.PlaceOf(row, frame.InstanceColumn), instances[place], "", null, null);
            var spilled = Spilled(row);
            read.AddRange(
                cast.Series.SelectMany(series =>
                    Entries(row, series, blank with { Algorithm = NameOf(series, algorithms?[place]) }, spilled)
                )
            );
            read.AddRange(
                cast.Optima.Where(column => cells.IsNumber(row, column.Index))
                    .Select(column => blank with { Algorithm = column.Header, Cost = cells.Cost(row, column.Index), IsOptimum = true })
            );
        }

        if (
            !cast.IsPlain
            && read.Find(row => row is { IsVector: false, Open: { } open } && open.Split(" ,;[]{}()".ToCharArray()).Contains("0"))
                is { } fromZero
            && indexBase is null
        )
        {
            cast.Doubts.Add(
                new($"{fromZero.Place}: the solution has a warehouse 0, and numbers count from 1.", [new UseIndexBase(0)])
            );
        }

        // Algorithms keep the order of their columns, though one lacks a result in the first row.
        var order = cast.Series.ConvertAll(series => NameOf(series, null));
        return [.. Settled(read).OrderBy(row => algorithms is null ? order.IndexOf(row.Algorithm) : 0)];
    }

    private string NameOf(Series series, string? inRow) =>
        inRow is null ? (series.Name.Length > 0 ? series.Name : unnamed)
        : cast.Series.Count == 1 ? inRow
        : $"{inRow} {series.Name}".TrimEnd();

    /// <summary>A name may be written once for a group of rows, but one gap among many names is a slip.</summary>
    private List<string> Names(int column)
    {
        var names = frame.Rows.ConvertAll(row => cells.Text(row, column));
        var isGrouped = 2 * names.Count(name => name.Length == 0) >= names.Count;
        for (var place = 0; place < names.Count; place++)
        {
            names[place] =
                names[place].Length > 0 ? names[place]
                : isGrouped && place > 0 ? names[place - 1]
                : throw new InputException(
                    sheet.PlaceOf(frame.Rows[place], column),
                    "a name is missing",
                    "Put a name there, or remove the row."
                );
        }

        return names;
    }

    /// <summary>Unquoted commas between the open warehouses spill into further cells, which is harmless only in the last column.</summary>
    private List<int> Spilled(int row)
    {
        if (frame.HeaderRows.Count == 0)
        {
            return [];
        }

        var width = frame.HeaderRows.Max(header => sheet.Filled(header).Last()) + 1;
        var end = Math.Max(width, sheet.Separator == 0 ? 0 : frame.HeaderRows.Max(sheet.Width));
        var spilled = sheet.Filled(row).Where(column => column >= end).ToList();
        return spilled.Count == 0 || cast.Series.Exists(series => (series[Content.Open] ?? series[Content.Vector])?.Index == width - 1)
                ? spilled
            : sheet.Separator == 0 ? []
            : throw new InputException(
                sheet.PlaceOf(row, spilled[0]),
                "this row has more cells than the header",
                "Put quotation marks around any value that holds the separator."
            );
    }

    private IEnumerable<ResultRow> Entries(int row, Series series, ResultRow blank, List<int> spilled)
    {
        if (cast.Statistic is { } statistic && series.Costs is [var only])
        {
            return Heading.Of(cells.Text(row, statistic.Index)) switch
            {
                (Content.Cost, _) => Cost(only) is { } cost ? [blank with { Cost = cost }] : [],
                (Content.Best, _) => [blank with { Best = Cost(only) }],
                (Content.Mean, _) => [blank with { Mean = Cost(only) }],
                (Content.Worst, _) => [blank with { Worst = Cost(only) }],
                (Content.Seconds, _) { IsQualified: false } =>
                [
                    blank with
                    {
                        Seconds = cells.Seconds(row, only.Index, cells.Text(row, statistic.Index)),
                    },
                ],
                _ => [],
            };
        }

        var solution = series[Content.Open] ?? series[Content.Vector];
        var read = blank with
        {
            Open =
                Text(solution) is { } first && !NumberText.IsAbsent(first)
                    ? string.Join(',', [first, .. spilled.Select(column => sheet[row, column])])
                    : null,
            IsVector = series[Content.Open] is null,
            Seed = long.TryParse(Text(series[Content.Seed]), CultureInfo.InvariantCulture, out var number) ? number : null,
            Seconds = series[Content.Seconds] is { } time ? cells.Seconds(row, time.Index, time.Header) : null,
            Evaluations = series[Content.Evaluations] is { } count ? (long?)cells.Amount(row, count.Index, "number of evaluations") : null,
            Failure = Text(series[Content.Failure]),
            Best = Cost(series[Content.Best]),
            Mean = Cost(series[Content.Mean]),
            Worst = Cost(series[Content.Worst]),
        };
        var entries = series
            .Costs.Select(column => read with { Cost = Cost(column) })
            .DefaultIfEmpty(read)
            .Where(entry => entry.IsSummary || entry is not { Cost: null, Open: null, Failure: null })
            .ToList();
        return
            entries.Count == 0
            && cast.IsPlain
            && series[Content.Best] is null
            && (series.Costs.FirstOrDefault() ?? solution) is { } wanted
            && Text(wanted) is null
            ? throw new InputException(
                sheet.PlaceOf(row, wanted.Index),
                "this run has neither a cost nor a solution",
                "Give one, or remove the row."
            )
            : entries;

        StatedCost? Cost(Column? column) => column is null ? null : cells.Cost(row, column.Index);

        string? Text(Column? column) => column is not null && cells.Text(row, column.Index) is { Length: > 0 } text ? text : null;
    }

    /// <summary>Leaves one summary for each algorithm and instance. A "best" that comes many times is each run's own.</summary>
    private List<ResultRow> Settled(List<ResultRow> read)
    {
        var parts = read.Where(row => row.IsSummary || (cast.Statistic is not null && row is { IsOptimum: false, Cost: null, Open: null }))
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var groups = read.Where(parts.Contains).GroupBy(row => (row.Instance, row.Algorithm)).ToList();
        var repeats = groups.Exists(group => group.Count(row => row.Best is not null) > 1);
        var onlyBest = groups.TrueForAll(group => group.All(row => (row.Mean ?? row.Worst) is null));
        if (
            cast.Statistic is null
            && (
                (repeats && (onlyBest || cast.NumbersRuns || cast.IsPlain))
                || (onlyBest && groups.Exists(group => group.First().Open is not null))
            )
        )
        {
            return read.ConvertAll(row => row.IsSummary ? row with { Cost = row.Best, Best = null, Mean = null, Worst = null } : row);
        }

        var summaries = groups.Select(group => group.Aggregate(Merged)).Where(row => row.IsSummary).ToList();
        if (summaries.Find(row => Exceeds(row.Best, row.Mean) || Exceeds(row.Mean, row.Worst) || Exceeds(row.Best, row.Worst)) is { } odd)
        {
            cast.Doubts.Add(
                new(
                    $"{odd.Place}: the best, mean and worst of {InputException.Quote(odd.Algorithm)} are not in rising order, so they cannot all be right."
                )
            );
        }

        return [.. read.Where(row => !parts.Contains(row)), .. summaries];

        static bool Exceeds(StatedCost? low, StatedCost? high) =>
            low is not null && high is not null && low.Value - low.LastDigit > high.Value + high.LastDigit;
    }

    private ResultRow Merged(ResultRow first, ResultRow next) =>
        (first.Best, next.Best) is (not null, not null)
        || (first.Mean, next.Mean) is (not null, not null)
        || (first.Worst, next.Worst) is (not null, not null)
            ? throw new InputException(
                next.Place,
                $"this is a second summary of {InputException.Quote(next.Algorithm)} on {InputException.Quote(next.Instance)}",
                $"Give each variant its own name, in a column that {ResultOptions.ColumnOption} algorithm=HEADER names."
            )
            {
                Proposals = cast.Variants,
            }
            : first with
            {
                Best = first.Best ?? next.Best,
                Mean = first.Mean ?? next.Mean,
                Worst = first.Worst ?? next.Worst,
                Seconds = first.Seconds ?? next.Seconds,
            };
}
