using Uwlp.Compare.Importing;
using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Gives a table's columns their roles, from the user's word, the headers and the values.</summary>
internal sealed class ResultCasting
{
    private const int Unranked = 100;

    private readonly Frame frame;
    private readonly ResultOptions options;
    private readonly Evidence evidence;

    public ResultCasting(Frame frame, ResultOptions options, InstanceClues clues)
    {
        (this.frame, this.options) = (frame, options);
        Columns =
        [
            .. frame.Headers().Select((parts, index) => new Column(index, parts)).Where(column => column.Index != frame.InstanceColumn),
        ];
        evidence = new(frame, Columns, clues);
        Columns.RemoveAll(column => column.Header.Length == 0 && !evidence.Filled(column).Any());
        ReadHeaders();
    }

    /// <summary>All but the column of instances.</summary>
    public List<Column> Columns { get; }

    public Column? Algorithm { get; private set; }

    /// <summary>A column that says whether its row holds the best, the mean or the worst.</summary>
    public Column? Statistic { get; private set; }

    public List<Series> Series { get; private set; } = [];

    public List<Column> Optima { get; private set; } = [];

    public List<Doubt> Doubts { get; } = [];

    /// <summary>The user's columns that this table has.</summary>
    public HashSet<(ResultRole Role, string Header)> Found { get; } = [];

    /// <summary>Whether it has a row for each run, under headers that say so.</summary>
    public bool IsPlain { get; private set; }

    public bool NumbersRuns => Columns.Exists(column => column.Content is Content.Run or Content.Seed);

    /// <summary>Columns that could be tried as costs, if none was taken for them.</summary>
    public IReadOnlyList<Amendment[]> Fallbacks =>
        [
            .. Columns
                .Where(column => column.Header.Length > 0 && evidence.LooksLikeCosts(column))
                .Select(column => As(ResultRole.Cost, column)),
        ];

    /// <summary>Columns that could tell one algorithm from another.</summary>
    public IReadOnlyList<Amendment[]> Variants =>
        [
            .. Columns
                .Where(column => column is { IsUsed: false, Header.Length: > 0 } && Varies(column))
                .Select(column => As(ResultRole.Algorithm, column)),
        ];

    private bool ResultsAreNamed => options.Columns.Any(column => column.Role is >= ResultRole.Cost and <= ResultRole.Worst);

    public void Cast()
    {
        ObeyOptions();
        Statistic = Columns.Find(column => !column.IsCertain && NamesStatistics(column));
        Statistic?.Content = Content.Other;
        foreach (var column in Columns.Where(column => !column.IsCertain))
        {
            Weigh(column);
        }

        Algorithm = Choose([.. Columns.Where(column => column.Content == Content.Algorithm)], ResultRole.Algorithm) ?? AlgorithmByValues();
        Series = [.. Results().GroupBy(column => column.Key).Select(Assemble)];
        Optima = Columns.FindAll(column => column.Content == Content.Optimum);
        if (
            options.Reading.Tables.DecimalComma is null
            && Columns
                .Where(column => column.IsResult)
                .Concat(Optima)
                .Select(evidence.ShowsComma)
                .FirstOrDefault(shown => shown is not null)
                is { } isComma
        )
        {
            frame.Cells.Settle(isComma);
        }

        foreach (var column in Series.SelectMany(series => series.Columns).Concat(Optima).Append(Algorithm).Append(Statistic))
        {
            column?.IsUsed = true;
        }

        DoubtOverruled();
    }

    public string PlaceOf(Column column) =>
        frame.Sheet.PlaceOf(frame.HeaderRows.Count > 0 ? frame.HeaderRows[^1] : frame.Rows[0], column.Index);

    private static string Quoted(IEnumerable<Column> columns, string conjunction) =>
        Words.List(columns.Take(8).Select(column => InputException.Quote(column.Header)), conjunction);

    private Amendment[] As(ResultRole role, params IEnumerable<Column> columns) =>
        options.Naming([.. columns.Select(column => (role, column.Header))]);

