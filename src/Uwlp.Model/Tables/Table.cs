namespace Uwlp.Model.Tables;

/// <summary>A block without its margins and empty columns, with what each column is taken to hold.</summary>
internal sealed class Table
{
    private const int Sample = 1000;

    // Each unused column is held against many others, so a wide table would parse its cells over and over.
    private readonly Dictionary<int, bool> numeric = [];
    private readonly Dictionary<int, bool> allWords = [];
    private readonly Dictionary<(int Column, int Rows), double[]> samples = [];
    private readonly Dictionary<int, Header> headers;
    private readonly Dictionary<int, List<(Table Table, int Column)>> sources = [];
    private readonly HashSet<int> used = [];
    private readonly int firstDataRow;

    public Table(Sheet sheet, TableOptions options)
    {
        var isFree = sheet.Shape == Shape.Free;
        (Sheet, FirstRow) = (sheet, isFree ? Margins.FirstRow(sheet, text => Understand(sheet, text, options)) : 0);
        EndRow = isFree ? Margins.EndRow(sheet, FirstRow, options.TotalEvidence) : sheet.RowCount;
        firstDataRow = FirstRow + (isFree && Margins.IsUnits(sheet, FirstRow + 1, EndRow) ? 2 : 1);
        var filled = new bool[Enumerable.Range(FirstRow, EndRow - FirstRow).Max(sheet.Width)];
        for (var row = FirstRow; row < EndRow; row++)
        {
            for (var column = 0; column < sheet.Width(row); column++)
            {
                filled[column] = filled[column] || !sheet.IsBlank(row, column);
            }
        }

        Columns = [.. Enumerable.Range(0, filled.Length).Where(column => filled[column])];
        headers = Columns.ToDictionary(column => column, column => Understand(sheet, sheet[FirstRow, column], options));
        if (sheet.Shape is Shape.Set or Shape.Vector or Shape.Lanes && Columns[^1] is var last && headers[last].Strength < 3)
        {
            headers[last] = Header.OfBlock(sheet[0, last], sheet.Shape);
        }

        // The names of a matrix's rows need not stand in its first column.
        var names = Columns.FirstOrDefault(
            column => headers[column] is (Meaning.Warehouse or Meaning.Customer or Meaning.Name, > 1) && IsAllWords(column),
            Columns[0]
        );
        Columns = IsAllWords(Columns[0]) ? Columns : [names, .. Columns.Where(column => column != names)];
    }

    public Sheet Sheet { get; }

    public string Name => Sheet.Name;

    /// <summary>The header row, or the first row of a matrix.</summary>
    public int FirstRow { get; }

    public int EndRow { get; }

    /// <summary>The columns that are not empty, with the names first.</summary>
    public int[] Columns { get; }

    /// <summary>The rows below the header and any row of units.</summary>
    public IEnumerable<int> Rows => Enumerable.Range(firstDataRow, RowCount);

    public int RowCount => EndRow - firstDataRow;

    /// <summary>The side that an option has shown it to be about.</summary>
    public Meaning Owner { get; set; }

    public bool HasCoordinates => (Has(Meaning.Latitude) && Has(Meaning.Longitude)) || (Has(Meaning.X) && Has(Meaning.Y));

    public bool IsUsed => used.Count > 0;

    /// <summary>The columns that did not go into the instance.</summary>
    public IEnumerable<int> Unused => Columns.Where(column => !used.Contains(column));

    /// <summary>What it says of itself: its titles, its corner and its name.</summary>
    public IEnumerable<string> Captions => [.. Titles, Sheet[FirstRow, Columns[0]], Sheet.Stem];

    public IEnumerable<string> Titles => Enumerable.Range(0, FirstRow).Select(row => Sheet[row, Sheet.Filled(row).First()]);

    /// <summary>Where only some rows are read, those rows: of a matrix with their roles, and of a joined table without.</summary>
    public Dictionary<int, ColumnRole?> UsedRows { get; } = [];

    public static Meaning MeaningOf(ColumnRole role) => Enum.Parse<Meaning>(role.ToString());

