namespace Uwlp.Compare.Studies.Importing;

/// <summary>The columns that belong to one algorithm, or to whichever the row names.</summary>
/// <param name="Name">What their headers call it; empty if they do not.</param>
/// <param name="Costs">A column for each run.</param>
/// <param name="Others">At most one column for each other content.</param>
internal sealed record Series(string Name, List<Column> Costs, Dictionary<Content, Column> Others)
{
    public IEnumerable<Column> Columns => Costs.Concat(Others.Values).OrderBy(column => column.Index);

    public Column? this[Content content] => Others.GetValueOrDefault(content);
}
