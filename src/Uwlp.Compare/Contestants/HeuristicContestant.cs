using System.Diagnostics;
using Uwlp.Model.Generation;

namespace Uwlp.Compare.Contestants;

/// <summary>A heuristic in this process. If it throws, that costs one run.</summary>
internal sealed class HeuristicContestant(IHeuristic heuristic) : IContestant
{
    private static readonly Lazy<Instance> Toy = new(() => Generator.Sparse(24, 24, 1));

    private bool compiled;

    public string Name => heuristic.Name;

    public string Definition => IsBuiltIn ? "built in" : heuristic.GetType().FullName ?? "";

    public bool TakesSeed => true;

    public bool IsBuiltIn => heuristic.GetType().Assembly == typeof(IHeuristic).Assembly;

    public IAttempts Prepare(Instance instance)
    {
        // Otherwise the first runs would be timed with the compiling of the algorithm, which takes far longer than they do.
        if (!compiled && IsBuiltIn)
        {
            heuristic.Solve(Toy.Value, 1);
            compiled = true;
        }

        return new HeuristicAttempts(heuristic, instance);
    }

    private sealed class HeuristicAttempts(IHeuristic heuristic, Instance instance) : IAttempts
    {
        public Answer Run(long seed, SearchLimits limits, CancellationToken cancellation)
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                var result = heuristic.Solve(instance, seed, limits, cancellation);
                return new(new() { Open = result.Solution.Open }, result.Elapsed.TotalSeconds) { Search = result };
            }
            catch (Exception error) when (error is not (ContradictionException or OutOfMemoryException))
            {
                return Answer.Failed(
                    $"it threw {error.GetType().Name}: {error.Message.TrimEnd('.')}",
                    Stopwatch.GetElapsedTime(started).TotalSeconds
                );
            }
        }

        public void Dispose() { }
    }
}
