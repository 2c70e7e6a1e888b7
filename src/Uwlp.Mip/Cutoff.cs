namespace Uwlp.Mip;

/// <summary>Narrows a proof to the solutions that cost less than so many units. If there is none, the bound reaches that.</summary>
/// <param name="Units">The cost.</param>
/// <param name="AnyBelowWillDo">Whether to stop at the first such solution, and not seek the best.</param>
internal sealed record Cutoff(long Units, bool AnyBelowWillDo = false)
{
    public static Cutoff None { get; } = new(long.MaxValue);
}
