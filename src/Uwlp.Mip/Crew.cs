namespace Uwlp.Mip;

/// <summary>Shares numbered jobs among threads.</summary>
internal static class Crew
{
    /// <returns>False if the deadline left some undone.</returns>
    public static bool Share(int threads, int jobs, Action<int> work, Deadline? deadline = null)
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
