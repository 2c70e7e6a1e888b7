namespace Uwlp.Compare.Programs;

/// <summary>What one run came back with. Nothing in it has been checked.</summary>
/// <param name="Claim">Its solution and stated cost; empty if it failed.</param>
/// <param name="Seconds">Wall time.</param>
internal sealed record Answer(Claim Claim, double Seconds)
{
    /// <summary>Why there is no solution, as a clause.</summary>
    public string? Failure { get; init; }

    /// <summary>Whether the failure is that it had to be stopped.</summary>
    public bool WasStopped { get; init; }

    /// <summary>What it printed for its cost, where that is not a number.</summary>
    public string? UnreadableCost { get; init; }

    /// <summary>Whether it states a cost and no solution, as it always does.</summary>
    public bool HasOnlyCost => Failure is null && Claim is { Open: null, Assignment: null };

    /// <summary>A clause that tells of several different answers in one output, and which was taken; null if there was one.</summary>
    public string? Rivals { get; init; }

    /// <summary>What a program left behind.</summary>
    public Printout? Printout { get; init; }

    /// <summary>The run's own record, where it ran in this process.</summary>
    public SearchResult? Search { get; init; }

    public static Answer Failed(string why, double seconds) => new(new(), seconds) { Failure = why };

    public static string Overdue(TimeSpan limit) => FormattableString.Invariant($"it did not end within {limit.TotalSeconds} s");
}
