using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>Finds columns that mark warehouses as ones that must stay open, or closed.</summary>
internal static class Marks
{
    public static IEnumerable<Doubt> Of(Side warehouses) =>
        from nodes in (NodeTable?[])[warehouses.Nodes]
        where nodes is not null
        from column in nodes.Table.Unused
        let header = nodes.Table.Text(column)
        from mark in ((string Words, string Cells, string How)[])
            [("required keep force", "required open fixed", "open"), ("forbidden", "forbidden", "closed")]
        let cells = nodes.Cells(column).ToList()
        let isBare = mark.How == "open" && nodes.Table.KindOf(column) == ColumnKind.Flag && !IsPermit(header, cells)
        let isFlag = (isBare || Header.Says(header, mark.Words)) && (mark.How == "closed" || !Header.Says(header, "forbidden close"))
        let isPermit = mark.How == "closed" && IsPermit(header, cells)
        let marked = warehouses
            .Names.Where(
                (_, j) =>
                    isPermit ? IsNo(cells[j])
                    : isFlag ? IsYes(cells[j])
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
                    [.. marked.Select(name => new HoldWarehouse(name, mark.How == "open")), new IgnorePart(header)],
                ]
        )
        {
            Subject = header,
        };

    /// <summary>Whether a column of yes and no says that some rows may not be used.</summary>
    public static bool RulesOut(string header, List<string> cells) =>
        IsPermit(header, cells) ? cells.Exists(IsNo) : Header.Says(header, "forbidden") && cells.Exists(IsYes);

    private static bool IsPermit(string header, List<string> cells) =>
        (
            Header.Says(header, "allowed available candidate include")
            || (Header.Says(header, "is") && Header.SideOf(header) == Meaning.Warehouse)
        ) && cells.TrueForAll(cell => IsYes(cell) || IsNo(cell));

    private static bool IsNo(string cell) =>
        Vocabulary.Fold(cell) is "0" or "0.0" or "n" or "no" or "false" or "nein" or "non" or "nao" or "nee" or "hayir" or "tidak" or "否";

    private static bool IsYes(string cell) =>
        Vocabulary.Fold(cell) is "1" or "1.0" or "x" or "y" or "yes" or "true" or "ja" or "oui" or "si" or "sim" or "evet" or "ya" or "是";
}
