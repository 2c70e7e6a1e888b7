namespace Uwlp.Model.Tables;

/// <summary>
/// Finds the separate tables on one sheet. A single table often has empty rows and columns too, so a gap divides the sheet only
/// where what follows has headers or labels of its own.
/// </summary>
internal sealed class Carving(Sheet whole, Keys? keys)
{
    private const int MostCuts = 6;

    private readonly List<CellRange> pieces = [];

    /// <summary>More than this many are taken for one table with gaps, unless keys vouch for each.</summary>
    private readonly int mostPieces = keys is null ? 200 : int.MaxValue;

    /// <returns>One range for a sheet that holds one table.</returns>
    public static List<CellRange> Pieces(Sheet sheet, Keys? keys = null)
    {
        var carving = new Carving(sheet, keys);
        carving.Cut(sheet, CellRange.All, 0);
        return carving.pieces.Count > carving.mostPieces ? [CellRange.All] : carving.pieces;
    }

    private void Cut(Sheet part, CellRange range, int depth)
    {
        if (part.RowCount == 0 || pieces.Count > mostPieces)
        {
            return;
        }

        var extents = Extents(part);
        var smaller =
            depth >= MostCuts ? []
            : Keyed(Below(part, range)) is { Count: > 1 } stacked ? stacked
            : Keyed(Beside(part, range, extents)) is { Count: > 1 } beside ? beside
            : Keyed(Declared(range));
        if (smaller.Count > 1 && smaller.Count <= mostPieces)
        {
            smaller.ForEach(piece => Cut(SheetView.Part(whole, piece), piece, depth + 1));
            return;
        }

        pieces.Add(
            new(
                part.RowNumber(0),
                range.Left + extents.FindIndex(rows => rows.Count > 0),
                part.RowNumber(part.RowCount - 1),
                range.Left + extents.FindLastIndex(rows => rows.Count > 0)
            )
        );
    }

    /// <summary>Tables that a workbook declares may touch. A side without names of its own goes on with the rows on its left.</summary>
    private List<CellRange> Declared(CellRange range) =>
        whole.Origin.Tables.Where(range.Overlaps).OrderBy(table => table.Top).ThenBy(table => table.Left).ToList() switch
        {
            [var upper, var lower, ..] when upper.Bottom < lower.Top =>
                [range with { Bottom = upper.Bottom }, range with { Top = upper.Bottom + 1 }],
            [var left, var right, ..]
                when left.Right < right.Left
                    && SheetView.Part(whole, right) is { RowCount: > 1 } own
                    && (left.Bottom != right.Bottom || own.IsWord(1, 0)) =>
                [range with { Right = left.Right }, range with { Left = left.Right + 1 }],
            _ => [],
        };

    /// <summary>For each column, its first and last filled rows and how many are filled.</summary>
    private static List<(int First, int Last, int Count)> Extents(Sheet part)
    {
        var extents = new List<(int First, int Last, int Count)>();
        for (var row = 0; row < part.RowCount; row++)
        {
            for (var column = 0; column < part.Width(row); column++)
            {
                if (column == extents.Count)
                {
                    extents.Add(default);
                }

                if (!part.IsBlank(row, column))
                {
                    extents[column] = (extents[column].Count == 0 ? row : extents[column].First, row, extents[column].Count + 1);
                }
            }
        }

        return extents;
    }

    /// <summary>Where keys are known, a cut stands only between two tables that have them, and the second under its own header.</summary>
    private List<CellRange> Keyed(List<CellRange> cuts)
    {
        var (kept, previous) = (new List<CellRange>(), default(Frame));
        foreach (var cut in cuts)
        {
            var frame = keys is null || cuts.Count == 1 ? null : Frame.Of(SheetView.Part(whole, cut), keys);
            if (keys is null || kept.Count == 0 || (previous is not null && frame?.StandsApartFrom(previous) == true))
            {
                kept.Add(cut);
                previous = null;
            }

            kept[^1] = kept[^1] with { Bottom = cut.Bottom, Right = cut.Right };
            previous ??= frame;
        }

        return kept;
    }

    private List<CellRange> Below(Sheet part, CellRange range)
    {
        var (cuts, hasData, lastSpacing) = (new List<CellRange> { range }, false, 1);
        for (var row = 0; row < part.RowCount; row++)
        {
            // A file with an empty line after every row has no gaps but wider ones.
            var spacing = row == 0 ? 1 : part.RowNumber(row) - part.RowNumber(row - 1);
            var afterGap = spacing > 1 && (spacing > lastSpacing || !part.HasNumber(row));
            if (hasData && (StartsTable(part, row, afterGap) || (keys is not null && !IsData(part, row))))
            {
                cuts[^1] = cuts[^1] with { Bottom = part.RowNumber(row) - 1 };
                cuts.Add(range with { Top = part.RowNumber(row) });
                hasData = false;
            }

            (hasData, lastSpacing) = (hasData || IsData(part, row), spacing);
        }

        return cuts;
    }

