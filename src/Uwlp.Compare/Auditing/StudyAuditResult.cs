namespace Uwlp.Compare.Auditing;

/// <summary>What the audit of a stored study checked, what it found, and what it could not check.</summary>
public sealed class StudyAuditResult
{
    internal StudyAuditResult() { }

    /// <summary>Whether something was checked, and nothing is false, missing, undecided or unreadable.</summary>
    public bool Holds => BoundsConfirmed > 0 && Findings.Count + Missing.Count + Undecided.Count + Unreadable.Count == 0;

    /// <summary>What is stored and is not true, each with its file and line.</summary>
    public IReadOnlyList<StudyFinding> Findings { get; internal init; } = [];

    /// <summary>The proofs and runs that the study's plans promise and its logs lack, a line for each instance.</summary>
    public IReadOnlyList<string> Missing { get; internal init; } = [];

    /// <summary>The stored bounds that were neither confirmed nor refuted, each with the reason.</summary>
    public IReadOnlyList<string> Undecided { get; internal init; } = [];

    /// <summary>The study's instances that were not given, of which nothing was checked.</summary>
    public IReadOnlyList<string> NotAtHand { get; internal init; } = [];

    /// <summary>The error message of each given instance that could not be read.</summary>
    public IReadOnlyList<string> Unreadable { get; internal init; } = [];

    /// <summary>Whatever else was not checked, and why: damaged lines, and instances that are not the study's.</summary>
    public IReadOnlyList<string> PassedOver { get; internal init; } = [];

    /// <summary>How many runs were costed again from their open sets.</summary>
    public int RunsCosted { get; internal init; }

    /// <summary>How many runs and summaries of runs state a cost that could not be costed again: no open set, or no instance.</summary>
    public int RunsUnchecked { get; internal init; }

    /// <summary>How many stored optima, or bounds where no optimum was proven, were confirmed.</summary>
    public int BoundsConfirmed { get; internal init; }
}

/// <summary>Something in a stored study that is not true.</summary>
public sealed class StudyFinding
{
    internal StudyFinding(JsonLog.Place place, string cause) => (File, Line, Cause) = (place.File, place.Line, cause);

    /// <summary>The log that holds it.</summary>
    public string File { get; }

    /// <summary>Its line, from 1.</summary>
    public int Line { get; }

    /// <summary>What is wrong, in a sentence.</summary>
    public string Cause { get; }

    /// <summary>The place and the cause.</summary>
    public override string ToString() => $"{new JsonLog.Place(File, Line)}: {Cause}";
}
