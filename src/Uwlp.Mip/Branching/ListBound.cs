using Uwlp.Mip.Branching.Nodes;

namespace Uwlp.Mip.Branching;

/// <summary>Bounds nodes on the sorted lane lists, to the last unit. It suits narrow gaps, ties, and large geographic instances.</summary>
internal sealed class ListBound(LaneLists lists, Solution scale, Deadline deadline) : INodeBound
{
    private readonly ListAscent ascent = new(lists, scale);
    private readonly ExactBound exact = new(lists);
    private readonly List<WarmStart> saved = [];
    private readonly List<(double LpValue, double Bound)> parents = [];
    private readonly PseudoCosts record = new(lists.Instance.WarehouseCount);
    private (int Warehouse, bool Open, double LpValue, double Bound)? entered;

    /// <summary>Prunes the node if the bound allows, and otherwise fixes each warehouse whose other side it rules out.</summary>
    /// <returns>Whether the node is pruned.</returns>
    public static bool Decide(ExactBound exact, Node node, long incumbent)
    {
        var room = exact.RoomBelow(incumbent - 1);
        var told = false;
        for (var warehouse = 0; room >= 0 && warehouse < node.Choices.Length; warehouse++)
        {
            if (node.Choices[warehouse] == Choice.Free && Math.Abs(exact.ReducedCosts[warehouse]) > room)
            {
                Tell();
                node.Fix(warehouse, open: exact.ReducedCosts[warehouse] < 0);
            }
        }

        if (room < 0)
        {
            Tell();
        }

        return room < 0;

        void Tell()
        {
            if (!told)
            {
                node.Sink?.Multipliers(-exact.Shift, exact.Multipliers);
                told = true;
            }
        }
    }

    public void Begin(Node node, WarmStart start)
    {
        ascent.Resume(start.Multipliers, start.LpValues);
        start.Multipliers.CopyTo(ascent.Best, 0);
        entered = null;
    }

    public NodeResult Tighten(Node node, long incumbent)
    {
        const int MostRounds = 12;
        var (goal, isLimited) = (incumbent - lists.Offset - 0.9, lists.Problem.Sites is not null);
        ascent.Begin(node.Choices);
        for (var round = 0; round < MostRounds; round++)
        {
            var before = ascent.Bound;
            if (isLimited)
            {
                ascent.ShortRound(node.Choices, 20);
            }
            else
            {
                ascent.Round(node.Choices, 15 + (5 * round), goal);
            }

            if (
                ascent.Bound > goal
                || ascent.Fractional < goal
                || ascent.Bound - before < (isLimited ? 0.05 : 0.15) * (goal - ascent.Bound)
                || deadline.HasPassed
            )
            {
                break;
            }
        }

        if (entered is var (warehouse, open, lpValue, above))
        {
            record.Record(warehouse, open, Math.Max(0.02, open ? 1 - lpValue : lpValue), Math.Min(ascent.Bound, goal) - above);
        }

        exact.Evaluate(node.Choices, ascent.Best);
        return new(
            Decide(exact, node, incumbent) ? NodeResult.Pruned
                : Choices.AreDecided(lists.Problem, node.Choices) ? NodeResult.NoneFree
                : Choose(node.Choices),
            exact.Units
        );
    }

    public void Descend(int depth, int warehouse)
    {
        while (depth >= saved.Count)
        {
            saved.Add(Export(-1));
            parents.Add(default);
        }

        ascent.Best.CopyTo(saved[depth].Multipliers, 0);
        ascent.LpValues.CopyTo(saved[depth].LpValues, 0);
        parents[depth] = (Math.Min(1, ascent.LpValues[warehouse]), ascent.Bound);
        entered = (warehouse, true, parents[depth].LpValue, ascent.Bound);
    }

    public void Backtrack(int depth, int warehouse)
    {
        ascent.Resume(saved[depth].Multipliers, saved[depth].LpValues);
        entered = (warehouse, false, parents[depth].LpValue, parents[depth].Bound);
    }

    public WarmStart Export(int depth) =>
        depth < 0 ? new([.. ascent.Best], [.. ascent.LpValues]) : new([.. saved[depth].Multipliers], [.. saved[depth].LpValues]);

    /// <summary>The warehouse whose sides promise most by their records. The closed side is the weaker, and counts for more.</summary>
    private int Choose(Choice[] choices)
    {
        var (best, most) = (NodeResult.NoneFree, double.NegativeInfinity);
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            var lpValue = ascent.LpValues[warehouse];
            var (closing, opening) = (
                lpValue * record.Estimate(warehouse, open: false, prior: 0.5),
                (1.001 - lpValue) * record.Estimate(warehouse, open: true, prior: 0.5)
            );
            var score = (closing * Math.Sqrt(closing) * opening) - (1e-30 * Math.Abs(exact.ReducedCosts[warehouse]));
            if (choices[warehouse] == Choice.Free && score > most)
            {
                (best, most) = (warehouse, score);
            }
        }

        return best;
    }
}
