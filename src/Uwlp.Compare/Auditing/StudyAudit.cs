using Uwlp.Compare.Storage;
using Uwlp.Compare.Studies.Storage;
using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>Holds a stored study to its instances, as <c>uwlp verify INSTANCE... --study DIR</c> does. It writes nothing.</summary>
public sealed class StudyAudit
{
    private readonly StudyRecord study;
    private readonly OptimumJudge judge;
    private readonly List<StudyFinding> findings = [];
    private readonly List<string> undecided = [];
    private readonly HashSet<InstanceRecord> seen = [];
    private int runsCosted;
    private int boundsConfirmed;

    private StudyAudit(StudyRecord study, OptimumJudge judge) => (this.study, this.judge) = (study, judge);

    /// <summary>
    /// Says what is known of an instance's optimum, apart from the study, in <see cref="Judgement.Best"/> and
    /// <see cref="Judgement.LowerBound"/>. Without those the stored bound is undecided, for the judgement's reason.
    /// </summary>
    /// <param name="source">Where the instance came from.</param>
    /// <param name="instance">The instance.</param>
    /// <param name="claim">The study's best plan.</param>
    /// <param name="wasChecked">Whether the study says that its proof passed the checker.</param>
    internal delegate Judgement OptimumJudge(InstanceSource source, Instance instance, Claim claim, bool wasChecked);

    /// <summary>
    /// Costs every stored run and reference again, and proves each stored optimum or bound again, through the checker where the study
    /// says that it was checked. An instance is found by its name, or failing that by its content.
    /// </summary>
    /// <exception cref="InputException">The folder holds no study, or one that this release cannot read.</exception>
    public static StudyAuditResult Audit(
        string folder,
        IReadOnlyList<InstanceSource> instances,
        ProofOptions? options = null,
        IProgress<AuditProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        return AuditBy(
            folder,
            instances,
            (source, instance, claim, wasChecked) =>
                Verifier.Decide(
                    new(instance),
                    claim,
                    wasChecked && !options.Checked ? options with { Checked = true, Engine = Engine.Auto } : options,
                    new Relay<ProofProgress>(proof => progress?.Report(new(source.Name) { Proof = proof })),
                    cancellation
                ),
            cancellation
        );
    }

    /// <summary>The same, for a caller that has its own evidence of the optima.</summary>
    internal static StudyAuditResult AuditBy(
        string folder,
        IReadOnlyList<InstanceSource> instances,
        OptimumJudge judge,
        CancellationToken cancellation
    ) => new StudyAudit(StudyFolder.Read(folder, null), judge).Run(instances, cancellation);

    private StudyAuditResult Run(IReadOnlyList<InstanceSource> sources, CancellationToken cancellation)
    {
        List<string> unreadable = [];
        List<string> passedOver = [.. study.Damaged.Select(place => $"{place} is damaged, and counts as work not done")];
        var planned = study.Planned();
        var given = sources.Select(source => source.Name).ToHashSet();
        var unnamed = study.Instances.Where(record => !given.Contains(record.Name)).ToList();
        foreach (var source in sources.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var named = study.Find(source.Name);
            try
            {
                List<InstanceRecord> records = named is null ? [] : [named];
                if (named is not null || unnamed.Count > 0)
                {
                    var instance = source.Read();
                    records.AddRange(unnamed.Where(record => instance.AsStored(record.ContentHash).ContentHash == record.ContentHash));
                    unnamed.RemoveAll(records.Contains);
                    records.ForEach(record => Check(source, instance.AsStored(record.ContentHash), record));
                }

                passedOver.AddRange(records.Count == 0 ? [$"{source.Name} has no results in the study"] : []);
            }
            catch (InputException error)
            {
                unreadable.Add(error.Message);
            }
        }

        // A conflict follows from any line that is false by itself, which says more.
        if (findings.Count == 0)
        {
            findings.AddRange(study.Conflicts.Select(conflict => new StudyFinding(conflict.Place, conflict.Value.Message)));
        }

        foreach (var record in study.Instances)
        {
            var algorithms = planned.GetValueOrDefault(record.Name);
            if (record.StoredRuns.Find(run => algorithms?.ContainsKey(run.Value.Algorithm) != true) is var (stray, place))
            {
                findings.Add(new(place, $"{record.Name}: no plan of the study has {stray.Algorithm} run on it."));
            }
        }

        return new()
        {
            Findings = findings,
            Missing = [.. planned.Select(plan => MissingFrom(plan.Key, plan.Value)).OfType<string>()],
            Undecided = undecided,
            NotAtHand = [.. study.Instances.Except(seen).Select(record => record.Name)],
            Unreadable = unreadable,
            PassedOver = passedOver,
            RunsCosted = runsCosted,
            RunsUnchecked =
                study.Instances.Sum(record => record.StoredRuns.Count(run => run.Value.Cost is not null) + record.Summaries.Count)
                - runsCosted,
            BoundsConfirmed = boundsConfirmed,
        };
    }

