namespace Uwlp.Model.Certificates.Rules;

/// <summary>What the checkers of one proof have found between them. Checkers hand subtrees to each other, so none can go missing.</summary>
internal sealed class ProofLedger(CheckerKernel kernel)
{
    private readonly Lock gate = new();
    private long owed;
    private long least = long.MaxValue;

    public CheckerKernel Kernel => kernel;

    /// <summary>The least bound of any leaf so far, in units.</summary>
    public long LeastBound => Volatile.Read(ref least);

    /// <summary>The lower bound that the proof establishes, in units; null while any subtree is unfinished.</summary>
    public long? ProvenBound => Interlocked.Read(ref owed) == 0 ? LeastBound : null;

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

    public void Owe() => Interlocked.Increment(ref owed);

    public void Pay() => Interlocked.Decrement(ref owed);

    public void Lower(long units)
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
