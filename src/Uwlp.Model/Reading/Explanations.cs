using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>
/// Shows by its structure that something unused is harmless. Each method gives a few words for what it is, or null. A header may
/// withhold an explanation, but it earns one only for a code, a coordinate or a capacity.
/// </summary>
internal sealed partial class Explanations(Casting cast, Instance instance)
{
    public const string Count = "a count";

    /// <summary>A relation is tried on this many rows before it is tried on all.</summary>
    private const int Sample = 500;

    private readonly NameIndex sites = new(instance.Warehouses.Select(site => site.Name));
    private readonly Lazy<NameIndex> buyers = new(() => new(instance.Customers.Select(buyer => buyer.Name)));
    private readonly Dictionary<(Table, int), List<double[]>> known = [];

    public string? OfTable(Table table)
    {
        if (cast.Blocks.Tables.Exists(other => other != table && other.IsUsed && IsMultiple(table, other)))
        {
            return "a copy or multiple";
        }

        var hasHeader = table.Sheet.Shape == Shape.Set || !table.Columns.Any(column => table.Sheet.IsNumber(table.FirstRow, column));
        return IsPlan(table) ? "a plan"
            : hasHeader && table.Columns.All(column => OfColumn(table, column) is not null) && !Selects(table) ? "no quantities"
            : null;
    }

    public string? OfColumn(Table table, int column)
    {
        // The last column of a vector or of lanes is their values, whatever those look like.
        var isValue = table.Sheet.Shape is Shape.Vector or Shape.Lanes && column == table.Columns[^1] && table.IsNumeric(column);
        var (kind, header) = (table.KindOf(column), table.HeaderOf(column));
        var isAdded = Header.SaysCharge(table.Text(column)) || Header.Says(table.Text(column), "handling");
        var isPlain = header.Meaning is Meaning.Unknown or Meaning.Name && !isAdded;
        return kind switch
        {
            _ when header.Meaning == Meaning.Capacity => "capacity",
            _ when table.RowCount > 0 && table.Sheet.Kind(table.Rows.First(), column) == CellKind.Date => "dates",
            ColumnKind.Text or ColumnKind.Key when !table.IsNumeric(column) => HasUnit(table, column) ? null : "text",
            ColumnKind.Key or ColumnKind.Code when !isValue => kind == ColumnKind.Key ? "key" : "code",
            ColumnKind.RowNumber when !isValue => "row number",
            ColumnKind.Coordinate => cast.Costs is not null || table.IsUsed ? "coordinate" : null,
            _ when table.Rows.All(row => NumberText.Of(table.Sheet[row, column]).Value is null or 0) => "zeros",

            // Any other constant may be every warehouse's fixed cost, or every customer's demand.
            ColumnKind.Constant when table.IsUsed && isPlain && Values(table, column).All(value => value == 1) => "constant",
            _ when !isValue && column == table.Columns[0] && table.CouldName(column) && Names(table, column) => "key",
            _ => isAdded || OfNumbers(table, column, Sample) is null ? null : OfNumbers(table, column, table.RowCount),
        };
    }

    /// <summary>Whether some unused columns are the parts of a used one, as months are of a year.</summary>
    public bool AreParts(Table table, List<int> columns) =>
        columns.Count > 1
        && table.RowCount > 1
        && ((int[])[Sample, table.RowCount]).All(rows =>
            Sums(table, columns, rows).Last() is var sum && Known(table, rows).Exists(used => IsMultiple(sum, used, 1))
        );

    public string? OfScalar(Scalar scalar, ReadOptions asked)
    {
        var (value, meaning) = (scalar.Value, Header.Of(scalar.Name).Meaning);
        return value is null ? "text"
            : meaning == Meaning.Capacity ? "capacity"
            : meaning == Meaning.Cost && value == (asked.Tables.Rate ?? 1) ? "the rate"
            : meaning is not (Meaning.Cost or Meaning.FixedCost or Meaning.Distance)
            && (value == instance.WarehouseCount || value == instance.CustomerCount || value == instance.LaneCount)
                ? Count
            : (double)value == instance.Customers.Sum(buyer => (double)buyer.Demand) ? "a total"
            : null;
    }

    private static double[] Values(Table table, int column, int rows = int.MaxValue) => table.Values(column, rows);

    /// <summary>The sums of the first two of some columns, of the first three, and so on.</summary>
    private static IEnumerable<double[]> Sums(Table table, List<int> columns, int rows = int.MaxValue)
    {
        double[]? sum = null;
        foreach (var column in columns.Skip(1))
        {
            sum ??= Values(table, columns[0], rows);
            yield return sum = [.. sum.Zip(Values(table, column, rows), (one, other) => Filled(one) + Filled(other))];
        }
    }

    private static double Filled(double value) => double.IsNaN(value) ? 0 : value;

    /// <summary>Numbers that all carry the same unit, such as "12 kg" or "5%", are quantities too.</summary>
    private static bool HasUnit(Table table, int column) =>
        table.Labels(column, 200).FindAll(cell => !NumberText.IsAbsent(cell)).ConvertAll(cell => WithUnit().Match(cell)) is [_, ..] cells
        && cells.TrueForAll(cell => cell.Success && cell.Groups[1].Value == cells[0].Groups[1].Value);

