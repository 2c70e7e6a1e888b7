using Uwlp.Mip.Branching.Nodes;

namespace Uwlp.Mip.Branching;

/// <summary>Closes each warehouse that another matches or beats everywhere. Twins would otherwise double the tree at every level.</summary>
internal static class Dominance
{
    public static void Apply(LaneLists lists, Node node, Deadline deadline)
    {
        // A other must come no later than a warehouse in every list, so look in the list where the warehouse comes earliest.
        var earliest = new (int Customer, int Rank)[node.Choices.Length];
        Array.Fill(earliest, (-1, int.MaxValue));
        for (var customer = 0; customer < lists.CustomerCount; customer++)
        {
            var lanes = lists[customer];
            for (var rank = 0; rank < lanes.Length; rank++)
            {
                if (rank < earliest[lanes[rank].Warehouse].Rank)
                {
                    earliest[lanes[rank].Warehouse] = (customer, rank);
                }
            }
        }

        for (var warehouse = earliest.Length - 1; warehouse >= 0 && !deadline.HasPassed; warehouse--)
        {
            var (customer, rank) = earliest[warehouse];
            var lanes = customer < 0 ? [] : lists[customer];
            for (var k = 0; k < lanes.Length && lanes[k].Cost <= lanes[rank].Cost && node.Choices[warehouse] == Choice.Free; k++)
            {
                if (
                    k != rank
                    && node.Choices[lanes[k].Warehouse] != Choice.Closed
                    && Dominates(lists.Instance, lanes[k].Warehouse, warehouse)
                    && Choices.CanBeSpared(lists.Problem, node.Choices, warehouse)
                )
                {
                    node.CloseDominated(warehouse, lanes[k].Warehouse);
                }
            }
        }
    }

    private static bool Dominates(Instance instance, int other, int warehouse)
    {
        if (instance.Computed is { } lanes)
        {
            return instance.FixedUnits[other] <= instance.FixedUnits[warehouse]
                && Enumerable
                    .Range(0, instance.CustomerCount)
                    .All(customer => lanes.Units(other, customer) <= lanes.Units(warehouse, customer));
        }

        var theirs = instance.LanesFrom(other);
        var ours = instance.LanesFrom(warehouse);
        var holds = instance.FixedUnits[other] <= instance.FixedUnits[warehouse];
        for (var k = 0; holds && k < ours.Length; k++)
        {
            holds = theirs.To(ours.End(k)) <= ours.Costs[k];
        }

        return holds;
    }
}
