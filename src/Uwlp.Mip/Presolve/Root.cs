using Uwlp.Mip.Bounding;
using Uwlp.Mip.Incumbents;
using Uwlp.Model;

namespace Uwlp.Mip.Presolve;

/// <summary>Where every engine starts: a good solution, and the Lagrangian bound with no warehouse fixed.</summary>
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

    public Instance Instance => Lists.Instance;

    public static Root Solve(
        Instance instance,
        ProofOptions options,
        Deadline deadline,
        IProgress<ProofProgress>? progress,
        int mostRounds = 400
    )
    {
        var start = BeginStart(options);
        var lists = new LaneLists(instance, options.Threads, deadline);
        var incumbent = new Incumbent(start.GetAwaiter().GetResult() ?? Alone(lists), options.Search, options.GapPercent);
        var interchange = new Interchange(lists, incumbent, deadline);
        if (lists.IsComplete)
        {
            lists.Reach(customer => Paid(lists, incumbent, customer));
            interchange.ImproveFrom(incumbent.Solution.Open);
        }

        var root = new Root(lists, incumbent, new ListAscent(lists, incumbent.Solution, options.Threads), new ExactBound(lists));
        if (lists.IsComplete)
        {
            root.Converge(interchange, mostRounds, deadline, progress);
        }

        return root;
    }

    private static Solution Alone(LaneLists lists) =>
        Solution.TryOf(lists.Instance, lists.BestAlone, out _)
        ?? Solution.Of(lists.Instance, Enumerable.Range(0, lists.Instance.WarehouseCount));

    private static long Paid(LaneLists lists, Incumbent incumbent, int customer) =>
        lists.Instance.Units(incumbent.Solution.WarehouseOf(customer), customer) - lists.Cheapest[customer];

    /// <summary>The search for a start and the sorting of the lists need nothing of each other, so they can run side by side.</summary>
    private static Task<Solution?> BeginStart(ProofOptions options)
    {
        return options.Threads > 1 && options.FindStart is not null ? Task.Run(Better) : Task.FromResult(Better());

        Solution? Better() => options.FindStart?.Invoke() is { } found && !(options.Start?.Cost <= found.Cost) ? found : options.Start;
    }

    private void Converge(Interchange interchange, int mostRounds, Deadline deadline, IProgress<ProofProgress>? progress)
    {
        var choices = new Choice[Instance.WarehouseCount];
        var history = new double[mostRounds];
        Ascent.Begin(choices);
        for (int round = 0, nextRounding = Instance.Computed is null ? 1 : 5; round < mostRounds && !deadline.HasPassed; round++)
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
                // On a map a descent costs as much as many rounds, and the groups will mend what it would.
                nextRounding = Instance.Computed is null ? round + 2 : (3 * round) + 1;
                interchange.ImproveFromShares(choices, Ascent.Shares);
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
        bool IsWide() => Ascent.Fractional < 0.98 * (Incumbent.Goal - Lists.Offset);
    }
}
