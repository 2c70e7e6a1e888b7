namespace Uwlp.Compare.Studies.Importing;

/// <summary>What a column's values say of it, held against a few of the instances or, without any, against the other columns.</summary>
internal sealed class Evidence(Frame frame, IReadOnlyList<Column> columns, InstanceClues clues)
{
    private const int MostInstances = 3;
    private const int MostRows = 200;

    /// <summary>Wide enough for a poor heuristic or a wrong sum. Sizes, times and gaps mostly lie far outside.</summary>
    private const decimal MostBelow = 3,
        MostAbove = 20;

    private ResultCells Cells => frame.Cells;

    public bool IsNumeric(Column column) =>
        Filled(column).Sum(row => Cells.IsNumber(row, column.Index) ? 1 : -1) is var lead && lead >= 0 && Filled(column).Any();

    public IEnumerable<int> Filled(Column column) => frame.Rows.Where(row => !Cells.IsVoid(row, column.Index)).Take(MostRows);

    public IEnumerable<string> Texts(Column column) => Filled(column).Select(row => Cells.Text(row, column.Index));

    public bool LooksLikeCosts(Column column)
    {
        if (!IsNumeric(column))
        {
            return false;
        }

        if (Samples(column) is not { Count: > 0 } samples)
        {
            var scale = columns
                .Where(other => other.Content is Content.Unknown or Content.Optimum || other.IsResult)
                .Select(Typical)
                .DefaultIfEmpty()
                .Max();
            return Typical(column) >= scale / MostAbove;
        }

        var isSize = samples.TrueForAll(sample =>
            sample.Values is [var value, ..]
            && value != sample.Known.Cost
            && (value == sample.Known.Warehouses || value == sample.Known.Customers)
        );
        var isSetting =
            column.Content == Content.Unknown
            && samples.DistinctBy(sample => sample.Known.Cost).Count() > 1
            && Texts(column).Distinct().Count() == 1;
        return !isSize
            && !isSetting
            && 2 * samples.Count(sample => sample.Values.Exists(value => Fits(value, sample.Known))) >= samples.Count;
    }

    /// <summary>Whether 932,616 has a decimal comma, where only one of its two readings can be a cost; otherwise null.</summary>
    public bool? ShowsComma(Column column) =>
        !Filled(column).Any()
        || !Filled(column).All(row => Cells.Readings(row, column.Index).Count() == 2)
        || Filled(column).All(row => Cells.Readings(row, column.Index).Distinct().Count() == 1)
            ? null
        : Samples(column)
            .Where(sample => Fits(sample.Values[0], sample.Known) != Fits(sample.Values[^1], sample.Known))
            .Select(sample => Fits(sample.Values[^1], sample.Known))
            .Distinct()
            .ToList()
            is [var only]
            ? only
        : null;

    /// <summary>Whether it is never above the optimum, and below it more than once.</summary>
    public bool LooksLikeBounds(Column column) =>
        Samples(column) is var samples
        && samples.TrueForAll(sample => sample.Values.Min() <= sample.Known.Cost)
        && samples.Count(sample => sample.Values.Max() + 1 <= sample.Known.LowerBound) > 1;

    /// <summary>Whether no value of one column is above its neighbour in another.</summary>
    public bool IsAtMost(Column low, Column high) =>
        Filled(low)
            .All(row =>
                !Cells.Readings(row, high.Index).Any()
                || Cells.Readings(row, low.Index).FirstOrDefault() <= Cells.Readings(row, high.Index).First()
            );

    private static bool Fits(decimal value, Reference known) =>
        value >= known.LowerBound / MostBelow && value / MostAbove <= Math.Max(1, known.Cost);

    private decimal Typical(Column column) =>
        Filled(column).SelectMany(row => Cells.Readings(row, column.Index).Take(1)).Order().ToList() is { Count: > 0 } values
            ? values[values.Count / 2]
            : 0;

    /// <summary>The column's first number on each of a few instances.</summary>
    private List<(List<decimal> Values, Reference Known)> Samples(Column column)
    {
        var samples = new List<(List<decimal>, Reference)>();
        var firsts = frame
            .Rows.Select(row => (Row: row, Instance: clues.Find(Cells.Text(row, frame.InstanceColumn))))
            .Where(entry => entry.Instance >= 0 && Cells.IsNumber(entry.Row, column.Index))
            .DistinctBy(entry => entry.Instance)
            .Take(MostInstances);
        foreach (var (row, instance) in firsts)
        {
            if (clues.ReferenceOf(instance) is { } known)
            {
                samples.Add(([.. Cells.Readings(row, column.Index)], known));
            }
        }

        return samples;
    }
}