    /// <summary>Up to the rounding of the copy. Any factor but 1 needs three different values to show it.</summary>
    private static bool IsMultiple(double[] copy, double[] of, double? factor = null)
    {
        if (copy.Length != of.Length || copy.Length < 2)
        {
            return false;
        }

        var largest = Array.IndexOf(of, of.MaxBy(Math.Abs));
        var ratio = factor ?? (of.Where(value => Filled(value) != 0).Distinct().Skip(2).Any() ? copy[largest] / of[largest] : 1);
        var unit = ratio == 1 ? 0.011 : Array.TrueForAll(copy, value => double.IsInteger(Filled(value))) ? 1 : 0.1;
        return copy.Zip(of)
            .All(pair =>
                (double.IsNaN(pair.First) && double.IsNaN(pair.Second))
                || Math.Abs(pair.First - (ratio * pair.Second)) <= Math.Min(unit, 0.01 * Math.Abs(pair.First))
            );
    }

    private static bool IsMultiple(Table copy, Table of) =>
        copy.RowCount == of.RowCount
        && copy.Columns.Length == of.Columns.Length
        && copy.Columns.Length > 2
        && Edges(copy).SequenceEqual(Edges(of))
        && IsMultiple(Body(copy), Body(of));

    private static IEnumerable<string> Edges(Table table) =>
        table.Columns.Skip(1).Select(table.Text).Concat(table.Rows.Select(row => table.Sheet[row, table.Columns[0]].Trim()));

    private static double[] Body(Table table) => [.. table.Columns.Skip(1).SelectMany(column => Values(table, column))];

    [GeneratedRegex(@"\A\s*[-+]?\d[\d.,]*\s*(%|[\p{L}\p{Sc}][\p{L}\p{Sc}/²³]{0,11})\s*\z")]
    private static partial Regex WithUnit();

    private string? OfNumbers(Table table, int column, int rows)
    {
        var (values, used) = (Values(table, column, rows), Known(table, rows));

        // A total is of the columns just before it, however many; or of all that are used.
        var before = table.Columns.Where(other => other < column).Reverse().Take(60).TakeWhile(table.IsNumeric).ToList();
        var lanes = table.UsedRows.Count > 0 ? table.Columns.Skip(1).Except(table.Unused).ToList() : [];
        return used.Exists(other => IsMultiple(values, other)) ? "a copy or multiple"
            : Sums(table, before, rows).Concat(Sums(table, lanes, rows).TakeLast(1)).Any(sum => IsMultiple(values, sum, 1)) ? "a total"
            : used.Any(one => used.Any(other => one != other && IsMultiple(values, [.. one.Zip(other, (a, b) => a * b)], 1))) ? "a product"
            : null;
    }

    /// <summary>The used numbers for a table's rows: its own, and those of the warehouses, customers or lanes that it names.</summary>
    private List<double[]> Known(Table table, int rows)
    {
        if (!known.TryGetValue((table, rows), out var all))
        {
            var own = table.Columns.Except(table.Unused).Take(20).Where(column => table.KindOf(column) == ColumnKind.Quantity);
            var (from, to) = (Places(table, sites, rows), Places(table, buyers.Value, rows));
            known[(table, rows)] = all = [.. own.Select(column => Values(table, column, rows))];
            all.AddRange(from is null ? [] : [Array.ConvertAll(from, site => (double)instance.FixedCost(site).Value)]);
            all.AddRange(to is null ? [] : [Array.ConvertAll(to, buyer => (double)instance.Customers[buyer].Demand)]);
            all.AddRange(from is null || to is null ? [] : [[.. from.Zip(to, (j, i) => (double?)instance.ServiceCost(j, i)?.Value ?? 0)]]);
        }

        return all;
    }

    private static int[]? Places(Table table, NameIndex names, int rows = int.MaxValue) =>
        table
            .Columns.Take(8)
            .Where(column => table.Rows.Take(rows).All(row => names.Find(table.Sheet[row, column]) >= 0))
            .Select(column => table.Rows.Take(rows).Select(row => names.Find(table.Sheet[row, column])).ToArray())
            .FirstOrDefault();

    /// <summary>Whether a column has each warehouse, or each customer, once.</summary>
    private bool Names(Table table, int column) =>
        table.Labels(column) is var labels
        && labels.Count == table.RowCount
        && (
            (labels.Count == instance.WarehouseCount && labels.TrueForAll(label => sites.Find(label) >= 0))
            || (labels.Count == instance.CustomerCount && labels.TrueForAll(label => buyers.Value.Find(label) >= 0))
        );

    /// <summary>Names alone can say something: which warehouses to keep, or which lanes are allowed.</summary>
    private bool Selects(Table table)
    {
        var (from, to) = (Places(table, sites), Places(table, buyers.Value));
        var isGrid = table.Columns.Skip(1).Select(table.Text).ToList() is [_, _, ..] labels
            && labels.TrueForAll(label => (from is null ? sites : buyers.Value).Find(label) >= 0);
        return table.RowCount > 0
            && (
                (isGrid && (from ?? to) is not null)
                || (from is not null && !table.Columns.Any(column => Names(table, column)))
                || table.Sheet.Shape == Shape.Lanes
            );
    }

    /// <summary>A spreadsheet's solver writes flows that add up to each demand, or shares that add up to 1.</summary>
    private bool IsPlan(Table table)
    {
        var fits = table.RowCount == instance.CustomerCount || table.Columns.Length == instance.CustomerCount + 1;
        if (!fits || table.Sheet.Shape != Shape.Free || table.Columns.Length < 3 || table.RowCount < 2 || !Matrix.IsNumeric(table))
        {
            return false;
        }

        var columns = table.Columns.Skip(1).ToList();
        double[][] wanted = [[.. instance.Customers.Select(buyer => (double)buyer.Demand)], [.. instance.Customers.Select(_ => 1.0)]];
        double[][] sums = [Sums(table, columns).Last(), [.. columns.Select(column => Values(table, column).Sum(Filled))]];
        return Array.Exists(sums, sum => Array.Exists(wanted, one => IsMultiple(sum, one, 1)));
    }
}
