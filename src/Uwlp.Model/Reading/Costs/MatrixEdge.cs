using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading.Costs;

/// <summary>The rows or the columns of a matrix.</summary>
internal sealed class MatrixEdge
{
    private readonly Table table;
    private readonly bool isRows;
    private readonly int? labelLine;

    /// <summary>Sorts lines into those of costs, those of fixed costs or demands, and those to ignore.</summary>
    /// <param name="table">The matrix.</param>
    /// <param name="isRows">Whether these are its rows.</param>
    /// <param name="lines">The rows or columns, without the one that labels the other edge.</param>
    /// <param name="labelLine">The column or row that holds their labels, if they have any.</param>
    /// <param name="understand">Gives a label's meaning, where it is not the name of a site or customer.</param>
    public MatrixEdge(Table table, bool isRows, IEnumerable<int> lines, int? labelLine, Func<string, Header> understand)
    {
        (this.table, this.isRows, this.labelLine) = (table, isRows, labelLine);
        foreach (var line in lines)
        {
            var header = labelLine is null ? default : understand(Text(line));
            if (header.Meaning is Meaning.FixedCost or Meaning.Demand or Meaning.HandlingCost or Meaning.Capacity)
            {
                Amounts.Add((header.Meaning, line, header.Strength));
            }
            else if (header.Meaning == Meaning.Cost && Header.NamesABlock(Text(line)) && Header.Says(Text(line), "rent handling operating"))
            {
                Charges.Add(line);
            }
            else if (header.Meaning is not (Meaning.Attribute or Meaning.Latitude or Meaning.Longitude))
            {
                Lines.Add(line);
            }
        }
    }

    /// <summary>The lines that hold costs.</summary>
    public List<int> Lines { get; } = [];

    /// <summary>The lines that hold the other edge's fixed costs or demands.</summary>
    public List<(Meaning Meaning, int Line, int Strength)> Amounts { get; } = [];

    /// <summary>The lines that hold some other cost of each site.</summary>
    public List<int> Charges { get; } = [];

    public List<string>? Texts => labelLine is null ? null : Lines.ConvertAll(Text);

    public List<(string Text, string Place)>? Labels =>
        labelLine is not { } at
            ? null
            : Lines.ConvertAll(line =>
                isRows ? (table.Label(line, at), table.Sheet.PlaceOf(line, at)) : (table.Label(at, line), table.Sheet.PlaceOf(at, line))
            );

    /// <summary>The side that the labels themselves speak of: "Depot 1", or W1 and C1.</summary>
    public Meaning Side => Texts?.Select(SideOf).Distinct().ToList() is [var all] ? all : Meaning.Unknown;

    /// <summary>The cell where one of these lines crosses a line of the other edge.</summary>
    public (int Row, int Column) Cell(int line, int across) => isRows ? (line, across) : (across, line);

    public string Text(int line) =>
        labelLine is { } at && Cell(line, at) is var (row, column) ? CsvOutput.Unescape(table.Sheet[row, column]) : "";

    public static Meaning SideOf(string label)
    {
        var stem = label.Trim().TrimEnd("0123456789".ToCharArray());
        return stem.Length == label.Trim().Length
            ? Header.SideOf(label)
            : stem.TrimEnd(' ', '_', '-').ToUpperInvariant() switch
            {
                "W" => Meaning.Warehouse,
                "C" => Meaning.Customer,
                _ => Header.SideOf(stem),
            };
    }
}
