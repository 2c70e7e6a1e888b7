using Uwlp.Mip.Branching;

namespace Uwlp.Mip.Methods.OneTree;

/// <summary>
/// The depth-first proof of a tree, whose own bound stays near the root's until the end, with pauses for <see cref="Passes"/>.
/// Passes add nothing to the proof, so they get a small share of the nodes unless the proof is too long for the time limit. With
/// no limit the clock plays no part, and a search on one thread is repeatable.
/// </summary>
internal sealed class RisingSearch
{
    /// <summary>The passes' nodes for each of the proof's, by the time that it ends.</summary>
    private const double FinalRatio = 0.02;

    /// <summary>The same for a proof that will not end in time, and goes on for the solutions that it finds.</summary>
    private const double RatioWhenLate = 4;

    /// <summary>The estimate is rough, so a proof counts as late only if it seems to need this many times the time left.</summary>
    private const double Doubt = 10;

    /// <summary>A proof of fewer warm-ups than this is over too soon to need passes.</summary>
    private const int ShortProof = 16;

    private readonly Tree tree;
    private readonly Subtree top;
    private readonly WorkPool proof;
    private readonly Passes passes;
    private readonly Lock turn = new();
    private TimeSpan started;
    private TimeSpan inPasses;
    private long nextLook;

    public RisingSearch(Tree tree, Subtree top, int threads, IProgress<ProofProgress>? progress)
    {
        (this.tree, this.top, passes) = (tree, top, new(tree, top, threads));
        var relay = progress is null ? null : new Relay<ProofProgress>(report => progress.Report(WithPasses(report)));
        proof = new(tree, threads, relay) { Watcher = Look };
        WarmUp = (tree.Table is null ? 1_000_000 : 30_000_000) / (top.Choices.Length + tree.Lists.CustomerCount);
    }

    /// <summary>The nodes that a proof in good time has to itself: about a second's worth.</summary>
    public long WarmUp { get; init; }

    /// <summary>The search stops soon after this many nodes.</summary>
    public long MostNodes { get; init; } = long.MaxValue;

    /// <summary>No solution in the tree costs less. Read it after <see cref="Run"/>.</summary>
    public long Bound => Math.Min(tree.Incumbent.Goal, Math.Max(proof.Bound, passes.Bound));

    public long Nodes => proof.Nodes + passes.Nodes;

    public long PassNodes => passes.Nodes;

    private bool PassesHaveClosedGap => passes.Bound >= tree.Incumbent.Goal;

    /// <returns>Whether the incumbent is proven optimal, to the top's sink if it has one.</returns>
    public bool Run()
    {
        started = tree.Deadline.Elapsed;
        return proof.Run([top]) || (top.Sink is null && PassesHaveClosedGap);
    }

    private ProofProgress WithPasses(ProofProgress report)
    {
        var risen = tree.Lists.Instance.ToCost(passes.Bound);
        var bound = risen > report.LowerBound ? risen : report.LowerBound;
        return report with { LowerBound = bound < report.Incumbent ? bound : report.Incumbent, Nodes = report.Nodes + passes.Nodes };
    }

    /// <summary>One thread of the proof makes the passes that are due, with threads of their own, while the others wait for the lock.</summary>
    /// <returns>Whether the proof is to stop.</returns>
    private bool Look(long nodes)
    {
        if (nodes >= Volatile.Read(ref nextLook))
        {
            lock (turn)
            {
                while (nodes >= nextLook && !MustStop(nodes) && !PassesHaveClosedGap && NextAim(nodes) is { } aim)
                {
                    var before = tree.Deadline.Elapsed;
                    passes.Run(aim, () =>
                    {
                        proof.ReportIfDue();
                        return MustStop(nodes);
                    });
                    inPasses += tree.Deadline.Elapsed - before;
                }

                Volatile.Write(ref nextLook, Math.Max(nextLook, nodes + 1 + (nodes / 64)));
            }
        }

        return nodes + passes.Nodes >= MostNodes || (top.Sink is null && PassesHaveClosedGap);
    }

    private bool MustStop(long nodes) => nodes + passes.Nodes >= MostNodes || tree.Deadline.HasPassed;

    /// <returns>The nodes that a pass should take, or null if none is due.</returns>
    private double? NextAim(long nodes)
    {
        var (estimate, aim) = (Estimate(nodes), passes.NextNodes);
        if (tree.Deadline.Remaining is { } left && nodes > WarmUp / 16)
        {
            var inProof = tree.Deadline.Elapsed - started - inPasses;
            if ((estimate - nodes) / nodes * inProof.TotalSeconds > Doubt * left.TotalSeconds)
            {
                return passes.Nodes <= RatioWhenLate * nodes ? Fitted(aim, left) : null;
            }
        }

        // A long proof gives its share early, but by the square root, so that there is more to give however long it has run.
        var allowed = Math.Min(FinalRatio * Math.Sqrt(nodes * estimate), 2.0 * (nodes - WarmUp));
        return estimate > ShortProof * WarmUp && passes.Nodes + aim <= allowed ? aim : null;
    }

    /// <summary>The nodes of the whole proof. Its own estimate and the passes' can each be far too high early on, but seldom both.</summary>
    private double Estimate(long nodes)
    {
        var lower = Math.Min(nodes / Math.Max(proof.Done, 1e-30), passes.WholeNodes);

        // Where local gaps multiply the tree, a proof can seem nearly done for ever, and only the passes see that it is not.
        return Math.Max(Math.Max(nodes, lower), nodes > 4 * WarmUp ? passes.WholeNodes / 10_000 : 0);
    }

    /// <summary>A pass that the limit cuts off shows nothing, so where two more would not fit, the next takes most of the time left.</summary>
    private double? Fitted(double aim, TimeSpan left)
    {
        var room = passes.Nodes == 0 ? double.PositiveInfinity : 0.7 * passes.Nodes * (left / inPasses);
        return room > aim * (1 + Passes.Growth) ? aim
            : room > 1.2 * passes.LastNodes ? room
            : null;
    }
}
