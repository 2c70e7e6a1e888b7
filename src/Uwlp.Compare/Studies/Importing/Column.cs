using Uwlp.Model.Tables;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>A column of a table of results: what it is taken to hold so far, and what its values say against a few instances.</summary>
internal sealed class Column(Frame frame, InstanceClues clues, int index, string[] parts)
{
    /// <summary>Wide enough for a poor heuristic or a wrong sum. Sizes, times and gaps mostly lie far outside.</summary>
    public const decimal MostBelow = 3,
        MostAbove = 20;

    private const int MostInstances = 3;
    private const int MostRows = 200;

    public int Index => index;

    /// <summary>Its header, a part for each row that has one.</summary>
    public IReadOnlyList<string> Parts => parts;

    /// <summary>What options and messages call it.</summary>
    public string Header { get; } = string.Join(' ', parts);

    public string Place => frame.Sheet.PlaceOf(frame.HeaderRows.Count > 0 ? frame.HeaderRows[^1] : frame.Rows[0], index);

    public Content Content { get; set; }

    /// <summary>What its header alone says that it holds.</summary>
    public Content Announced { get; set; }

    /// <summary>The algorithm that its header names; empty if it names none.</summary>
    public string Name { get; set; } = "";

    /// <summary>Of several columns with one content, the lowest is taken. It is negative for one that the user named.</summary>
    public int Rank { get; set; }

    public bool IsRun { get; set; }

    /// <summary>Whether the user or a plain header has said what it holds, so that its values need not.</summary>
    public bool IsCertain { get; set; }

    public bool IsResult => Content is >= Content.Cost and <= Content.Worst;

    /// <summary>The name as it is compared: "GA_time" belongs with "ga".</summary>
    public string Key => string.Concat(Name.Where(letter => letter is not (' ' or '_' or '-' or '.' or '(' or ')'))).ToUpperInvariant();

    /// <summary>Its first cells that are not empty, as written.</summary>
    public List<string> Texts => field ??= Filled.ConvertAll(Text);

    /// <summary>The share of those that are numbers.</summary>
    public double Numeric => Filled.Count(row => Values(row).Count > 0) / (double)Math.Max(1, Filled.Count);

    public decimal Median => Filled.SelectMany(row => Values(row).Take(1)).Order().ToList() is [_, ..] all ? all[all.Count / 2] : 0;

    /// <summary>Whether its values could be the instances' costs, and are no size or setting; null without an instance to go by.</summary>
    public bool? FitsCosts
    {
        get
        {
            var isSetting = Texts.Distinct().Count() == 1 && Samples.Exists(one => one.Known.Cost != Samples[0].Known.Cost);
            var fitting = Samples.Count(one => one.Values.Exists(value => Fits(value, one.Known)));
            return Samples.Count == 0 ? null : !IsSize && !(isSetting && Content == Content.Unknown) && 2 * fitting >= Samples.Count;
        }
    }

    /// <summary>Whether it gives the number of warehouses or of customers.</summary>
    public bool IsSize =>
        Samples.Count > 0
        && Samples.TrueForAll(one =>
            one.Values[0] is var value && value != one.Known.Cost && (value == one.Known.Warehouses || value == one.Known.Customers)
        );

    /// <summary>Whether it numbers rows or runs: it starts at 0 or 1, and rises by no more than 1.</summary>
    public bool IsNumbering =>
        Filled.Count > 1
        && Filled.Select(row => this[row]).Distinct().Order().ToList() is [0 or 1, ..] all
        && all[^1] - all[0] == all.Count - 1
        && all.TrueForAll(value => value % 1 == 0);

    /// <summary>Whether it has one value on several instances, as a setting does.</summary>
    public bool IsSetting => Texts.Distinct().Count() == 1 && Filled.DistinctBy(frame.Key).Count() > 1;

    public bool HoldsPercentages => Texts.Count > 0 && Texts.TrueForAll(text => text.EndsWith('%'));

    /// <summary>Whether its header speaks of iterations.</summary>
    public bool CountsSteps => Content is Content.Other or Content.Unknown && Heading.CountsSteps(Header);

    /// <summary>Whether most of its values are the optimum, to the nearest unit.</summary>
    public bool FitsOptima => 2 * Samples.Count(one => one.Values.Exists(value => Math.Abs(value - one.Known.Cost) < 1)) > Samples.Count;

    /// <summary>Whether it is never above the optimum, and below it more than once.</summary>
    public bool FitsBounds =>
        Samples.TrueForAll(one => one.Values.Min() <= one.Known.Cost)
        && Samples.Count(one => one.Values.Max() + 1 <= one.Known.LowerBound) > 1;

    /// <summary>Whether 932,616 has a decimal comma, where only one of its two readings can be a cost; otherwise null.</summary>
    public bool? ShowsComma =>
        Filled.TrueForAll(row => Values(row).Count == 2)
        && Filled.Exists(row => Values(row)[0] != Values(row)[1])
        && Samples.Where(one => Fits(one.Values[0], one.Known) != Fits(one.Values[^1], one.Known)).ToList() is var telling
        && telling.Select(one => Fits(one.Values[^1], one.Known)).Distinct().ToList() is [var only]
            ? only
            : null;

    /// <summary>Whether it differs between the rows of one instance, and comes again for the next.</summary>
    public bool Varies =>
        frame.Rows.GroupBy(frame.Key).Max(rows => rows.DistinctBy(Text).Count()) is var most and > 1 && Texts.Distinct().Count() < 2 * most;

    private List<int> Filled => field ??= [.. frame.Rows.Where(row => !NumberText.IsAbsent(frame.Sheet[row, index])).Take(MostRows)];

    /// <summary>Its first number on each of a few instances.</summary>
    private List<(List<decimal> Values, Reference Known)> Samples =>
        field ??= [
            .. from row in frame.Rows.Where(row => Instance(row) >= 0 && Values(row).Count > 0).DistinctBy(Instance).Take(MostInstances)
            let known = clues.ReferenceOf(Instance(row))
            where known is not null
            select (Values(row), known),
        ];

    /// <summary>The number in a row, by the likelier decimal mark; null if there is none.</summary>
    public decimal? this[int row] => NumberText.Of(frame.Sheet[row, index]) is var (point, comma) ? point ?? comma : null;

    public static string Quoted(IEnumerable<Column> columns, string conjunction = "and") =>
        Words.List(columns.Take(8).Select(column => column.ToString()), conjunction);

    public string Text(int row) => frame.Sheet.Written(row, index);

    /// <summary>Whether no value is above its neighbour in another column.</summary>
    public bool IsAtMost(Column other) =>
        Filled.TrueForAll(row => other.Values(row) is not [var high, ..] || Values(row).FirstOrDefault() <= high);

    public override string ToString() =>
        Header.Length > 0
            ? InputException.Quote(Header)
            : $"column {CellRange.Letters(frame.Sheet.Source(frame.Rows.MaxBy(frame.Sheet.Width), index).Column)}";

    private static bool Fits(decimal value, Reference known) =>
        value >= known.LowerBound / MostBelow && value / MostAbove <= Math.Max(1, known.Cost);

    private int Instance(int row) => clues.Find(frame.Key(row));

    /// <summary>The values that a cell could have, before its decimal mark is settled.</summary>
    private List<decimal> Values(int row) =>
        NumberText.Of(frame.Sheet[row, index]) is var (point, comma) ? [.. ((decimal?[])[point, comma]).OfType<decimal>()] : [];
}
