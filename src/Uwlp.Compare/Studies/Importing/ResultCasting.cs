using Uwlp.Compare.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Gives a table's columns their contents: the user's word outranks the values, and they outrank the headers.</summary>
internal sealed class ResultCasting
{
    private readonly ResultOptions options;

    /// <summary>The unused columns that a warning already names.</summary>
    private readonly List<Column> doubted = [];

    public ResultCasting(Frame frame, ResultOptions options, InstanceClues clues)
    {
        (Frame, this.options) = (frame, options);
        Columns = [.. frame.Headers().Select((parts, index) => new Column(frame, clues, index, parts))];
        Columns.RemoveAll(column => column.Index == frame.KeyColumn || (column.Header.Length == 0 && column.Texts.Count == 0));

        // "Heuristic" and "solution" may both head costs.
        var plain = Columns.ToLookup(column => Heading.Plainly(column.Header)?.Content);
        var doubtful =
            plain.Contains(Content.Cost) || plain.Contains(Content.Vector) ? [] : plain[Content.Open].Concat(plain[Content.Algorithm]);
        IsPlain = Heading.ArePlain(Columns.Select(column => column.Header)) && !doubtful.Any(HoldsCosts);
        ReadHeaders();
        ObeyOptions();
    }

    public Frame Frame { get; }

    /// <summary>All but the column of instances.</summary>
    public List<Column> Columns { get; }

    /// <summary>Whether it has a row for each run, under headers that say so.</summary>
    public bool IsPlain { get; }

    public Column? Algorithm { get; private set; }

    /// <summary>A column that says whether its row holds the best, the mean or the worst.</summary>
    public Column? Statistic { get; private set; }

    public List<Series> Series { get; private set; } = [];

    public List<Doubt> Doubts { get; } = [];

    public IEnumerable<Column> Unused =>
        Columns.Except([.. Series.SelectMany(series => series.Columns), .. With(Content.Optimum), Algorithm, Statistic]).OfType<Column>();

    /// <summary>Unused numbers that neither a header, nor the user, nor their own pattern accounts for.</summary>
    public List<Column> Unexplained =>
        [
            .. Unused.Where(column =>
                column is { Announced: Content.Unknown or (>= Content.Cost and <= Content.Optimum), CountsSteps: false }
                && (column.Numeric >= 0.5 || column.HoldsPercentages)
                && !(ResultsAreNamed || column.IsResult || doubted.Contains(column))
                && !(column.IsSize || column.IsNumbering || column.IsSetting)
                && !Columns.Except(Unused).Any(used => used.Texts.SequenceEqual(column.Texts))
            ),
        ];

    /// <summary>The column that is only the best of the algorithms beside it, and so a claim and no algorithm.</summary>
    public Column? BestOfAll { get; private set; }

    /// <summary>The decimal mark, if only one makes costs of the numbers.</summary>
    public bool? ShowsComma =>
        Columns.Find(column => column is { Content: >= Content.Cost and <= Content.Optimum, ShowsComma: not null })?.ShowsComma;

    private bool ResultsAreNamed => options.Columns.Any(column => column.Role is >= ResultRole.Cost and <= ResultRole.Worst);

    public List<Column> With(Content content) => Columns.FindAll(column => column.Content == content);

    public bool Has((ResultRole Role, string Header) named) =>
        named.Role == ResultRole.Instance
            ? Frame.HeaderRows.Any(row => Table.Same(Frame.Key(row), named.Header))
            : Called(named.Header).Count > 0;

    /// <summary>Without an instance to go by, costs are among the largest numbers.</summary>
    public bool LooksLikeCosts(Column column) =>
        (column.Numeric >= 0.5 || (column.Numeric > 0 && column.FitsCosts == true))
        && (column.FitsCosts ?? !Columns.Exists(other =>
            (other.IsResult || other.Content is Content.Unknown or Content.Optimum) && column.Median < other.Median / Column.MostAbove
        ));

