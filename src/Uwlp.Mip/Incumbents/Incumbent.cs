using Uwlp.Model;

namespace Uwlp.Mip.Incumbents;

/// <summary>The best solution so far, shared between threads.</summary>
internal sealed class Incumbent(Solution first, Func<Solution, int, Solution?>? search = null)
{
    private readonly Lock gate = new();
    private volatile Solution solution = first;
    private int searches;

    public Solution Solution => solution;

    /// <summary>U.</summary>
    public long Units => solution.Units;

    public void AskForBetter()
    {
        if (search?.Invoke(solution, Interlocked.Increment(ref searches)) is { } found)
        {
            Offer(found);
        }
    }

    public void Offer(Solution candidate)
    {
        lock (gate)
        {
            solution = candidate.Units < Units ? candidate : solution;
        }
    }
}
