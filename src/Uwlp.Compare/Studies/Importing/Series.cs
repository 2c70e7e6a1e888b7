using Uwlp.Compare.Importing;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>The columns that belong to one algorithm, or to whichever the row names.</summary>
internal sealed class Series
{
    private static readonly Content[] Summary = [Content.Best, Content.Mean, Content.Worst],
        Details = [Content.Seconds, Content.Open, Content.Vector, Content.Seed, Content.Evaluations, Content.Failure];

    /// <summary>Takes the columns of results that share a name, and finds their times and solutions.</summary>
    public Series(IGrouping<string, Column> own, ResultCasting cast)
    {
        Name = own.First().Name;
        Costs = [.. own.Where(column => column.Content == Content.Cost)];
        Costs = Costs.Exists(column => column.Rank < 0) ? Costs
            : Costs.Exists(column => column.IsRun) ? Costs.FindAll(column => column.IsRun)
            : Clearest(Costs, ResultRole.Cost);
        Figures = [.. Summary.SelectMany(content => Costs.Count > 0 ? [] : Figure(content))];

        // One time or solution cannot be shared out among several runs.
        var details = Details.SelectMany(content => Costs.Count > 1 ? [] : Detail(content));
        Columns = [.. Costs.Concat(Figures).Concat(details).OrderBy(column => column.Index)];

        // Naming one part of a summary would leave out the others.
        List<Column> Figure(Content content) =>
            Clearest(
                own.Where(column => column.Content == content),
                RoleOf(content),
                [.. own.Where(other => other.IsResult && other.Content != content).DistinctBy(other => other.Content)]
            );

        // By its name; else any, if there is one algorithm; else the one that follows it.
        IEnumerable<Column> Detail(Content content)
        {
            var all = cast.With(content).FindAll(column => column.IsCertain || !cast.IsPlain || content == Content.Seconds);
            var (results, unnamed) = (cast.Columns.FindAll(column => column.IsResult), all.FindAll(column => column.Key.Length == 0));
            var isAlone = results.TrueForAll(column => column.Key == own.Key) || (cast.Algorithm is not null && own.Key.Length == 0);
            var found = all.FindAll(column => column.Key == own.Key) is [_, ..] named ? named
                : isAlone ? all.FindAll(column => column.IsCertain || column.Key.Length == 0 || (all.Count == 1 && !cast.IsPlain))
                : unnamed.FindAll(column => unnamed.Count > 1 && results.FindLast(other => other.Index < column.Index)?.Key == own.Key);
            var mustBeClear = cast.IsPlain && found.Exists(column => column.IsCertain);
            return mustBeClear ? Clearest(found, ResultRole.Seconds) : found.OrderBy(column => column.Rank).Take(1);
        }
    }

    /// <summary>What their headers call it; empty if they do not.</summary>
    public string Name { get; set; }

    /// <summary>A column for each run.</summary>
    public List<Column> Costs { get; }

    /// <summary>The best, mean and worst, where no runs are listed.</summary>
    public List<Column> Figures { get; }

    public List<Column> Columns { get; }

    public Column? Solution => this[Content.Open] ?? this[Content.Vector];

    public Column? this[Content content] => Columns.Find(column => column.Content == content);

    /// <summary>The clearest of the columns that claim one role, or none if none does.</summary>
    public static List<Column> Clearest(IEnumerable<Column> claimants, ResultRole role, params Column[] companions)
    {
        var clearest = claimants.GroupBy(column => column.Rank).MinBy(group => group.Key)?.ToList() ?? [];
        var others = companions.Select(other => new UseResultColumn(RoleOf(other.Content), other.Header));
        return clearest.Count < 2 ? clearest
            : clearest[0].Rank < Heading.Unranked || clearest.DistinctBy(one => one.Header.ToUpperInvariant()).Count() < clearest.Count
                ? throw new InputException(clearest[1].Place, "two columns have this header", "Remove or rename one of them.")
            : throw new InputException(
                clearest[1].Place,
                $"the {role.Word()} could be in {Column.Quoted(clearest, "or")}",
                $"Say which with {ResultOptions.ColumnOption} {role.Word()}=HEADER."
            )
            {
                Proposals = [.. clearest.Select(column => (Amendment[])[.. UseResultColumn.All(role, column), .. others])],
            };
    }

    public static ResultRole RoleOf(Content content) => Enum.Parse<ResultRole>(content.ToString());
}
