namespace Uwlp.Compare.Studies.Storage;

/// <summary>A study as it accumulates, whether from work just done or from its logs.</summary>
internal sealed class StudyRecord(string place, StudySettings settings)
{
    private readonly List<StudyPlan> plans = [];
    private readonly Dictionary<string, InstanceRecord> instances = [];
    private readonly Dictionary<string, string> unreadable = [];

    public StudySettings Settings => settings;

    public IEnumerable<InstanceRecord> Instances => instances.Values;

    /// <summary>The lines of its logs that could not be read.</summary>
    public List<JsonLog.Place> Damaged { get; } = [];

    /// <summary>The lines of its logs that cannot be true together with those before them.</summary>
    public List<Stored<Exception>> Conflicts { get; } = [];

    /// <summary>What the latest plan that names an algorithm says that it is; null if none does.</summary>
    public string? DefinitionOf(string algorithm) =>
        plans.SelectMany(plan => plan.Algorithms).LastOrDefault(planned => planned.Name == algorithm)?.Definition;

    /// <exception cref="ContradictionException">A stored cost is below a stored bound.</exception>
    /// <exception cref="InputException">The logs mix two instances, or two algorithms, under one name.</exception>
    public StudyRecord WithoutConflicts() =>
        Conflicts is [var (error, line), ..]
            ? throw (error as InputException ?? (Exception)new Mismatch(line, error.Message).ToException(1))
            : this;

    public void Add(StudyPlan plan)
    {
        foreach (var (name, definition, _) in plan.Algorithms)
        {
            // A name may be redefined until it has a result, so that a mistyped command can be corrected.
            var before = DefinitionOf(name) ?? definition;
            if (before == definition)
            {
                continue;
            }

            var runs = instances
                .Values.SelectMany(
                    instance => instance.Runs.Where(run => run.Key.Algorithm == name),
                    (instance, run) => (Instance: instance, run.Key, run.Value.Cost)
                )
                .ToList();
            if (runs.Exists(run => run.Cost is not null) || instances.Values.Any(instance => instance.Summaries.ContainsKey(name)))
            {
                throw new InputException(
                    place,
                    $"the runs of {InputException.Quote(name)} here were made by ({before}), not by ({definition})",
                    "Give it another name, or use another folder: results are never mixed."
                );
            }

            runs.ForEach(run => run.Instance.Runs.Remove(run.Key));
        }

        plans.Add(plan);
    }

    public void AddUnreadable(string name, string message) => unreadable[name] = message;

    public InstanceRecord? Find(string name) => instances.GetValueOrDefault(name);

    /// <summary>The record of an instance, which must not have changed since it was first seen.</summary>
    public InstanceRecord Instance(string name, string contentHash)
    {
        if (!instances.TryGetValue(name, out var record))
        {
            instances[name] = record = new(name, contentHash);
        }

        return record.ContentHash == contentHash
            ? record
            : throw new InputException(
                place,
                $"the instance {InputException.Quote(name)} has changed since its results here were made",
                "Restore it, give the new one another name, or use another folder."
            );
    }

    /// <summary>For each instance that a plan names, the most runs of each algorithm that any plan promises.</summary>
    public Dictionary<string, Dictionary<string, int>> Planned()
    {
        var planned = InLatestOrder(plan => plan.Instances).ToDictionary(name => name, _ => new Dictionary<string, int>());
        foreach (var plan in plans)
        {
            foreach (var runs in plan.Instances.Select(name => planned[name]))
            {
                foreach (var algorithm in plan.Algorithms)
                {
                    runs[algorithm.Name] = Math.Max(algorithm.Runs, runs.GetValueOrDefault(algorithm.Name));
                }
            }
        }

        return planned;
    }

    public Study ToStudy()
    {
        var algorithms = InLatestOrder(plan => plan.Algorithms.Select(algorithm => algorithm.Name));
        var names = InLatestOrder(plan => plan.Instances);
        var planned = Planned();
        var results = new List<InstanceResult>();
        var (missing, failed) = (new List<string>(), new List<string>());
        foreach (var name in names)
        {
            var record = Find(name);
            var runs = record?.Runs.Values.ToLookup(run => run.Algorithm);
            var lacking = algorithms.Sum(algorithm =>
                Math.Max(0L, planned[name].GetValueOrDefault(algorithm) - (runs?[algorithm].Count() ?? 0))
            );
            if (record?.Reference is { } reference)
            {
                results.Add(
                    new(
                        name,
                        reference,
                        [
                            .. algorithms.SelectMany(algorithm =>
                                runs?[algorithm].OrderBy(run => run.Number).Select(run => Judge(run, reference)) ?? []
                            ),
                        ]
                    )
                    {
                        Summaries =
                        [
                            .. algorithms
                                .Where(algorithm => runs?.Contains(algorithm) != true)
                                .Select(record.Summaries.GetValueOrDefault)
                                .OfType<StatedSummary>()
                                .Select(summary => summary.JudgedBy(reference)),
                        ],
                        StatedOptima = [.. record.StatedOptima.Select(stated => (stated.Key, stated.Value))],
                    }
                );
            }
            else if (unreadable.TryGetValue(name, out var message))
            {
                failed.Add(message);
                continue;
            }

            string[] parts =
            [
                .. record?.Reference is null ? (string[])["the proof"] : [],
                .. lacking > 0 ? (string[])[Numbers.Count(lacking, "run")] : [],
            ];
            missing.AddRange(parts.Length > 0 ? [$"{name}: {string.Join(" and ", parts)}"] : []);
        }

        var ran = results
            .SelectMany(result => result.Runs.Select(run => run.Algorithm).Concat(result.Summaries.Select(summary => summary.Algorithm)))
            .ToHashSet();
        algorithms.RemoveAll(name => !ran.Contains(name) && plans[^1].Algorithms.All(algorithm => algorithm.Name != name));
        return new(algorithms, results)
        {
            Unreadable = failed,
            Missing = missing,
            Place = place,
            NotCostedAgain =
            [
                .. results.Select(result => result.Name).Where(name => Find(name) is { HasStoredLines: true, IsCostedAgain: false }),
            ],
            CostedAgain = instances.Values.Count(record => record.IsCostedAgain),
            Settings = settings,
            Plans = [.. plans],
        };
    }

    /// <summary>
    /// A stated cost below the proven bound belongs to no solution. One that is the reference's, rounded, is taken for it.
    /// </summary>
    private static Run Judge(Run run, Reference reference)
    {
        var claimed = run.Misstated ?? run.Cost;
        return run.Stated switch
        {
            { } stated when stated.Below <= reference.LowerBound && claimed is not null => run with
            {
                Cost = null,
                Misstated = claimed,
                Failure = FormattableString.Invariant(
                    $"refuted: it claims {claimed}, and no solution costs less than {reference.LowerBound}"
                ),
            },
            { } stated when run.IsUnchecked && stated.From <= reference.Cost && reference.Cost < stated.Below => run with
            {
                Cost = reference.Cost,
            },
            _ => run.Cost < reference.LowerBound ? run with { Cost = reference.LowerBound } : run,
        };
    }

    /// <summary>So that a study which grew has the order of one that was asked for whole.</summary>
    private List<string> InLatestOrder(Func<StudyPlan, IEnumerable<string>> names) =>
        [.. plans.SelectMany(names).Reverse().Distinct().Reverse()];
}