    /// <summary>The words of a header, or the user's word for it.</summary>
    public static Header Understand(Sheet sheet, string text, TableOptions options)
    {
        foreach (var (role, wanted) in options.Columns)
        {
            if (Answers(sheet, text, wanted) && !NumberText.Of(wanted).IsNumber)
            {
                return new(MeaningOf(role), 3);
            }
        }

        return Header.Of(text);
    }

    /// <summary>Whether an option names a header, plainly or as BLOCK!HEADER.</summary>
    public static bool Answers(Sheet sheet, string text, string wanted) =>
        Same(text, wanted)
        || (
            wanted.Contains('!', StringComparison.Ordinal)
            && (Same($"{sheet.Name}!{text.Trim()}", wanted) || Same($"{sheet.Stem}!{text.Trim()}", wanted))
        );

    public static bool Same(string text, string wanted) => text.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);

    public bool IsAllWords(int column) =>
        Remembered(allWords, column, () =>
            RowCount > 0
            && Rows.Take(Sample)
                .All(row => Sheet.IsWord(row, column) && Sheet[row, column][0] != '#' && Sheet.Kind(row, column) == CellKind.Text)
        );

    /// <summary>Whether most of a column's first cells, empty ones aside, are numbers.</summary>
    public bool IsNumeric(int column) =>
        Remembered(numeric, column, () => Rows.Take(50).Sum(row => Sheet.IsNumber(row, column) ? 1 : Sheet.IsWord(row, column) ? -1 : 0) > 0);

    /// <summary>A column's first numbers, with NaN for other cells. Those of a small sample are kept, and must not be changed.</summary>
    public double[] Values(int column, int rows)
    {
        return rows < RowCount || RowCount <= Sample ? Remembered(samples, (column, Math.Min(rows, RowCount)), Parse) : Parse();

        double[] Parse() => [.. Rows.Take(rows).Select(row => (double?)NumberText.Of(Sheet[row, column]).Value ?? double.NaN)];
    }

    /// <summary>Whether a column could hold names: words, or whole numbers, under a header that says nothing else.</summary>
    public bool CouldName(int column) =>
        headers[column].Meaning is Meaning.Unknown or Meaning.Name or Meaning.Warehouse or Meaning.Customer
        && RowCount > 0
        && Rows.Take(Sample)
            .All(row =>
                Sheet[row, column].Trim() is var text && (NumberText.IsWord(text) || (text.Length > 0 && text.All(char.IsAsciiDigit)))
            );

    public int? ColumnCalled(string name) =>
        Columns
            .Where(column => Home(column) is var (table, own) && Answers(table.Sheet, table.Text(own), name))
            .Cast<int?>()
            .FirstOrDefault();

    public Header HeaderOf(int column) => headers[column];

    /// <summary>Overrules a header, on other evidence.</summary>
    public void Assign(int column, Header header) => headers[column] = header;

    public string Text(int column) => Sheet[FirstRow, column].Trim();

    public string Heading(int column) => InputException.Quote(Text(column));

    public bool Has(Meaning meaning) => headers.Values.Any(header => header.Meaning == meaning);

    /// <summary>Says that a column is made from one of another table, which is used when it is.</summary>
    public void Derive(int column, Table table, int theirs) =>
        (sources.TryGetValue(column, out var known) ? known : sources[column] = []).Add((table, theirs));

    /// <summary>The table and the column that a joined column came from.</summary>
    public (Table Table, int Column) Home(int column) =>
        sources.TryGetValue(column, out var known) && known is [var (table, theirs)] && table.Text(theirs) == Text(column)
            ? table.Home(theirs)
            : (this, column);

    public void Use(params IEnumerable<int> columns)
    {
        foreach (var column in columns.Where(used.Add))
        {
            sources.GetValueOrDefault(column)?.ForEach(source => source.Table.Use(source.Column));
        }
    }

    public void UseRows(IEnumerable<int> rows, ColumnRole? role = null) => rows.ToList().ForEach(row => UsedRows[row] = role);

    /// <summary>The columns whose headers say this most clearly.</summary>
    public List<int> Best(Meaning meaning)
    {
        var all = Columns.Where(column => headers[column].Meaning == meaning).ToList();
        var most = all.Select(column => headers[column].Strength).DefaultIfEmpty().Max();
        return all.FindAll(column => headers[column].Strength == most);
    }

    /// <summary>The one column with a role, which is then marked as used; null if there is none.</summary>
    public int? Take(ColumnRole role) => Take(Best(MeaningOf(role)), role);

    public int? Take(List<int> candidates, ColumnRole role)
    {
        if (candidates.Count > 1)
        {
            var (word, texts) = (TableOptions.Word(role), candidates.Select(Text).Distinct().ToList());
            var options = texts.ConvertAll(text => TypedCommand.Option("--column", $"{word}={text}"));

            // Several amounts are as often parts of one as rivals, unless one is the total or has the role's own name.
            List<string> sum = role is ColumnRole.FixedCost or ColumnRole.Demand or ColumnRole.Cost ? [string.Join('+', texts)] : [];
            var (totals, parts) = (texts.FindAll(Header.SaysTotal), texts.FindAll(text => !Header.SaysTotal(text)));
            var plain = parts.FindAll(text => Vocabulary.Words(text).TrueForAll(word.Split('-').Contains));
            List<string> choices = totals.Count > 0 ? [.. totals, .. parts] : [.. plain, .. sum, .. parts.Except(plain)];
            throw new InputException(
                Sheet.PlaceOf(FirstRow, candidates[1]),
                $"the {word.Replace('-', ' ')} could be in {InputException.List(candidates.Select(Heading), "or")}",
                options.Count > 1
                    ? $"Say which with {InputException.List(options, "or")}{(sum.Count > 0 ? ", or add them up with +" : "")}."
                    : "Remove or rename one of them."
            )
            {
                Proposals = options.Count > 1 ? [.. choices.Select(text => (Amendment[])[Amendment.Column(role, text)])] : [],
                Impasse = Impasse.Rivals,
            };
        }

        Use(candidates);
        return candidates.Count == 1 ? candidates[0] : null;
    }

    /// <summary>A cell as a name, exactly as written but for the guard that keeps a spreadsheet from taking it for a formula.</summary>
    public string Label(int row, int column) =>
        Sheet.IsBlank(row, column)
        || Sheet.Kind(row, column) == CellKind.Error
        || Sheet[row, column] is "#N/A" or "#REF!" or "#VALUE!" or "#NAME?"
            ? throw new InputException(
                Sheet.PlaceOf(row, column),
                Sheet.IsBlank(row, column) ? "a name is missing" : $"the name is an error ({Sheet[row, column]})",
                "Put a name there, or remove the row."
            )
            : CsvOutput.Unescape(Sheet[row, column]);

    /// <summary>The different texts in a column, in order of appearance.</summary>
    public List<string> Labels(int column, int mostRows = int.MaxValue) =>
        [.. Rows.Take(mostRows).Select(row => CsvOutput.Unescape(Sheet[row, column])).Distinct()];

    /// <summary>A separator inside an unquoted number or name shifts the rest of its line, which would otherwise go unseen.</summary>
    public void RequireNoShiftedRow()
    {
        foreach (var row in Rows.Where(row => Sheet.Separator != 0 && Sheet.Width(row) > Sheet.Width(FirstRow)))
        {
            if (Sheet.Filled(row).Last() is var last && last >= Sheet.Width(FirstRow))
            {
                throw new InputException(
                    Sheet.PlaceOf(row, last),
                    $"this line has {last + 1} cells, and the header has {Sheet.Width(FirstRow)}",
                    "Put quotation marks around any value that holds the separator."
                );
            }
        }
    }

    private static TValue Remembered<TKey, TValue>(Dictionary<TKey, TValue> known, TKey key, Func<TValue> find)
        where TKey : notnull => known.TryGetValue(key, out var value) ? value : known[key] = find();
}
