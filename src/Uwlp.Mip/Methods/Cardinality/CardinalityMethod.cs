using Uwlp.Mip.Branching;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Mip.Incumbents;
using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.Cardinality;

/// <summary>
/// Proves a network under a limit of p sites. The limit ties all its local gaps together, and relaxing it with a cardinality multiplier
/// λ unties them: the optimum with λ added to every fixed cost, less λp, is a bound. Each plan that comes out too cheap rules out the
/// values of λ on one side of it, and where none is left the search branches. The strategy proves the relaxed problems.
/// </summary>
internal sealed class CardinalityMethod(
    ProofContext context,
    SiteLimit sites,
    Tree tree,
    Subtree top,
    Func<ProofContext, Outcome> proveRelaxed
) : IMethod
{
    /// <summary>Each try halves the range of λ that is left, or finds a better plan.</summary>
    private const int MostTries = 100;

    private readonly Root root = context.Root;
    private readonly Interchange interchange = new(tree.Lists, tree.Incumbent, tree.Deadline);
    private readonly Node node = new(top.Choices, top.Sink);
    private readonly List<Plan> plans = [];
    private readonly long mostLambda = MostLambda(tree);
    private long lambda = context.Root.Bound.Multipliers[^1] >> context.Root.Bound.Shift;
    private long bound = context.Root.BoundUnits;
    private long nodes;

    public string Name => "cardinality";

    /// <summary>Whether a λ as high as a whole plan's cost stays within what certificates allow a group.</summary>
    public static bool Fits(Tree tree) => MostLambda(tree) >= tree.Incumbent.Solution.Units;

    public Outcome Run()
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
                return new(true, tree.Incumbent.Goal, nodes);
            }
        }

        return new(false, bound, nodes);
    }

    private static long MostLambda(Tree tree) =>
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
                sites.Least < sites.Most ? 0 : -mostLambda,
                many is null ? long.MinValue : (long)Math.Ceiling(BreakEven(many))
            );
            var highest = Math.Min(mostLambda, few is null ? long.MaxValue : (long)Math.Floor(BreakEven(few)));

            if (lowest > highest)
            {
                if (Disputed(many, few) is >= 0 and var warehouse)
                {
                    return warehouse;
                }

                break;
            }

            lambda = many is not null && few is not null ? (lowest + highest) / 2 : Math.Clamp(lambda, lowest, highest);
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

    /// <summary>The λ at which a plan's relaxed cost, its own plus λ(|open| − p), equals the incumbent's.</summary>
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
            .OrderByDescending(j => root.Ascent.LpValues[j])
            .FirstOrDefault(-1);

    /// <returns>Whether λ proves the node.</returns>
    private bool Try(bool isTop)
    {
        var relaxed = new RelaxedNode(tree.Lists, node.Choices, lambda);
        var shift = relaxed.Constant - (lambda * (lambda > 0 ? sites.Most : sites.Least));
        var steps = node.Sink is null ? null : new RecordedSteps();
        var own = context.Options with
        {
            Start = relaxed.StartFrom(tree.Incumbent.Solution.Open),
            Engine = Engine.Bnb,
            SeeksStart = false,
            GapPercent = 0,
            Cutoff = new(tree.Incumbent.Goal - shift),
        };
        var relay = context.Progress is null
            ? null
            : new Relay<ProofProgress>(report => Report(isTop ? relaxed.Instance.ToUnits(report.LowerBound) + shift : 0, report.Nodes));
        var inner = ProofContext.Begin(new(relaxed.Instance), own, tree.Deadline, relay) with { Sink = steps };
        var (complete, reached, count) = proveRelaxed(inner);
        var open = relaxed.OpenIn(inner.Root.Incumbent.Solution);
        plans.Add(new(open, inner.Root.Incumbent.Solution.Units + relaxed.Constant - (lambda * open.Count)));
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
            steps?.Replay(relaxed.Declare(sink));
            sink.Leaf();
        }

        return true;
    }

    private void Report(long reached, long moreNodes)
    {
        bound = Math.Min(tree.Incumbent.Goal, Math.Max(bound, reached));
        context.Progress?.Report(new(tree.Incumbent.Solution.Cost, root.Instance.ToCost(bound), nodes + moreNodes));
    }

    /// <summary>An open set, whatever its number, and its cost without λ.</summary>
    private sealed record Plan(HashSet<int> Open, long Units);
}
