using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Mip.Branching;

/// <summary>Sends a proof to two sinks: to the checker, and to a file.</summary>
internal sealed class BothSinks(IProofSink first, IProofSink second) : IProofSink
{
    public void Multipliers(int exponent, ReadOnlySpan<long> steps)
    {
        first.Multipliers(exponent, steps);
        second.Multipliers(exponent, steps);
    }

    public void Cuts(ReadOnlySpan<CutRecipe> added, ReadOnlySpan<(int Cut, long Weight)> weights)
    {
        first.Cuts(added, weights);
        second.Cuts(added, weights);
    }

    public IProofSink Group(ReadOnlySpan<int> customers, ReadOnlySpan<long> caps, ReadOnlySpan<long> prices) =>
        new BothSinks(first.Group(customers, caps, prices), second.Group(customers, caps, prices));

    public void Branch(int warehouse)
    {
        first.Branch(warehouse);
        second.Branch(warehouse);
    }

    public void Fix(int warehouse, bool open)
    {
        first.Fix(warehouse, open);
        second.Fix(warehouse, open);
    }

    public void Dominated(int warehouse, int by)
    {
        first.Dominated(warehouse, by);
        second.Dominated(warehouse, by);
    }

    public void Leaf()
    {
        first.Leaf();
        second.Leaf();
    }

    public IProofSink Split() => new BothSinks(first.Split(), second.Split());
}
