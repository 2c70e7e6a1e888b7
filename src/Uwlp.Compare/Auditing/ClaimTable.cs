using Uwlp.Compare.Studies.Importing;
using Uwlp.Compare.Verdicts;
using Uwlp.Model.Tables;

namespace Uwlp.Compare.Auditing;

/// <summary>One column of instances, and the columns that are about them.</summary>
internal sealed partial class ClaimTable
{
    private readonly Dictionary<ClaimColumn, GapFormula> formulas = [];
    private readonly List<ClaimColumn> misfits = [];
    private readonly Frame frame;

    /// <summary>The column that says "optimal" of some rows, and the value that it says it of.</summary>
    private (ClaimColumn Status, ClaimColumn Value)? marked;

    private ClaimTable(Frame frame, int key, List<ClaimColumn> columns, InstanceNames names)
    {
        this.frame = frame;
        Columns = columns.FindAll(column => frame.Rows.Exists(row => !frame.Sheet.IsBlank(row, column.Index)));
        var name = "";
        foreach (var row in frame.Rows.Where(row => Columns.Exists(column => !frame.Sheet.IsBlank(row, column.Index))))
        {
            // Where an instance has a row for each algorithm, only the first may name it.
            name = frame.Sheet.Written(row, key) is var own && own.Length == 0 && ListsRuns ? name : own;
            Lines.Add(new(frame.Sheet, row, key, name, names.Find(name), Columns));
        }
    }

    public List<ClaimColumn> Columns { get; }

    public List<ClaimLine> Lines { get; } = [];

    public bool ClaimsOptima => marked is not null || Columns.Exists(column => column.IsReference);

    private bool ListsRuns => Columns.Exists(column => column.Content is Content.Algorithm or Content.Run or Content.Seed);

    /// <summary>The tables in a frame. A long one is often printed in two halves, side by side under one header.</summary>
    public static IEnumerable<ClaimTable> In(Frame frame, InstanceNames names, ClaimOptions options)
    {
        var headers = frame.Headers().ToList();
        var columns = Enumerable
            .Range(0, frame.Rows.Select(frame.Sheet.Width).DefaultIfEmpty().Max())
            .Select(index => new ClaimColumn(index, headers.ElementAtOrDefault(index) ?? [], Letters(index), options))
            .ToList();
        var keys = columns.Where(IsKey).Select(column => column.Index).ToList();
        return keys.Select((key, k) => new ClaimTable(
            frame,
            key,
            columns[(k == 0 ? 0 : key)..(key == keys[^1] ? columns.Count : keys[k + 1])].FindAll(column => column.Index != key),
            names
        ));

        string Letters(int index) => CellRange.Letters(frame.Sheet.Source(frame.Rows.MaxBy(frame.Sheet.Width), index).Column);

        bool IsKey(ClaimColumn column) =>
            column.Index == frame.KeyColumn
            || column.Header == columns.ElementAtOrDefault(frame.KeyColumn)?.Header
            || frame.Rows.Exists(row =>
                frame.Sheet.IsWord(row, column.Index)
                && names.Find(frame.Sheet.Written(row, column.Index)) is >= 0 and var other
                && other != names.Find(frame.Key(row))
            );
    }

    public bool IsKeyedBy(string header) => frame.HeaderRows.Any(row => Table.Same(frame.Key(row), header));

    /// <summary>Once the optima are known, a column whose numbers are of another size may prove to hold no costs.</summary>
    public void Settle()
    {
        var costs = Columns.FindAll(column => column.HoldsCosts && !column.IsPinned);
        var anyFits = Columns.Exists(column => column.HoldsCosts && Fits(column));
        foreach (var column in costs.Where(column => !Fits(column)))
        {
            var isSaid = column.Role != ClaimRole.Value || column.Content is >= Content.Cost and <= Content.Bound;
            var isKnown = Lines.Exists(line => line.Figures.ContainsKey(column));
            var hasNumbers = Lines.Exists(line => line.Number(column) is not null);

            // "Opt" may count the runs that reached the optimum. Any other number there is a claim, however far off.
            var counts = Lines.TrueForAll(line => line.Number(column) is null or { Value: >= 0 and <= 100, LastDigit: 1 });
            var mayBeFar = column.Role == ClaimRole.LowerBound || (column.IsReference && !counts);
            var stays = isSaid && (mayBeFar || !anyFits || (hasNumbers && !isKnown));
            misfits.AddRange(!stays && isSaid && Lines.Exists(line => line.Text(column).Any(char.IsAsciiDigit)) ? [column] : []);
            column.Role = stays ? column.Role : ClaimRole.Ignore;
        }

        var status = Columns.Find(column => !column.IsPinned && Lines.Exists(line => SaysOptimal().IsMatch(line.Text(column))));
        var values = Columns.FindAll(column => column.Role == ClaimRole.Value);
        var value = values.FindLast(column => column.Index < status?.Index) ?? values.FirstOrDefault();
        marked = status is null || value is null ? null : (status, value);
    }

