namespace Uwlp.Model.Tables;

/// <summary>Tells a lane list by its cells alone: two columns of names, whose pairs do not repeat, and a column of numbers.</summary>
internal static class LaneShape
{
    /// <summary>Enough rows to judge by.</summary>
    public const int Sample = 20_000;

    private const int MostColumns = 40;

    /// <summary>Each pair of columns that could be the two ends, with the one that has fewer names first.</summary>
    public static List<(int Fewer, int More, bool BothRepeat)> Ends(Table table)
    {
        if (table.Sheet.Shape is Shape.Matrix or Shape.Set or Shape.Vector || table.Columns.Length is < 3 or > MostColumns)
        {
            return [];
        }

        var rows = Math.Min(table.RowCount, Sample);
        var named = table
            .Columns.Where(column => table.CouldName(column) && !Points.AreIn(table, column))
            .Take(6)
            .Select(column => (Column: column, Names: table.Labels(column, Sample).Count))
            .ToList();
        return
        [
            .. from one in named
            from other in named
            where (one.Names, one.Column).CompareTo((other.Names, other.Column)) < 0 && (long)one.Names * other.Names >= 0.9 * rows
            where table.Columns.Any(column => column != one.Column && column != other.Column && table.IsNumeric(column))
            where
                table.Rows.Take(Sample).Select(row => (table.Sheet[row, one.Column], table.Sheet[row, other.Column])).Distinct().Count()
                >= 0.9 * rows
            let bothRepeat = other.Names < rows && one.Names > 1
            orderby (Names(table, one.Column) ? 1 : 0) + (Names(table, other.Column) ? 1 : 0) descending, bothRepeat descending, (long)
                one.Names * other.Names
            select (one.Column, other.Column, bothRepeat),
        ];
    }

    /// <summary>Whether nothing but a lane list looks so: both ends repeat, each holds words or counts upward, and no row has a name of its own.</summary>
    public static bool IsPlain(Table table) =>
        Ends(table) is [(var fewer, var more, true), ..]
        && Names(table, fewer)
        && Names(table, more)
        && !table.Columns.Any(column => table.IsAllWords(column) && table.Labels(column, Sample).Count == Math.Min(table.RowCount, Sample));

    /// <summary>Whether labels are the whole numbers from 0 or 1, in any order.</summary>
    public static bool Counts(IReadOnlyCollection<string> labels)
    {
        var numbers = labels.Select(label => int.TryParse(label, out var number) ? number : -1).ToHashSet();
        return numbers.Count == labels.Count
            && labels.Count > 0
            && numbers.Min() is 0 or 1
            && numbers.Max() - numbers.Min() + 1 == labels.Count;
    }

    /// <summary>Whether a column holds words, or numbers that count.</summary>
    public static bool Names(Table table, int column) => table.IsAllWords(column) || Counts(table.Labels(column));
}
