using Uwlp.Compare.Importing;
using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>One reading of some files of results, under one set of options.</summary>
internal sealed class ResultFiles
{
    private const string Shapes =
        "Give a column of instances, and either a column of costs for each algorithm or the columns algorithm and cost.";

    private readonly HashSet<(ResultRole Role, string Header)> found = [];
    private readonly List<string> headers = [];
    private readonly int? indexBase;

    public ResultFiles(IReadOnlyList<(string Path, List<Sheet> Sheets)> files, ResultOptions options, InstanceClues clues)
    {
        indexBase = options.IndexBase;
        var tables = files.Select(file => Cast(file.Sheets, options, clues)).ToList();
        foreach (var (role, header) in options.Columns.Where(column => !found.Contains(column) && headers.Count > 0))
        {
            throw new InputException(
                $"{ResultOptions.ColumnOption} {role.Word()}",
                $"no column of the results has the header {InputException.Quote(header)}",
                $"Use one of {Words.Some(headers.Distinct().Select(text => InputException.Quote(text)))}."
            );
        }

        foreach (var ((path, sheets), own) in files.Zip(tables))
        {
            Notes.AddRange(sheets.Select(sheet => sheet.Origin.Note).OfType<string>().Distinct());
            var before = Rows.Count;
            Read(own.FindAll(table => table.Cast.Series.Count > 0), NameOf(path, files.Select(file => file.Path)));
            if (!Rows.Skip(before).Any(row => !row.IsOptimum))
            {
                throw Empty(path, own);
            }
        }

        foreach (
            var alike in Rows.Where(row => !row.IsOptimum)
                .DistinctBy(row => row.Algorithm)
                .GroupBy(row => Vocabulary.Fold(NumberText.Narrow(row.Algorithm)).TrimEnd('.'))
                .Where(same => same.Count() > 1)
        )
        {
            Doubts.Add(
                new(
                    $"{alike.Last().Place}: {Words.List(alike.Select(row => InputException.Quote(row.Algorithm)), "and")} are ranked as different algorithms. If they are one, spell them alike."
                )
            );
        }
    }

    public List<ResultRow> Rows { get; } = [];

    public List<string> Notes { get; } = [];

    public List<Doubt> Doubts { get; } = [];

    public static List<(string Path, List<Sheet> Sheets)> Load(IEnumerable<string> paths, ReadOptions options) =>
        [.. paths.Select(path => (path, SheetLoader.Load([SourceFile.Open(path, options)], options)))];

    /// <summary>The file's name, or its folder's where that is what tells two files apart.</summary>
    private static string NameOf(string path, IEnumerable<string> all)
    {
        var (full, stem) = (Path.GetFullPath(path), Stem(path));
        return all.Any(other => Stem(other) == stem && Path.GetDirectoryName(Path.GetFullPath(other)) != Path.GetDirectoryName(full))
            ? $"{Path.GetFileName(Path.GetDirectoryName(full))}/{stem}"
            : stem;

        static string Stem(string path) =>
            Path.GetFileName(path) is var name && FileNames.Stem(name) is var stem && stem != name ? stem
            : Path.GetFileNameWithoutExtension(name) is { Length: > 0 } bare ? bare
            : name;
    }

    private static InputException Empty(string path, List<(Frame Frame, ResultCasting Cast)> tables) =>
        tables.Count == 0 ? new($"{path}, line 1", "this is not a table of results: no column names instances of the study", Shapes)
        : tables.Find(table => table.Cast is { Series.Count: 0, Columns.Count: > 0 } && table.Frame.Rows.Count > 0) is { Cast: { } cast }
            ? new(
                cast.PlaceOf(cast.Columns[0]),
                "no column holds an algorithm's costs",
                $"Optima, bounds, gaps and times are not results. Add the costs, or name their column with {ResultOptions.ColumnOption} cost=HEADER."
            )
            {
                Proposals = cast.Fallbacks,
            }
        : new($"{path}, line 1", "the table has no rows with a result", Shapes);

    private List<(Frame Frame, ResultCasting Cast)> Cast(List<Sheet> sheets, ResultOptions options, InstanceClues clues)
    {
        var tables = sheets
            .SelectMany(sheet => Frame.On(sheet, options, clues))
            .Select(frame => (Frame: frame, Cast: new ResultCasting(frame, options, clues)))
            .ToList();
        foreach (var (frame, cast) in tables)
        {
            var own = frame.Headers().ConvertAll(parts => string.Join(' ', parts));
            headers.AddRange(own.Where(header => header.Length > 0));
            found.UnionWith(
                options.Columns.Where(column =>
                    column.Role == ResultRole.Instance
                    && frame.HeaderRows.Any(row => Table.Same(frame.Cells.Text(row, frame.InstanceColumn), column.Header))
                )
            );
        }

        // Beside a list of runs, other sheets are taken to be drawn from it.
        var hasRuns = tables.Exists(table => table.Cast.IsPlain && table.Frame.Rows.Count > 0) && options.Columns.Count == 0;
        foreach (var (frame, cast) in tables.Where(table => table.Frame.Rows.Count > 0))
        {
            if (hasRuns && !cast.IsPlain)
            {
                Notes.Add(
                    $"{frame.Sheet.Name}: the table at row {frame.Sheet.RowNumber(frame.Rows[0])} is not used, since the file also lists single runs."
                );
                continue;
            }

            cast.Cast();
            found.UnionWith(cast.Found);
        }

        return tables;
    }

    private void Read(List<(Frame Frame, ResultCasting Cast)> tables, string fileName)
    {
        // One header in several tables on the same instances names no algorithm.
        if (
            tables.Count > 1
            && tables.TrueForAll(table => table.Cast.Series is [var only] && only.Name == tables[0].Cast.Series[0].Name)
            && Overlap(tables.Select(table => table.Frame))
        )
        {
            tables.ForEach(table => table.Cast.Series[0] = table.Cast.Series[0] with { Name = "" });
        }

        foreach (var (frame, cast) in tables)
        {
            var neighbours = tables.Select(table => table.Frame).Where(other => other.Sheet == frame.Sheet).ToList();
            var table = new ResultsTable(
                frame,
                cast,
                neighbours.Count > 1 && neighbours.TrueForAll(other => other.Title is { Length: > 0 }) && Overlap(neighbours)
                        ? frame.Title ?? fileName
                    : neighbours.Count < tables.Count && Overlap(tables.Select(other => other.Frame)) ? frame.Sheet.Name
                    : fileName
            );
            Rows.AddRange(table.Read(indexBase));
            Doubts.AddRange(cast.Doubts);
            Notes.AddRange(cast is { IsPlain: true, Optima: [], Statistic: null } && frame.Skipped.Count == 0 ? [] : [table.Describe()]);
        }

        // Tables on the same instances are of different algorithms, and tables on different ones are parts of one.
        static bool Overlap(IEnumerable<Frame> frames) =>
            frames
                .SelectMany(frame =>
                    frame
                        .Rows.Select(row => frame.Cells.Text(row, frame.InstanceColumn).ToUpperInvariant())
                        .Where(name => name.Length > 0)
                        .Distinct()
                )
                .CountBy(name => name)
                .Any(name => name.Value > 1);
    }
}
