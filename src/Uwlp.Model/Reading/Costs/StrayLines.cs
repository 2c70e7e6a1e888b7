using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>Where a side has no table of its own, each line of a matrix becomes one of it. This finds those that may be something else.</summary>
internal static class StrayLines
{
    private static readonly HashSet<string> Measures =
    [
        .. "open opened selected average avg mean min max size area m2 m3 sqm sq ft ton tonne kg unit order sale needed per year annual".Split(
            ' '
        ),
    ];

    public static IEnumerable<Doubt> Of(Table table, MatrixLayout layout, Side side)
    {
        var edge = side.IsWarehouses ? layout.Warehouses : layout.Customers;
        if (side.Nodes is not null || edge.Texts is null)
        {
            yield break;
        }

        // Costs stand together, so a few lines beyond the names or the amounts are not of them.
        int[] dividers = [.. edge.Amounts.Select(amounts => amounts.Line), .. edge == layout.Columns ? [table.Columns[0]] : (int[])[]];
        var runs = edge.Lines.ToLookup(line => dividers.Count(divider => divider < line));
        var apart = runs.Where(run => 2 * run.Count() < edge.Lines.Count).SelectMany(run => run);

        // A last line that adds up, though too few numbers show it to be a total.
        var (last, across) = (edge.Lines[^1], edge == layout.Rows ? layout.Columns : layout.Rows);
        var sums = across.Lines.Select(line => (Cell(last, line), edge.Lines.SkipLast(1).Select(other => Cell(other, line))));
        var strays = apart
            .Union(NumberText.IsWord(edge.Text(last)) && Margins.IsTotal([edge.Text(last)], false, sums, evidence: 2) ? [last] : [])
            .Union(edge.Lines.Where(line => Vocabulary.Words(edge.Text(line)) is [_, ..] words && words.TrueForAll(Measures.Contains)))
            .Select(edge.Text)
            .ToList();
        if (strays.Count > 0 && strays.Count < edge.Lines.Count)
        {
            yield return new(
                $"{string.Join(", ", strays.Take(6).Select(label => InputException.Quote(label)))} in {table.Name} counted among the {side.Noun}s, and may be something else.",
                [.. strays.Select(label => Proposal(side, label)).Concat(strays.Select(label => (Amendment[])[new IgnorePart(label)]))]
            );
        }

        string Cell(int line, int other) => edge.Cell(line, other) is var (row, column) ? table.Sheet[row, column] : "";
    }

    /// <summary>Takes a line out of a side: as the customers' demands, or else altogether.</summary>
    public static Amendment[] Proposal(Side side, string label) =>
        [side.IsWarehouses ? Amendment.Column(ColumnRole.Demand, label) : new IgnorePart(label)];
}
