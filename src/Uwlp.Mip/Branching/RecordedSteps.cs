namespace Uwlp.Mip.Branching;

/// <summary>Holds one node's steps until its turn comes in depth-first order.</summary>
internal sealed class RecordedSteps : IProofSink
{
    private readonly List<Action<IProofSink>> recorded = [];

    public void Multipliers(int exponent, ReadOnlySpan<long> steps)
    {
        var copy = steps.ToArray();
        recorded.Add(sink => sink.Multipliers(exponent, copy));
    }

    public void Cuts(ReadOnlySpan<CutRecipe> added, ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        var (recipes, copy) = (added.ToArray(), weights.ToArray());
        recorded.Add(sink => sink.Cuts(recipes, copy));
    }

    public IProofSink Group(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices)
    {
        var (tree, ownCustomers, ownCaps, ownPrices) = (new RecordedSteps(), customers.ToArray(), caps.ToArray(), prices.ToArray());
        recorded.Add(sink => tree.Replay(sink.Group(ownCustomers, ownCaps, ownPrices)));
        return tree;
    }

    public void Branch(int warehouse) => recorded.Add(sink => sink.Branch(warehouse));

    public void Fix(int warehouse, bool open) => recorded.Add(sink => sink.Fix(warehouse, open));

    public void Dominated(int warehouse, int by) => recorded.Add(sink => sink.Dominated(warehouse, by));

    public void Leaf() => recorded.Add(sink => sink.Leaf());

    public IProofSink Split() => throw new NotSupportedException("One node is never positive between threads.");

    public void Replay(IProofSink sink) => recorded.ForEach(step => step(sink));
}
