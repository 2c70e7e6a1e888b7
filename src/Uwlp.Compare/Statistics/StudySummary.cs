namespace Uwlp.Compare.Statistics;

/// <summary>All the figures of a study.</summary>
public sealed class StudySummary
{
    private readonly Lazy<Significance> significance;

    /// <summary>Works out the figures.</summary>
    public StudySummary(Study study)
    {
        (Study, Instances) = (study, [.. study.Instances.Select(result => new InstanceSummary(result))]);

        // An algorithm that failed everywhere must not keep the others from being compared.
        Ranked = [.. study.Algorithms.Where(name => Instances.Any(instance => instance[name]?.MeanError is not null))];
        var comparable = Instances
            .Where(instance => !instance.Yardstick.IsAbsolute && Ranked.All(name => instance[name]?.MeanError is not null))
            .ToList();
        Errors =
            Ranked.Count == 0 ? [] : comparable.ConvertAll(instance => Ranked.Select(name => instance[name]?.MeanError ?? 0).ToArray());
        var ranks = Errors.ConvertAll(Ranks.Of);
        Standings = [.. study.Algorithms.Select(StandingOf)];
        significance = new(() => new Significance(Ranked, Errors));

        Standing StandingOf(string name)
        {
            var column = Ranked.IndexOf(name);
            var own = Instances.Select(instance => instance[name]).OfType<AlgorithmSummary>().ToList();
            var atMost = comparable.ConvertAll(instance => instance[name]?.MeanErrorAtMost);
            return new(
                name,
                column < 0 ? null : Errors.Average(row => (double?)row[column]),
                atMost.Contains(null) ? null : atMost.Average(),
                column < 0 ? null : ranks.Average(row => (double?)row[column]),
                Instances.Count(instance => instance.Yardstick.IsProven && instance[name]?.ReachedBest == true),
                own.Sum(summary => summary.Runs.Count),
                own.Sum(summary => summary.Failures)
            )
            {
                Refuted = own.Sum(summary => summary.Refuted),
            };
        }
    }

    /// <summary>The study.</summary>
    public Study Study { get; }

    /// <summary>The figures on each instance.</summary>
    public IReadOnlyList<InstanceSummary> Instances { get; }

    /// <summary>Each algorithm's figures across instances.</summary>
    public IReadOnlyList<Standing> Standings { get; }

    /// <summary>Whether every error is against a proven optimum.</summary>
    public bool IsProven => Instances.All(instance => instance.Yardstick.IsProven);

    internal List<string> Ranked { get; }

    /// <summary>The mean errors of the ranked algorithms, a row for each instance on which all can be compared.</summary>
    internal List<double[]> Errors { get; }

    internal Significance Significance => significance.Value;

    /// <summary>Every run of one algorithm, with what its errors are measured against.</summary>
    internal IEnumerable<(Run Run, InstanceSummary Instance)> RunsOf(string algorithm) =>
        Instances.SelectMany(instance => (instance[algorithm]?.Runs ?? []).Select(run => (run, instance)));
}
