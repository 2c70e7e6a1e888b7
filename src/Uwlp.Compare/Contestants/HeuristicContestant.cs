using System.Diagnostics;
using Uwlp.Model;
using Uwlp.Vns;

namespace Uwlp.Compare.Contestants;

/// <summary>A heuristic in this process. If it throws, that costs one run.</summary>
internal sealed class HeuristicContestant(IHeuristic heuristic) : IContestant
{
    public string Name => heuristic.Name;

    public string Definition => heuristic.GetType().Assembly == typeof(IHeuristic).Assembly ? "built in" : heuristic.GetType().FullName ?? "";

    public bool TakesSeed => true;

    public IAttempts Prepare(Instance instance) => new Attempts(heuristic, instance);

    private sealed class Attempts(IHeuristic heuristic, Instance instance) : IAttempts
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
                return new(new(), Stopwatch.GetElapsedTime(started).TotalSeconds) { Failure = $"it threw {error.GetType().Name}: {error.Message.TrimEnd('.')}" };
            }
        }

        public void Dispose()
        {
        }
    }
}
