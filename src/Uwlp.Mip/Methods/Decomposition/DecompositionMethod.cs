using System.Runtime.ExceptionServices;
using Uwlp.Mip.Cuts;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.Decomposition;

/// <summary>Proves a node of an instance by a <see cref="Partition"/>, whose groups the threads share.</summary>
internal sealed class DecompositionMethod(ProofContext context, Choice[] choices) : IMethod
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(200);

    private readonly Root root = context.Root;
    private readonly Deadline deadline = context.Deadline;
    private readonly object gate = new();
    private ExceptionDispatchInfo? failure;
    private TimeSpan nextReport;
    private TimeSpan nextOffer;
    private long nextAsk = 200_000_000 + (500 * context.Root.Lists.LaneCount);
    private bool isAsking;
    private long offered = long.MaxValue;
    private long bound = context.Root.BoundUnits;
    private long nodes;

    public string Name => "decomposition";

    /// <summary>Whether no group can pass the limit that certificates set on its prices and caps.</summary>
    public static bool Fits(Root root)
    {
        var (caps, total) = (CapsOf(root), (Int128)root.Lists.Offset);
        for (var customer = 0; customer < root.Lists.CustomerCount; customer++)
        {
            total += caps(customer);
        }

        foreach (var cost in root.Instance.FixedUnits)
        {
            total += cost;
        }

        return total <= 1L << 53;
    }

    public Outcome Run()
    {
        try
        {
            var partition = Search();

            // A plan that owes its cost to the end of a short list proves too little.
            while (partition.IsDone && bound < root.Incumbent.Goal && Lengthen(partition.Plan()))
            {
                partition = Search();
            }

            if (partition.Bound >= root.Incumbent.Goal && context.Sink is { } sink)
            {
                partition.Write(sink);
                sink.Leaf();
            }

            return new(partition.Bound >= root.Incumbent.Goal, bound, nodes);
        }
        catch (OperationCanceledException)
        {
            return new(false, bound, nodes);
        }
    }

    /// <summary>
    /// Above its cheapest lane, what no customer pays in a better solution: more than a warehouse of its own would cost, or the whole
    /// gap more than its multiplier.
    /// </summary>
    private static Func<int, long> CapsOf(Root root)
    {
        var (lists, gap) = (root.Lists, root.Incumbent.Solution.Units - root.BoundUnits);
        return customer =>
            Math.Min(
                Math.Min(lists.Ceiling[customer], lists.AloneOf(customer) + 1),
                (root.Bound.Multipliers[customer] >> root.Bound.Shift) + gap + 2
            );
    }

    private bool[] IncumbentPlan() => Choices.OpenFlags(root.Incumbent.Solution, choices.Length);

    private Partition Search()
    {
        var subproblem = Subproblem.Of(root.Lists, choices, CapsOf(root), deadline);
        var multipliers = root.Ascent.Best.Select((above, customer) => above + root.Lists.Cheapest[customer]).ToArray();
        var partition = new Partition(
            subproblem,
            choices,
            multipliers,
            root.Ascent.LpValues,
            IncumbentPlan(),
            (subproblem, []),
            new(deadline, context.Sink is not null)
        )
        {
            Target = root.Incumbent.Goal,
        };
        using var ended = new CancellationTokenSource();
        ParallelJobs.OnOwnThreads(context.Options.Threads, () => Work(partition, ended));
        failure?.Throw();
        OfferPlan(partition);
        (bound, nodes, offered) = (Bound(partition), nodes + partition.Nodes, long.MaxValue);
        return partition;
    }

    /// <summary>A node that is not the root may have a bound above the incumbent.</summary>
    private long Bound(Partition partition) => Math.Min(root.Incumbent.Solution.Units, Math.Max(bound, partition.Bound));

    private bool Lengthen(bool[] plan)
    {
        var settled = Array.ConvertAll(plan, open => open ? Choice.Open : Choice.Closed);
        return root.Lists.Reach(customer => root.Lists.NearestOpen(customer, settled)?.Cost ?? 2.0 * root.Lists.Ceiling[customer]);
    }

    /// <summary>A search from outside, which is asked ever more rarely and for ever longer, spares the groups most of their own.</summary>
    private void Ask(Partition partition, CancellationToken ended)
    {
        root.Incumbent.AskForBetter(ended);
        lock (gate)
        {
            if (!ended.IsCancellationRequested && root.Incumbent.Solution.Units < partition.Cost)
            {
                partition.Offer(IncumbentPlan());
            }

            (partition.Target, isAsking) = (root.Incumbent.Goal, false);
        }
    }

    private void Work(Partition partition, CancellationTokenSource ended)
    {
        try
        {
            for (var turn = Next(partition, null); turn is var (group, work); turn = Next(partition, group))
            {
                if (group is null)
                {
                    Ask(partition, ended.Token);
                }
                else
                {
                    group.Tree.Advance(work);
                }
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= error is OperationCanceledException ? null : ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(gate);
            }
        }

        ended.Cancel();
    }

    /// <returns>Null at the end.</returns>
    private Turn? Next(Partition partition, Group? finished)
    {
        lock (gate)
        {
            if (finished is not null)
            {
                partition.Return(finished);
                Monitor.PulseAll(gate);
            }

            if (root.Incumbent.GoalFor(partition.Cost) <= partition.Bound)
            {
                OfferPlan(partition);
            }

            if (context.Progress is { } progress && deadline.Elapsed >= nextReport)
            {
                Report(partition, progress);
            }

            while (failure is null && !partition.IsDone && !deadline.HasPassed)
            {
                if (partition.Work >= nextAsk && !isAsking)
                {
                    return BeginAsking(partition);
                }

                if (partition.Take() is { } turn)
                {
                    return turn;
                }

                // A thread with nothing else to do asks sooner.
                if (partition.Work >= nextAsk / 64 && !isAsking && !partition.IsDone)
                {
                    return BeginAsking(partition);
                }

                if (!partition.IsDone && !deadline.HasPassed)
                {
                    Monitor.Wait(gate);
                }
            }

            Monitor.PulseAll(gate);
            return null;
        }
    }

    private Turn BeginAsking(Partition partition)
    {
        (isAsking, nextAsk) = (true, Math.Max(2 * nextAsk, 4 * partition.Work));
        return new(null, 0);
    }

    /// <summary>Costing a plan takes a pass over the instance, so it gets a fiftieth of the time at most.</summary>
    private void Report(Partition partition, IProgress<ProofProgress> progress)
    {
        if (deadline.Elapsed is var before && before >= nextOffer)
        {
            OfferPlan(partition);
            nextOffer = before + (50 * (deadline.Elapsed - before));
        }

        progress.Report(new(root.Incumbent.Solution.Cost, root.Instance.ToCost(Bound(partition)), nodes + partition.Nodes));
        nextReport = deadline.Elapsed + ReportEvery;
    }

    private void OfferPlan(Partition partition)
    {
        if (partition.Cost < Math.Min(offered, root.Incumbent.Solution.Units))
        {
            var (lists, settled) = (root.Lists, Array.ConvertAll(partition.Plan(), open => open ? Choice.Open : Choice.Closed));
            root.Incumbent.Offer(
                lists.SolutionOf(customer =>
                    lists.NearestOpen(customer, settled) is { } lane && lane.Cost <= lists.AloneOf(customer) ? lane.Warehouse : -1
                )
            );
            (partition.Target, offered) = (root.Incumbent.Goal, partition.Cost);
        }
    }
}
