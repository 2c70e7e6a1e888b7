namespace Uwlp.Vns;

/// <summary>A moment at which a run's best solution got cheaper.</summary>
/// <param name="Evaluations">Evaluations made until then.</param>
/// <param name="Cost">The new best cost.</param>
public readonly record struct Improvement(long Evaluations, Cost Cost);