    /// <summary>Where nothing is called an optimum, a table's only cost is its claim, unless a gap or a bound says otherwise.</summary>
    /// <param name="isAlone">Whether it is the file's only table, so that even a column with an algorithm's name is meant.</param>
    public void TakeSoleValueAsOptimum(bool isAlone)
    {
        if (
            Columns.FindAll(column => column.HoldsCosts || column.Role == ClaimRole.Gap)
                is [{ Role: ClaimRole.Value, IsPinned: false } sole]
            && !ListsRuns
            && !sole.IsUpperBound
            && sole.Statistic is null or Content.Best
            && (isAlone || sole.Owner.Length == 0 || frame.Title.Contains("optim", StringComparison.OrdinalIgnoreCase))
        )
        {
            sole.Role = ClaimRole.Optimum;
        }
    }

    /// <summary>Finds the formula of each gap, and says what each column was taken for.</summary>
    public void Account(List<string> notes, List<string> warnings)
    {
        var place = frame.Sheet.Place;
        foreach (var gap in Columns.Where(column => column.Role == ClaimRole.Gap))
        {
            if (GapFormula.For(gap, Columns, Lines) is { } formula)
            {
                formulas[gap] = formula;
            }
            else
            {
                warnings.Add($"{place}: {gap} was not checked, since the table lacks a value that such a gap is made of.");
            }
        }

        var used = Columns.FindAll(column => column.HoldsCosts || formulas.ContainsKey(column));
        var rest = Columns.FindAll(column => column.Role == ClaimRole.Ignore && column != marked?.Status && !misfits.Contains(column));
        notes.AddRange(used.Count > 0 ? [$"{place}: {string.Join("; ", used.Select(column => $"{column} is {Meaning(column)}"))}."] : []);
        notes.AddRange(rest.Count > 0 ? [$"{place}: not checked: {Words.Some(rest.Select(column => column.ToString()))}."] : []);
        var remarks = frame.Remarks.Where(frame.Sheet.HasNumber).Select(row => frame.Sheet.Written(row, frame.Sheet.Filled(row).First()));
        notes.AddRange(remarks.Any() ? [$"{place}: rows about no one instance were not checked: {Quoted(remarks)}."] : []);
        warnings.AddRange(misfits.Select(column =>
            $"{place}: {column} was not checked, since it does not hold numbers of the size of costs. "
            + $"If it is a claim, give {TypedCommand.Option(ClaimOptions.ColumnOption, $"optimum={column.Header}")}."
        ));
        warnings.AddRange(
            from column in used
            where Lines.Exists(line => line.HasAside(column))
            select $"{place}: the numbers in brackets under {column} were not checked."
        );
        var silent = Lines.Where(line => !used.Exists(line.States)).Select(line => line.Name);
        warnings.AddRange(silent.Any() ? [$"{place}: no claim was found in the rows of {Quoted(silent)}."] : []);

        static string Quoted(IEnumerable<string> names) => Words.Some(names.Distinct().Select(name => InputException.Quote(name)));
    }

    /// <summary>A verdict for each cell of a row that claims something.</summary>
    public IEnumerable<ClaimCheck> Judge(ClaimLine line, List<string> warnings)
    {
        var statesOptimum = Columns.Exists(column => column.Role == ClaimRole.Optimum && line.States(column));
        foreach (var column in Columns.Where(column => (column.HoldsCosts || formulas.ContainsKey(column)) && line.States(column)))
        {
            var claimsOptimum =
                column.Role == ClaimRole.Optimum
                || (column.Role == ClaimRole.BestKnown && !statesOptimum)
                || (marked is var (status, value) && value == column && SaysOptimal().IsMatch(line.Text(status)));
            var said = $"{InputException.Quote(line.Text(column))} under {column}";
            if (line.Bracket is null)
            {
                yield return new(column, line.Number(column)?.Value, Verdict.Undecided, line.Obstacle);
            }
            else if (!line.Figures.TryGetValue(column, out var figure))
            {
                // A remark is no claim, but digits that cannot be read may be one.
                if (line.Text(column).Any(char.IsAsciiDigit) && column.HoldsCosts)
                {
                    yield return new(column, null, Verdict.Undecided, $"{said} cannot be read as a number.");
                }

                warnings.Add($"{line.PlaceOf(column)}: {said} is not a number, and was not checked.");
            }
            else if (column.Role != ClaimRole.Gap)
            {
                yield return column.Role == ClaimRole.LowerBound ? figure.AsBound(column) : figure.AsCost(column, claimsOptimum);
            }
            else if (formulas[column].Judge(line) is { } check)
            {
                yield return check;
            }
            else
            {
                warnings.Add($"{line.PlaceOf(column)}: {said} was not checked, since the row lacks a value that it is made of.");
            }
        }
    }

    [GeneratedRegex(@"\A(opt\.?|optimal|optimum|proven|proved|solved)\z", RegexOptions.IgnoreCase)]
    private static partial Regex SaysOptimal();

    private bool Fits(ClaimColumn column) =>
        Lines.Select(line => line.Figures.GetValueOrDefault(column)).OfType<Figure>().ToList() is [_, ..] figures
        && 2 * figures.Count(figure => figure.CouldBeACost) >= figures.Count;

    private string Meaning(ClaimColumn column) =>
        column.Role switch
        {
            ClaimRole.Optimum => "a claimed optimum",
            ClaimRole.BestKnown => "a best known value, which must be optimal unless its row states an optimum",
            ClaimRole.LowerBound => "a lower bound",
            ClaimRole.Gap => formulas[column].ToString(),
            _ when marked is var (status, value) && value == column => $"a claimed optimum where {status} says so",
            _ => "a heuristic's value, which must not be below the optimum",
        };
}
