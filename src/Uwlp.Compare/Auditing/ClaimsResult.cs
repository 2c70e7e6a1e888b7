using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>What an audit of a table found.</summary>
public sealed class ClaimsResult
{
    internal ClaimsResult()
    {
    }

    /// <summary>One for each row that claims something, in the table's order.</summary>
    public IReadOnlyList<ClaimRow> Rows { get; internal init; } = [];

    /// <summary>How each column was read, and which hold nothing to check.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>What may be a claim, and was not checked.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Why some instances could not be read. Their rows are undecided.</summary>
    public IReadOnlyList<InputException> Errors { get; internal init; } = [];
}

/// <summary>The verdict on a row: that of its first claim that falls, or else is undecided, or else of its chief claim.</summary>
public sealed class ClaimRow
{
    internal ClaimRow(string instance, string place, IReadOnlyList<ClaimCheck> checks, Bracket? bracket)
    {
        Instance = instance;
        Place = place;
        Checks = checks;
        Bracket = bracket;
    }

    /// <summary>The instance's name in the folder, or in the table if the folder lacks it.</summary>
    public string Instance { get; }

    /// <summary>Where the row stands.</summary>
    public string Place { get; }

    /// <summary>One for each cell that was judged. The chief claim is first: an optimum, or else the lowest value.</summary>
    public IReadOnlyList<ClaimCheck> Checks { get; }

    /// <summary>The value of its chief claim.</summary>
    public decimal? Claimed => Checks[0].Claimed;

    /// <summary>The true optimum, if it was proven.</summary>
    public Cost? Optimum => Bracket is { IsProven: true } ? Bracket.Best : null;

    /// <inheritdoc cref="ClaimCheck.Verdict"/>
    public Verdict? Verdict => Deciding[0].Verdict;

    /// <inheritdoc cref="ClaimCheck.Holds"/>
    public bool? Holds => Deciding[0].Holds;

    /// <summary>The evidence for the verdict.</summary>
    public string Reason => string.Join(' ', Deciding.Select(check => check.Reason).Distinct());

    internal Bracket? Bracket { get; }

    private List<ClaimCheck> Deciding =>
        Checks.Where(check => check.Holds != true).OrderBy(check => check.Holds is null).DefaultIfEmpty(Checks[0]).ToList();
}

/// <summary>The verdict on one cell.</summary>
public sealed class ClaimCheck
{
    internal ClaimCheck(ClaimColumn column, decimal? claimed, Verdict? verdict, string reason)
    {
        Column = column.Header;
        Role = column.Role;
        Claimed = claimed;
        Verdict = verdict;
        Reason = reason;
        Holds = verdict == Verdicts.Verdict.Undecided ? null : verdict is null or Verdicts.Verdict.Optimal;
    }

    /// <summary>Its column's header.</summary>
    public string Column { get; }

    /// <summary>What it was taken to claim.</summary>
    public ClaimRole Role { get; }

    /// <summary>Its number, if it has one.</summary>
    public decimal? Claimed { get; }

    /// <summary>A wrong gap is miscosted. Null for a claim that holds and does not say where the optimum is, as a right gap.</summary>
    public Verdict? Verdict { get; }

    /// <summary>Whether the claim stands; null if it is undecided. A heuristic's value may be suboptimal and stand.</summary>
    public bool? Holds { get; internal init; }

    /// <summary>The evidence, in a sentence.</summary>
    public string Reason { get; }

    internal static string Word(Verdict? verdict) => verdict?.Word() ?? "holds";
}
