namespace Uwlp.Mip.Methods.OrTools;

/// <summary>What a general solver came back with.</summary>
/// <param name="IsOptimal">Whether it claims that <paramref name="Values"/> are optimal.</param>
/// <param name="Values">The wanted variables, or null without a solution.</param>
/// <param name="Bound">A lower bound on its objective.</param>
/// <param name="Failure">The status, if it claims that the model has no optimum.</param>
/// <param name="Refusal">Its reason, if it would not take the model. That claims nothing about the instance.</param>
internal sealed record SolverAnswer(
    bool IsOptimal = false,
    bool[]? Values = null,
    long Bound = 0,
    string? Failure = null,
    string? Refusal = null
);
