using Uwlp.Mip.Incumbents;

namespace Uwlp.Mip.Roots;

/// <summary>Where every engine starts: a good solution, and the Lagrangian bound with no warehouse fixed but those held.</summary>
internal sealed class Root
{
    private Root(LaneLists lists, Incumbent incumbent, ListAscent ascent, ExactBound bound) =>
        (Lists, Incumbent, Ascent, Bound) = (lists, incumbent, ascent, bound);

    public LaneLists Lists { get; }

    public Incumbent Incumbent { get; }

    public ListAscent Ascent { get; }

    /// <summary>The exact bound at the best multipliers; all zeros if there was no time to sort the lists.</summary>
    public ExactBound Bound { get; }

    public long BoundUnits => Bound.Units;

    public Problem Problem => Lists.Problem;

    public Instance Instance => Lists.Instance;

    /// <param name="problem">Under a limit on sites and with lanes absent, the options' start must serve all within the limit's most.</param>
    /// <param name="options">Gives the threads, the starts and the gap.</param>
    /// <param name="deadline">When to stop.</param>
    /// <param name="progress">Is told of each round.</param>
    /// <param name="neighbour">The root for the same costs under a slightly different limit, which gives up its lists.</param>
    /// <param name="mostRounds">Of the search for multipliers.</param>
    public static Root Solve(
        Problem problem,
        ProofOptions options,
        Deadline deadline,
        IProgress<ProofProgress>? progress,
        Root? neighbour = null,
        int mostRounds = 400
    )
    {
        // A source from outside knows no limit on sites.
        var source = problem.Sites is null ? options.Solutions : null;
        var start = BeginStart(problem, options, options.SeeksStart ? source : null);
        var lists = neighbour is { Lists.IsComplete: true }
            ? neighbour.Lists.For(problem)
            : new LaneLists(problem, options.Threads, deadline);
        var given = start.GetAwaiter().GetResult();
        var first = problem.Sites is { } sites ? Within(sites, problem, given) : given ?? Alone(lists);
        var incumbent = new Incumbent(problem, first, source, options.GapPercent) { Cutoff = options.Cutoff };
        var interchange = new Interchange(lists, incumbent, deadline);
        if (lists.IsComplete)
        {
            // With few sites, the lists have far to grow.
            while (lists.Reach(customer => Paid(lists, incumbent, customer)) && problem.Sites is not null && !deadline.HasPassed) { }

            interchange.ImproveFrom((neighbour?.Incumbent ?? incumbent).Solution.Open.AsSpan());
        }

        var root = new Root(lists, incumbent, new ListAscent(lists, incumbent.Solution, options.Threads), new ExactBound(lists));
        if (neighbour is not null)
        {
            root.Ascent.Resume(neighbour.Ascent.Best, neighbour.Ascent.LpValues);
        }

        if (lists.IsComplete)
        {
            root.Converge(interchange, mostRounds, deadline, progress);
        }

        return root;
    }

    /// <summary>Lists of which none is short, for nodes in which the given choices hold.</summary>
    public LaneLists InFull(LaneLists lists, Choice[] choices, Deadline deadline) => lists.InFull(choices, Beyond, deadline);

    /// <summary>A cost above its cheapest lane that a customer pays in no solution as good as the incumbent: the whole gap over its multiplier.</summary>
    public long Beyond(int customer) =>
        1
        + (long)
            Int128.Clamp(
                (Bound.Multipliers[customer] + Bound.RoomBelow(Incumbent.Solution.Units)) >> Bound.Shift,
                0,
                Instance.DearestUnits
            );

