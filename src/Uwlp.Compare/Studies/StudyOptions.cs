using Uwlp.Compare.Contestants;
using Uwlp.Compare.Importing;

namespace Uwlp.Compare.Studies;

/// <summary>What a study runs.</summary>
public sealed record StudyOptions
{
    /// <summary>The algorithms, with distinct names; by default the paper's four.</summary>
    public IReadOnlyList<IHeuristic> Algorithms { get; init; } = Heuristics.Paper;

    /// <summary>
    /// Programs to run beside the algorithms. Each run is ended at the run time of <see cref="Limits"/>, or else after ten minutes.
    /// </summary>
    public IReadOnlyList<ExternalProgram> Programs { get; init; } = [];

    /// <summary>Runs made elsewhere, to rank beside them.</summary>
    public ImportedResults? Imported { get; init; }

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

    /// <summary>Where to store the study as it goes. A study that is already there is extended.</summary>
    public string? Folder { get; init; }

    /// <summary>The share of the proofs and runs to do. Shards may work in one <see cref="Folder"/> at once.</summary>
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Whether reports set the results on OR-Library's instances beside the paper's Table II.</summary>
    public bool BesidePaper { get; init; }

    internal string? Command { get; init; }

    internal StudySettings Settings => new(Seed, Limits.MaxEvaluations, Limits.RunTime?.TotalSeconds, Limits.Target?.Value);

    internal List<IContestant> Contestants() =>
        [
            .. Algorithms.Select(heuristic => new HeuristicContestant(heuristic)),
            .. Programs.Select(program => new ProgramContestant(program)),
        ];

    internal StudyPlan PlanFor(IReadOnlyList<InstanceSource> sources)
    {
        var plan = new StudyPlan(
            Machine.ToolVersion,
            Machine.Description,
            Command,
            [.. sources.Select(source => source.Name)],
            [
                .. Contestants().Select(one => new StudyPlan.Algorithm(one.Name, one.Definition, Runs)),
                .. (Imported?.Algorithms ?? []).Select(table => new StudyPlan.Algorithm(table, StudyPlan.Imported, 0)),
            ],
            BesidePaper
        );
        if ((Repeated(plan.Algorithms.Select(algorithm => algorithm.Name)) ?? Repeated(plan.Instances)) is { } name)
        {
            throw new InputException(
                "the study",
                $"the name {InputException.Quote(name)} is used twice",
                "Give each algorithm and each instance its own name, or leave the built-in one out with --algorithms."
            );
        }

        return plan;

        static string? Repeated(IEnumerable<string> names) => names.GroupBy(one => one).FirstOrDefault(same => same.Count() > 1)?.Key;
    }
}