    public void Cast()
    {
        Statistic = Columns.Find(column => !column.IsCertain && NamesStatistics(column));
        Statistic?.Content = Content.Other;
        Columns.FindAll(column => !column.IsCertain).ForEach(Weigh);
        FindOptimumByGaps();
        var claimants = With(Content.Algorithm) is [_, ..] headed ? headed : Columns.FindAll(CouldNameAlgorithms);
        Algorithm = Importing.Series.Clearest(claimants, ResultRole.Algorithm).FirstOrDefault();
        Series = [.. Results().GroupBy(column => column.Key).Select(own => new Series(own, this))];

        // One word can hide an algorithm, as in "Nearest site". A name that nothing else has, over costs, is worth a warning.
        if (!IsPlain && !ResultsAreNamed && Algorithm is null && Series.Count > 0 && Columns.FindAll(IsHidden) is [var first, ..] hidden)
        {
            doubted.AddRange(hidden);
            var all = AsCosts([.. Series.SelectMany(series => series.Costs), .. hidden]);
            var text = $"{first.Place}: the values under {Column.Quoted(hidden)} look like an algorithm's costs, and went unused.";
            Doubts.Add(new(text, Series.TrueForAll(series => series.Costs.Count > 0) ? [all] : []));
        }

        bool IsHidden(Column column) =>
            (column.Content == Content.Other || (column.Content == Content.Bound && Header.Says(column.Header, "ub")))
            && column.Name.Length > 0
            && !Series.Exists(series => series.Columns.Exists(used => used.Key == column.Key))
            && !Header.Says(column.Header, "fixed service transport assignment initial iteration")
            && LooksLikeCosts(column);
    }

    /// <summary>Takes its one column of best costs for claims about the instances.</summary>
    public void TakeAsClaims() => (BestOfAll, Series[0].Columns[0].Content, Series) = (Series[0].Columns[0], Content.Optimum, []);

    /// <summary>Warns of the numbers that went unused for no known reason, and proposes what they might be.</summary>
    public void DoubtUnexplained(Column? axis)
    {
        if (Unexplained.FindAll(column => column != axis) is [var first, ..] columns)
        {
            var asCosts = Series.TrueForAll(series => series.Costs.Count > 0) ? AsCosts([.. With(Content.Cost), .. columns]) : [];
            var asTimes = With(Content.Seconds).Count == 0 ? UseResultColumn.Each(ResultRole.Seconds, columns) : [];
            var text = $"{first.Place}: the numbers in {Column.Quoted(columns)} went unused";
            Doubts.Add(
                new(
                    $"{text}. Say what they are, or which columns are the results, with {ResultOptions.ColumnOption}.",
                    first.Announced == Content.Unknown && first.Median < 1000 ? [.. asTimes, asCosts] : [asCosts, .. asTimes]
                )
            );
        }
    }

    private static Amendment[] AsCosts(IEnumerable<Column> columns) => UseResultColumn.All(ResultRole.Cost, columns);

    private static bool CouldNameAlgorithms(Column column) =>
        column is { Content: Content.Unknown or Content.Instance, Numeric: < 0.5, Varies: true }
        && column.Texts.TrueForAll(text => text.Any(char.IsLetter));

    /// <summary>The columns that an option names, by their whole header or else its last part.</summary>
    private List<Column> Called(string header) =>
        Columns.FindAll(column => Table.Same(column.Header, header)) is [_, ..] whole
            ? whole
            : Columns.FindAll(column => column.Parts is [_, .., var last] && Table.Same(last, header));

    private void ReadHeaders()
    {
        var countsRuns = Columns.Exists(column => column.Parts is [.., "1"]) && Columns.Exists(column => column.Parts is [.., "2"]);
        var hasMean = Columns.Exists(column => Heading.Of(column.Header) is { Content: Content.Mean or Content.Worst, Name: "" });
        foreach (var column in Columns)
        {
            var isRun = countsRuns && column.Parts is [.., var last] && last.All(char.IsAsciiDigit);
            var heading = Heading.Of(isRun ? string.Join(' ', [.. column.Parts.SkipLast(1), "run 1"]) : column.Header);
            (column.Content, column.Name, column.IsRun) = (heading.Content, heading.Name, heading.IsRun);
            column.Announced = heading.Content;
            column.Rank = Heading.Unranked + (heading.IsQualified ? 1 : 0);
            if (Heading.Plainly(column.Header) is var (content, rank) && (IsPlain || content == heading.Content || content == Content.Open))
            {
                // "Best cost" is a run's own, unless a mean stands beside it.
                column.Content = heading.Content == Content.Best && hasMean ? Content.Best : content;
                (column.Rank, column.IsCertain, column.Name) = (rank, IsPlain, IsPlain || content == Content.Open ? "" : heading.Name);
            }
        }
    }

