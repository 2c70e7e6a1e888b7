namespace Uwlp.Compare.Studies.Storage;

/// <summary>A line of a study's logs that cannot be true, and a sentence that says why.</summary>
internal sealed record Mismatch(JsonLog.Place Place, string Cause)
{
    public const string Remedy = "Restore the line, or delete it and run the study's command again, which repeats that work.";

    /// <param name="count">How many mismatches there are, with this one.</param>
    public ContradictionException ToException(int count) =>
        new($"{Place}: {Cause}{(count > 1 ? $" It is one of {count}, which 'uwlp verify --study' lists." : "")} {Remedy}");
}
