using Uwlp.Compare.Importing;
using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>Where one table of results lies on its sheet: its headers, its column of instances, and its rows.</summary>
internal sealed partial class Frame
{
    private const int MostTitleRows = 200;

    private readonly InstanceClues clues;

    private Frame(ResultCells cells, InstanceClues clues, int start, int head, int instance)
    {
        (Cells, this.clues, InstanceColumn, Head) = (cells, clues, instance, head);
        var first = head + 1;
        while (head >= start && first < Math.Min(head + 3, Sheet.RowCount - 1) && IsLowerHeader(first))
        {
            first++;
        }

        var top = head > start && IsUpperHeader(head - 1) ? head - 1 : head;
        HeaderRows = head < start ? [] : [.. Enumerable.Range(top, first - top)];
        Title = top > start && Sheet.Filled(top - 1).ToList() is [var only] ? cells.Text(top - 1, only).Trim('#', ' ', ':') : null;
        End = Enumerable.Range(first, Sheet.RowCount - first).FirstOrDefault(StartsAnother, Sheet.RowCount);
        var hasFoot = false;
        foreach (var row in Enumerable.Range(first, End - first))
        {
            var label = cells.Text(row, instance);
            if (clues.Find(label) >= 0)
            {
                Rows.Add(row);
                continue;
            }

            var filled = Sheet.Filled(row).Take(2).ToList();
            var isFoot =
                Rows.Count > 0
                && (
                    SumsUp(label)
                    || (
                        (filled[0] < instance || (label.Length == 0 && cells.IsNumber(Rows[0], filled[0])))
                        && SumsUp(cells.Text(row, filled[0]))
                    )
                    || (hasFoot && !label.Any(char.IsDigit))
                );
            var isProse =
                filled.Count == 1
                || (
                    !filled.Exists(column => cells.IsNumber(row, column))
                    && !HasNumber(cells, row)
                    && (label.Length == 0 || label.Count(letter => letter == ' ') > 1)
                );
            hasFoot |= isFoot;
            (isFoot || (isProse && !IsPlainRun(row)) ? Skipped : Rows).Add(row);
        }

        bool IsPlainRun(int row) => head >= start && IsPlain(cells, head) && Sheet.Filled(row).Count() > 2;
    }

    public ResultCells Cells { get; }

    public Sheet Sheet => Cells.Sheet;

    public int InstanceColumn { get; }

    public IReadOnlyList<int> HeaderRows { get; }

    /// <summary>The line of prose just above it, if there is one.</summary>
    public string? Title { get; }

    public List<int> Rows { get; } = [];

    /// <summary>Averages, totals, remarks and the titles of sections.</summary>
    public List<int> Skipped { get; } = [];

    private int Head { get; }

    private int End { get; }

    /// <summary>The tables on a sheet, one below another. One with its instances across the top is turned.</summary>
    public static List<Frame> On(Sheet sheet, ResultOptions options, InstanceClues clues)
    {
        var cells = new ResultCells(sheet, options.Reading.Tables.DecimalComma);
        cells = Turned(cells, clues) is { } turned ? new(turned, options.Reading.Tables.DecimalComma) : cells;
        var frames = new List<Frame>();
        for (var start = 0; start < cells.Sheet.RowCount && Find(cells, start, options, clues) is { } frame;)
        {
            frames.Add(frame);

            // The rows just above the next header are its own.
            var next = frame.End;
            for (
                ;
                next < cells.Sheet.RowCount
                    && next > frame.End - 2
                    && frame.Skipped is [.., var last]
                    && last == next - 1
                    && !HasNumber(cells, last);
                next--
            )
            {
                frame.Skipped.RemoveAt(frame.Skipped.Count - 1);
            }

            start = Math.Max(next, start + 1);
        }

        return frames;
    }

    /// <summary>Each column's header, a part for each row. A part that stands over several columns is given to them all.</summary>
    public List<string[]> Headers()
    {
        var width = HeaderRows.Concat(Rows.Take(HeaderRows.Count == 1 ? 0 : 50)).Select(Sheet.Width).DefaultIfEmpty().Max();
        var lines = HeaderRows.Select(row => Enumerable.Range(0, width).Select(column => Cells.Text(row, column)).ToArray()).ToList();
        for (var line = lines.Count - 2; line >= 0; line--)
        {
            Spread(lines[line], lines[line + 1]);
        }

        return
        [
            .. Enumerable
                .Range(0, width)
                .Select(column => lines.Select(line => line[column]).Where(part => !IsRule(part)).Distinct().ToArray()),
        ];
    }