    private void ObeyOptions()
    {
        foreach (var (role, header) in options.Columns.Where(one => one.Role != ResultRole.Instance))
        {
            var (content, isCost) = (Enum.Parse<Content>(role.ToString()), role == ResultRole.Cost);
            foreach (var column in Called(header))
            {
                var keepsName = column.Content == content
                    || (isCost && (column.Content == Content.Unknown || (column.Name.Length > 0 && column.Content != Content.Other)));
                column.Name = column.Parts.Count > 1 && !(isCost && Table.Same(column.Header, header)) ? Heading.Of(column.Parts[0]).Name
                    : keepsName ? column.Name
                    : isCost && options.Columns.Count(one => one.Role == role) > 1 ? column.Header
                    : "";
                (column.Content, column.IsCertain, column.Rank) = (content, true, -1);
            }
        }

        // Columns that the user gave one role each belong together, whatever else their headers say.
        var named = Columns.FindAll(column => column is { Rank: < 0, IsResult: true });
        if (named.DistinctBy(column => column.Content).Count() == named.Count && named.DistinctBy(column => column.Key).Count() > 1)
        {
            named.ForEach(column => column.Name = "");
        }

        var rivals = Columns.FindAll(column => column is { Rank: >= 0, IsResult: true } or { Content: Content.Unknown, Numeric: >= 0.5 });
        rivals.ForEach(column => column.Content = ResultsAreNamed ? Content.Other : column.Content);
    }

    private bool HoldsCosts(Column column) => column.Numeric == 1 && column.Texts.Exists(text => text.Length > 3) && LooksLikeCosts(column);

    private bool NamesStatistics(Column column) =>
        column.Numeric < 0.5
        && column.Texts.Distinct().Select(Heading.Of).ToList() is { Count: > 1 } all
        && all.Exists(one => one is { Content: >= Content.Cost and <= Content.Worst, Name: "" })
        && (!IsPlain || all.Exists(one => one is { Content: Content.Mean or Content.Seconds, Name: "" }))
        && 2 * all.Count(one => one.Content >= Content.Cost) > all.Count;

    /// <summary>Holds a header against the values below it.</summary>
    private void Weigh(Column column)
    {
        if (column.Content is Content.Algorithm or Content.Open && !ResultsAreNamed && !IsPlain && HoldsCosts(column))
        {
            (column.Content, column.Name) = (Content.Cost, column.Content == Content.Algorithm ? column.Header : column.Name);
        }

        var isBorneOut = column.Content switch
        {
            // How many are open is not which.
            Content.Open => !column.Texts.TrueForAll(text => text.All(char.IsAsciiDigit))
                || !Columns.Exists(one => one.IsResult || one.Content == Content.Unknown),
            Content.Cost when IsPlain || column.Texts.Count == 0 => false,
            Content.Cost => column is { Name: "", Rank: < Heading.Unranked } || LooksLikeCosts(column),
            >= Content.Best and <= Content.Optimum => LooksLikeCosts(column),
            Content.Seconds or Content.Evaluations => column.Numeric > 0 || column.Texts.Exists(text => text.AsSpan().Count(':') == 2),
            _ => true,
        };
        var hasSpread = column.Texts.Exists(text => ResultSheet.Parts(text)["spread"].Success);
        column.Content = !isBorneOut ? Content.Other
            : column.Content is Content.Cost or Content.Unknown && hasSpread && LooksLikeCosts(column) ? Content.Mean
            : column.Content;
    }

    /// <summary>A table's only costs are its yardstick if they are optimal, and the gaps beside them are another's and not 0.</summary>
    private void FindOptimumByGaps()
    {
        var costs = Columns.FindAll(column =>
            column.IsResult || column.Content == Content.Optimum || (column.Content == Content.Unknown && LooksLikeCosts(column))
        );
        if (costs is not [{ Content: Content.Unknown, FitsOptima: true } only])
        {
            return;
        }

        var others = Columns.FindAll(column =>
            column is { Content: Content.Other or Content.Unknown, Key.Length: > 0 }
            && !column.Key.Contains(only.Key, StringComparison.Ordinal)
            && !Header.Says(column.Header, "mip duality optimality integrality relative rel absolute abs")
            && column.Texts.Exists(text => text.AsSpan().ContainsAnyInRange('1', '9'))
        );
        var percentages = others.Count(column => column.HoldsPercentages || column.Header.Contains('%'));
        only.Content = percentages > 1 || others.Exists(column => Heading.IsGap(column.Header)) ? Content.Optimum : only.Content;
    }

