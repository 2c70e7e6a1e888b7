namespace Uwlp.Compare.Studies;

/// <summary>Proofs and runs on a set of instances: all that a report is drawn from.</summary>
/// <param name="Algorithms">The algorithms' names, in order.</param>
/// <param name="Instances">The instances that have a reference, in order.</param>
public sealed record Study(IReadOnlyList<string> Algorithms, IReadOnlyList<InstanceResult> Instances)
{
    /// <summary>The error message of each instance that could not be used.</summary>
    public IReadOnlyList<string> Unreadable { get; init; } = [];

    /// <summary>What was asked for and is not yet done, a line for each instance.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The folder that it is stored in, if it is stored.</summary>
    internal string Place { get; init; } = "";

    /// <summary>The instances whose results were read from the logs and taken as they stand.</summary>
    internal IReadOnlyList<string> NotCostedAgain { get; init; } = [];

    /// <summary>The number of instances whose results were read from the logs and costed again.</summary>
    internal int CostedAgain { get; init; }

    internal StudySettings Settings { get; init; } = new(1, null, null);

    /// <summary>Each call that contributed, oldest first.</summary>
    internal IReadOnlyList<StudyPlan> Plans { get; init; } = [];
}
