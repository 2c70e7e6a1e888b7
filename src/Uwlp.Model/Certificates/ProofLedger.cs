namespace Uwlp.Model.Certificates;

/// <summary>What the checkers of one proof have found between them. Checkers hand subtrees to each other, so none can go missing.</summary>
internal sealed class ProofLedger(Instance instance)
{
    private readonly Lock gate = new();
    private long owed;
    private long least = long.MaxValue;

    public CostGrids Grids { get; } = new(instance);

    /// <summary>The least bound of any leaf so far, in units.</summary>
    public long LeastBound => Volatile.Read(ref least);

    /// <summary>The lower bound that the proof establishes, in units; null while any subtree is unfinished.</summary>
    public long? ProvenBound => Interlocked.Read(ref owed) == 0 ? LeastBound : null;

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
