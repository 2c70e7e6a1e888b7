using Uwlp.Mip.Bounding;
using Uwlp.Mip.Branching.Nodes;
using Uwlp.Model;

namespace Uwlp.Mip.Branching;

/// <summary>Bounds nodes on the sorted lane lists, to the last unit. It suits narrow gaps, ties, and large geographic instances.</summary>
internal sealed class ListBound(LaneLists lists, Solution scale, Deadline deadline) : INodeBound
{
    private readonly ListAscent ascent = new(lists, scale);
    private readonly ExactBound exact = new(lists);
    private readonly List<WarmStart> saved = [];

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
        ascent.Resume(start.Multipliers, start.Shares);
        start.Multipliers.CopyTo(ascent.Best, 0);
    }

    public Verdict Tighten(Node node, long incumbent)
    {
        const int MostRounds = 12;
        var goal = incumbent - lists.Offset - 0.9;
        ascent.Begin(node.Choices);
        for (var round = 0; round < MostRounds; round++)
        {
            var before = ascent.Bound;
            ascent.Round(node.Choices, 15 + (5 * round), goal);
            if (
                ascent.Bound > goal
                || ascent.Fractional < goal
                || ascent.Bound - before < 0.15 * (goal - ascent.Bound)
                || deadline.HasPassed
            )
            {
                break;
            }
        }

        exact.Evaluate(node.Choices, ascent.Best);
        return new(
            Decide(exact, node, incumbent) ? Verdict.Pruned
                : Choices.AreDecided(lists.Instance, node.Choices) ? Verdict.NoneFree
                : Choose(node.Choices),
            exact.Units
        );
    }

    public void Descend(int depth, int warehouse)
    {
        while (depth >= saved.Count)
        {
            saved.Add(Export(-1));
        }

        ascent.Best.CopyTo(saved[depth].Multipliers, 0);
        ascent.Shares.CopyTo(saved[depth].Shares, 0);
    }

    public void Backtrack(int depth, int warehouse) => ascent.Resume(saved[depth].Multipliers, saved[depth].Shares);

    public WarmStart Export(int depth) =>
        depth < 0 ? new([.. ascent.Best], [.. ascent.Shares]) : new([.. saved[depth].Multipliers], [.. saved[depth].Shares]);

    /// <summary>The most fractional warehouse, weighted by its fixed cost unless a toll stands in for that.</summary>
    private int Choose(Choice[] choices)
    {
        var (best, most) = (Verdict.NoneFree, double.NegativeInfinity);
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            var share = ascent.Shares[warehouse];
            var score =
                (Math.Min(share, 1.5 * (1.001 - share)) * (lists.Instance.Sites is null ? lists.Instance.FixedUnits[warehouse] + 1 : 1))
                - (1e-30 * Math.Abs(exact.ReducedCosts[warehouse]));
            if (choices[warehouse] == Choice.Free && score > most)
            {
                (best, most) = (warehouse, score);
            }
        }

        return best;
    }
}
