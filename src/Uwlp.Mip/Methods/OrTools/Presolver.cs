using Uwlp.Mip.Roots;

namespace Uwlp.Mip.Methods.OrTools;

/// <summary>
/// Fixes warehouses and drops lanes by the root's exact bound. It removes only what would cost more than the incumbent U, not
/// U − 1, so that an optimum stays in the model for the solver to return.
/// </summary>
internal static class Presolver
{
    public static ReducedModel Reduce(Root root, Deadline deadline)
    {
        if (!root.Lists.IsComplete)
        {
            return ReducedModel.Whole(root.Problem);
        }

        var start = root.Incumbent.Solution;
        var room = (long)Int128.Min(root.Bound.RoomBelow(start.Units), long.MaxValue);
        var choices = Choices.Held(root.Problem);
        for (var warehouse = 0; warehouse < choices.Length; warehouse++)
        {
            var reduced = root.Bound.ReducedCosts[warehouse];
            choices[warehouse] =
                choices[warehouse] != Choice.Free ? choices[warehouse]
                : reduced > room ? Choice.Closed
                : -reduced > room ? Choice.Open
                : Choice.Free;
        }

        var lists = root.InFull(root.Lists, choices, deadline);
        if (!lists.IsComplete)
        {
            return ReducedModel.Whole(root.Problem);
        }

        long lanes = 0;
        var kept = new List<int>();
        for (var customer = 0; customer < root.Lists.CustomerCount; customer++)
        {
            lanes += Keep(customer) is { Count: > 1 } choice ? choice.Count : 0;
        }

        return new(root.Problem, choices, customer => [.. Keep(customer)], lanes, start) { IsRanked = true };

        List<int> Keep(int customer)
        {
            kept.Clear();
            foreach (var (cost, warehouse) in lists[customer])
            {
                var detour = Math.Max(0, (cost << root.Bound.Shift) - root.Bound.Multipliers[customer]);
                var opening = choices[warehouse] == Choice.Open ? 0 : Math.Max(0, root.Bound.ReducedCosts[warehouse]);
                if (choices[warehouse] != Choice.Closed && detour + opening <= room)
                {
                    kept.Add(warehouse);
                }

                // No customer passes a warehouse that is known to be open.
                if (choices[warehouse] == Choice.Open || detour > room)
                {
                    break;
                }
            }

            return kept;
        }
    }
}
