namespace Uwlp.Compare.Studies;

/// <summary>Where a study stands.</summary>
/// <param name="Instance">The name of the instance in hand.</param>
/// <param name="Position">Its place among the instances, from 1.</param>
/// <param name="Count">The number of instances.</param>
public sealed record StudyProgress(string Instance, int Position, int Count)
{
    /// <summary>How the instance was read; reported once for each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The state of its proof, while that runs.</summary>
    public ProofProgress? Proof { get; init; }

    /// <summary>How many of its runs have finished.</summary>
    public int RunsDone { get; init; }
}
