namespace Uwlp.Model.Certificates.Rules;

/// <summary>What the checkers of one proof have found between them. Checkers hand subtrees to each other, so none can go missing.</summary>
internal sealed class ProofLedger(CheckerKernel kernel)
{
    private readonly Lock gate = new();
    private long unfinished;
    private long least = long.MaxValue;

    public CheckerKernel Kernel => kernel;

    /// <summary>The least bound of any leaf so far, in units.</summary>
    public long LeastBound => Volatile.Read(ref least);

    /// <summary>The lower bound that the proof establishes, in units; null while any subtree is unfinished.</summary>
    public long? ProvenBound => Interlocked.Read(ref unfinished) == 0 ? LeastBound : null;

    /// <summary>Refuses the proof as soon as any leaf falls short of the claim.</summary>
    public void Require(Solution claim)
    {
        if (LeastBound < claim.Units)
        {
            throw new InvalidProofException(
                $"a leaf proves only that its solutions cost {claim.Instance.ToCost(LeastBound)} or more, and the claim is {claim.Cost}"
            );
        }
    }

    public void BeginSubtree() => Interlocked.Increment(ref unfinished);

    public void EndSubtree() => Interlocked.Decrement(ref unfinished);

    public void AddLeaf(long units)
    {
        if (units < LeastBound)
        {
            lock (gate)
            {
                least = Math.Min(least, units);
            }
        }
    }
}
