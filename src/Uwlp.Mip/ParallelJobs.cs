namespace Uwlp.Mip;

/// <summary>Divides work among threads.</summary>
internal static class ParallelJobs
{
    /// <summary>Runs long work on so many threads, of which the caller's is one. The work must catch what it throws.</summary>
    public static void OnOwnThreads(int threads, ThreadStart work)
    {
        var others = Enumerable.Range(1, threads - 1).Select(_ => new Thread(work) { IsBackground = true }).ToList();
        others.ForEach(thread => thread.Start());
        work();
        others.ForEach(thread => thread.Join());
    }

    /// <summary>Runs numbered jobs on the thread pool.</summary>
    /// <returns>False if the deadline left some undone.</returns>
    public static bool Run(int threads, int jobs, Action<int> work, Deadline? deadline = null)
    {
        var (next, done) = (-1, 0);
        var others = new Task[Math.Max(0, Math.Min(threads, jobs) - 1)];
        for (var k = 0; k < others.Length; k++)
        {
            others[k] = Task.Run(Work);
        }

        Work();
        Task.WhenAll(others).GetAwaiter().GetResult();
        return done == jobs;

        void Work()
        {
            while (Interlocked.Increment(ref next) is var job && job < jobs && deadline?.HasPassed != true)
            {
                work(job);
                Interlocked.Increment(ref done);
            }
        }
    }
}
