namespace Uwlp.Model.Tables;

/// <summary>A table that is found by its <see cref="Keys"/>: where their column, its headers and its rows lie.</summary>
internal sealed class Frame
{
    private const int MostTitleRows = 200;

    private readonly Keys keys;

    /// <summary>The header row is -1 if there is none.</summary>
    private Frame(Sheet sheet, Keys keys, int head, int keyColumn)
    {
        (Sheet, this.keys, KeyColumn) = (sheet, keys, keyColumn);
        var (top, first) = (head > 0 && IsUpperHeader(head - 1) ? head - 1 : head, head + 1);
        while (head >= 0 && first < Math.Min(head + 3, sheet.RowCount - 1) && IsLowerHeader(first))
        {
            first++;
        }

        HeaderRows = head < 0 ? [] : [.. Enumerable.Range(top, first - top)];
        Title = top > 0 && sheet.Filled(top - 1).ToList() is [var only] ? sheet.Written(top - 1, only).Trim('#', ' ', ':') : "";
        var hasFoot = false;
        for (var row = first; row < sheet.RowCount; row++)
        {
            var isKnown = keys.IsKey(Key(row));
            var isFoot =
                !isKnown && Rows.Count > 0 && (keys.SumsUp(Key(row)) || SumsUpAside(row) || (hasFoot && !Key(row).Any(char.IsDigit)));
            hasFoot |= isFoot;
            (isKnown || !(isFoot || IsProse(row)) ? Rows : Remarks).Add(row);
        }
    }

    public Sheet Sheet { get; }

    public int KeyColumn { get; }

    public IReadOnlyList<int> HeaderRows { get; }

    /// <summary>The line of prose just above it, or nothing.</summary>
    public string Title { get; }

    public List<int> Rows { get; } = [];

    /// <summary>The rows below the header that are no data: averages, totals, notes and the titles of sections.</summary>
    public List<int> Remarks { get; } = [];

    /// <summary>The tables on a sheet. One with its keys across the top is turned.</summary>
    public static IEnumerable<Frame> On(Sheet sheet, Keys keys) =>
        (sheet.Shape == Shape.Free ? Carving.Pieces(sheet, keys) : [CellRange.All])
            .Select(range => Of(range == CellRange.All ? sheet : SheetView.Part(sheet, range, sheet.Origin), keys))
            .OfType<Frame>();

    /// <returns>Null if no column holds or announces keys.</returns>
    public static Frame? Of(Sheet sheet, Keys keys)
    {
        sheet = Turned(sheet, keys) ?? sheet;
        var top = Top(sheet).ToList();
        var cells = top.SelectMany(sheet.Filled, (row, column) => (Row: row, Column: column, Text: sheet.Written(row, column))).ToList();
        var known = cells.FindAll(cell => keys.IsKey(cell.Text));
        var firsts = known.DistinctBy(cell => cell.Column).ToDictionary(cell => cell.Column, cell => cell.Row);
        var start = known.Find(cell => !sheet.IsNumber(cell.Row, cell.Column) && sheet.HasNumber(cell.Row));

        // "Dataset, OR-Library" may stand above the header, and is narrower.
        var heads =
            from cell in cells
            where cell.Row <= firsts.GetValueOrDefault(cell.Column, int.MaxValue)
            let rank = sheet.IsNumber(cell.Row, cell.Column) ? null : keys.Heads(cell.Text)
            where rank < 0 || (rank is not null && (start.Text is null || firsts.ContainsKey(cell.Column)))
            let width = sheet.Filled(cell.Row).Count()
            orderby width descending, width > 2 ? cell.Row : -cell.Row, rank
            select new Frame(sheet, keys, cell.Row, cell.Column);
        if (heads.FirstOrDefault() is var headed && (headed is not null || start.Text is null))
        {
            return headed;
        }

        // Rows with other names may come first, under a header that numbers its columns.
        var row = start.Row;
        while (row > 0 && !sheet.IsBlank(row - 1, start.Column) && sheet.HasNumber(row - 1) && !Counts(row - 1))
        {
            row--;
        }

        return new(sheet, keys, top.LastOrDefault(above => above < row, -1), start.Column);

        bool Counts(int row) =>
            sheet.Filled(row).Where(column => sheet.IsNumber(row, column)).Select(column => sheet[row, column]).ToList() is ["1", "2", ..];
    }

    public string Key(int row) => Sheet.Written(row, KeyColumn);

    /// <summary>Whether it has a header of its own, and not just a remark among the rows of the table before it.</summary>
    public bool StandsApartFrom(Frame previous) =>
        HeaderRows.Any(row => keys.Heads(Key(row)) is not null)
        || HeaderRows.Select(Key).Intersect(previous.HeaderRows.Select(previous.Key)).Any(key => key.Length > 0)
        || (
            (HeaderRows, Rows) is ([.., var head], [var first, ..])
            && Key(head).Length == 0
            && Sheet.Filled(head).All(column => !Sheet.IsWord(first, column))
            && Sheet.Filled(first).All(column => !Sheet.IsNumber(first, column) || Sheet.IsWord(head, column))
        );

