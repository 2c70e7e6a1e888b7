namespace Uwlp.Compare.Studies.Importing;

/// <summary>Rows that follow runs as they go: their costs fall while a column of evaluations, iterations or times rises.</summary>
internal sealed class Trace
{
    /// <summary>Separate runs fall into such an order by chance at most once in a hundred tables with this many steps.</summary>
    private const int ConvincingSteps = 4;

    private readonly List<List<ResultRow>> runs = [];
    private readonly bool areNumbered;
    private readonly int restarts;

    /// <summary>Parts the rows into runs: by their numbers or seeds, and wherever the axis starts again.</summary>
    private Trace(ResultCasting cast, Column axis, List<ResultRow> rows)
    {
        Axis = axis;
        var labels = cast.Columns.FindAll(column => column.Content is Content.Run or Content.Seed);
        areNumbered = labels.Count > 0;
        foreach (var own in rows.GroupBy(row => (row.Instance, row.Algorithm, row.Column, Label(row))))
        {
            runs.Add([]);
            foreach (var row in own)
            {
                if (runs[^1] is [.., var last] && Effort(row) < Effort(last))
                {
                    runs.Add([]);
                    restarts++;
                }

                runs[^1].Add(row);
            }
        }

        string Label(ResultRow row) => string.Join('\n', labels.Select(column => column.Text(row.Row)));
    }

    /// <summary>The column that rises.</summary>
    public Column Axis { get; }

    /// <summary>What to tell the user of this reading, as a clause.</summary>
    public string Description =>
        $"the rows follow {Numbers.Count(runs.Count, "run")} as {Axis} rises"
        + (
            Axis.Content == Content.Evaluations ? ""
            : HasCurve ? ", and charts count each of its steps as an evaluation"
            : ", with no curve, since charts are by evaluations"
        );

    private bool HasCurve => Axis.Content != Content.Seconds;

    /// <summary>Whether its header says that the axis measures effort.</summary>
    private bool IsNamed => Axis.Content != Content.Unknown || Axis.CountsSteps;

    private List<(ResultRow Before, ResultRow After)> Steps => field ??= [.. runs.SelectMany(run => run.Zip(run.Skip(1)))];

    private bool CostsFall =>
        Steps.TrueForAll(step => CostOf(step.After) <= CostOf(step.Before))
        && Steps.Exists(step => CostOf(step.After) < CostOf(step.Before));

    /// <summary>One run's number over many rows is evidence enough, even where the cost is the current one and may rise.</summary>
    private bool Fits =>
        2 * Steps.Count(step => Effort(step.After) > Effort(step.Before)) > Steps.Count
        && (restarts == 0 || runs.TrueForAll(run => run.Count > 2))
        && (CostsFall || (areNumbered && restarts == 0 && IsNamed && Steps.Count >= ConvincingSteps * runs.Count))
        && (IsNamed || areNumbered || Steps.Count >= ConvincingSteps);

    /// <summary>The trace that a table's rows make, if they make one. A reading that could be chance is doubted.</summary>
    public static Trace? In(ResultCasting cast, List<ResultRow> read)
    {
        var rows = read.FindAll(IsPoint);
        var hasMeans = rows.Exists(row => row.Figures.Count > 1);
        List<Column> axes = [.. cast.With(Content.Evaluations), .. cast.Columns.Where(column => column.CountsSteps)];
        axes.AddRange(hasMeans ? [] : [.. cast.With(Content.Seconds), .. cast.With(Content.Unknown)]);
        var trace = axes.Where(axis => cast.Statistic is null && axis != cast.Algorithm && rows.TrueForAll(row => axis[row.Row] >= 0))
            .SelectMany(Readings)
            .FirstOrDefault(one => one.Fits && !cast.Unused.Any(one.ListsVariants));
        if (trace is null || (trace is { IsNamed: true, CostsFall: true } && (trace.areNumbered || trace.Steps.Count >= ConvincingSteps)))
        {
            return trace;
        }

        var isTaken = trace.Steps.Count > 1 || trace.areNumbered;
        var reading = isTaken ? "the trace of a run, not as separate runs" : "separate runs, though they could be the trace of one";
        var text = $"{trace.Axis} rises from row to row, and the rows are read as {reading}";
        cast.Doubts.Add(new($"{trace.Axis.Place}: {text}. Separate runs need different numbers in a column 'run'."));
        return isTaken ? trace : null;

        // The rows of a numbered run may have been sorted, as by their cost.
        IEnumerable<Trace> Readings(Column axis)
        {
            var asWritten = new Trace(cast, axis, rows);
            yield return asWritten;
            if (
                asWritten is { areNumbered: true, restarts: > 0, IsNamed: true, HasCurve: true }
                && new Trace(cast, axis, [.. rows.OrderBy(asWritten.Effort)]) is { CostsFall: true } sorted
            )
            {
                yield return sorted;
            }
        }
    }

    /// <summary>The rows, with one for each run in place of its many.</summary>
    public List<ResultRow> Fold(List<ResultRow> read) => [.. runs.Select(RunOf), .. read.Where(row => !IsPoint(row))];

    private static bool IsPoint(ResultRow row) => !row.IsOptimum && (row.Cost ?? row[Content.Best]) is not null;

    private static decimal CostOf(ResultRow row) => (row.Cost ?? row[Content.Best])?.Value ?? 0;

    private decimal Effort(ResultRow row) => Axis[row.Row] ?? 0;

    /// <summary>Whether each supposed run goes through the same few settings, of which the slower ones may well do better.</summary>
    private bool ListsVariants(Column column) =>
        column is { Content: Content.Unknown or Content.Other, CountsSteps: false }
        && runs is [{ Count: > 1 and <= ConvincingSteps + 1 } first, _, ..]
        && first.ConvertAll(row => column.Text(row.Row)) is var settings
        && settings.Distinct().Count() == settings.Count
        && runs.TrueForAll(run => run.Select(row => column.Text(row.Row)).SequenceEqual(settings));

    /// <summary>A run ends with its best solution, and has spent what its last row says.</summary>
    private ResultRow RunOf(List<ResultRow> rows)
    {
        var (best, curve) = (rows[0], new List<Improvement>());
        foreach (var row in rows)
        {
            var cost = CostOf(row);
            if (HasCurve && cost >= 0 && cost <= InstanceBuilder.MostCost && (curve.Count == 0 || cost < curve[^1].Cost.Value))
            {
                curve.Add(new(Count(row), new(cost)));
            }

            best = cost <= CostOf(best) ? row : best;
        }

        return best with
        {
            Cost = best.Cost ?? best[Content.Best],
            Figures = [],
            Seconds = rows[^1].Seconds,
            Evaluations = Axis.Content == Content.Evaluations ? Count(rows[^1]) : rows[^1].Evaluations,
            Improvements = curve,
        };

        long Count(ResultRow row) => (long)Math.Min(Effort(row), 1e15m);
    }
}
