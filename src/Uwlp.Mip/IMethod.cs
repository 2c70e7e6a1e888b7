namespace Uwlp.Mip;

/// <summary>
/// One way to close the gap that the root leaves. The strategy makes it for one node, and runs it once. No method calls another.
/// </summary>
internal interface IMethod
{
    /// <summary>What <see cref="Proof.Route"/> calls it.</summary>
    string Name { get; }

    Outcome Run();
}

/// <summary>What a method came to.</summary>
/// <param name="IsComplete">Whether the bound reaches the incumbent's goal, and any sink has the whole proof.</param>
/// <param name="Bound">No plan costs less, in units.</param>
/// <param name="Nodes">The nodes that it bounded.</param>
internal sealed record Outcome(bool IsComplete, long Bound, long Nodes)
{
    /// <summary>Its best plan; null if that is the root's incumbent.</summary>
    public Solution? Plan { get; init; }

    public Engine Engine { get; init; } = Engine.Bnb;

    public Trust Trust { get; init; } = Trust.Exact;

    /// <summary>The methods that ran, which the strategy fills in.</summary>
    public IReadOnlyList<string> Route { get; init; } = [];
}
