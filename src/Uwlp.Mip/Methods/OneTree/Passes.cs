using Uwlp.Mip.Branching;

namespace Uwlp.Mip.Methods.OneTree;

/// <summary>
/// Raises a tree's bound by searching it again and again against a rising target, as if the incumbent cost that. A pass that ends
/// shows that no solution is cheaper than its target, in memory bounded by the depth.
/// </summary>
internal sealed class Passes(Tree tree, Subtree top, int threads)
{
    /// <summary>Each pass should be this many times the last. Less repeats more work, and more leaves longer between rises.</summary>
    public const double Growth = 2.5;

    private const int LeastNodes = 16;

    /// <summary>A pass is given up at this many times the nodes that it was aimed at, or half those of all before it if that is more.</summary>
    private const int Patience = 4;

    private readonly Subtree whole = top with { Choices = [.. top.Choices], Sink = null, WorkCounter = null };
    private long bound = top.Bound;
    private long nodes;

    /// <summary>How far the target can rise for twice the nodes, as last seen.</summary>
    private double unitsPerDoubling = Math.Max(1, tree.Incumbent.Goal - top.Bound) / 64.0;

    /// <summary>No solution in the tree costs less than this or than the incumbent.</summary>
    public long Bound => Volatile.Read(ref bound);

    /// <summary>The nodes of all passes.</summary>
    public long Nodes => Volatile.Read(ref nodes);

    /// <summary>The nodes that it took to reach <see cref="Bound"/> in one pass.</summary>
    public long LastNodes { get; private set; } = 1;

    /// <summary>The usual size of the next pass.</summary>
    public double NextNodes => Math.Max(LeastNodes, Growth * LastNodes);

    /// <summary>
    /// The nodes of a pass against the incumbent, which is the whole proof. Nodes double at about equal steps of the target, so
    /// this is a good estimate after a few passes, and before them far too high.
    /// </summary>
    public double WholeNodes => Math.ScaleB(LastNodes, (int)Math.Clamp((tree.Incumbent.Goal - bound) / unitsPerDoubling, 0, 100));

    /// <summary>Makes a pass whose target is chosen to take about the given number of nodes, which exceeds <see cref="LastNodes"/>.</summary>
    public void Run(double aim, Func<bool> mustStop)
    {
        var step = (long)Math.Max(1, Math.Min(unitsPerDoubling * Doublings(aim / LastNodes), tree.Incumbent.Goal - bound));
        var (before, most) = (nodes, Math.Max(Patience * aim, nodes / 2));
        var pool = new WorkPool(TreeFor(bound + step), threads, null)
        {
            Target = bound + step,
            Watcher = count =>
            {
                Volatile.Write(ref nodes, before + count);
                return count > most || mustStop();
            },
        };
        var ended = pool.Run([whole with { Choices = [.. whole.Choices] }]);
        Volatile.Write(ref nodes, before + pool.Nodes);
        if (ended)
        {
            // One pass is a noisy measure, so the pace moves by a limited factor; by more if the tree hardly grew.
            var growth = Math.Max(1.1, (double)pool.Nodes / LastNodes);
            unitsPerDoubling = Math.Clamp(step / Doublings(growth), unitsPerDoubling / 2, unitsPerDoubling * (growth < 1.3 ? 2.5 : 1.5));
            LastNodes = pool.Nodes;
            Volatile.Write(ref bound, bound + step);
        }
        else if (step > 1)
        {
            unitsPerDoubling /= 3;
        }
        else
        {
            // There is no smaller step to try, so the next pass needs more room.
            LastNodes = Math.Max(LastNodes, pool.Nodes);
        }
    }

    /// <summary>A coarse table cannot tell a near target from the root's bound. A fine one soon can, and is far quicker than the lists.</summary>
    private Tree TreeFor(long target) =>
        tree.Table?.Noise > Math.Max(target - whole.Bound, (tree.Incumbent.Goal - whole.Bound) / 8) ? tree with { Table = null } : tree;

    /// <summary>The logarithm to base 2, within 0.01, without the platform's mathematics library.</summary>
    private static double Doublings(double ratio)
    {
        var exponent = Math.ILogB(ratio);
        var rest = Math.ScaleB(ratio, -exponent) - 1;
        return exponent + rest + (0.346 * rest * (1 - rest));
    }
}