    private void ReadHeaders()
    {
        var plain = Columns.ToDictionary(column => column, column => Heading.Plainly(column.Header));
        IsPlain =
            plain.Values.Any(one => one?.Content == Content.Algorithm)
            && plain.Values.Any(one =>
                one?.Content is Content.Cost or Content.Vector
                || (
                    one?.Content == Content.Open
                    && !Columns.Exists(column => plain[column]?.Content is Content.Open or Content.Algorithm && HoldsCosts(column))
                )
            );
        var countsRuns = Columns.Exists(column => column.Parts is [.., "1"]) && Columns.Exists(column => column.Parts is [.., "2"]);
        var hasMean = Columns.Exists(column => Heading.Of(column.Header) is (Content.Mean or Content.Worst, ""));
        foreach (var column in Columns)
        {
            var isRun = countsRuns && column.Parts is [.., var last] && last.All(char.IsAsciiDigit);
            var heading = Heading.Of(isRun ? string.Join(' ', [.. column.Parts.SkipLast(1), "run 1"]) : column.Header);
            (column.Content, column.Name, column.IsRun) = (heading.Content, heading.Name, heading.IsRun);
            column.Rank = Unranked + (heading.IsQualified ? 1 : 0);
            if (plain[column] is var (content, rank) && (IsPlain || content == heading.Content || content == Content.Open))
            {
                // "Best cost" is a run's own, unless a mean stands beside it.
                column.Content = heading.Content == Content.Best && hasMean ? Content.Best : content;
                (column.Rank, column.IsCertain, column.Name) = (rank, IsPlain, IsPlain || content == Content.Open ? "" : heading.Name);
            }
        }
    }

    private void ObeyOptions()
    {
        var named = new List<Column>();
        foreach (var (role, header) in options.Columns.Where(one => one.Role != ResultRole.Instance))
        {
            var (content, whole) = (Enum.Parse<Content>(role.ToString()), Columns.FindAll(column => Table.Same(column.Header, header)));
            foreach (
                var column in whole.Count > 0
                    ? whole
                    : Columns.FindAll(column => column.Parts is [_, .., var last] && Table.Same(last, header))
            )
            {
                column.Name =
                    column.Parts.Count > 1 && (whole.Count == 0 || role != ResultRole.Cost) ? Heading.Of(column.Parts[0]).Name
                    : role == ResultRole.Cost
                    && (column.Content is Content.Unknown or Content.Cost || (column.Name.Length > 0 && column.Content != Content.Other))
                        ? column.Name
                    : role == ResultRole.Cost && options.Columns.Count(one => one.Role == role) > 1 ? column.Header
                    : column.Content == content ? column.Name
                    : "";
                (column.Content, column.IsCertain, column.Rank) = (content, true, -1);
                named.Add(column);
                Found.Add((role, header));
            }
        }

        // Columns that the user gave one role each belong together, whatever else their headers say.
        if (
            named.FindAll(column => column.IsResult) is var results
            && results.DistinctBy(column => column.Content).Count() == results.Count
            && results.DistinctBy(column => column.Key).Count() > 1
        )
        {
            results.ForEach(column => column.Name = "");
        }

        foreach (
            var column in Columns
                .Except(named)
                .Where(column => ResultsAreNamed && (column.IsResult || (column.Content == Content.Unknown && evidence.IsNumeric(column))))
        )
        {
            column.Content = Content.Other;
        }
    }

    private bool HoldsCosts(Column column) =>
        evidence.Filled(column).All(row => frame.Cells.IsNumber(row, column.Index))
        && evidence.Texts(column).Any(text => text.Length > 3)
        && evidence.LooksLikeCosts(column);

    private bool NamesStatistics(Column column) =>
        !evidence.IsNumeric(column)
        && evidence.Texts(column).Distinct().Select(Heading.Of).ToList() is var all
        && all.Count > 1
        && all.Exists(one => one is (Content.Best or Content.Mean or Content.Worst or Content.Cost, ""))
        && (!IsPlain || all.Exists(one => one is (Content.Mean or Content.Seconds, "")))
        && 2 * all.Count(one => one.Content >= Content.Cost) > all.Count;

    /// <summary>Holds a header against the values below it.</summary>
    private void Weigh(Column column)
    {
        var mayBeCosts = !ResultsAreNamed && !IsPlain;
        switch (column.Content)
        {
            case Content.Algorithm or Content.Open when mayBeCosts && HoldsCosts(column):
                (column.Content, column.Name) = (Content.Cost, column.Content == Content.Algorithm ? column.Header : column.Name);
                break;

            // How many are open, not which.
            case Content.Open
                when evidence.Texts(column).All(text => text.All(char.IsAsciiDigit))
                    && Columns.Exists(other => other.IsResult || other.Content == Content.Unknown):
            case Content.Optimum when !evidence.LooksLikeCosts(column):
            case Content.Best or Content.Mean or Content.Worst when !evidence.LooksLikeCosts(column):
            case Content.Cost
                when IsPlain
                    || !evidence.Filled(column).Any()
                    || ((column.Name.Length > 0 || column.Rank >= Unranked) && !evidence.LooksLikeCosts(column)):
            case Content.Seconds
            or Content.Evaluations
                when !evidence
                    .Filled(column)
                    .Any(row =>
                        frame.Cells.IsNumber(row, column.Index) || frame.Cells.Text(row, column.Index).Count(letter => letter == ':') == 2
                    ):
                column.Content = Content.Other;
                break;
        }

        if (
            column.Content is Content.Cost or Content.Unknown
            && evidence.Filled(column).Any(row => frame.Cells.HasSpread(row, column.Index))
            && evidence.LooksLikeCosts(column)
        )
        {
            column.Content = Content.Mean;
        }
    }

