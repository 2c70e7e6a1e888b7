using Uwlp.Compare.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>One reading of some files of results, under one set of options.</summary>
internal sealed class ResultFiles
{
    private const string Shapes =
        "Give a column of instances, and either a column of costs for each algorithm or the columns algorithm and cost.";

    private readonly ResultOptions options;
    private readonly InstanceClues clues;

    public ResultFiles(IReadOnlyList<(string Path, List<Sheet> Sheets)> files, ResultOptions options, InstanceClues clues)
    {
        (this.options, this.clues) = (options, clues);
        var told = options.Columns.FirstOrDefault(column => column.Role == ResultRole.Instance).Header;
        Func<string, int?> heads = told is null ? Heading.RankAsInstances : text => Table.Same(text, told) ? -1 : null;
        var keys = new Keys(text => clues.Find(text) >= 0, heads, Heading.SumsUp, Heading.ArePlain);
        var tables = files.Select(file => file.Sheets.SelectMany(sheet => TablesOn(sheet, keys)).ToList()).ToList();
        RequireNamedColumns([.. tables.SelectMany(own => own)]);
        Notes.AddRange(files.SelectMany(file => file.Sheets.Select(sheet => sheet.Origin.Note).OfType<string>().Distinct()));
        var used = tables.ConvertAll(own => Cast(own.FindAll(table => table.Frame.Rows.Count > 0)));
        UnnameShared([.. used.SelectMany(own => own)]);
        var read = new List<(ResultCasting Table, List<ResultRow> Rows)>();
        foreach (var (index, (path, _)) in files.Index())
        {
            var own = Read(used[index], NameOf(path, files.Select(file => file.Path)));
            var rows = own.SelectMany(table => table.Rows).ToList();

            // A file of optima may stand beside one of results.
            var isOfUse = rows.Exists(row => !row.IsOptimum) || (rows.Count > 0 && !HasResults(used[index]) && used.Exists(HasResults));
            read.AddRange(isOfUse ? own : throw Empty(path, tables[index], statesOptima: rows.Count > 0));
        }

        Keep(read);
        DoubtPooling(read);
        var algorithms = Rows.Where(row => !row.IsOptimum).DistinctBy(row => row.Algorithm);
        var spellings = algorithms.GroupBy(row => Vocabulary.Fold(NumberText.Narrow(row.Algorithm)).TrimEnd('.'));
        foreach (var alike in spellings.Where(same => same.Count() > 1))
        {
            var names = Words.List(alike.Select(row => InputException.Quote(row.Algorithm)), "and");
            Doubts.Add(new($"{alike.Last().Place}: {names} are ranked as different algorithms. If they are one, spell them alike."));
        }
    }

    public List<ResultRow> Rows { get; } = [];

    public List<string> Notes { get; } = [];

    public List<Doubt> Doubts { get; } = [];

    private static bool HasResults(List<ResultCasting> tables) => tables.Exists(table => table.Series.Count > 0);

    private static InputException Empty(string path, List<ResultCasting> tables, bool statesOptima) =>
        tables.Count == 0 ? new($"{path}, line 1", "this is not a table of results: no column names instances of the study", Shapes)
        : tables.Find(table => table is { Series: [], Columns.Count: > 0, Frame.Rows.Count: > 0 }) is { } cast
            ? new(
                cast.Unexplained.Concat(cast.Columns).First().Place,
                "no column holds an algorithm's costs"
                    + (cast.Unexplained is [_, ..] far ? $": the numbers in {Column.Quoted(far)} are far from the instances' optima" : ""),
                $"Optima, bounds, gaps and times are not results. Add the costs, or name their column with {ResultOptions.ColumnOption} cost=HEADER."
                    + (statesOptima ? " To check stated optima and gaps, use verify --claims." : "")
            )
            {
                Proposals =
                [
                    AsSummary(cast.Unexplained),
                    .. UseResultColumn.Each(ResultRole.Cost, cast.Unexplained.Union(cast.Columns.Where(cast.LooksLikeCosts))),
                ],
                Kind = statesOptima ? InputErrorKind.OnlyClaims : InputErrorKind.Other,
            }
        : new($"{path}, line 1", "the table has no rows with a result", Shapes);

    private static Amendment[] AsSummary(List<Column> columns) =>
        [
            .. columns
                .Where(column => column.Announced is >= Content.Best and <= Content.Worst)
                .DistinctBy(column => column.Announced)
                .Select(column => new UseResultColumn(Series.RoleOf(column.Announced), column.Header)),
        ];

