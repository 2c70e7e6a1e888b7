using Uwlp.Compare.Studies.Importing;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Importing;

/// <summary>Runs that were made elsewhere, or summaries of them, to be judged in a study.</summary>
public sealed class ImportedResults
{
    /// <summary>A row of results takes about as long to read as this much of an instance.</summary>
    private const int BytesInARow = 1000;

    private readonly ResultFiles read;
    private readonly int? indexBase;

    private ImportedResults(ResultFiles read, int? indexBase, IReadOnlyList<Suggestion> suggestions) =>
        (this.read, this.indexBase, Suggestions) = (read, indexBase, suggestions);

    /// <summary>What a user should be told about how the files were read.</summary>
    public IReadOnlyList<string> Notes => read.Notes;

    /// <summary>Reasons to suspect that the files mean something else than was read.</summary>
    public IReadOnlyList<string> Warnings => read.Doubts.ConvertAll(doubt => doubt.Text);

    /// <summary>Options that would settle those doubts. Each has been tried, and reads.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; }

    /// <summary>The algorithms' names, in the order of the rows.</summary>
    public IEnumerable<string> Algorithms => read.Rows.Where(row => !row.IsOptimum).Select(row => row.Algorithm).Distinct();

    /// <summary>
    /// Reads tables of results by their headers. <see cref="ReadFor"/> also has the instances to go by, and so reads more.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="indexBase">The number of the first warehouse. By default warehouses are given by name, or by number from 1.</param>
    /// <param name="options">Settles the decimal mark, where the files do not.</param>
    /// <exception cref="InputException">A file is missing, lacks a column, or has a cell that cannot be read.</exception>
    public static ImportedResults Read(IEnumerable<string> paths, int? indexBase = null, ReadOptions? options = null) =>
        ReadFor([], paths, new() { IndexBase = indexBase, Reading = options ?? new() });

    /// <summary>
    /// Reads tables with a row for each run, a column for each algorithm or run, or the best, mean and worst of runs. Where headers
    /// leave a doubt, a few of the instances are read and briefly solved, to tell costs from other numbers.
    /// </summary>
    /// <param name="instances">The study's instances.</param>
    /// <param name="paths">CSV files, Markdown files or workbooks.</param>
    /// <param name="options">What the files do not say.</param>
    /// <exception cref="InputException">A file is missing, can be read in several ways or in none, or has a bad cell.</exception>
    public static ImportedResults ReadFor(IReadOnlyList<InstanceSource> instances, IEnumerable<string> paths, ResultOptions options)
    {
        var (clues, reading) = (new InstanceClues(instances), options.Reading);
        var files = paths.Select(path => (path, Sheets: SheetLoader.Load([SourceFile.Open(path, reading)], reading))).ToList();
        var search = new ProposalSearch(Attempt, BytesInARow * files.Sum(file => file.Sheets.Sum(sheet => (long)sheet.RowCount)));
        try
        {
            var read = new ResultFiles(files, options, clues);
            return new(read, options.IndexBase, search.From(read.Doubts.Select(doubt => doubt.Proposals)));
        }
        catch (InputException error)
        {
            error.Suggestions = search.From([error.Proposals]);
            throw;
        }

        // A column without a header cannot be named.
        Trial? Attempt(Amendment[] way) =>
            way.Length > 0
            && !way.Any(one => one is UseResultColumn { Header: "" })
            && new ResultFiles(files, options.With(way), clues).Rows.Exists(row => instances.Count == 0 || clues.Find(row.Instance) >= 0)
                ? new(options.With(way).Reading, string.Join('\n', way.Select(one => one.ToString())))
                : null;
    }

    /// <summary>Sorts the rows by instance, which they may also name by its file.</summary>
    /// <param name="instances">The names of the study's instances.</param>
    /// <param name="refuse">Told of the rows that belong to none of them.</param>
    internal ILookup<int, ResultRow> Match(IReadOnlyList<string> instances, Action<InputException> refuse)
    {
        var names = new InstanceNames(instances);
        var matched = read.Rows.ToLookup(row => names.Find(row.Instance));
        if (matched[-1].DistinctBy(row => row.Place).ToList() is [var first, ..] strays)
        {
            refuse(
                new(
                    first.Place,
                    $"the study has no instance {InputException.Quote(first.Instance)}, so {Numbers.Count(strays.Count, "row")} like this went unused",
                    $"Add the instance to the command, or use one of {Words.Some(instances)}."
                )
            );
        }

        return matched;
    }

    /// <summary>One instance's summaries. Those of an algorithm whose runs are listed too add nothing.</summary>
    internal static List<StatedSummary> SummariesOn(Instance instance, IEnumerable<ResultRow> itsRows) =>
        [
            .. itsRows
                .Where(row => !row.IsOptimum)
                .GroupBy(row => row.Algorithm)
                .Where(own => !own.Any(row => row.IsRun))
                .Select(own => own.ElementAtOrDefault(1) is { } second ? throw second.Repeated() : own.First())
                .Select(row => new StatedSummary(
                    row.Algorithm,
                    StatedFigure.Of(row[Content.Best], instance),
                    StatedFigure.Of(row[Content.Mean], instance),
                    StatedFigure.Of(row[Content.Worst], instance),
                    row.Seconds
                )),
        ];

    /// <summary>One instance's rows as runs, numbered in order for each algorithm and costed again where they give a solution.</summary>
    internal List<Run> RunsOn(Instance instance, IEnumerable<ResultRow> itsRows) =>
        [
            .. itsRows
                .Where(row => row.IsRun)
                .GroupBy(row => row.Algorithm)
                .SelectMany(runs => runs.Select((row, index) => ToRun(row, index + 1, instance))),
        ];

    private Run ToRun(ResultRow row, int number, Instance instance)
    {
        var claim = new Claim { Open = OpenSet(row, instance), Cost = row.Cost };
        var run = claim is { Open: null, Cost: null }
            ? new Run(row.Algorithm, number) { Seed = row.Seed, Failure = row.Failure }
            : Run.Of(row.Algorithm, number, row.Seed, new Answer(claim, 0), instance);
        return run with
        {
            Seconds = row.Seconds,
            Evaluations = row.Evaluations,
            Improvements = row.Improvements,
            Stated = row.Cost?.Range(instance),
        };
    }

    private int[]? OpenSet(ResultRow row, Instance instance)
    {
        try
        {
            return row.Open is not { } text ? null
                : row.IsVector ? PrintedValues.Vector(text, instance)
                : (indexBase is null ? PrintedValues.Names(text, instance) : null)
                    ?? PrintedValues.Warehouses(text, indexBase ?? 1, instance);
        }
        catch (FormatException unreadable)
        {
            var remedy = $"List the open warehouses by name, or by number from {indexBase ?? 1}.";
            throw new InputException(row.Place, unreadable.Message, remedy);
        }
    }
}
