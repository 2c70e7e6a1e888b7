using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Incumbents;
using Uwlp.Mip.Presolve;
using Uwlp.Mip.Splitting;

namespace Uwlp.Mip.Proving;

/// <summary>
/// Proves a network under a limit on sites. The limit ties all its local gaps together, and a toll in its place unties them: the
/// optimum with the toll, less the refund, is a bound. Each plan that comes out too cheap rules out the tolls on one side of it, and
/// where none is left the search branches.
/// </summary>
internal sealed class TollSearch(
    Root root,
    SiteLimit sites,
    Tree tree,
    Subtree top,
    ProofOptions options,
    IProgress<ProofProgress>? progress
)
{
    /// <summary>Each try halves the tolls that are left, or finds a better plan.</summary>
    private const int MostTries = 100;

    private readonly Interchange interchange = new(tree.Lists, tree.Incumbent, tree.Deadline);
    private readonly Node node = new(top.Choices, top.Sink);
    private readonly List<Plan> plans = [];
    private readonly long mostToll = MostToll(tree);
    private long toll = root.Bound.Multipliers[^1] >> root.Bound.Shift;
    private long bound = root.BoundUnits;
    private long nodes;

    /// <summary>Whether tolls as high as a whole plan's cost stay within what certificates allow a group.</summary>
    public static bool Fits(Tree tree) => MostToll(tree) >= tree.Incumbent.Solution.Units;

    public (bool Complete, long Bound, long Nodes) Run()
    {
        for (var waiting = new Stack<(int Warehouse, int SettledBefore)>(); !tree.Deadline.HasPassed;)
        {
            if (Bound(isTop: node.SettledCount == 0) is >= 0 and var warehouse)
            {
                waiting.Push((warehouse, node.SettledCount));
                node.EnterOpenSide(warehouse);
            }
            else if (tree.Deadline.HasPassed)
            {
                break;
            }
            else if (waiting.TryPop(out var branch))
            {
                node.EnterClosedSide(branch.Warehouse, branch.SettledBefore);
            }
            else
            {
                return (true, tree.Incumbent.Goal, nodes);
            }
        }

        return (false, bound, nodes);
    }

    private static long MostToll(Tree tree) =>
        (long)(
            (
                (1L << 53)
                - (2 * (Int128)tree.Lists.Instance.DearestUnits)
                - tree.Lists.Ceiling.Aggregate(Int128.Zero, (sum, ceiling) => sum + ceiling)
            ) / tree.Lists.Instance.WarehouseCount
        );

    /// <returns>The warehouse to branch on, or -1 once the node is proven or time is up.</returns>
    private int Bound(bool isTop)
    {
        for (var tries = 0; tries < MostTries && !Choices.AreDecided(root.Problem, node.Choices) && !tree.Deadline.HasPassed; tries++)
        {
            var known = plans.FindAll(Agrees);
            var (many, few) = (
                known.Where(plan => plan.Open.Count > sites.Most).MaxBy(BreakEven),
                known.Where(plan => plan.Open.Count < sites.Most).MinBy(BreakEven)
            );
            var lowest = Math.Max(
                sites.Least < sites.Most ? 0 : -mostToll,
                many is null ? long.MinValue : (long)Math.Ceiling(BreakEven(many))
            );
            var highest = Math.Min(mostToll, few is null ? long.MaxValue : (long)Math.Floor(BreakEven(few)));

            if (lowest > highest)
            {
                if (Disputed(many, few) is >= 0 and var warehouse)
                {
                    return warehouse;
                }

                break;
            }

            toll = many is not null && few is not null ? (lowest + highest) / 2 : Math.Clamp(toll, lowest, highest);
            if (Try(isTop))
            {
                return -1;
            }
        }

        // One thread, since a sink hands over only its shallowest branch.
        var pool = new WorkPool(tree, 1, null);
        pool.Run([top with { Choices = [.. node.Choices] }]);
        nodes += pool.Nodes;
        return -1;
    }

    /// <summary>The toll at which a plan, with its refund, costs as much as the incumbent.</summary>
    private decimal BreakEven(Plan plan) => (decimal)(tree.Incumbent.Goal - plan.Units) / (plan.Open.Count - sites.Most);

    private bool Agrees(Plan plan) =>
        Enumerable
            .Range(0, node.Choices.Length)
            .All(j => node.Choices[j] == Choice.Free || plan.Open.Contains(j) == (node.Choices[j] == Choice.Open));

    /// <summary>Of the warehouses that only one of the two plans opens, the one that the relaxation opens most.</summary>
    private int Disputed(Plan? many, Plan? few) =>
        Enumerable
            .Range(0, node.Choices.Length)
            .Where(j => node.Choices[j] == Choice.Free && many?.Open.Contains(j) == true != (few?.Open.Contains(j) == true))
            .OrderByDescending(j => root.Ascent.Shares[j])
            .FirstOrDefault(-1);

    /// <returns>Whether the toll proves the node.</returns>
    private bool Try(bool isTop)
    {
        var tolled = new TolledNode(tree.Lists, node.Choices, toll);
        var (shift, steps) = (
            tolled.Constant - (toll * (toll > 0 ? sites.Most : sites.Least)),
            node.Sink is null ? null : new RecordedSteps()
        );
        var own = options with
        {
            Start = tolled.StartFrom(tree.Incumbent.Solution.Open),
            FindStart = null,
            GapPercent = 0,
            Cutoff = new(tree.Incumbent.Goal - shift),
        };
        var relay = progress is null
            ? null
            : new Relay<ProofProgress>(report => Report(isTop ? tolled.Instance.ToUnits(report.LowerBound) + shift : 0, report.Nodes));
        var inner = Root.Solve(new(tolled.Instance), own, tree.Deadline, relay);
        var (complete, reached, count) = inner.Lists.IsComplete
            ? BranchAndBound.Search(inner, steps, own, tree.Deadline, relay)
            : (false, 0, 0);
        var open = tolled.OpenIn(inner.Incumbent.Solution);
        plans.Add(new(open, inner.Incumbent.Solution.Units + tolled.Constant - (toll * open.Count)));
        if (sites.Allows(open.Count) && Solution.TryOf(root.Instance, open, out _) is { } found)
        {
            tree.Incumbent.Offer(found);
        }

        if (reached + shift < tree.Incumbent.Goal)
        {
            interchange.ImproveFrom([.. open]);
        }

        nodes += count;
        Report(isTop ? reached + shift : 0, 0);

        if (!complete || reached + shift < tree.Incumbent.Goal)
        {
            return false;
        }

        if (node.Sink is { } sink)
        {
            steps?.Replay(tolled.Declare(sink));
            sink.Leaf();
        }

        return true;
    }

    private void Report(long reached, long moreNodes)
    {
        bound = Math.Min(tree.Incumbent.Goal, Math.Max(bound, reached));
        progress?.Report(new(tree.Incumbent.Solution.Cost, root.Instance.ToCost(bound), nodes + moreNodes));
    }

    /// <summary>An open set, whatever its number, and its cost without the toll.</summary>
    private sealed record Plan(HashSet<int> Open, long Units);
}