    /// <summary>One word can hide an algorithm, as in "Nearest site". A name that nothing else has, over costs, is worth a warning.</summary>
    private void DoubtOverruled()
    {
        if (IsPlain || ResultsAreNamed || Algorithm is not null || Series.Count == 0)
        {
            return;
        }

        var hidden = Columns.FindAll(column =>
            (column.Content == Content.Other || (column.Content == Content.Bound && Header.Says(column.Header, "ub")))
            && column.Name.Length > 0
            && !Series.Exists(series => series.Columns.Any(used => used.Key == column.Key))
            && !Header.Says(column.Header, "fixed service transport assignment initial iteration")
            && evidence.LooksLikeCosts(column)
        );
        if (hidden.Count > 0)
        {
            Doubts.Add(
                new(
                    $"{PlaceOf(hidden[0])}: the values under {Quoted(hidden, "and")} look like an algorithm's costs, and went unused.",
                    Series.TrueForAll(series => series.Costs.Count > 0)
                        ? [As(ResultRole.Cost, Series.SelectMany(series => series.Costs).Concat(hidden))]
                        : []
                )
            );
        }
    }

    private bool Varies(Column column) =>
        frame
            .Rows.GroupBy(row => frame.Cells.Text(row, frame.InstanceColumn))
            .Select(rows => rows.Select(row => frame.Cells.Text(row, column.Index)).Distinct().Count())
            .DefaultIfEmpty()
            .Max()
            is var most
                and > 1
        && evidence.Texts(column).Distinct().Count() < 2 * most;

    /// <summary>Words that differ between the rows of one instance, and come again for the next.</summary>
    private Column? AlgorithmByValues() =>
        Choose(
            Columns.FindAll(column =>
                column.Content is Content.Unknown or Content.Instance
                && !evidence.IsNumeric(column)
                && evidence.Texts(column).All(text => text.Any(char.IsLetter))
                && Varies(column)
            ),
            ResultRole.Algorithm
        );

    /// <summary>The columns that results are taken from.</summary>
    private List<Column> Results()
    {
        var said = Columns.FindAll(column => column.IsResult || (column.Content is Content.Open or Content.Vector && column.IsCertain));
        if (IsPlain && !ResultsAreNamed)
        {
            return said.FindAll(column => column.Name.Length == 0);
        }

        // A best, a mean and a worst are one summary, though a header has a word more: "best found so far".
        if (
            said.TrueForAll(column => column.Content is Content.Best or Content.Mean or Content.Worst)
            && said.DistinctBy(column => column.Content).Count() == said.Count
            && (Algorithm is not null || said.Exists(column => column.Name.Length == 0))
        )
        {
            said.ForEach(column => column.Name = "");
        }

        var unknown = Columns.FindAll(column =>
            column.Content == Content.Unknown && column != Algorithm && evidence.LooksLikeCosts(column)
        );
        if (said.Exists(column => column.Name.Length == 0 && !(column.Content == Content.Best && said.Count == 1 && unknown.Count > 1)))
        {
            var rivals = Algorithm is null ? unknown : [.. unknown, .. said.Where(column => column.Name.Length > 0 && !column.IsCertain)];
            said.RemoveAll(rivals.Contains);
            if (rivals.Count > 0)
            {
                var costs = said.FindAll(column => column.Content == Content.Cost);
                Doubts.Add(
                    new(
                        $"{PlaceOf(rivals[0])}: {Quoted(rivals, "and")} {(rivals.Count == 1 ? "looks" : "look")} like costs, and went unused beside {Quoted(said, "and")}.",
                        [
                            .. Algorithm is null && costs.Count > 0 ? [As(ResultRole.Cost, [.. costs, .. rivals])] : (Amendment[][])[],
                            As(ResultRole.Cost, rivals),
                        ]
                    )
                );
            }

            return said;
        }

        if (unknown.Count > 1 && (Algorithm is not null || unknown.Exists(column => column.Header.Length == 0)))
        {
            throw new InputException(
                PlaceOf(unknown[0]),
                unknown.Exists(column => column.Header.Length == 0)
                    ? "several columns look like costs, and not all have a header"
                    : $"the cost could be in {Quoted(unknown, "or")}",
                $"Give each column a header, and say which with {ResultOptions.ColumnOption} cost=HEADER, or best=, mean= and worst=."
            )
            {
                Proposals = [.. AsSummary(unknown), .. unknown.Select(column => As(ResultRole.Cost, column))],
            };
        }

        // The best of each row, beside the algorithms that it is the best of.
        said.RemoveAll(column => column.Name.Length == 0);
        unknown.ForEach(column => column.Content = Content.Cost);
        if (unknown.Count + said.Count > 1 && unknown.FindAll(evidence.LooksLikeBounds) is [var bound, ..] bounds)
        {
            Doubts.Add(
                new(
                    $"{PlaceOf(bound)}: {Quoted(bounds, "and")} lies below the optimum, as a bound does, but is taken for an algorithm.",
                    As(ResultRole.Cost, unknown.Concat(said.Where(column => column.Content == Content.Cost)).Except(bounds))
                )
            );
        }

        var results = said.Concat(unknown).OrderBy(column => column.Index).ToList();
        return results.Count > 0 ? results : Columns.FindAll(column => column.Content is Content.Open or Content.Vector);
    }

