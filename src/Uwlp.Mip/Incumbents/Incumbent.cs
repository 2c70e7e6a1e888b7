using Uwlp.Model;

namespace Uwlp.Mip.Incumbents;

/// <summary>The best solution so far, shared between threads.</summary>
internal sealed class Incumbent(Solution first, Func<Solution, int, CancellationToken, Solution?>? search = null, decimal gapPercent = 0)
{
    private readonly Lock gate = new();
    private readonly bool exact = gapPercent == 0;
    private volatile Solution solution = first;
    private int searches;

    public Solution Solution => solution;

    /// <summary>The bound that ends a proof: U, or less where a gap is allowed. It only falls.</summary>
    public long Goal => exact ? solution.Units : GoalFor(solution.Units);

    public long GoalFor(long units) => (long)Math.Ceiling(units / (1 + (gapPercent / 100)));

    public void AskForBetter(CancellationToken ended = default)
    {
        if (search?.Invoke(solution, Interlocked.Increment(ref searches), ended) is { } found)
        {
            Offer(found);
        }
    }

    public void Offer(Solution candidate)
    {
        lock (gate)
        {
            solution = candidate.Units < solution.Units ? candidate : solution;
        }
    }
}
