using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Model.Reading.Sides;

/// <summary>Finds columns that mark warehouses as ones that must stay open, or closed.</summary>
internal static class Marks
{
    public static IEnumerable<Doubt> Of(Side warehouses) =>
        from nodes in (NodeTable?[])[warehouses.Nodes]
        where nodes is not null
        from column in nodes.Table.Unused
        let header = nodes.Table.Text(column)
        from mark in ((string Words, string Cells, string Option, string How)[])
            [("required keep force", "required open fixed", "--open", "open"), ("forbidden", "forbidden", "--closed", "closed")]
        let isFlag = Header.Says(header, mark.Words) && (mark.How == "closed" || !Header.Says(header, "forbidden close"))
        let cells = nodes.Cells(column).ToList()
        let marked = warehouses
            .Names.Where(
                (_, j) =>
                    isFlag
                        ? IsYes(cells[j])
                        : Vocabulary.Words(cells[j]) is { Count: <= 3 } words
                            && words.Intersect(mark.Cells.Split(' ')).Any()
                            && !words.Exists(word => word is "no" or "not")
            )
            .ToList()
        where marked.Count > 0 && (isFlag || (marked.Count < cells.Count && cells.Distinct().Count() <= 5))
        select new Doubt(
            $"{InputException.Quote(header)} seems to say that {string.Join(", ", marked.Take(5).Select(name => InputException.Quote(name)))}{(marked.Count > 5 ? " and others" : "")} must stay {mark.How}, and was not used.",
            marked.Count > 200
                ? []
                :
                [
                    [.. marked.Select(name => new Amendment(mark.Option, name))],
                ]
        );

    private static bool IsYes(string cell) =>
        Vocabulary.Fold(cell) is "1" or "1.0" or "x" or "y" or "yes" or "true" or "ja" or "oui" or "si" or "sim" or "evet" or "ya" or "是";
}