    /// <summary>Two or three columns that keep one order in every row may be the best, the mean and the worst.</summary>
    private IEnumerable<Amendment[]> AsSummary(List<Column> columns)
    {
        var rising = columns.OrderByDescending(column => columns.Count(other => evidence.IsAtMost(column, other))).ToList();
        return rising.Count <= 3 && rising.Zip(rising.Skip(1)).All(pair => evidence.IsAtMost(pair.First, pair.Second))
            ? [options.Naming([.. rising.Select((column, place) => (ResultRole.Best + place, column.Header))])]
            : [];
    }

    private Series Assemble(IGrouping<string, Column> own)
    {
        var isAlone =
            Columns.Where(column => column.IsResult).All(column => column.Key == own.Key) || Algorithm is not null && own.Key.Length == 0;
        var costs = own.Where(column => column.Content == Content.Cost).ToList();
        costs =
            costs.Exists(column => column.Rank < 0) ? costs
            : costs.Exists(column => column.IsRun) ? costs.FindAll(column => column.IsRun)
            : Choose(costs, ResultRole.Cost) is { } one ? [one]
            : [];
        var series = new Series(own.First().Name, costs, []);
        foreach (var role in costs.Count > 0 ? [] : (ResultRole[])[ResultRole.Best, ResultRole.Mean, ResultRole.Worst])
        {
            if (Choose([.. own.Where(column => column.Content.ToString() == role.ToString())], role) is { } column)
            {
                series.Others[column.Content] = column;
            }
        }

        // One time or solution cannot be shared out among several runs.
        foreach (
            var content in costs.Count > 1
                ? []
                : (Content[])[Content.Seconds, Content.Open, Content.Vector, Content.Seed, Content.Evaluations, Content.Failure]
        )
        {
            var all = Columns.FindAll(column => column.Content == content && (column.IsCertain || !IsPlain || content == Content.Seconds));
            var found =
                all.FindAll(column => column.Key == own.Key) is { Count: > 0 } named ? named
                : isAlone ? all.FindAll(column => column.IsCertain || column.Key.Length == 0 || (all.Count == 1 && !IsPlain))
                : all.FindAll(column =>
                    column.Key.Length == 0
                    && all.Count(other => other.Key.Length == 0) > 1
                    && Columns.FindLast(other => other.IsResult && other.Index < column.Index)?.Key == own.Key
                );
            if (
                (
                    IsPlain && found.Exists(column => column.IsCertain)
                        ? Choose(found, ResultRole.Seconds)
                        : found.MinBy(column => column.Rank)
                ) is
                { } column
            )
            {
                series.Others[content] = column;
            }
        }

        return series;
    }

    /// <summary>The clearest of several columns that claim one role.</summary>
    private Column? Choose(List<Column> claimants, ResultRole role)
    {
        var clearest = claimants.FindAll(column => column.Rank == claimants.Min(other => other.Rank));
        return clearest.Count < 2 ? clearest.FirstOrDefault()
            : clearest[0].Rank < Unranked || clearest.DistinctBy(column => column.Header.ToUpperInvariant()).Count() < clearest.Count
                ? throw new InputException(PlaceOf(clearest[1]), "two columns have this header", "Remove or rename one of them.")
            : throw new InputException(
                PlaceOf(clearest[1]),
                $"the {role.Word()} could be in {Quoted(clearest, "or")}",
                $"Say which with {ResultOptions.ColumnOption} {role.Word()}=HEADER."
            )
            {
                Proposals = [.. clearest.Select(column => options.Naming([(role, column.Header), .. Siblings(column)]))],
            };

        // Naming one part of a summary would leave out the others.
        IEnumerable<(ResultRole, string)> Siblings(Column column) =>
            role is ResultRole.Best or ResultRole.Mean or ResultRole.Worst
                ? Columns
                    .Where(other => other.IsResult && other.Key == column.Key && other.Content != column.Content)
                    .DistinctBy(other => other.Content)
                    .Select(other => (Enum.Parse<ResultRole>(other.Content.ToString()), other.Header))
                : [];
    }
}
