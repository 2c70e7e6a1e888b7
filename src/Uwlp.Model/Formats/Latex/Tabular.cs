using Uwlp.Model.Tables;

namespace Uwlp.Model.Formats.Latex;

/// <summary>The rows of one table. A merged number stands in all its cells, and merged text in its first column.</summary>
internal sealed partial class Tabular : Sheet
{
    private const int MostColumns = 1000;

    private readonly List<Row> rows = [];

    /// <param name="origin">The file.</param>
    /// <param name="columns">The specification of the columns, such as <c>lrr</c>.</param>
    /// <param name="body">The rows, without comments.</param>
    /// <param name="line">The line of the file in which they start.</param>
    /// <param name="caption">The caption of its float, if it has one.</param>
    public Tabular(Origin origin, string columns, string body, int line, string caption)
        : base(origin)
    {
        Caption = caption;
        Split(body, line);
        FillDown();
        var joints = Joints(columns);
        rows.ForEach(row => Join(row, joints));
        rows.RemoveAll(row => row.Cells.TrueForAll(cell => cell.Length == 0));
        rows.InsertRange(0, Caption.Length > 0 && rows.Count > 0 ? [new(line, [Caption])] : []);
    }

    /// <summary>It is also the first row, as a title.</summary>
    public string Caption { get; private set; }

    public override int RowCount => rows.Count;

    public override string this[int row, int column] => column < Width(row) ? rows[row].Cells[column] : "";

    public override int Width(int row) => rows[row].Cells.Count;

    public override int RowNumber(int row) => row + 1;

    public override bool IsBlank(int row, int column) => this[row, column].Length == 0;

    public override CellKind Kind(int row, int column) => CellKind.Text;

    public override string PlaceOf(int row, int column) => $"{Origin.Path}, line {rows[row].Line}, column {column + 1}";

    /// <summary>The columns that go on with the number before them, as in <c>r@{.}l</c>, each with what is printed between.</summary>
    private static List<KeyValuePair<int, string>> Joints(string columns)
    {
        var (joints, count, source) = (new List<KeyValuePair<int, string>>(), 0, new Source(columns));
        for (var steps = 0; !source.IsOver && steps < 10 * MostColumns && columns.Length < 100 * MostColumns; steps++)
        {
            source.Option();
            var token = source.Argument();
            if (token == "*" && int.TryParse(source.Argument(), out var times))
            {
                columns = string.Concat(Enumerable.Repeat(source.Argument(), Math.Clamp(times, 0, MostColumns))) + columns[source.At..];
                source = new(columns);
            }
            else if (token == "@" && Markup.Plain(source.Argument()) is ("." or "," or "±") and var joint && count > 0)
            {
                joints.Insert(0, new(count, joint));
            }
            else if (token is [var letter] && char.IsAsciiLetter(letter) && columns[source.At - 1] == letter)
            {
                count++;
            }
        }

        return joints;
    }

    private static void Join(Row row, List<KeyValuePair<int, string>> joints)
    {
        var cells = row.Cells;
        foreach (var (column, joint) in joints.Where(joint => joint.Key < cells.Count))
        {
            cells[column - 1] += cells[column].Length > 0 && !row.Copies.Contains(column) ? joint + cells[column] : "";
            cells.RemoveAt(column);
        }
    }

    [GeneratedRegex(@"\\multicolumn\s*\{?\s*(\d{1,3})")]
    private static partial Regex Across();

    [GeneratedRegex(@"\\multirow\s*(?:\[\w*\])?\s*\{?\s*(-?\d{1,4})")]
    private static partial Regex Down();

    private void Split(string body, int line)
    {
        var (source, row, start, depth, section) = (new Source(body), default(Row), 0, 0, 0);
        var hasFirstHead = false;
        while (start <= body.Length)
        {
            var (end, token) = (source.At, source.Token());
            depth += token is "{" or @"\begin" ? 1 : token is "}" or @"\end" ? -1 : 0;
            line += token.EndsWith('\n') ? 1 : 0;
            if (token == @"\caption" && depth == 0)
            {
                source.Takes('*');
                source.Option();
                var caption = Markup.Plain(source.Argument());
                Caption = Caption.Length > 0 ? Caption : caption;
            }
            else if (token is @"\endfirsthead" or @"\endhead" or @"\endfoot" or @"\endlastfoot")
            {
                // A long table says its header again for later pages, and says at its top what stands under each page.
                var isKept = token == @"\endfirsthead" || (token == @"\endhead" && !hasFirstHead);
                rows.RemoveRange(section, isKept ? 0 : rows.Count - section);
                hasFirstHead |= isKept;
                section = rows.Count;
                row = null;
            }
            else if (token == "" || (depth <= 0 && token is "&" or @"\\" or @"\tabularnewline" or @"\cr"))
            {
                rows.AddRange(row is null ? [row = new(line, [])] : []);
                Add(row, body[start..end]);
                row = token == "&" ? row : null;
                _ = token == @"\\" && source.Takes('*');
                _ = token == @"\\" && body.AsSpan(source.At).TrimStart(' ').StartsWith('[') ? source.Option() : null;
            }
            else
            {
                continue;
            }

            line += body.AsSpan((end + token.Length)..source.At).Count('\n');
            start = token == "" ? int.MaxValue : source.At;
        }
    }

    private void Add(Row row, string cell)
    {
        var text = Markup.Plain(cell);
        if (Down().Match(cell) is { Success: true } down)
        {
            row.Spans[row.Cells.Count] = int.Parse(down.Groups[1].Value, CultureInfo.InvariantCulture);
        }

        var width = Across().Match(cell) is { Success: true } across ? int.Parse(across.Groups[1].Value, CultureInfo.InvariantCulture) : 1;
        row.Cells.Add(text);
        row.Copies.AddRange(Enumerable.Range(row.Cells.Count, Math.Max(0, width - 1)));
        row.Cells.AddRange(Enumerable.Repeat(NumberText.Of(text).IsNumber ? text : "", Math.Max(0, width - 1)));
        if (width > 1 && row.Cells.Count > MostColumns)
        {
            throw new InputException($"{Origin.Path}, line {row.Line}", "merged cells pass column 1,000", @"Correct its \multicolumn.");
        }
    }

    private void FillDown()
    {
        for (var row = 0; row < rows.Count; row++)
        {
            foreach (var (column, span) in rows[row].Spans)
            {
                for (var step = 1; step < Math.Abs(span); step++)
                {
                    var cells = rows.ElementAtOrDefault(row + (step * Math.Sign(span)))?.Cells;
                    if (cells?.ElementAtOrDefault(column) is not "")
                    {
                        break;
                    }

                    cells[column] = rows[row].Cells[column];
                }
            }
        }
    }

    private sealed record Row(int Line, List<string> Cells)
    {
        /// <summary>For each cell that is merged with others below it, how many rows it has; negative if they are above.</summary>
        public Dictionary<int, int> Spans { get; } = [];

        /// <summary>The cells that are merged with the one on their left.</summary>
        public List<int> Copies { get; } = [];
    }
}
