namespace Uwlp.Compare.Studies;

/// <summary>A study's results on one instance.</summary>
/// <param name="Name">The instance's name, unique in the study.</param>
/// <param name="Reference">What was proven.</param>
/// <param name="Runs">The finished runs, by algorithm and number.</param>
public sealed record InstanceResult(string Name, Reference Reference, IReadOnlyList<Run> Runs)
{
    /// <summary>What tables say of algorithms whose runs they do not list.</summary>
    internal IReadOnlyList<StatedSummary> Summaries { get; init; } = [];

    /// <summary>What tables give as its optimum, each with its column's header.</summary>
    internal IReadOnlyList<(string Header, StatedFigure Cost)> StatedOptima { get; init; } = [];
}
