namespace Uwlp.Vns;

/// <summary>What one run found.</summary>
/// <param name="Solution">The best solution, costed again from its open set.</param>
/// <param name="Evaluations">The number of sets priced, with the start.</param>
/// <param name="Elapsed">Wall time.</param>
/// <param name="Improvements">Each new best solution in order; the last is <paramref name="Solution"/>.</param>
/// <param name="Repaired">
/// Whether the run never served every customer, so that the cheapest warehouse of each one left was opened afterwards.
/// </param>
public sealed record SearchResult(
    Solution Solution,
    long Evaluations,
    TimeSpan Elapsed,
    IReadOnlyList<Improvement> Improvements,
    bool Repaired
);
