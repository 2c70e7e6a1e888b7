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
        var others = Enumerable
            .Range(0, Math.Max(0, Math.Min(threads, jobs) - 1))
            .Select(_ => new Thread(Work) { IsBackground = true })
            .ToList();
        others.ForEach(thread => thread.Start());
        Work();
        others.ForEach(thread => thread.Join());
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
