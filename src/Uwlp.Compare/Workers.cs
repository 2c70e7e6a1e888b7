using System.Runtime.ExceptionServices;

namespace Uwlp.Compare;

/// <summary>Runs numbered jobs on several threads, in order of starting.</summary>
internal static class Workers
{
    /// <summary>Starts no more jobs once cancelled or once one has thrown, and rethrows that exception as it is.</summary>
    public static void Run(int jobs, int threads, Action<int> job, CancellationToken cancellation)
    {
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        ParallelJobs.OnOwnThreads(Math.Max(1, Math.Min(threads, jobs)), Work);
        failure?.Throw();

        void Work()
        {
            try
            {
                while (
                    !cancellation.IsCancellationRequested
                    && Volatile.Read(ref failure) is null
                    && Interlocked.Increment(ref next) is var index
                    && index < jobs
                )
                {
                    job(index);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}
