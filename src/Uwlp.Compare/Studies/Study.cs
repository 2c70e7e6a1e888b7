namespace Uwlp.Compare.Studies;

/// <summary>Proofs and runs on a set of instances: all that a report is drawn from.</summary>
/// <param name="Algorithms">The algorithms' names, in order.</param>
/// <param name="Instances">The results, in order.</param>
public sealed record Study(IReadOnlyList<string> Algorithms, IReadOnlyList<InstanceResult> Instances);
