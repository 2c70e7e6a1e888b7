namespace Uwlp.Compare.Validation;

/// <summary>How to validate a heuristic.</summary>
public sealed record ValidationOptions
{
    /// <summary>Instances to try besides the battery.</summary>
    public IReadOnlyList<InstanceSource> Instances { get; init; } = [];

    /// <summary>Settles the battery's costs, and each run's seed.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The time after which a run counts as hung.</summary>
    public TimeSpan RunTime
    {
        get;
        init => field = value > TimeSpan.Zero ? value : throw new ArgumentOutOfRangeException(nameof(RunTime));
    } = TimeSpan.FromSeconds(20);

    /// <summary>
    /// The budget of each run in this process, and a program's <c>{max-evaluations}</c>. With null, a heuristic must stop by
    /// itself.
    /// </summary>
    public long? MaxEvaluations { get; init; } = 10_000;

    /// <summary>The percentage error above which an answer fails. By default quality is only reported.</summary>
    public decimal? MaxError { get; init; }

    /// <summary>The share of the true cost by which a stated cost may be off, from 0 to below 1. It excuses no infeasible solution.</summary>
    public decimal Tolerance
    {
        get;
        init => field = value is >= 0 and < 1 ? value : throw new ArgumentOutOfRangeException(nameof(Tolerance));
    }

    /// <summary>How the optima of <see cref="Instances"/> are proven. Its thread count is also the number of runs made at once.</summary>
    public ProofOptions Proving { get; init; } = new();

    /// <summary>Where to save the smallest failing instances. The folder is made only if there is one.</summary>
    public string? Folder { get; init; }
}