    /// <summary>Each column's header, a part for each row. A part that stands over several columns is given to them all.</summary>
    public IEnumerable<string[]> Headers()
    {
        var width = HeaderRows.Concat(Rows.Take(HeaderRows.Count == 1 ? 0 : 50)).Select(Sheet.Width).DefaultIfEmpty().Max();
        var columns = Enumerable.Range(0, width);
        var lines = HeaderRows.Select(row => columns.Select(column => Sheet.Written(row, column)).ToArray()).ToList();
        for (var line = lines.Count - 2; line >= 0; line--)
        {
            Spread(lines[line], lines[line + 1]);
        }

        return columns.Select(column => lines.Select(line => line[column]).Where(part => !IsRule(part)).Distinct().ToArray());
    }

    private static IEnumerable<int> Top(Sheet sheet) => Enumerable.Range(0, Math.Min(sheet.RowCount, MostTitleRows)).Where(sheet.IsWide);

    private static SheetView? Turned(Sheet sheet, Keys keys)
    {
        foreach (var row in Top(sheet).TakeWhile(row => row + 1 < sheet.RowCount && !sheet.HasNumber(row)))
        {
            var first = sheet.Filled(row).FirstOrDefault(column => keys.IsKey(sheet.Written(row, column)));
            if (first > 0 && sheet.IsWide(row + 1) && sheet.HasNumber(row + 1) && !sheet.IsWord(row + 1, first))
            {
                var rows = Enumerable.Range(row, sheet.RowCount - row).Where(sheet.IsWide).ToArray();
                var columns = rows.SelectMany(sheet.Filled).Distinct().Order().ToArray();
                return new(sheet.Origin, columns.Length, _ => rows.Length, (down, across) => new(sheet, rows[across], columns[down]));
            }
        }

        return null;
    }

    /// <summary>Whether a cell is empty, or part of a line drawn under a header.</summary>
    private static bool IsRule(string text) => !text.AsSpan().ContainsAnyExcept("-:=+ ");

    /// <summary>A label stands at the start of its columns, or anywhere over them where the headers below repeat.</summary>
    private void Spread(string[] upper, string[] lower)
    {
        var counts = lower.CountBy(text => text).ToDictionary();
        var repeated = Enumerable.Range(0, lower.Length).Where(column => lower[column].Length > 0 && counts[lower[column]] > 1).ToList();
        var starts = repeated.FindAll(column => lower[column] == lower[repeated[0]]);
        var groups = repeated.GroupBy(column => starts.FindLast(start => start <= column)).ToList();
        var labels = groups.ConvertAll(group => group.Select(column => upper[column]).Where(text => text.Length > 0).Distinct().ToList());
        foreach (var (group, label) in labels.TrueForAll(label => label.Count == 1) ? groups.Zip(labels) : [])
        {
            group.ToList().ForEach(column => upper[column] = label[0]);
        }

        for (var column = 1; column < upper.Length; column++)
        {
            var goesOn = upper[column].Length == 0 && lower[column].Length > 0 && lower[column - 1].Length > 0;
            upper[column] = goesOn && keys.Heads(upper[column - 1]) is null ? upper[column - 1] : upper[column];
        }
    }

    private bool IsUpperHeader(int row)
    {
        var filled = Sheet.Filled(row).Where(column => column > KeyColumn).ToList();
        var below = Sheet.Filled(row + 1).Select(column => Sheet.Written(row + 1, column)).ToList();
        if (filled.Count == 0 || filled.Exists(column => Sheet.IsNumber(row, column)))
        {
            return false;
        }

        var isClose = Key(row).Length == 0 && Sheet.RowNumber(row) + 1 == Sheet.RowNumber(row + 1);
        var isLabels = filled.Count > 1
            ? isClose || Key(row + 1).Length == 0 || keys.Heads(Key(row)) is not null
            : isClose && Sheet[row, filled[0]].Count(letter => letter == ' ') < 2;
        return below.Distinct().Count() < below.Count || (isLabels && !keys.AreWhole(below));
    }

    private bool IsLowerHeader(int row)
    {
        var isUnnamed =
            IsRule(Key(row)) || Key(row) == Key(row - 1) || keys.Heads(Key(row)) is not null || Vocabulary.Words(Key(row)) is ["name"];
        var hasNoAmount = Sheet.Filled(row).All(column => !Sheet.IsNumber(row, column) || Sheet[row, column].Length < 3);
        return !keys.IsKey(Key(row)) && Sheet.IsWide(row) && ((isUnnamed && hasNoAmount) || Margins.IsUnits(Sheet, row, Sheet.RowCount));
    }

    /// <summary>The label of a total may stand left of the keys, or in a column of numbers.</summary>
    private bool SumsUpAside(int row) =>
        Sheet.Filled(row).First() is var first
        && (first < KeyColumn || (Key(row).Length == 0 && Sheet.IsNumber(Rows[0], first)))
        && keys.SumsUp(Sheet.Written(row, first));

    /// <summary>A row without numbers is still data if it has a name, or words where the last row had them.</summary>
    private bool IsProse(int row) =>
        !Sheet.IsWide(row)
        || (
            !Sheet.HasNumber(row)
            && (IsRule(Key(row)) || Key(row).Count(letter => letter == ' ') > 1)
            && !(Rows is [.., var last] && Sheet.Filled(row).Count(column => Sheet.IsWord(row, column) && Sheet.IsWord(last, column)) > 1)
        );
}