    private static Frame? Find(ResultCells cells, int start, ResultOptions options, InstanceClues clues)
    {
        var sheet = cells.Sheet;
        var top = Enumerable
            .Range(start, Math.Min(sheet.RowCount - start, MostTitleRows))
            .Where(row => sheet.Filled(row).Skip(1).Any())
            .ToList();
        var named = options.Columns.Where(column => column.Role == ResultRole.Instance).Select(column => column.Header).FirstOrDefault();
        var (known, knownColumn) = top.SelectMany(sheet.Filled, (row, column) => (Row: row, Column: column))
            .FirstOrDefault(
                cell =>
                    !cells.IsNumber(cell.Row, cell.Column)
                    && clues.Find(cells.Text(cell.Row, cell.Column)) >= 0
                    && !IsPlain(cells, cell.Row)
                    && HasNumber(cells, cell.Row),
                (Row: -1, Column: -1)
            );
        var heads = top.Where(row => known < 0 || row < known || IsPlain(cells, row))
            .Select(row =>
                (
                    Row: row,
                    Columns: sheet
                        .Filled(row)
                        .Where(column => HeadsInstances(cells.Text(row, column)))
                        .OrderBy(column => Heading.Plainly(cells.Text(row, column))?.Rank ?? int.MaxValue)
                        .ToList()
                )
            )
            .Where(head => head.Columns.Count > 0)
            .ToList();
        if (heads.Count > 0)
        {
            // "Dataset, OR-Library" may stand above the header, and is narrower than the rows.
            var (head, columns) = heads.FirstOrDefault(one => IsPlain(cells, one.Row)) is { Columns: not null } plain
                ? plain
                : heads.FirstOrDefault(one => sheet.Filled(one.Row).Count() > 2, heads[^1]);
            var isRight =
                named is not null
                || known < 0
                || known < head
                || top.Exists(row => row > head && clues.Find(cells.Text(row, columns[0])) >= 0);
            return new(cells, clues, start, head, isRight ? columns[0] : knownColumn);
        }

        if (known < 0)
        {
            return null;
        }

        // Instances that the study lacks may come first.
        while (known > start && !sheet.IsBlank(known - 1, knownColumn) && HasNumber(cells, known - 1) && !CountsRuns(known - 1))
        {
            known--;
        }

        return new(cells, clues, start, top.LastOrDefault(row => row < known, start - 1), knownColumn);

        bool HeadsInstances(string text) =>
            named is null
                ? Heading.Plainly(text)?.Content == Content.Instance || Heading.Of(text).Content == Content.Instance
                : Table.Same(text, named);

        bool CountsRuns(int row) =>
            sheet
                .Filled(row)
                .Select(column => cells.Text(row, column))
                .Where(text => NumberText.Of(text).IsNumber)
                .Take(2)
                .SequenceEqual(["1", "2"]);
    }

    private static SheetView? Turned(ResultCells cells, InstanceClues clues)
    {
        var sheet = cells.Sheet;
        foreach (
            var row in Enumerable.Range(0, Math.Clamp(sheet.RowCount - 1, 0, MostTitleRows)).Where(row => sheet.Filled(row).Skip(1).Any())
        )
        {
            var names = sheet.Filled(row).Where(column => clues.Find(cells.Text(row, column)) >= 0).ToList();
            if (IsPlain(cells, row) || HasNumber(cells, row))
            {
                break;
            }

            if (
                names is [> 0, ..]
                && sheet.Filled(row + 1).Count() > 1
                && (cells.IsNumber(row + 1, names[0]) || cells.IsVoid(row + 1, names[0]))
                && HasNumber(cells, row + 1)
            )
            {
                var rows = Enumerable.Range(row, sheet.RowCount - row).Where(one => sheet.Filled(one).Skip(1).Any()).ToArray();
                var columns = rows.SelectMany(sheet.Filled).Distinct().Order().ToArray();
                return new(sheet.Origin, columns.Length, _ => rows.Length, (down, across) => new(sheet, rows[across], columns[down]));
            }
        }

        return null;
    }