    /// <summary>The file's name less any instance's, with its folder's where that is what tells two files apart.</summary>
    private string NameOf(string path, IEnumerable<string> all)
    {
        var folder = Path.GetFileName(Folder(path)) is { Length: > 0 } named ? named : "results";
        var hasNamesake = all.Any(other => Own(other) == Own(path) && Folder(other) != Folder(path));
        return Own(path).Length == 0 ? folder
            : hasNamesake ? $"{folder}/{Own(path)}"
            : Own(path);

        string Own(string path) => InstanceLabel.Of(Stem(path), clues)?.Rest ?? Stem(path);

        static string? Folder(string path) => Path.GetDirectoryName(Path.GetFullPath(path));

        static string Stem(string path) =>
            Path.GetFileName(path) is var name && FileNames.Stem(name) is var stem && stem != name ? stem
            : Path.GetFileNameWithoutExtension(name) is { Length: > 0 } bare ? bare
            : name;
    }

    /// <summary>The same for every way to write one instance's name.</summary>
    private string Identity(string instance) => clues.Find(instance) is var index and >= 0 ? $"#{index}" : instance.ToUpperInvariant();

    /// <summary>Tables on the same instances are of different algorithms, and tables on different ones are parts of one.</summary>
    private bool Overlap(IEnumerable<ResultCasting> tables) =>
        tables
            .SelectMany(table => table.Frame.Rows.Select(row => Identity(table.Frame.Key(row))).Distinct())
            .CountBy(name => name)
            .Any(name => name is { Key.Length: > 0, Value: > 1 });

    /// <summary>Tables may touch. A further column of instances starts another, unless it names the same one in each row.</summary>
    private IEnumerable<Frame> Parted(Frame frame, Keys keys)
    {
        var (sheet, rows) = (frame.Sheet, frame.Rows.Take(200).ToList());
        var next = rows.Take(1).SelectMany(sheet.Filled).FirstOrDefault(column => column > frame.KeyColumn + 1 && StartsTable(column));
        CellRange[] sides = [CellRange.All with { Right = next - 1 }, CellRange.All with { Left = next }];
        var parts = sides.Select(side => Frame.Of(SheetView.Part(sheet, side, sheet.Origin), keys)).OfType<Frame>();
        return next == 0 ? [frame] : parts.SelectMany(part => Parted(part, keys));

        bool StartsTable(int column) =>
            frame.HeaderRows.Any(row => keys.Heads(sheet.Written(row, column)) is not null)
            && rows.Exists(row =>
                sheet.IsWord(row, column)
                && keys.IsKey(sheet.Written(row, column))
                && Identity(sheet.Written(row, column)) != Identity(frame.Key(row))
            );
    }

    private List<ResultCasting> TablesOn(Sheet sheet, Keys keys)
    {
        var keyed = InstanceLabel.Keyed(new ResultSheet(sheet), clues);
        var frames = Frame.On(keyed, keys).SelectMany(frame => Parted(frame, keys));
        var tables = frames.Select(frame => new ResultCasting(frame, options, clues)).ToList();
        if (tables.Count == 0 && Enumerable.Range(0, sheet.RowCount).Any(sheet.HasNumber))
        {
            Doubts.Add(new($"{sheet.Place}: these numbers went unused, since nothing names an instance of the study for them."));
        }

        return tables;
    }

    private void RequireNamedColumns(List<ResultCasting> tables)
    {
        var headers = tables.SelectMany(table => table.Frame.Headers(), (_, parts) => string.Join(' ', parts)).Except([""]);
        foreach (var (role, header) in options.Columns.Where(named => headers.Any() && !tables.Exists(table => table.Has(named))))
        {
            throw new InputException(
                $"{ResultOptions.ColumnOption} {role.Word()}",
                $"no column of the results has the header {InputException.Quote(header)}",
                $"Use one of {Words.Some(headers.Select(text => InputException.Quote(text)))}."
            );
        }
    }

    /// <summary>A file's tables that are read. One that is drawn from its single runs is only noted.</summary>
    private List<ResultCasting> Cast(List<ResultCasting> tables)
    {
        var listsRuns = options.Columns.Count == 0 && tables.Exists(table => table.IsPlain);
        var drawn = tables.FindAll(table => listsRuns && !table.IsPlain);
        var used = tables.Except(drawn).ToList();
        used.ForEach(table => table.Cast());
        var onSheet = used.Where(table => table.Series.Count > 1).ToLookup(table => table.Frame.Sheet.Name);
        var bests = used.FindAll(table => table.Series is [{ Name: "", Columns: [{ Content: Content.Best, Rank: >= 0 }] }]);
        bests.FindAll(table => onSheet[table.Frame.Sheet.Name].Any(other => Overlap([table, other]))).ForEach(one => one.TakeAsClaims());
        var listed = used.SelectMany(table => table.Algorithm is { } names ? table.Frame.Rows.Select(names.Text) : []).Distinct().ToList();
        foreach (var table in drawn)
        {
            var (sheet, row) = (table.Frame.Sheet, table.Frame.Rows[0]);
            Notes.Add($"{sheet.Name}: the table at row {sheet.RowNumber(row)} is not used, since the file also lists single runs.");
            var others = table.Columns.FindAll(column =>
                (column.IsResult || column.Content == Content.Unknown)
                && column.Name.Length > 0
                && !listed.Exists(name => column.Header.Contains(name, StringComparison.OrdinalIgnoreCase))
                && table.LooksLikeCosts(column)
            );
            var text = $"the costs in {Column.Quoted(others)} went unused, and no run has that algorithm. Give them a file of their own.";
            Doubts.AddRange(others.Count > 0 ? [new($"{others[0].Place}: {text}")] : []);
        }

        return used;
    }

