namespace Uwlp.Mip.Branching;

/// <summary>Sends a proof to two sinks: to the checker, and to a file.</summary>
internal sealed class BothSinks(IProofSink first, IProofSink second) : IProofSink
{
    public static IProofSink Of(IProofSink checker, IProofSink? file) => file is null ? checker : new BothSinks(checker, file);

    /// <summary>Runs work that feeds the checker and the files at a place, and reports a failure of either.</summary>
    public static T Guard<T>(string place, Func<T> work)
    {
        try
        {
            T result = default!;
            WholeFile.Guard(place, () => result = work());
            return result;
        }
        catch (InvalidProofException error)
        {
            throw new ContradictionException($"The checker refuses the engine's proof: {error.Message}.");
        }
    }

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