    /// <summary>Whether a row has the headers of a table with a row for each run.</summary>
    private static bool IsPlain(ResultCells cells, int row) =>
        cells.Sheet.Filled(row).Select(column => Heading.Plainly(cells.Text(row, column))?.Content).ToList() is var all
        && all.Contains(Content.Instance)
        && all.Contains(Content.Algorithm)
        && all.Exists(content => content is Content.Cost or Content.Open or Content.Vector);

    private static bool HasNumber(ResultCells cells, int row) => cells.Sheet.Filled(row).Any(column => cells.IsNumber(row, column));

    /// <summary>Whether a cell is empty, or part of a line drawn under a header.</summary>
    private static bool IsRule(string text) => !text.AsSpan().ContainsAnyExcept("-:=+ ");

    private static bool SumsUp(string label) =>
        label.Length > 0 && (Foot().IsMatch(label) || (!label.Any(char.IsDigit) && Heading.Of(label).Content >= Content.Best));

    /// <summary>A label stands at the start of its columns, or anywhere over them where the headers below repeat.</summary>
    private static void Spread(string[] upper, string[] lower)
    {
        var counts = lower.CountBy(text => text).ToDictionary();
        var groups = new List<List<int>>();
        foreach (var column in Enumerable.Range(0, lower.Length).Where(column => lower[column].Length > 0 && counts[lower[column]] > 1))
        {
            if (groups.Count == 0 || lower[groups[0][0]] == lower[column])
            {
                groups.Add([]);
            }

            groups[^1].Add(column);
        }

        var labels = groups.ConvertAll(group => group.Select(column => upper[column]).Where(text => text.Length > 0).Distinct().ToList());
        if (labels.TrueForAll(label => label.Count == 1))
        {
            foreach (var (group, label) in groups.Zip(labels))
            {
                group.ForEach(column => upper[column] = label[0]);
            }
        }

        for (var column = 1; column < upper.Length; column++)
        {
            if (
                upper[column].Length == 0
                && lower[column].Length > 0
                && lower[column - 1].Length > 0
                && Heading.Of(upper[column - 1]).Content != Content.Instance
            )
            {
                upper[column] = upper[column - 1];
            }
        }
    }

    [GeneratedRegex(
        @"\A\W*((grand |sub)?totals?|totale|sum|summe|suma|gesamt|toplam|overall|all|wins?|w/[td]/l|friedman|wilcoxon|p-?value|average|mean|avg|итого|合计)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Foot();

    private bool IsLowerHeader(int row) =>
        Cells.Text(row, InstanceColumn) is var label
        && clues.Find(label) < 0
        && Sheet.Filled(row).Skip(1).Any()
        && (
            (
                (
                    label.Length == 0
                    || label == Cells.Text(Head, InstanceColumn)
                    || Heading.Of(label).Content == Content.Instance
                    || Heading.Plainly($"instance {label}") is not null
                ) && Sheet.Filled(row).All(column => !Cells.IsNumber(row, column) || Cells.Text(row, column).Length < 3)
            )
            || Margins.IsUnits(Sheet, row, Sheet.RowCount)
            || Sheet.Filled(row).All(column => IsRule(Cells.Text(row, column)))
        );

    private bool IsUpperHeader(int row)
    {
        var (filled, below) = (
            Sheet.Filled(row).Where(column => column > InstanceColumn).ToList(),
            Sheet.Filled(Head).Select(column => Cells.Text(Head, column)).ToList()
        );
        return filled.Count > 0
            && !filled.Exists(column => Cells.IsNumber(row, column))
            && !IsPlain(Cells, Head)
            && (
                below.Distinct().Count() < below.Count
                || (
                    Sheet.IsBlank(row, InstanceColumn)
                    && Sheet.RowNumber(row) + 1 == Sheet.RowNumber(Head)
                    && (filled.Count > 1 || Cells.Text(row, filled[0]).Count(letter => letter == ' ') < 2)
                )
                || (Sheet.IsBlank(Head, InstanceColumn) && filled.Count > 1)
            );
    }

    private bool StartsAnother(int row) =>
        HeaderRows.Any(header =>
            !Sheet.IsBlank(header, InstanceColumn) && Table.Same(Cells.Text(row, InstanceColumn), Cells.Text(header, InstanceColumn))
        )
        && clues.Find(Cells.Text(row, InstanceColumn)) < 0
        && Sheet.Filled(row).Skip(1).Any()
        && !HasNumber(Cells, row);
}
