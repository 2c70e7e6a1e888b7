namespace Uwlp.Compare.Programs;

/// <summary>
/// Regular expressions that find a program's answer. The last match counts, and its first group holds the values. With none
/// set, the answer is on lines that start with <c>open:</c>, <c>vector:</c> or <c>assignment:</c>, and <c>cost:</c>.
/// </summary>
public sealed record OutputPatterns
{
    /// <summary>Finds the numbers of the open warehouses.</summary>
    public string? Open { get; init; }

    /// <summary>Finds 0 or 1, or false or true, for each warehouse.</summary>
    public string? Vector { get; init; }

    /// <summary>Finds the number of each customer's warehouse.</summary>
    public string? Assignment { get; init; }

    /// <summary>Finds the cost that the program states.</summary>
    public string? Cost { get; init; }

    /// <summary>The program's number for the first warehouse: 0 or 1.</summary>
    public int IndexBase
    {
        get;
        init => field = value is 0 or 1 ? value : throw new ArgumentOutOfRangeException(nameof(IndexBase));
    } = 1;
}