    private void Check(InstanceSource source, Instance instance, InstanceRecord record)
    {
        seen.Add(record);
        if (instance.ContentHash != record.ContentHash || instance.Sites is not null)
        {
            var why = instance.Sites is null ? "has other costs" : "limits the number of sites";
            if ((record.StoredReferences.FirstOrDefault()?.Place ?? record.StoredRuns.FirstOrDefault()?.Place) is { } first)
            {
                findings.Add(new(first, $"{record.Name}: these results are not of {source.Origin ?? source.Name}, which {why}."));
            }

            return;
        }

        var mismatches = Recosting.Mismatches(study, record, instance);
        findings.AddRange(mismatches.Select(mismatch => new StudyFinding(mismatch.Place, mismatch.Cause)));
        runsCosted += record.StoredRuns.Count(run => run.Value is { Cost: not null, Open: not null });
        var sound = record.StoredReferences.FindAll(stored => !mismatches.Exists(mismatch => mismatch.Place == stored.Place));
        if (sound.Count > 0)
        {
            JudgeBound(source, instance, record.Name, sound);
        }
    }

    /// <summary>The highest of an instance's stored bounds answers for all of them.</summary>
    private void JudgeBound(InstanceSource source, Instance instance, string name, List<Stored<Reference>> references)
    {
        var (highest, place) = references.OrderByDescending(stored => stored.Value.LowerBound).First();
        var cheapest = references.OrderBy(stored => stored.Value.Cost).First().Value;
        var claim = Recosting.OpenSet(cheapest, instance) is { } open
            ? new Claim { Open = open }
            : new Claim { Cost = StatedCost.Parse(Numbers.Text(cheapest.Cost)) };
        var judgement = judge(source, instance, claim, references.Exists(stored => stored.Value.Proof == Trust.Checked.Word()));
        var stated = $"the stored {(highest.IsOptimal ? "optimum" : "lower bound")} {Numbers.Text(highest.LowerBound)}";
        if (judgement.Best?.Cost.Value < highest.LowerBound)
        {
            findings.Add(new(place, $"{name}: {stated} is false: a solution costs {judgement.Best.Cost}."));
        }
        else if (judgement.LowerBound?.Value > cheapest.Cost)
        {
            findings.Add(new(place, $"{name}: no solution costs {Numbers.Text(cheapest.Cost)}: none is below {judgement.LowerBound}."));
        }
        else if (judgement.LowerBound?.Value >= highest.LowerBound)
        {
            boundsConfirmed++;
        }
        else
        {
            undecided.Add($"{name}: {stated} is not confirmed. {judgement.Reason}");
        }
    }

    /// <summary>No plan counts imported runs, but they are numbered without gaps.</summary>
    private string? MissingFrom(string name, Dictionary<string, int> promised)
    {
        var record = study.Find(name);
        List<string> parts = record is null or { StoredReferences.Count: 0 } ? ["the proof"] : [];
        foreach (var (algorithm, runs) in promised)
        {
            var stored = record?.StoredRuns.Where(run => run.Value.Algorithm == algorithm).Select(run => run.Value.Number).ToHashSet() ?? [];
            var lacking = Enumerable.Range(1, Math.Max(0, Math.Max(runs, stored.DefaultIfEmpty().Max()))).Where(n => !stored.Contains(n));
            if (lacking.Any())
            {
                parts.Add($"{(lacking.Skip(1).Any() ? "runs" : "run")} {Words.Some(lacking.Select(n => $"{n}"), 10)} of {algorithm}");
            }
        }

        return parts.Count == 0 ? null : $"{name}: {string.Join("; ", parts)}";
    }
}