    /// <summary>The columns that results are taken from.</summary>
    private List<Column> Results()
    {
        var said = Columns.FindAll(column => column.IsResult || column is { Content: Content.Open or Content.Vector, IsCertain: true });
        if (IsPlain && !ResultsAreNamed)
        {
            return said.FindAll(column => column.Name.Length == 0);
        }

        // A best, a mean and a worst are one summary, though a header has a word more: "best found so far".
        var isSummary = said.TrueForAll(one => one.Content >= Content.Best) && said.DistinctBy(one => one.Content).Count() == said.Count;
        if (isSummary && (Algorithm is not null || said.Exists(column => column.Name.Length == 0)))
        {
            said.ForEach(column => column.Name = "");
        }

        // A lone best beside several algorithms is the best of each row.
        var unknown = With(Content.Unknown).FindAll(column => column != Algorithm && LooksLikeCosts(column));
        if (said is [{ Content: Content.Best, Name: "" } best] && unknown.Count > 1)
        {
            (BestOfAll, best.Content, said) = (best, Content.Optimum, []);
        }

        return said.Exists(column => column.Name.Length == 0) ? Without(unknown, said) : Joined(unknown, said);
    }

    /// <summary>A header such as "cost" says where the results are, so other columns that look like costs only raise a doubt.</summary>
    private List<Column> Without(List<Column> rivals, List<Column> said)
    {
        rivals.AddRange(said.Where(column => Algorithm is not null && column is { Name.Length: > 0, IsCertain: false }));
        said.RemoveAll(rivals.Contains);
        if (rivals.Count > 0)
        {
            doubted.AddRange(rivals);
            var costs = said.FindAll(column => column.Content == Content.Cost);
            Amendment[][] both = Algorithm is null && costs.Count > 0 ? [AsCosts([.. costs, .. rivals])] : [];
            var text = $"{rivals[0].Place}: {Column.Quoted(rivals)} {(rivals.Count == 1 ? "looks" : "look")} like costs";
            Doubts.Add(new($"{text}, and went unused beside {Column.Quoted(said)}.", [.. both, AsCosts(rivals)]));
        }

        return said;
    }

    /// <summary>Otherwise each column that looks like costs is an algorithm.</summary>
    private List<Column> Joined(List<Column> unknown, List<Column> said)
    {
        var lacksHeader = unknown.Exists(column => column.Header.Length == 0);
        if (unknown.Count > 1 && (Algorithm is not null || lacksHeader))
        {
            // Two or three columns that keep one order in every row may be the best, the mean and the worst.
            var rising = unknown.Count > 3 ? [] : unknown.OrderByDescending(column => unknown.Count(column.IsAtMost)).ToList();
            Amendment[] summary = [.. rising.Select((column, place) => new UseResultColumn(ResultRole.Best + place, column.Header))];
            var keepOrder = rising.Zip(rising.Skip(1)).All(pair => pair.First.IsAtMost(pair.Second));
            throw new InputException(
                unknown[0].Place,
                lacksHeader
                    ? "several columns look like costs, and not all have a header"
                    : $"the cost could be in {Column.Quoted(unknown, "or")}",
                $"Give each column a header, and say which with {ResultOptions.ColumnOption} cost=HEADER, or best=, mean= and worst=."
            )
            {
                Proposals = [keepOrder ? summary : [], .. UseResultColumn.Each(ResultRole.Cost, unknown)],
            };
        }

        unknown.ForEach(column => column.Content = Content.Cost);
        var results = Columns.FindAll(column => said.Contains(column) || unknown.Contains(column));
        if (results.Count > 1 && unknown.FindAll(column => column.FitsBounds) is [var bound, ..] bounds)
        {
            var text = $"{bound.Place}: {Column.Quoted(bounds)} lies below the optimum, as a bound does, but is taken for an algorithm.";
            Doubts.Add(new(text, AsCosts(With(Content.Cost).Except(bounds))));
        }

        return results.Count > 0 ? results : [.. With(Content.Open), .. With(Content.Vector)];
    }
}
