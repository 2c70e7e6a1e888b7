namespace Uwlp.Compare.Reports.Charts;

/// <summary>How much of a plan a picture or a page spells out.</summary>
/// <param name="NameLength">Longer names are shortened in the middle.</param>
/// <param name="Rows">The most open warehouses in the table.</param>
/// <param name="Listed">The most customers written out for each.</param>
/// <param name="Marks">The most customers and closed sites that the map draws one by one, with their names.</param>
internal sealed record Detail(int NameLength, int Rows = 1000, int Listed = 3, int Marks = 40_000)
{
    /// <summary>A file of this size can be mailed, and opens at once.</summary>
    private const int MostBytes = 4_900_000;

    private static readonly Detail[] Steps =
    [
        new(300, Rows: 5000, Listed: int.MaxValue),
        new(300, Rows: 5000),
        new(300, Listed: int.MaxValue),
        new(300),
        new(120),
        new(60),
        new(30),
        new(16),
        new(30, Marks: 0),
    ];

    /// <summary>The fullest rendering that is small enough, or else the barest.</summary>
    public static string Fit(Func<Detail, string> render) =>
        Steps[..^1].Select(render).FirstOrDefault(text => Encoding.UTF8.GetByteCount(text) <= MostBytes) ?? render(Steps[^1]);

    /// <summary>A name as markup.</summary>
    public string Name(string name) => Svg.Escape(Svg.Shorten(name, NameLength));
}
