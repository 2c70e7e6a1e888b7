namespace Uwlp.Mip.Branching;

/// <summary>Adds up the work on a subtree that threads share, and says when the last piece has ended.</summary>
/// <param name="finished">Given the nodes, and the seconds of all threads.</param>
internal sealed class WorkCounter(Action<long, double> finished)
{
    private int pieces = 1;
    private long nodes;
    private long ticks;

    public WorkCounter AddPiece()
    {
        Interlocked.Increment(ref pieces);
        return this;
    }

    public void EndPiece(long itsNodes, TimeSpan time)
    {
        Interlocked.Add(ref nodes, itsNodes);
        Interlocked.Add(ref ticks, time.Ticks);
        if (Interlocked.Decrement(ref pieces) == 0)
        {
            finished(nodes, TimeSpan.FromTicks(ticks).TotalSeconds);
        }
    }
}
