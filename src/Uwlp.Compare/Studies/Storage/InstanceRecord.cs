namespace Uwlp.Compare.Studies.Storage;

/// <summary>Everything that is known about one instance of a study, from any number of calls.</summary>
internal sealed class InstanceRecord(string name, string contentHash)
{
    public string Name => name;

    public string ContentHash => contentHash;

    public Reference? Reference { get; private set; }

    /// <summary>The longest time limit that a proof has used up.</summary>
    public double SecondsTried { get; private set; }

    public Dictionary<(string Algorithm, int Number), Run> Runs { get; } = [];

    /// <summary>Every proof's line in the logs, whether or not another has bettered it.</summary>
    public List<Stored<Reference>> StoredReferences { get; } = [];

    /// <summary>Every run's line in the logs, with any that repeat a run.</summary>
    public List<Stored<Run>> StoredRuns { get; } = [];

    /// <summary>Whether its stored lines have been held to the instance.</summary>
    public bool IsCostedAgain { get; set; }

    public bool HasStoredLines => StoredReferences.Count + StoredRuns.Count > 0;

    public Dictionary<string, StatedSummary> Summaries { get; } = [];

    /// <summary>By their columns' headers. A table that is corrected replaces its own.</summary>
    public Dictionary<string, StatedFigure> StatedOptima { get; } = [];

    /// <summary>Keeps the best solution and the best bound of all attempts.</summary>
    public void Add(Reference attempt, double secondsTried)
    {
        var (bound, solution) = Reference is not { } old
            ? (attempt, attempt)
            : (
                attempt.LowerBound > old.LowerBound || (attempt.LowerBound == old.LowerBound && Trust(attempt) > Trust(old))
                    ? attempt
                    : old,
                attempt.Cost < old.Cost ? attempt : old
            );
        if (solution.Cost < bound.LowerBound)
        {
            throw new ContradictionException(
                $"{name}: {solution.Engine} found {solution.Cost}, below the bound {bound.LowerBound} that {bound.Engine} proved."
            );
        }

        (Reference, SecondsTried) = (bound with { Cost = solution.Cost, Open = solution.Open }, Math.Max(SecondsTried, secondsTried));
        Runs.Values.ToList().ForEach(RequireAboveBound);

        static int Trust(Reference reference) =>
            reference.Proof switch
            {
                "checked" => 2,
                "exact" => 1,
                _ => 0,
            };
    }

    public void Add(Run run)
    {
        RequireAboveBound(run);
        Runs.TryAdd((run.Algorithm, run.Number), run);
    }

    /// <summary>A cost without a solution can only refute itself.</summary>
    private void RequireAboveBound(Run run)
    {
        if (run.Cost < Reference?.LowerBound && !run.IsUnchecked)
        {
            throw new ContradictionException(
                $"{name}: run {run.Number} of {run.Algorithm} found {run.Cost}, below the bound {Reference?.LowerBound} that {Reference?.Engine} proved."
            );
        }
    }
}
