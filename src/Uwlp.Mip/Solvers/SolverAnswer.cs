namespace Uwlp.Mip.Solvers;

/// <summary>What a general solver came back with.</summary>
/// <param name="IsOptimal">Whether it claims that <paramref name="Values"/> are optimal.</param>
/// <param name="Values">The wanted variables, or null without a solution.</param>
/// <param name="Bound">A lower bound on its objective.</param>
/// <param name="Failure">The status, if it gave up for a reason other than a limit.</param>
internal sealed record SolverAnswer(bool IsOptimal = false, bool[]? Values = null, long Bound = 0, string? Failure = null);
