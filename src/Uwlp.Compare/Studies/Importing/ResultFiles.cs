using Uwlp.Compare.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>One reading of some files of results, under one set of options.</summary>
internal sealed class ResultFiles
{
    private const string Shapes =
        "Give a column of instances, and either a column of costs for each algorithm or the columns algorithm and cost.";

    private readonly ResultOptions options;

    public ResultFiles(IReadOnlyList<(string Path, List<Sheet> Sheets)> files, ResultOptions options, InstanceClues clues)
    {
        this.options = options;
        var told = options.Columns.FirstOrDefault(column => column.Role == ResultRole.Instance).Header;
        Func<string, int?> heads = told is null ? Heading.RankAsInstances : text => Table.Same(text, told) ? -1 : null;
        var keys = new Keys(text => clues.Find(text) >= 0, heads, Heading.SumsUp, Heading.ArePlain);
        var frames = files.Select(file => file.Sheets.SelectMany(sheet => Frame.On(new ResultSheet(sheet), keys)));
        var tables = frames.Select(own => own.Select(frame => new ResultCasting(frame, options, clues)).ToList()).ToList();
        RequireNamedColumns([.. tables.SelectMany(own => own)]);
        foreach (var ((path, sheets), own) in files.Zip(tables))
        {
            Notes.AddRange(sheets.Select(sheet => sheet.Origin.Note).OfType<string>().Distinct());
            var rows = Read(Cast(own.FindAll(table => table.Frame.Rows.Count > 0)), NameOf(path, files.Select(file => file.Path)));
            Rows.AddRange(rows.Exists(row => !row.IsOptimum) ? rows : throw Empty(path, own));
        }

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

    /// <summary>The file's name, with its folder's where that is what tells two files apart.</summary>
    private static string NameOf(string path, IEnumerable<string> all)
    {
        var hasNamesake = all.Any(other => Stem(other) == Stem(path) && Folder(other) != Folder(path));
        return hasNamesake ? $"{Path.GetFileName(Folder(path))}/{Stem(path)}" : Stem(path);

        static string? Folder(string path) => Path.GetDirectoryName(Path.GetFullPath(path));

        static string Stem(string path) =>
            Path.GetFileName(path) is var name && FileNames.Stem(name) is var stem && stem != name ? stem
            : Path.GetFileNameWithoutExtension(name) is { Length: > 0 } bare ? bare
            : name;
    }

    private static InputException Empty(string path, List<ResultCasting> tables) =>
        tables.Count == 0 ? new($"{path}, line 1", "this is not a table of results: no column names instances of the study", Shapes)
        : tables.Find(table => table is { Series: [], Columns.Count: > 0, Frame.Rows.Count: > 0 }) is { } cast
            ? new(
                cast.Columns[0].Place,
                "no column holds an algorithm's costs",
                $"Optima, bounds, gaps and times are not results. Add the costs, or name their column with {ResultOptions.ColumnOption} cost=HEADER."
            )
            {
                Proposals = UseResultColumn.Each(ResultRole.Cost, cast.Columns.Where(cast.LooksLikeCosts)),
            }
        : new($"{path}, line 1", "the table has no rows with a result", Shapes);

    /// <summary>Tables on the same instances are of different algorithms, and tables on different ones are parts of one.</summary>
    private static bool Overlap(IEnumerable<ResultCasting> tables) =>
        tables
            .SelectMany(table => table.Frame.Rows.Select(row => table.Frame.Key(row).ToUpperInvariant()).Distinct())
            .CountBy(name => name)
            .Any(name => name is { Key.Length: > 0, Value: > 1 });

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

    /// <summary>A file's tables that hold results. One that is drawn from the others is only noted.</summary>
    private List<ResultCasting> Cast(List<ResultCasting> tables)
    {
        var listsRuns = options.Columns.Count == 0 && tables.Exists(table => table.IsPlain);
        var drawn = tables.FindAll(table => listsRuns && !table.IsPlain);
        tables.Except(drawn).ToList().ForEach(table => table.Cast());
        var onSheet = tables.Where(table => table.Series.Count > 1).ToLookup(table => table.Frame.Sheet.Name);
        var bests = tables.Where(table => table.Series is [{ Name: "", Columns: [{ Content: Content.Best, Rank: >= 0 }] }]);
        drawn.AddRange(bests.Where(table => onSheet[table.Frame.Sheet.Name].Any(other => Overlap([table, other]))));
        var why = listsRuns ? "single runs" : "the algorithms that it is the best of";
        Notes.AddRange(drawn.Select(table => table.Frame).Select(frame =>
            $"{frame.Sheet.Name}: the table at row {frame.Sheet.RowNumber(frame.Rows[0])} is not used, since the file also lists {why}."
        ));
        return [.. tables.Except(drawn).Where(table => table.Series.Count > 0)];
    }

    private List<ResultRow> Read(List<ResultCasting> tables, string fileName)
    {
        // One header in several tables on the same instances names no algorithm.
        var (rows, overlap) = (new List<ResultRow>(), Overlap(tables));
        if (overlap && tables.TrueForAll(table => table.Series is [var only] && only.Name == tables[0].Series[0].Name))
        {
            tables.ForEach(table => table.Series[0].Name = "");
        }

        foreach (var sheet in tables.GroupBy(table => table.Frame.Sheet.Name))
        {
            var areTitled = sheet.All(table => table.Frame.Title.Length > 0) && Overlap(sheet);
            var name = overlap && sheet.Count() < tables.Count ? sheet.Key : fileName;
            foreach (var cast in sheet)
            {
                var table = new ResultsTable(cast, options, areTitled ? cast.Frame.Title : name);
                rows.AddRange(table.Read());
                Doubts.AddRange(cast.Doubts);
                Notes.AddRange(table.Describe());
            }
        }

        return rows;
    }
}
