using Uwlp.Mip.Bounding;
using Uwlp.Model;

namespace Uwlp.Mip.Presolve;

/// <summary>What an OR-Tools engine is asked to solve: a part of an instance that holds an optimum of the whole.</summary>
/// <param name="Instance">The whole instance.</param>
/// <param name="Choices">Which warehouses are fixed.</param>
/// <param name="WarehousesOf">The warehouses that may serve a customer.</param>
/// <param name="LaneCount">The number of lanes of the customers that have a choice.</param>
/// <param name="Start">A solution to start from, if the solver is to have one.</param>
internal sealed record Subproblem(Instance Instance, Choice[] Choices, Func<int, int[]> WarehousesOf, long LaneCount, Solution? Start)
{
    /// <summary>The plain model.</summary>
    public static Subproblem Whole(Instance instance)
    {
        var choices = Bounding.Choices.Held(instance);
        return new(instance, choices, customer => Ends(instance.LanesTo(customer), choices), instance.LaneCount, null);
    }

    private static int[] Ends(LaneRow lanes, Choice[] choices)
    {
        var ends = new List<int>();
        for (var k = 0; k < lanes.Length; k++)
        {
            if (lanes.Costs[k] != Instance.Absent && choices[lanes.End(k)] != Choice.Closed)
            {
                ends.Add(lanes.End(k));
            }
        }

        return [.. ends];
    }
}
