namespace Uwlp.Compare.Programs;

/// <summary>
/// Regular expressions that find a program's answer. A match's first group holds the values; the matches of a group named
/// <c>each</c> together make one list. With none set for the solution, it is on lines that start with <c>open:</c>, <c>vector:</c>
/// or <c>assignment:</c>, and <c>cost:</c>; or else it is found by running the program on probes.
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
        get => StatedBase ?? 1;
        init => StatedBase = value is 0 or 1 ? value : throw new ArgumentOutOfRangeException(nameof(IndexBase));
    }

    /// <summary>Which of several answers counts. By default the last does, with a warning.</summary>
    public AnswerChoice? Answer { get; init; }

    /// <summary>Null where probing may choose the <see cref="IndexBase"/>.</summary>
    internal int? StatedBase { get; init; }

    /// <summary>Whether the program has been found to print no solution.</summary>
    internal bool IsCostOnly { get; init; }

    /// <summary>Is told what probing has found, once.</summary>
    internal Action<OutputNotes>? Tell { get; init; }

    internal bool FindsSolution => (Open ?? Vector ?? Assignment) is not null;
}
