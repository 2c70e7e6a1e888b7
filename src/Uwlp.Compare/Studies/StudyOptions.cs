using Uwlp.Mip;
using Uwlp.Vns;

namespace Uwlp.Compare.Studies;

/// <summary>What a study runs.</summary>
public sealed record StudyOptions
{
    /// <summary>The algorithms, with distinct names; by default the paper's four.</summary>
    public IReadOnlyList<IHeuristic> Algorithms { get; init; } = Heuristics.Paper;

    /// <summary>Runs of each algorithm on each instance.</summary>
    public int Runs
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Runs));
    } = 20;

    /// <summary>With the instance's content, the algorithm's name and the run's number, this settles each run's seed.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The budget of each run.</summary>
    public SearchLimits Limits { get; init; } = new();

    /// <summary>How each optimum is proven. Its thread count is also the number of runs made at once.</summary>
    public ProofOptions Proving { get; init; } = new();
}
