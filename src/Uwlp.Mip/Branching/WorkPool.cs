using System.Runtime.ExceptionServices;

namespace Uwlp.Mip.Branching;

/// <summary>
/// Runs subtrees on several threads. Once none is left to begin, a thread with nothing to do says so, and a busy one gives it a
/// branch.
/// </summary>
internal sealed class WorkPool(Tree tree, int threads, IProgress<ProofProgress>? progress)
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestSpin = TimeSpan.FromMilliseconds(2);

    private readonly object gate = new();
    private readonly Queue<Subtree> waiting = new();
    private readonly List<Diver> divers = [];
    private IEnumerator<Subtree>? notBegun;
    private ExceptionDispatchInfo? failure;
    private TimeSpan nextReport;
    private long counted;
    private int busy;
    private int idle;
    private int added;
    private volatile bool hungry;
    private volatile bool stopped;

    public int Threads => threads;

    /// <summary>A cost to prune against while the incumbent is dearer. A sink then gets a proof of no more than this.</summary>
    public long? Target { get; init; }

    /// <summary>Told the nodes so far every few nodes, on any thread, which it may hold up. It returns whether to stop.</summary>
    public Func<long, bool>? Watcher { get; init; }

    public bool IsHungry => hungry;

    public long Nodes => divers.Sum(diver => diver.Nodes);

    /// <summary>No solution in the subtrees begun costs less than this or than the incumbent. It does not hold with a target.</summary>
    public long Bound =>
        waiting.Select(subtree => subtree.Bound).Concat(divers.Select(diver => diver.Bound)).Append(tree.Incumbent.Goal).Min();

    /// <summary>The estimated part of the tree that is finished.</summary>
    public double Done
    {
        get
        {
            lock (gate)
            {
                return Math.Min(1, divers.Sum(diver => diver.Done));
            }
        }
    }

    /// <returns>Whether the subtrees were all proven.</returns>
    public bool Run(IEnumerable<Subtree> subtrees)
    {
        using var source = notBegun = subtrees.GetEnumerator();
        ParallelJobs.OnOwnThreads(threads, Work);
        failure?.Throw();
        return !stopped;
    }

    public void Add(Subtree subtree)
    {
        lock (gate)
        {
            waiting.Enqueue(subtree);
            (hungry, added) = (waiting.Count < idle, added + 1);
            Monitor.Pulse(gate);
        }
    }

    /// <summary>Called by the divers now and then, with their nodes since the last call.</summary>
    public bool MustStop(long nodes)
    {
        ReportIfDue();
        return stopped || Watcher?.Invoke(Interlocked.Add(ref counted, nodes)) == true || tree.Deadline.HasPassed;
    }

    public void ReportIfDue()
    {
        if (progress is not null && tree.Deadline.Elapsed >= nextReport)
        {
            lock (gate)
            {
                nextReport = tree.Deadline.Elapsed + ReportEvery;
                progress.Report(new(tree.Incumbent.Solution.Cost, tree.Lists.Instance.ToCost(Bound), Nodes, Done));
            }
        }
    }

    private void Work()
    {
        try
        {
            // Made on its own thread, so that its memory is apart from the others'.
            var diver = new Diver(tree, this);
            lock (gate)
            {
                divers.Add(diver);
            }

            for (var subtree = Take(diver, finished: false); subtree is not null; subtree = Take(diver, finished: true))
            {
                var (nodes, started) = (diver.Nodes, tree.Deadline.Elapsed);
                if (!diver.Prove(subtree))
                {
                    Stop(null);
                    return;
                }

                subtree.WorkCounter?.EndPiece(diver.Nodes - nodes, tree.Deadline.Elapsed - started);
            }
        }
        catch (Exception error)
        {
            Stop(ExceptionDispatchInfo.Capture(error));
        }
    }

    private Subtree? Take(Diver diver, bool finished)
    {
        lock (gate)
        {
            busy -= finished ? 1 : 0;
            diver.Bound = long.MaxValue;
            if (!stopped && waiting.Count == 0 && notBegun?.MoveNext() == true)
            {
                waiting.Enqueue(notBegun.Current);
            }

            idle++;
            while (waiting.Count == 0 && busy > 0 && !stopped)
            {
                hungry = true;
                if (!Spin())
                {
                    Monitor.Wait(gate);
                }
            }

            idle--;
            if (stopped || !waiting.TryDequeue(out var subtree))
            {
                Monitor.PulseAll(gate);
                return null;
            }

            busy++;
            (diver.Bound, hungry) = (subtree.Bound, waiting.Count < idle);
            return subtree;
        }
    }

    /// <summary>
    /// Waits a moment without sleeping, and without the lock. Work usually comes within microseconds, and a thread that slept
    /// is often woken on the core of the thread that woke it, where the two then take turns.
    /// </summary>
    /// <returns>Whether the wait ended early.</returns>
    private bool Spin()
    {
        var seen = added;
        Monitor.Exit(gate);
        var until = tree.Deadline.Elapsed + LongestSpin;
        while (Volatile.Read(ref added) == seen && Volatile.Read(ref busy) > 0 && tree.Deadline.Elapsed < until)
        {
            Thread.SpinWait(20);
        }

        Monitor.Enter(gate);
        return waiting.Count > 0 || busy == 0 || stopped;
    }

    private void Stop(ExceptionDispatchInfo? cause)
    {
        lock (gate)
        {
            (failure, stopped) = (failure ?? cause, true);
            Monitor.PulseAll(gate);
        }
    }
}
