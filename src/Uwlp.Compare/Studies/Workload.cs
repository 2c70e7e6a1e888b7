using Uwlp.Compare.Storage;
using Uwlp.Compare.Studies.Storage;

namespace Uwlp.Compare.Studies;

/// <summary>
/// What a shard has still to do on an instance. Proofs are dealt out in turn, and so are runs, one by one, so that each shard
/// gets its share of every instance and algorithm.
/// </summary>
internal sealed class Workload(StudyOptions options, IReadOnlyList<string> algorithms, Shard shard)
{
    /// <summary>Whether the instance's proof, and its imported runs, fall to this shard.</summary>
    public bool Owns(int instance) => shard.Has(instance);

    public bool NeedsProof(int instance, InstanceRecord? record) =>
        Owns(instance)
        && record?.Reference switch
        {
            null => true,
            { IsOptimal: true } proven => options.Proving.Checked && proven.Proof != Trust.Checked.Word(),
            _ => options.Proving.TimeLimit is not { } limit || limit.TotalSeconds > record.SecondsTried,
        };

    /// <summary>The runs that are missing.</summary>
    public IEnumerable<Turn> Runs(int instance, InstanceRecord? record)
    {
        var each = (long)algorithms.Count * options.Runs;
        for (var turn = shard.FirstFrom(instance * each) - (instance * each); turn < each; turn += shard.Count)
        {
            var (algorithm, number) = ((int)(turn / options.Runs), (int)(turn % options.Runs) + 1);
            if (record?.Runs.ContainsKey((algorithms[algorithm], number)) != true)
            {
                yield return new(algorithm, number);
            }
        }
    }

    /// <summary>The shards that would do something, found without reading an instance or writing a file.</summary>
    public static List<Shard> ShardsWithWork(IReadOnlyList<InstanceSource> sources, StudyOptions options, string folder, int count)
    {
        var plan = options.PlanFor(sources);
        var study = StudyFolder.Exists(folder) ? StudyFolder.Read(folder, options.Settings) : new(folder, options.Settings);
        study.WithoutConflicts().Add(plan);
        var names = options.Contestants().ConvertAll(contestant => contestant.Name);
        var imported = options.Imported?.Match(plan.Instances, error => throw error);
        return
        [
            .. Shard
                .All(count)
                .Where(shard =>
                    new Workload(options, names, shard) is var work && sources.Index().Any(entry => HasWork(work, entry.Index))
                ),
        ];

        bool HasWork(Workload work, int index)
        {
            var record = study.Find(sources[index].Name);
            return work.NeedsProof(index, record)
                || work.Runs(index, record).Any()
                || (
                    work.Owns(index)
                    && (imported?[index] ?? [])
                        .Where(row => !row.IsOptimum)
                        .GroupBy(row => row.Algorithm)
                        .Any(rows =>
                            (
                                rows.Count(row => row.IsRun) is var runs and > 0
                                    ? record?.Runs.ContainsKey((rows.Key, runs))
                                    : record?.Summaries.ContainsKey(rows.Key)
                            ) != true
                        )
                );
        }
    }

    /// <summary>A run's algorithm, by its place, and its number.</summary>
    public sealed record Turn(int Algorithm, int Number);
}
