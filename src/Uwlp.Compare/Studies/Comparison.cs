using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Vns;

namespace Uwlp.Compare.Studies;

/// <summary>The main job: prove each instance's optimum, and run each algorithm against it.</summary>
public static class Comparison
{
    /// <summary>Runs a study. When cancelled, it returns what had finished.</summary>
    /// <exception cref="ContradictionException">A run's solution is below a proven bound.</exception>
    /// <exception cref="InputException">An instance cannot be read.</exception>
    public static Study Run(
        IReadOnlyList<InstanceSource> sources, StudyOptions? options = null, IProgress<StudyProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        var results = new List<InstanceResult>();
        foreach (var source in sources.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            var instance = source.Read();
            var place = new StudyProgress(source.Name, results.Count + 1, sources.Count);
            progress?.Report(place with { Notes = instance.Notes });
            var proving = new Relay<ProofProgress>(proof => progress?.Report(place with { Proof = proof }));
            var reference = Reference.Of(Referee.Prove(instance, options.Proving, proving, cancellation));
            var runs = new Run?[options.Algorithms.Count * options.Runs];
            var done = 0;
            Workers.Run(runs.Length, options.Proving.Threads, index =>
            {
                var (algorithm, number) = (options.Algorithms[index / options.Runs], (index % options.Runs) + 1);
                var seed = RunSeed.Of(options.Seed, instance.ContentHash, algorithm.Name, number);
                var result = algorithm.Solve(instance, seed, options.Limits, cancellation);
                if (result.Solution.Cost.Value < reference.LowerBound)
                {
                    throw new ContradictionException(
                        $"{source.Name}: {algorithm.Name} with seed {seed} found {result.Solution.Cost}, below the bound {reference.LowerBound} that {reference.Engine} proved.");
                }

                // A run that was cut short would bias the figures.
                runs[index] = cancellation.IsCancellationRequested
                    ? null
                    : new(algorithm.Name, number, seed, result.Solution.Cost.Value, result.Solution.Open, result.Evaluations, result.Elapsed.TotalSeconds, result.Improvements);
                progress?.Report(place with { RunsDone = Interlocked.Increment(ref done) });
            }, cancellation);
            results.Add(new(source.Name, reference, [.. runs.OfType<Run>()]));
        }

        return new([.. options.Algorithms.Select(algorithm => algorithm.Name)], results);
    }
}
