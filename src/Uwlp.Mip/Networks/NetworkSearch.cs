using System.Runtime.ExceptionServices;
using Uwlp.Mip.Bounding;
using Uwlp.Mip.Cuts;
using Uwlp.Mip.Presolve;
using Uwlp.Model;
using Uwlp.Model.Certificates;

namespace Uwlp.Mip.Networks;

/// <summary>Proves a node of an instance by a <see cref="Partition"/>, whose groups the threads share.</summary>
internal sealed class NetworkSearch
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(200);

    private readonly Root root;
    private readonly Deadline deadline;
    private readonly IProofSink? sink;
    private readonly Partition partition;
    private readonly object gate = new();
    private ExceptionDispatchInfo? failure;
    private TimeSpan nextReport;
    private long nextAsk = 300_000_000;

    public NetworkSearch(Root root, Choice[] choices, IProofSink? sink, Deadline deadline)
    {
        var (lists, best) = (root.Lists, PlanOf(root.Incumbent.Solution));
        var patch = Patch.Of(lists, choices, CapsOf(root));
        var multipliers = root.Ascent.Best.Select((above, customer) => above + lists.Cheapest[customer]).ToArray();
        (this.root, this.sink, this.deadline) = (root, sink, deadline);
        partition = new(patch, choices, multipliers, root.Ascent.Shares, best, (patch, []), new(deadline, sink is not null))
        {
            Target = root.Incumbent.Units,
        };
    }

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

    public (bool Complete, long Bound, long Nodes) Run(int threads, IProgress<ProofProgress>? progress)
    {
        var others = Enumerable.Range(1, threads - 1).Select(_ => new Thread(() => Work(progress)) { IsBackground = true }).ToList();
        others.ForEach(thread => thread.Start());
        Work(progress);
        others.ForEach(thread => thread.Join());
        failure?.Throw();
        OfferPlan();
        return (partition.IsDone && Write(), Bound, partition.Nodes);
    }

    private long Bound => Math.Min(root.Incumbent.Units, Math.Max(root.BoundUnits, partition.Bound));

    /// <summary>
    /// Above its cheapest lane, what no customer pays in a better solution: more than a warehouse of its own would cost, or the whole
    /// gap more than its multiplier.
    /// </summary>
    private static Func<int, long> CapsOf(Root root)
    {
        var gap = root.Incumbent.Units - root.BoundUnits;
        return customer =>
            Math.Min((root.Lists.Ceiling[customer] / 2) + 1, (root.Bound.Multipliers[customer] >> root.Bound.Shift) + gap + 2);
    }

    private static bool[] PlanOf(Solution solution)
    {
        var open = new bool[solution.Instance.WarehouseCount];
        foreach (var site in solution.Open)
        {
            open[site] = true;
        }

        return open;
    }

    /// <returns>False if the deadline passed first.</returns>
    private bool Write()
    {
        try
        {
            if (sink is not null)
            {
                partition.Write(sink);
                sink.Leaf();
            }

            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>A search from outside, which is asked ever more rarely and for ever longer, spares the groups most of their own.</summary>
    private void AskIfDue()
    {
        var due = Interlocked.Read(ref nextAsk);
        if (partition.Work >= due && Interlocked.CompareExchange(ref nextAsk, 4 * due, due) == due)
        {
            root.Incumbent.AskForBetter();
            lock (gate)
            {
                partition.Offer(PlanOf(root.Incumbent.Solution));
                partition.Target = root.Incumbent.Units;
            }
        }
    }

    private void Work(IProgress<ProofProgress>? progress)
    {
        try
        {
            for (var turn = Next(null, progress); turn is var (group, work); turn = Next(group, progress))
            {
                group.Tree.Advance(work);
                AskIfDue();
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                Monitor.PulseAll(gate);
            }
        }
    }

    private (Group, long)? Next(Group? finished, IProgress<ProofProgress>? progress)
    {
        lock (gate)
        {
            if (finished is not null)
            {
                partition.Return(finished);
                Monitor.PulseAll(gate);
            }

            if (progress is not null && deadline.Elapsed >= nextReport)
            {
                OfferPlan();
                progress.Report(new(root.Incumbent.Solution.Cost, root.Instance.ToCost(Bound), partition.Nodes));
                nextReport = deadline.Elapsed + ReportEvery;
            }

            while (failure is null && !partition.IsDone && !deadline.HasPassed)
            {
                if (partition.Take() is { } turn)
                {
                    return turn;
                }

                if (!partition.IsDone)
                {
                    Monitor.Wait(gate);
                }
            }

            Monitor.PulseAll(gate);
            return null;
        }
    }

    /// <summary>A customer that the plan leaves at its cap gets a warehouse of its own, which is cheaper.</summary>
    private void OfferPlan()
    {
        if (partition.Cost < root.Incumbent.Units)
        {
            var choices = Array.ConvertAll(partition.Plan(), open => open ? Choice.Open : Choice.Closed);
            var open = Enumerable
                .Range(0, root.Lists.CustomerCount)
                .Select(customer =>
                    root.Lists.NearestOpen(customer, choices) is { } lane && lane.Cost <= root.Lists.Ceiling[customer] / 2
                        ? lane.Warehouse
                        : root.Lists.BestAlone[customer]
                );
            root.Incumbent.Offer(Solution.Of(root.Instance, open));
            partition.Target = root.Incumbent.Units;
        }
    }
}
