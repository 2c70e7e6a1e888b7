using Uwlp.Model.Tables;

namespace Uwlp.Model;

/// <summary>Limits and choices for reading an instance.</summary>
public sealed record ReadOptions
{
    /// <summary>The highest <see cref="MaxPairs"/>: the matrix is one .NET array.</summary>
    public const long MostPairs = 2_000_000_000;

    /// <summary>The highest <see cref="Decimals"/>.</summary>
    public const int MostDecimals = 15;

    /// <summary>The most warehouse-customer pairs to store: all those of a matrix, or the lanes of a sparse instance.</summary>
    public long MaxPairs
    {
        get;
        init => field = value is >= 1 and <= MostPairs ? value : throw new ArgumentOutOfRangeException(nameof(MaxPairs));
    } = 100_000_000;

    /// <summary>Costs with more decimals than this are rounded, halves upward.</summary>
    public int Decimals
    {
        get;
        init => field = value is >= 0 and <= MostDecimals ? value : throw new ArgumentOutOfRangeException(nameof(Decimals));
    } = 6;

    /// <summary>Settles what CSV files and workbooks leave open.</summary>
    public TableOptions Tables { get; init; } = new();

    /// <summary>
    /// The order of the numbers in a plain file: <c>orlib</c>, <c>holmberg</c>, <c>course</c>, or a description such as
    /// <c>m n m*fixed n*(m*cost)</c>. By default it is told from the lines.
    /// </summary>
    public string? Layout { get; init; }

    /// <summary>The code page of text that is not Unicode, such as <c>windows-1251</c> or <c>gbk</c>. By default it is detected.</summary>
    public string? Encoding { get; init; }

    /// <summary>Whether an input with no fixed costs is read, with 0 for each. That makes sense under a <see cref="SiteLimit"/>.</summary>
    public bool FixedCostsMayBeAbsent { get; init; }

    /// <summary>How many sites the question opens. No reading with fewer warehouses is suggested.</summary>
    internal int FewestSites { get; init; }

    /// <summary>
    /// Lanes longer than this are dropped. Lengths are the distances that the input lists, or else follow from its coordinates: in
    /// kilometres on the Earth, and otherwise in the input's own unit. <see cref="Instance.Notes"/> says which.
    /// </summary>
    public decimal? MaxDistance
    {
        get;
        init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxDistance));
    }

    /// <summary>
    /// Columns, rows, ranges, blocks, sheets and files that do not matter. They take no part in the reading, and get no warning. A
    /// name that matches nothing is refused.
    /// </summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>Whether an input that would have <see cref="Instance.Warnings"/> is refused.</summary>
    public bool Strict { get; init; }

    /// <summary>The most bytes that a gzip file or a workbook may unpack to: ten for each pair allowed, and at least 16 MB.</summary>
    internal long MaxUnpackedBytes => Math.Max(16_000_000, 10 * MaxPairs);
}
