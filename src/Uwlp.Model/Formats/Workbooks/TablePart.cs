using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Workbooks;

/// <summary>A table that a workbook declares (ECMA-376 part 1, 18.5.1.2).</summary>
internal sealed record TablePart(CellRange Range, bool HasHeader, bool HasTotals, List<TableColumn> Columns)
{
    /// <summary>The names of its columns, if its owner gave them and then switched the header row off.</summary>
    public IEnumerable<(int Column, (string Text, CellKind Kind) Content)> UnshownHeader =>
        !HasHeader && Columns.Exists(column => column.Name?.Value is [.., < '0' or > '9'])
            ? Columns.Select((column, k) => (Range.Left + k, (column.Name?.Value ?? "", CellKind.Text)))
            : [];

    public static List<TablePart> Of(WorksheetPart sheet) =>
        [
            .. from part in sheet.TableDefinitionParts
            let table = part.Table
            let range = CellRange.Parse(table?.Reference?.Value ?? "")
            where range is not null
            select new TablePart(
                range.Value,
                table.HeaderRowCount?.Value != 0,
                table.TotalsRowCount?.Value > 0,
                [.. table.TableColumns?.Elements<TableColumn>() ?? []]
            ),
        ];

    public bool Spans(int column) => Range.Left <= column && column <= Range.Right;

    /// <summary>Whether the table works out the column's cell in the totals row.</summary>
    public bool Totals(int column) => Columns.ElementAtOrDefault(column - Range.Left)?.TotalsRowFunction?.InnerText is not (null or "none");
}