    /// <summary>Whether a row has a number, a key, or a name such as "cap71" that might be one.</summary>
    private bool IsData(Sheet part, int row) =>
        part.HasNumber(row)
        || (keys is not null && part.IsWide(row) && part[row, part.Filled(Math.Max(0, row - 1)).First()].Any(char.IsAsciiDigit))
        || (keys is not null && part.Filled(row).Any(column => keys.IsKey(part.Written(row, column))));

    private static bool StartsTable(Sheet part, int row, bool afterGap)
    {
        if (!afterGap && part.Width(row) > 1 && !part.IsBlank(row, 1))
        {
            return false;
        }

        var (filled, above) = (part.Filled(row).ToList(), part.Filled(row - 1).ToList());
        if (
            afterGap
            && filled is [var name, var value]
            && above.Count > 3
            && part.IsNumber(row, value)
            && Header.NamesABlock(part[row, name])
        )
        {
            return true;
        }

        if (row + 1 == part.RowCount)
        {
            return false;
        }

        if (filled.Count == 1 && part.IsWord(row, filled[0]))
        {
            // A title, if numbers follow soon. Without a gap it must also say what they are.
            var (text, followed) = (
                part[row, filled[0]],
                Enumerable.Range(row + 1, Math.Min(4, part.RowCount - row - 1)).Any(part.HasNumber)
            );
            var labelsOwnRow =
                part.IsWord(row + 1, filled[0]) && part.HasNumber(row + 1) && part.Filled(row + 1).SequenceEqual(part.Filled(row - 1));
            return followed && (Header.NamesABlock(text) || (afterGap && !labelsOwnRow));
        }

        if (!afterGap)
        {
            return false;
        }

        // A header: words where the table above had a number, or labels beside an empty corner.
        var isHeader =
            (
                filled.TrueForAll(column => part.IsWord(row, column))
                || (
                    Header.SideOf(part[row, filled[0]]) != Meaning.Unknown
                    && Header.NamesABlock(part[row, filled[0]])
                    && LaneShape.Counts(filled[1..].ConvertAll(column => part[row, column]))
                )
            ) && (filled.Exists(column => part.IsNumber(row + 1, column)) || !filled.SequenceEqual(above));
        var isCornered =
            filled[0] > part.Filled(row + 1).First()
            && filled.Count > 1
            && part.Filled(row + 1).Count() == filled.Count + 1
            && (filled.TrueForAll(column => part.IsWord(row, column)) || LaneShape.Counts(filled.ConvertAll(column => part[row, column])));
        return (isHeader && part.HasNumber(row + 1)) || isCornered;
    }

    private static List<CellRange> Beside(Sheet part, CellRange range, List<(int First, int Last, int Count)> extents)
    {
        var cuts = new List<CellRange> { range };
        for (int column = 1, last = extents[0].Count > 0 ? 0 : -1; column < extents.Count; column++)
        {
            if (extents[column].Count == 0)
            {
                continue;
            }

            if (last >= 0 && column > last + 1 && extents[last].Count > 1 | extents[column].Count > 1 && StandsAlone(column, last))
            {
                cuts[^1] = cuts[^1] with { Right = range.Left + column - 1 };
                cuts.Add(range with { Left = range.Left + column });
            }

            last = column;
        }

        return cuts;

        // Numbers on the left, and on the right either names of its own or a headed block that ends on another row.
        bool StandsAlone(int column, int last)
        {
            List<int> left = [.. Enumerable.Range(0, last + 1).Reverse().TakeWhile(IsFilled)],
                right = [.. Enumerable.Range(column, extents.Count - column).TakeWhile(IsFilled)];
            var (leftEnd, rightEnd) = (left.Max(one => extents[one].Last), right.Max(one => extents[one].Last));
            var isOffset = Math.Abs(leftEnd - rightEnd) > 1;
            var isLabelled =
                right.Count > 1
                && right.Exists(one =>
                    IsNames(one)
                    || (
                        HoldsWords(one)
                        && (
                            one == column
                            || leftEnd != rightEnd
                            || Header.Of(Heading(one)).Meaning == Meaning.Name
                            || !left.Exists(other => HoldsWords(other) && extents[other].First > extents[one].First)
                        )
                    )
                );
            return left.Exists(one => part.IsNumber(extents[one].Last, one))
                && (isLabelled || (isOffset && right.Exists(one => Header.NamesABlock(Heading(one))) && right.TrueForAll(IsSolid)));
        }

        bool IsFilled(int column) => extents[column].Count > 0;

        bool IsSolid(int column) => extents[column].Count == extents[column].Last - extents[column].First + 1;

        string Heading(int column) => part[extents[column].First, column];

        bool IsNames(int column) =>
            Header.Of(Heading(column)).Meaning is Meaning.Warehouse or Meaning.Customer && Header.NamesABlock(Heading(column));

        bool HoldsWords(int column) =>
            extents[column] is var (_, end, count) && part.IsWord(end, column) && (count == 1 || part.IsWord(end - 1, column));
    }
}
