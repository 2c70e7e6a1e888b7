using Uwlp.Compare.Contestants;
using Uwlp.Compare.Importing;
using Uwlp.Compare.Storage;
using Uwlp.Compare.Studies.Importing;
using Uwlp.Compare.Studies.Storage;
using Uwlp.Mip.Methods;

namespace Uwlp.Compare.Studies;

/// <summary>The main job: prove each instance's optimum, and run each algorithm against it.</summary>
public sealed class Comparison
{
    private readonly StudyOptions options;
    private readonly IReadOnlyList<IContestant> contestants;
    private readonly Workload work;
    private readonly StudyRecord study;
    private readonly JsonLog? log;
    private readonly IProgress<StudyProgress>? progress;
    private readonly CancellationToken cancellation;
    private int runsDone;

    private Comparison(
        StudyOptions options,
        StudyRecord study,
        JsonLog? log,
        IProgress<StudyProgress>? progress,
        CancellationToken cancellation
    )
    {
        (this.options, contestants, this.study, this.log, this.progress, this.cancellation) = (
            options,
            options.Contestants(),
            study,
            log,
            progress,
            cancellation
        );
        work = new(options, [.. contestants.Select(contestant => contestant.Name)], options.Shard);
    }

    /// <summary>Whether runs may take the threads that a proof leaves spare: they will give them back soon, and depend on no clock.</summary>
    private bool RunsAreBrief =>
        options.Proving.Threads > 1
        && options.Limits is { RunTime: null, MaxEvaluations: null }
        && contestants.All(contestant => contestant is HeuristicContestant { IsBuiltIn: true });

    /// <summary>
    /// Runs a study. With <see cref="StudyOptions.Folder"/> it stores each result as it comes, does only what is missing, and
    /// returns the whole stored study. An instance that cannot be read, or that limits the number of sites, is listed, and the
    /// others go on. When cancelled, it returns what had finished.
    /// </summary>
    /// <exception cref="ContradictionException">A run's solution is below a proven bound; or a stored result, which is costed again
    /// before anything is written, is not what its open set costs.</exception>
    /// <exception cref="InputException">The folder holds a study with other settings, or cannot be written; or two names are the
    /// same.</exception>
    public static Study Run(
        IReadOnlyList<InstanceSource> sources,
        StudyOptions? options = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var plan = options.PlanFor(sources);
        var study = options.Folder is null ? new("the study", options.Settings) : StudyFolder.Open(options.Folder, options.Settings);
        sources = Recosting.Require(study, sources, cancellation);
        study.WithoutConflicts().Add(plan);
        using var log = options.Folder is null ? null : StudyFolder.NewLog(options.Folder);
        log?.Append(json => LogLine.Write(json, plan));
        var (comparison, refused) = (new Comparison(options, study, log, progress, cancellation), new List<string>());
        var imported = options.Imported?.Match(plan.Instances, error => refused.Add(error.Message));
        Lazy<Instance>? next = null;
        for (var index = 0; index < sources.Count && !cancellation.IsCancellationRequested; index++)
        {
            var source = next is { } reading ? sources[index] with { Read = () => reading.Value } : sources[index];
            next =
                index + 1 < sources.Count && comparison.RunsAreBrief && IsSmallFile(sources[index + 1])
                    ? new(sources[index + 1].Read)
                    : null;
            comparison.Examine(source, new StudyProgress(source.Name, index + 1, sources.Count), imported?[index] ?? [], refused, next);
        }

        var result = study.ToStudy();
        return result with { Unreadable = [.. result.Unreadable.Union(refused)] };
    }

    private static IReadOnlyList<int>? BestKnown(Instance instance, InstanceRecord record)
    {
        var names = new NameIndex(record.Reference is null ? [] : instance.Warehouses.Select(warehouse => warehouse.Name));
        return record
            .Runs.Values.Select(run => (run.Cost, run.Open))
            .Append((record.Reference?.Cost, Open: record.Reference?.Open.Select(names.Find).ToList()))
            .Where(found => found.Open?.All(warehouse => (uint)warehouse < instance.WarehouseCount) == true)
            .DefaultIfEmpty()
            .MinBy(found => found.Cost)
            .Open;
    }

    private static bool IsSmallFile(InstanceSource source) =>
        source.Origin is { } path && new FileInfo(path) is { Exists: true, Length: > 0 and < 2_000_000 };

    private static void ReadAhead(Lazy<Instance> reading)
    {
        try
        {
            _ = reading.Value;
        }
        catch (InputException)
        {
            // It is thrown again when the instance has its turn.
        }
    }

    private void Examine(
        InstanceSource source,
        StudyProgress place,
        IEnumerable<ResultRow> imported,
        List<string> refused,
        Lazy<Instance>? next
    )
    {
        Instance instance;
        InstanceRecord record;
        try
        {
            instance = source.Read().AsStored(study.Find(source.Name)?.ContentHash);
            Remedies.RequireNoLimit(instance, source.Name);
            contestants.OfType<ProgramContestant>().ToList().ForEach(program => program.Launcher.CheckSize(instance));
            record = study.Instance(source.Name, instance.ContentHash);
            if (options.Imported is { } results && work.Owns(place.Position - 1))
            {
                Import(record, results.RunsOn(instance, imported));
                Import(record, ImportedResults.SummariesOn(instance, imported));
                ImportOptima(record, instance, imported);
            }
        }
        catch (InputException error)
        {
            refused.Add(error.Message);
            study.AddUnreadable(source.Name, error.Message);
            log?.Append(json => LogLine.WriteUnreadable(json, source.Name, error.Message));
            return;
        }

        runsDone = 0;
        progress?.Report(place with { Notes = instance.Notes });
        if (work.NeedsProof(place.Position - 1, record))
        {
            Prove(instance, record, place);
        }

        RunAll(instance, record, place, options.Proving.Threads, next, cancellation);
    }

