using Uwlp.Compare.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Reads the rows of a table whose columns are cast. Our own <c>runs.csv</c> and <c>summary.csv</c> are such tables.</summary>
/// <param name="cast">What its columns hold.</param>
/// <param name="options">What the user has said.</param>
/// <param name="unnamed">The name of an algorithm that the table does not name.</param>
internal sealed partial class ResultsTable(ResultCasting cast, ResultOptions options, string unnamed)
{
    private const int MostRemarks = 10;

    private readonly Frame frame = cast.Frame;
    private readonly Sheet sheet = cast.Frame.Sheet;
    private readonly List<Column> optima = cast.With(Content.Optimum);
    private readonly NumberReader numbers = new([], options.Reading.Tables.DecimalComma ?? cast.ShowsComma);
    private readonly List<(int Row, Column Column)> remarks = [];
    private Trace? trace;

    /// <summary>What came from where, for the user to check. A plain list of runs needs no such note.</summary>
    public IEnumerable<string> Describe()
    {
        var parts = cast
            .Series.Select(series => $"{NameOf(series)} from {Words.Some(series.Columns.Select(Labelled), 8)}")
            .Concat(optima.Select(column => $"{(column == cast.BestOfAll ? "claims" : "stated optima")} from {column}"))
            .Concat(trace is null ? [] : [trace.Description]);
        var passed = frame.Remarks.Select(row => $"row {sheet.RowNumber(row)}");
        List<string> unused = [.. cast.Unused.Where(column => column != trace?.Axis).Select(column => $"{column}"), .. passed];
        return cast is { IsPlain: true, Statistic: null } && optima.Count + frame.Remarks.Count == 0 && trace is null
            ? []
            : [$"{sheet.Name}: {string.Join("; ", parts)}.{(unused.Count > 0 ? $" Not used: {Words.Some(unused)}." : "")}"];

        string NameOf(Series series) =>
            cast.Algorithm is not null ? $"the algorithms in {cast.Algorithm}"
            : Sections() is { } titles ? Words.Some(titles.Distinct().Select(title => this.NameOf(series, title)))
            : this.NameOf(series, null);

        static string Labelled(Column one) =>
            one + (one.Content == Content.Cost || Table.Same(one.Header, one.Content.Word()) ? "" : $" ({one.Content.Word()})");
    }

    public List<ResultRow> Read()
    {
        var (instances, algorithms) = (Names(frame.KeyColumn), cast.Algorithm is null ? Sections() : Names(cast.Algorithm.Index));
        var read = new List<ResultRow>();
        foreach (var (place, row) in frame.Rows.Index())
        {
            ResultRow Blank(string algorithm) => new(sheet.PlaceOf(row, frame.KeyColumn), instances[place], algorithm) { Row = row };
            var spilled = Spilled(row);
            read.AddRange(cast.Series.SelectMany(series => Entries(row, series, Blank(NameOf(series, algorithms?[place])), spilled)));
            var stated = optima.Where(column => sheet.IsNumber(row, column.Index));
            read.AddRange(stated.Select(column => Blank(column.Header) with { Cost = Cost(row, column), IsOptimum = true }));
        }

        var fromZero = read.Find(row => row is { IsVector: false, Open: { } open } && open.Split(" ,;[]{}()".ToCharArray()).Contains("0"));
        if (fromZero is not null && !cast.IsPlain && options.IndexBase is null)
        {
            cast.Doubts.Add(new($"{fromZero.Place}: the solution has a warehouse 0, and numbers count from 1.", [new UseIndexBase(0)]));
        }

        trace = Trace.In(cast, read);
        read = trace?.Fold(read) ?? read;
        cast.DoubtUnexplained(trace?.Axis);
        DoubtRemarks();

        // Algorithms keep the order of their columns, though one lacks a result in the first row.
        var order = cast.Series.ConvertAll(series => NameOf(series, null));
        return [.. Settled(read).OrderBy(row => algorithms is null ? order.IndexOf(row.Algorithm) : 0)];
    }

    [GeneratedRegex(@"\A([0-9]{1,4}:){1,2}[0-9]{2}([.,][0-9]+)?\z")]
    private static partial Regex Clock();

    private string NameOf(Series series, string? inRow) =>
        inRow is null ? (series.Name.Length > 0 ? series.Name : unnamed)
        : cast.Series.Count == 1 ? inRow
        : $"{inRow} {series.Name}".TrimEnd();