    /// <summary>The start if it can be brought within a limit by opening more, and otherwise any plan. The sites added are random.</summary>
    private static Solution Within(SiteLimit sites, Problem problem, Solution? start)
    {
        var held = Choices.Held(problem);
        HashSet<int> open = [.. Choices.Open(held), .. start?.Open ?? []];
        var isUsable = start is not null && open.Count <= sites.Most && open.All(warehouse => held[warehouse] != Choice.Closed);
        open = isUsable ? open : [.. Choices.Open(held)];
        var random = new SeededRandom(1);
        var others = Enumerable
            .Range(0, held.Length)
            .Where(j => held[j] == Choice.Free && !open.Contains(j))
            .OrderBy(_ => random.Below(int.MaxValue));
        return Solution.Of(problem.Instance, [.. open, .. others.Take((isUsable ? sites.Least : sites.Most) - open.Count)]);
    }

    private static Solution Alone(LaneLists lists) =>
        Solution.TryOf(lists.Instance, lists.BestAlone, out _)
        ?? Solution.Of(lists.Instance, Enumerable.Range(0, lists.Instance.WarehouseCount));

    private static long Paid(LaneLists lists, Incumbent incumbent, int customer) =>
        lists.Instance.Units(incumbent.Solution.WarehouseOf(customer), customer) - lists.Cheapest[customer];

    /// <summary>The search for a start and the sorting of the lists need nothing of each other, so they can run side by side.</summary>
    private static Task<Solution?> BeginStart(Problem problem, ProofOptions options, ISolutionSource? source)
    {
        return options.Threads > 1 && source is not null && problem.Instance.PairCount > 10_000
            ? Task.Run(Better)
            : Task.FromResult(Better());

        Solution? Better() =>
            Incumbent.Own(problem, source?.FindStart(problem.Instance)) is { } found && !(options.Start?.Cost <= found.Cost)
                ? found
                : options.Start;
    }

    private void Converge(Interchange interchange, int mostRounds, Deadline deadline, IProgress<ProofProgress>? progress)
    {
        var choices = Choices.Held(Problem);
        var history = new double[mostRounds];

        // On a map a descent costs as much as many rounds, and the groups will mend what it would.
        var roundsRarely = Instance.Computed is not null && Problem.Sites is null;
        Ascent.Begin(choices);
        for (int round = 0, nextRounding = roundsRarely ? 5 : 1; round < mostRounds && !deadline.HasPassed; round++)
        {
            // Closing needs only U − 1; the half unit more survives rounding, and lets presolve drop what is a unit dearer.
            Ascent.Round(choices, Math.Min(20 + (4 * round), 100), Incumbent.Goal - Lists.Offset - 0.5, deadline);
            var wasHeldBack = Enumerable
                .Range(0, Instance.Computed is null ? 0 : Lists.CustomerCount)
                .Any(customer => Lists.IsShort(customer) && Ascent.Best[customer] >= Math.Max(1, Lists.Ceiling[customer]));
            if (Lists.Reach(customer => Math.Max(Ascent.Best[customer], Paid(Lists, Incumbent, customer))) && wasHeldBack)
            {
                Ascent.ForgetFractional();
            }

            if (round >= nextRounding && !IsWide())
            {
                nextRounding = roundsRarely ? (3 * round) + 1 : round + (Problem.Sites is null ? 2 : 1 + (round / 8));
                interchange.ImproveFromLpValues(choices, Ascent.LpValues);
            }

            Bound.Evaluate(choices, Ascent.Best);
            progress?.Report(new(Incumbent.Solution.Cost, Instance.ToCost(BoundUnits)));
            var gap = Incumbent.Goal - Lists.Offset - Ascent.Bound;
            history[round] = Ascent.Bound;
            var converged = Ascent.Fractional - Ascent.Bound < 0.05 * gap;
            var stalled = round >= 6 && Ascent.Fractional < double.PositiveInfinity && Ascent.Bound - history[(round / 2) - 1] < 0.01 * gap;
            if (gap <= 0.5 || (round >= 1 && converged) || stalled)
            {
                break;
            }
        }

        // Rounding finds little where the relaxation is far from any solution, and the tree has better starts to offer.
        bool IsWide() => Problem.Sites is null && Ascent.Fractional < 0.98 * (Incumbent.Goal - Lists.Offset);
    }
}