    /// <summary>A table of results may grow, but what is already stored must still be in it.</summary>
    private void Import(InstanceRecord record, List<Run> runs)
    {
        foreach (var run in runs)
        {
            if (!record.Runs.TryGetValue((run.Algorithm, run.Number), out var stored))
            {
                Keep(record, run);
            }
            else if ((stored.Cost, stored.Misstated) != (run.Cost, run.Misstated))
            {
                throw new InputException(
                    "--results",
                    $"run {run.Number} of {InputException.Quote(run.Algorithm)} on {record.Name} differs from the one that the study holds",
                    "Add new rows at the end of the file, or use another name or folder: results are never overwritten."
                );
            }
        }
    }

    private void Import(InstanceRecord record, List<StatedSummary> summaries)
    {
        foreach (var summary in summaries)
        {
            if (record.Summaries.TryAdd(summary.Algorithm, summary))
            {
                log?.Append(json => LogLine.Write(json, record, summary));
            }
            else if (
                record.Summaries[summary.Algorithm] is var stored
                && (stored.Best?.Value, stored.Mean?.Value, stored.Worst?.Value)
                    != (summary.Best?.Value, summary.Mean?.Value, summary.Worst?.Value)
            )
            {
                throw new InputException(
                    "--results",
                    $"the summary of {InputException.Quote(summary.Algorithm)} on {record.Name} differs from the one that the study holds",
                    "Use another name or folder: results are never overwritten."
                );
            }
        }
    }

    /// <summary>Of the values under one header, the one that is unlike the others is the one to look at.</summary>
    private void ImportOptima(InstanceRecord record, Instance instance, IEnumerable<ResultRow> rows)
    {
        foreach (var column in rows.Where(row => row.IsOptimum).GroupBy(row => row.Algorithm))
        {
            if (
                StatedFigure.Of(column.GroupBy(row => row.Cost?.Value).MinBy(same => same.Count())?.First().Cost, instance) is { } cost
                && record.StatedOptima.GetValueOrDefault(column.Key) != cost
            )
            {
                record.StatedOptima[column.Key] = cost;
                log?.Append(json => LogLine.WriteStatedOptimum(json, record, column.Key, cost));
            }
        }
    }

    private void Prove(Instance instance, InstanceRecord record, StudyProgress place)
    {
        var known = record is { Runs.Count: 0, Reference: null } ? null : BestKnown(instance, record);
        using var recalled = new CancellationTokenSource();
        var proving = options.Proving with { Start = known is null ? null : Solution.TryOf(instance, known, out _) };

        // Brief runs use the threads that a small proof leaves idle, until it reports nodes.
        var early =
            RunsAreBrief && Strategy.BeginsOnOneThread(instance, proving)
                ? Task.Factory.StartNew(
                    () => RunAll(instance, record, place, proving.Threads - 1, null, recalled.Token),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
                : Task.CompletedTask;
        Reference reference;
        try
        {
            reference = Reference.Of(Referee.Prove(instance, proving, new Relay<ProofProgress>(Report), cancellation));
        }
        finally
        {
            recalled.Cancel();
            early.GetAwaiter().GetResult();
        }

        var tried = cancellation.IsCancellationRequested ? 0 : options.Proving.TimeLimit?.TotalSeconds ?? 0;
        record.Add(reference, tried);
        log?.Append(json => LogLine.Write(json, record, reference, tried));

        void Report(ProofProgress proof)
        {
            if (proof.Nodes > 0)
            {
                recalled.Cancel();
            }

            progress?.Report(place with { Proof = proof });
        }
    }

    /// <summary>Makes the runs that are missing, and starts none after word to stop. One thread first reads the next instance, if given.</summary>
    private void RunAll(
        Instance instance,
        InstanceRecord record,
        StudyProgress place,
        int threads,
        Lazy<Instance>? next,
        CancellationToken until
    )
    {
        var wanted = work.Runs(place.Position - 1, record).ToList();
        var attempts = new Dictionary<IContestant, IAttempts>();
        try
        {
            wanted
                .Select(run => contestants[run.Algorithm])
                .Distinct()
                .ToList()
                .ForEach(contestant => attempts[contestant] = contestant.Prepare(instance));
            Workers.Run(
                wanted.Count + (next is null ? 0 : 1),
                threads,
                index =>
                {
                    if (next is not null && index-- == 0)
                    {
                        ReadAhead(next);
                        return;
                    }

                    var (contestant, number) = (contestants[wanted[index].Algorithm], wanted[index].Number);
                    var seed = RunSeed.Of(options.Seed, instance.ContentHash, contestant.Name, number);
                    var answer = attempts[contestant].Run(seed, options.Limits, cancellation);

                    // A run that was cut short would bias the figures.
                    if (!cancellation.IsCancellationRequested)
                    {
                        Keep(record, Studies.Run.Of(contestant.Name, number, seed, answer, instance));
                        progress?.Report(place with { RunsDone = Interlocked.Increment(ref runsDone) });
                    }
                },
                until
            );
        }
        finally
        {
            attempts.Values.ToList().ForEach(prepared => prepared.Dispose());
        }
    }

    private void Keep(InstanceRecord record, Run run)
    {
        lock (record)
        {
            record.Add(run);
        }

        log?.Append(json => LogLine.Write(json, record, run));
    }
}
