namespace Uwlp.Mip.Incumbents;

/// <summary>The best solution so far, shared between threads.</summary>
internal sealed class Incumbent(Problem problem, Solution first, ISolutionSource? source = null, decimal gapPercent = 0)
{
    private readonly Lock gate = new();

    private volatile Solution solution = first;
    private int searches;
    private long goal = -1;

    public Solution Solution => solution;

    /// <summary>A cost at and above which solutions are of no interest.</summary>
    public Cutoff Cutoff { get; init; } = Cutoff.None;

    /// <summary>The bound that ends a proof: U, or less where a gap is allowed or there is a cutoff. It only falls.</summary>
    public long Goal => Volatile.Read(ref goal) is >= 0 and var known ? known : Refresh(null);

    /// <summary>A solution of another instance has a cost that means nothing here.</summary>
    public static Solution? Own(Problem problem, Solution? found) =>
        found is null || found.Instance == problem.Instance
            ? found
            : throw new ArgumentException("The source of solutions returned one of another instance.");

    public long GoalFor(long units) =>
        Cutoff.AnyBelowWillDo && units < Cutoff.Units
            ? 0
            : Math.Min(Cutoff.Units, gapPercent == 0 ? units : (long)Math.Ceiling(units / (1 + (gapPercent / 100))));

    public void AskForBetter(CancellationToken ended = default)
    {
        if (Own(problem, source?.Improve(solution, Interlocked.Increment(ref searches), ended)) is { } found)
        {
            Offer(found);
        }
    }

    /// <summary>Keeps a solution if it is cheaper, and feasible.</summary>
    public void Offer(Solution candidate) => Refresh(candidate);

    private long Refresh(Solution? candidate)
    {
        lock (gate)
        {
            solution = candidate?.Units < solution.Units && problem.Allows(candidate) ? candidate : solution;
            Volatile.Write(ref goal, GoalFor(solution.Units));
            return goal;
        }
    }
}