    /// <summary>A name may be written once for a group of rows, but one gap among many names is a slip.</summary>
    private List<string> Names(int column)
    {
        var names = frame.Rows.ConvertAll(row => sheet.Written(row, column));
        var isGrouped = 2 * names.Count(name => name.Length == 0) >= names.Count;
        for (var place = names.IndexOf(""); place >= 0; place = names.IndexOf("", place))
        {
            names[place] = isGrouped && place > 0 ? names[place - 1] : throw sheet.MissingName(frame.Rows[place], column);
        }

        return names;
    }

    /// <summary>Each row's algorithm, if titles part the rows into sections that go over the same instances again.</summary>
    private List<string>? Sections()
    {
        var headings = frame.Remarks.FindAll(row => !sheet.IsWide(row) && !sheet.HasNumber(row));
        var titles = frame.Rows.ConvertAll(row =>
            ~headings.BinarySearch(row) is var next and > 0
                ? sheet.Written(headings[next - 1], sheet.Filled(headings[next - 1]).First()).Trim('#', ' ', ':')
                : frame.Title
        );
        var counts = frame.Rows.Select(frame.Key).Zip(titles).Distinct().CountBy(row => row.First);
        return counts.Any(key => key is { Key: not "", Value: > 1 })
            ? titles.ConvertAll(title => title.Length > 0 ? title : unnamed)
            : null;
    }

    private void DoubtRemarks()
    {
        var cells = remarks.Distinct().ToList();
        foreach (var (row, column) in cells.Take(MostRemarks))
        {
            var text = InputException.Quote(column.Text(row));
            cast.Doubts.Add(new($"{sheet.PlaceOf(row, column.Index)}: {text} is a remark, and is read as no result."));
        }

        cast.Doubts.AddRange(cells.Count > MostRemarks ? [new($"{sheet.Place}: so are {cells.Count - MostRemarks} more cells.")] : []);
    }

    /// <summary>Unquoted commas between the open warehouses spill into further cells, which is harmless only in the last column.</summary>
    private List<int> Spilled(int row)
    {
        var last = frame.HeaderRows.Max(header => (int?)sheet.Filled(header).Last());
        var end = sheet.Separator == 0 ? last + 1 : frame.HeaderRows.Max(header => (int?)sheet.Width(header));
        var spilled = sheet.Filled(row).Where(column => column >= end).ToList();
        return spilled.Count == 0 || cast.Series.Exists(series => series.Solution?.Index == last) ? spilled
            : sheet.Separator == 0 ? []
            : throw new InputException(
                sheet.PlaceOf(row, spilled[0]),
                "this row has more cells than the header",
                "Put quotation marks around any value that holds the separator."
            );
    }

    private decimal? Amount(int row, Column? column, string what)
    {
        if (column is null || NumberText.IsAbsent(sheet[row, column.Index]))
        {
            return null;
        }

        // Words among results are a remark. A number with a slip in it is an error, and so are words where no result has a number.
        var text = sheet[row, column.Index];
        if (
            text.Count(char.IsLetter) is var letters and > 0
            && (letters >= text.Count(char.IsDigit) || !char.IsDigit(text[0]))
            && !sheet.IsNumber(row, column.Index)
            && cast.Columns.Exists(other => other is { IsResult: true, Numeric: > 0 })
        )
        {
            remarks.Add((row, column));
            return null;
        }

        return numbers.Amount(sheet, row, column.Index, what);
    }

