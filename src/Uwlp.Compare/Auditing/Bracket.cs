namespace Uwlp.Compare.Auditing;

/// <summary>Where an instance's optimum is known to lie. It outlives the instance, so that an audit holds one at a time.</summary>
/// <param name="Bound">A proven lower bound.</param>
/// <param name="Best">The cost of our best plan.</param>
/// <param name="Proof">How far to trust the bound.</param>
internal sealed record Bracket(Cost Bound, Cost Best, string Proof)
{
    public bool IsProven => Bound == Best;

    /// <summary>Whether a number is of the size of a cost, however poor or wrong. Counts, times and gaps mostly lie far outside.</summary>
    public bool Fits(decimal value) => value >= Bound.Value / 3 && value / 20 <= Math.Max(1, Best.Value);
}
