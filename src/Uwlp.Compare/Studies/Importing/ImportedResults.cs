using Uwlp.Compare.Programs;
using Uwlp.Compare.Studies;
using Uwlp.Compare.Studies.Importing;
using Uwlp.Model;
using Uwlp.Model.Claims;
using Uwlp.Model.Formats;

namespace Uwlp.Compare.Importing;

/// <summary>Runs that were made elsewhere, to be judged in a study.</summary>
public sealed class ImportedResults
{
    private readonly List<ResultRow> rows;
    private readonly int? indexBase;

    private ImportedResults(List<ResultRow> rows, int? indexBase, List<string> notes) =>
        (this.rows, this.indexBase, Notes) = (rows, indexBase, notes);

    /// <summary>What a user should be told about how the files were read.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The algorithms' names, in the order of the rows.</summary>
    public IEnumerable<string> Algorithms => rows.Select(row => row.Algorithm).Distinct();

    /// <summary>
    /// Reads CSV files or workbooks with a row for each run: <c>instance</c>, <c>algorithm</c>, and <c>cost</c>, <c>open</c> or
    /// both; and, if known, <c>seed</c>, <c>seconds</c> and <c>evaluations</c>.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="indexBase">The number of the first warehouse. By default warehouses are given by name, or by number from 1.</param>
    /// <param name="options">Settles the decimal mark, where the files do not.</param>
    /// <exception cref="InputException">A file is missing, lacks a column, or has a cell that cannot be read.</exception>
    public static ImportedResults Read(IEnumerable<string> paths, int? indexBase = null, ReadOptions? options = null)
    {
        var notes = new List<string>();
        return new([.. paths.SelectMany(path => ResultsTable.Read(path, options ?? new(), notes))], indexBase, notes);
    }

    /// <summary>Sorts the rows by instance, which they may also name by its file.</summary>
    /// <param name="instances">The names of the study's instances.</param>
    /// <param name="refuse">Told of the rows that belong to none of them.</param>
    internal ILookup<int, ResultRow> Match(IReadOnlyList<string> instances, Action<InputException> refuse)
    {
        var names = new NameIndex(instances);
        var matched = rows.ToLookup(row =>
            names.Find(row.Instance) is var index and >= 0
                ? index
                : names.Find(InstanceFile.NameOf("./" + row.Instance.Replace('\\', '/').Replace('\0', ' ')))
        );
        if (matched[-1].ToList() is [var first, ..] strays)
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

    /// <summary>One instance's rows as runs, numbered in order for each algorithm and costed again where they give a solution.</summary>
    internal List<Run> RunsOn(Instance instance, IEnumerable<ResultRow> itsRows) =>
        [.. itsRows.GroupBy(row => row.Algorithm).SelectMany(runs => runs.Select((row, index) => ToRun(row, index + 1, instance)))];

    private Run ToRun(ResultRow row, int number, Instance instance)
    {
        var run = OpenSet(row, instance) is { } open
            ? Run.Of(row.Algorithm, number, row.Seed, new Answer(new Claim { Open = open, Cost = row.Cost }, 0), instance)
            : new Run(row.Algorithm, number)
            {
                Seed = row.Seed,
                Cost = row.Cost?.Value,
                Failure = row.Cost is null ? row.Failure : null,
            };
        return run with { Seconds = row.Seconds, Evaluations = row.Evaluations, Stated = row.Cost?.Range(instance) };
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
            throw new InputException(
                row.Place,
                unreadable.Message,
                $"List the open warehouses by name, or by number from {indexBase ?? 1}."
            );
        }
    }
}