    /// <summary>The digits that were written say how exact the cost is, so they are kept.</summary>
    private StatedCost? Cost(int row, Column column) =>
        Amount(row, column, "stated cost") is not { } value ? null
        : StatedCost.Parse(sheet[row, column.Index].Replace(',', '.')) is { } plain && plain.Value == value ? plain
        : StatedCost.Parse(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>A time, in the cell's own unit or else its header's. One such as "&lt;0.01" is not known.</summary>
    private double? Seconds(int row, Column column, string header) =>
        column.Text(row) is var text && Clock().IsMatch(text)
            ? text.Replace(',', '.').Split(':').Aggregate(0.0, (sum, part) => (60 * sum) + double.Parse(part, CultureInfo.InvariantCulture))
        : text is ['<' or '>', ..] ? null
        : (double?)Amount(row, column, "time")
            * Heading.SecondsIn(ResultSheet.Parts(text)["unit"] is { Success: true } unit ? $"({unit})" : header);

    private List<ResultRow> Entries(int row, Series series, ResultRow blank, List<int> spilled)
    {
        if (cast.Statistic?.Text(row) is { } statistic && series.Costs is [var only])
        {
            return Heading.Of(statistic) switch
            {
                { Content: Content.Cost } when Cost(row, only) is { } cost => [blank with { Cost = cost }],
                { Content: >= Content.Best and <= Content.Worst and var kind } => [blank with { Figures = [.. Figure(kind, only)] }],
                { Content: Content.Seconds, IsQualified: false } => [blank with { Seconds = Seconds(row, only, statistic) }],
                _ => [],
            };
        }

        var read = blank with
        {
            Open = series.Solution?.Text(row) is { } first && !NumberText.IsAbsent(first)
                ? string.Join(',', [first, .. spilled.Select(column => sheet.Written(row, column))])
                : null,
            IsVector = series[Content.Open] is null,
            Seed = long.TryParse(series[Content.Seed]?.Text(row), CultureInfo.InvariantCulture, out var seed) ? seed : null,
            Seconds = series[Content.Seconds] is { } time ? Seconds(row, time, time.Header) : null,
            Evaluations = (long?)Amount(row, series[Content.Evaluations], "number of evaluations"),
            Failure = series[Content.Failure]?.Text(row) is { Length: > 0 } failure ? failure : null,
            Figures = [.. series.Figures.SelectMany(column => Figure(column.Content, column))],
        };
        var runs = series.Costs.Select(column => read with { Cost = Cost(row, column), Column = column.Index });
        var entries = runs.DefaultIfEmpty(read).ToList();
        entries.RemoveAll(entry => entry is { IsRun: true, Cost: null, Open: null, Failure: null });
        var wanted = cast.IsPlain && series[Content.Best] is null ? series[Content.Cost] ?? series.Solution : null;
        var place = entries.Count == 0 && wanted?.Text(row) is "" ? sheet.PlaceOf(row, wanted.Index) : null;
        return place is null
            ? entries
            : throw new InputException(place, "this run has neither a cost nor a solution", "Give one, or remove the row.");

        (Content, StatedCost)[] Figure(Content kind, Column column) => Cost(row, column) is { } cost ? [(kind, cost)] : [];
    }

    /// <summary>Leaves one summary for each algorithm and instance. A "best" that comes many times is each run's own.</summary>
    private List<ResultRow> Settled(List<ResultRow> read)
    {
        var isPart = read.ToLookup(row => row.Figures.Count > 0 || (cast.Statistic is not null && row is { Cost: null, Open: null }));
        var groups = isPart[true].GroupBy(row => (row.Instance, row.Algorithm)).ToList();
        var repeats = groups.Exists(group => group.Count(row => row[Content.Best] is not null) > 1);
        var onlyBest = isPart[true].All(row => row.Figures is [(Content.Best, _)]);
        var listsRuns = cast.IsPlain || cast.Columns.Exists(column => column.Content is Content.Run or Content.Seed);
        if (cast.Statistic is null && (repeats ? onlyBest || listsRuns : onlyBest && isPart[true].Any(row => row.Open is not null)))
        {
            return read.ConvertAll(row => row.Figures.Count > 0 ? row with { Cost = row[Content.Best], Figures = [] } : row);
        }

        var summaries = groups.Select(group => group.Aggregate(Merged)).Where(row => !row.IsRun).ToList();
        if (summaries.Find(row => row.Figures.Exists(low => row.Figures.Exists(high => Exceeds(low, high)))) is { } odd)
        {
            var name = InputException.Quote(odd.Algorithm);
            cast.Doubts.Add(new($"{odd.Place}: the best, mean and worst of {name} are not in rising order, so they cannot all be right."));
        }

        return [.. isPart[false], .. summaries];

        static bool Exceeds((Content Kind, StatedCost Cost) low, (Content Kind, StatedCost Cost) high) =>
            low.Kind < high.Kind && low.Cost.Value - low.Cost.LastDigit > high.Cost.Value + high.Cost.LastDigit;
    }

    private ResultRow Merged(ResultRow first, ResultRow next) =>
        next.Figures.TrueForAll(figure => first[figure.Content] is null)
            ? first with { Figures = [.. first.Figures, .. next.Figures], Seconds = first.Seconds ?? next.Seconds }
            : throw next.Repeated(cast.Unused.Where(column => column.Varies));
}
