using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>The name of a sheet or a file, or a title, that says which instance a whole table is about: "GA on cap71".</summary>
/// <param name="Instance">The words that name the instance.</param>
/// <param name="Rest">The other words; often empty.</param>
internal sealed partial record InstanceLabel(string Instance, string Rest)
{
    private const int MostWords = 12;
    private const string KeyHeader = "instance";

    /// <returns>Null unless the text names an instance. A bare number among other words names none.</returns>
    public static InstanceLabel? Of(string text, InstanceClues clues)
    {
        var words = Word().Matches(text).Take(MostWords).ToList();
        for (var count = words.Count; count > 0; count--)
        {
            for (var first = 0; first + count <= words.Count; first++)
            {
                var (start, end) = (words[first].Index, words[first + count - 1].Index + words[first + count - 1].Length);
                var part = text[start..end];
                if ((count == words.Count || part.Any(char.IsLetter)) && !part.Contains('/') && clues.Find(part) >= 0)
                {
                    return new(part, text.Remove(start, end - start).Trim(" _-:/,()#".ToCharArray()));
                }
            }
        }

        return null;
    }

    /// <summary>The sheet with a column of instances, if it has none and its name or its titles say what belongs there.</summary>
    public static Sheet Keyed(Sheet sheet, InstanceClues clues)
    {
        var top = Enumerable.Range(0, Math.Min(sheet.RowCount, 200)).ToList();
        if (top.Exists(row => sheet.IsWide(row) && sheet.Filled(row).Any(column => IsKeyOrHeader(row, column))))
        {
            return sheet;
        }

        var areTitled = top.Exists(row => IsLoneWord(sheet, row) && Of(First(sheet, row), clues) is not null);
        if ((areTitled ? "" : Of(sheet.Stem, clues)?.Instance) is not { } instance)
        {
            return sheet;
        }

        var rows = Keys(sheet, instance, title => areTitled ? Of(title, clues)?.Instance ?? title : null);
        return new SheetView(
            sheet.Origin,
            rows.Count,
            row => sheet.Width(rows[row].Row) + 1,
            (row, column) => column == 0 ? new(sheet, rows[row].Row, 0, rows[row].Key) : new(sheet, rows[row].Row, column - 1)
        );

        bool IsKeyOrHeader(int row, int column) =>
            sheet.Written(row, column) is var text
            && sheet.IsWord(row, column)
            && (clues.Find(text) >= 0 || Heading.RankAsInstances(text) is not null);
    }

    /// <summary>What the new column holds in each row. A title that gives an instance is left out.</summary>
    private static List<(int Row, string Key)> Keys(Sheet sheet, string instance, Func<string, string?> instanceIn)
    {
        var (rows, header, firstLabel) = (new List<(int Row, string Key)>(), default(string), default(string));
        for (var row = 0; row < sheet.RowCount; row++)
        {
            var label = First(sheet, row);
            var headsOneColumn = row + 1 < sheet.RowCount && !sheet.IsWide(row + 1) && sheet.HasNumber(row + 1);
            var numbersRuns = header is null && sheet.Filled(row).Select(column => sheet[row, column]).ToList() is [_, "1", "2", ..];
            if (IsLoneWord(sheet, row) && !(headsOneColumn && (header is null || header == label)))
            {
                var named = instanceIn(label);
                rows.AddRange(named is null ? [(row, "")] : []);
                instance = named ?? instance;
            }
            else if (numbersRuns || (!sheet.HasNumber(row) && (firstLabel is null || label == header)))
            {
                header ??= label;
                rows.Add((row, KeyHeader));
            }
            else
            {
                // A row of means at the foot keeps its label, unless every row is a statistic.
                firstLabel ??= header is null ? null : label;
                rows.Add((row, Heading.SumsUp(label) && !Heading.SumsUp(firstLabel ?? label) ? label : instance));
            }
        }

        return rows;
    }

    private static string First(Sheet sheet, int row) => sheet.Written(row, sheet.Filled(row).FirstOrDefault());

    private static bool IsLoneWord(Sheet sheet, int row) => !sheet.IsWide(row) && !sheet.HasNumber(row);

    [GeneratedRegex(@"[^\s_\-:/,()#]+")]
    private static partial Regex Word();
}
