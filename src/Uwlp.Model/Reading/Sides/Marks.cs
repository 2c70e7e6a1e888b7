using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Sides;

/// <summary>Finds unused columns that say which warehouses must stay open or closed, or which lanes may not be used.</summary>
internal static class Marks
{
    public static IEnumerable<Doubt> OfWarehouses(Side warehouses, NodeTable nodes, int column) =>
        from isOpen in (bool[])[true, false]
        let header = nodes.Table.Text(column)
        let cells = nodes.Cells(column).ToList()
        let isPermit = IsPermit(header, cells)
        let isFlag = isOpen
            ? (Header.Says(header, "required keep force") || (nodes.Table.KindOf(column) == ColumnKind.Flag && !isPermit))
                && !Header.Says(header, "forbidden close")
            : Header.Says(header, "forbidden")
        let marked = warehouses
            .Names.Where((_, j) => !isOpen && isPermit ? IsNo(cells[j]) : isFlag ? IsYes(cells[j]) : IsStatus(cells[j], isOpen))
            .ToList()
        where marked.Count > 0 && (isFlag || (marked.Count < cells.Count && cells.Distinct().Count() <= 5))
        let some = string.Join(", ", marked.Take(5).Select(name => InputException.Quote(name))) + (marked.Count > 5 ? " and others" : "")
        select new Doubt(
            $"{InputException.Quote(header)} seems to say that {some} must stay {(isOpen ? "open" : "closed")}, and was not used.",
            marked.Count > 200 ? [] : [[.. marked.Select(name => new HoldWarehouse(name, isOpen)), new IgnorePart(header)]]
        );

    public static IEnumerable<Doubt> OfLanes(Table lanes, int column)
    {
        var (header, cells) = (lanes.Text(column), lanes.Labels(column));
        return (IsPermit(header, cells) ? cells.Exists(IsNo) : Header.Says(header, "forbidden") && cells.Exists(IsYes))
            ? [new($"{lanes.Heading(column)} in {lanes.Name} seems to rule out some lanes, and was not used. Leave their costs empty.")]
            : [];
    }

    private static bool IsStatus(string cell, bool isOpen) =>
        Vocabulary.Words(cell) is { Count: <= 3 } words
        && words.Exists(word => isOpen ? word is "required" or "open" or "fixed" : word is "forbidden")
        && !words.Exists(word => word is "no" or "not");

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