    /// <summary>One header in several tables on the same instances names no algorithm.</summary>
    private void UnnameShared(List<ResultCasting> tables)
    {
        var lone = tables.Where(table => table is { Series.Count: 1, Algorithm: null });
        foreach (var table in lone.GroupBy(table => table.Series[0].Name).Where(Overlap).SelectMany(same => same))
        {
            table.Series[0].Name = "";
        }
    }

    private List<(ResultCasting Table, List<ResultRow> Rows)> Read(List<ResultCasting> tables, string fileName)
    {
        var (read, results) = (new List<(ResultCasting, List<ResultRow>)>(), tables.FindAll(table => table.Series.Count > 0));
        var overlap = Overlap(results);
        foreach (var sheet in tables.GroupBy(table => table.Frame.Sheet.Name))
        {
            var own = sheet.Intersect(results).ToList();
            var areTitled = own.TrueForAll(table => table.Frame.Title.Length > 0) && Overlap(own);
            var sheetName = InstanceLabel.Of(sheet.Key, clues)?.Rest is { Length: > 0 } rest ? rest : sheet.Key;
            foreach (var cast in sheet)
            {
                var name = areTitled ? cast.Frame.Title
                    : overlap && own.Count < results.Count ? sheetName
                    : fileName;
                var table = new ResultsTable(cast, options, name);
                if (cast.Series.Count > 0 || cast.With(Content.Optimum).Count > 0)
                {
                    read.Add((cast, table.Read()));
                    Notes.AddRange(table.Describe());
                }
                else
                {
                    cast.DoubtUnexplained(null);
                    Notes.Add($"{sheet.Key}: the table at row {cast.Frame.Sheet.RowNumber(cast.Frame.Rows[0])} holds no costs.");
                }

                Doubts.AddRange(cast.Doubts);
            }
        }

        return read;
    }

    /// <summary>A claimed best that is one of the results is judged as that result, and needs no second verdict.</summary>
    private void Keep(List<(ResultCasting Table, List<ResultRow> Rows)> read)
    {
        var results = read.SelectMany(table => table.Rows).Where(row => !row.IsOptimum).Select(Figure).ToHashSet();
        foreach (var (table, rows) in read)
        {
            Rows.AddRange(rows.Where(row => !(row.IsOptimum && row.Algorithm == table.BestOfAll?.Header && results.Contains(Figure(row)))));
        }

        (string, decimal?) Figure(ResultRow row) => (Identity(row.Instance), (row.Cost ?? row[Content.Best])?.Value);
    }

    /// <summary>Tables that give one name are pooled. That is in doubt where they share instances, unless their seeds differ.</summary>
    private void DoubtPooling(List<(ResultCasting Table, List<ResultRow> Rows)> read)
    {
        var all = read.SelectMany(own => own.Rows.Where(row => !row.IsOptimum), (own, row) => (own.Table, Row: row));
        foreach (var algorithm in all.GroupBy(one => one.Row.Algorithm).Where(own => own.Any(one => one.Table != own.First().Table)))
        {
            var name = InputException.Quote(algorithm.Key);
            var shared = algorithm
                .GroupBy(one => (Identity(one.Row.Instance), one.Row.Seed, one.Row.IsRun))
                .Select(same => same.DistinctBy(one => one.Table).Select(one => one.Row.Place).ToList())
                .FirstOrDefault(places => places.Count > 1);
            if (shared is [var first, var second, ..])
            {
                var remedy = "If they are different algorithms, give each its own name.";
                Doubts.Add(new($"{second}: the results of {name} in this table are pooled with those at {first}. {remedy}"));
            }
            else
            {
                var tables = algorithm.Select(one => one.Table).Distinct().ToList();
                var sheets = Words.Some(tables.Select(table => table.Frame.Sheet.Name).Distinct(), 8);
                Notes.Add($"{name} is one algorithm in {tables.Count} tables: {sheets}.");
            }
        }
    }
}
