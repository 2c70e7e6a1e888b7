namespace Uwlp.Model.Claims;

/// <summary>What someone says about an instance: a solution, a cost, or both. Nothing in it has been checked.</summary>
public sealed record Claim
{
    /// <summary>The open warehouses, counted from 0, if a solution is given.</summary>
    public IReadOnlyList<int>? Open { get; init; }

    /// <summary>The warehouse of each customer, if the solution says; otherwise each uses its cheapest.</summary>
    public IReadOnlyList<int>? Assignment { get; init; }

    /// <summary>The cost stated, if one is.</summary>
    public StatedCost? Cost { get; init; }

    /// <summary>The hash of the instance that it was stored for, if its file says.</summary>
    internal string? ContentHash { get; init; }

    /// <summary>A claim that customers are served as given, from the warehouses that this uses.</summary>
    public static Claim OfAssignment(IReadOnlyList<int> assignment, StatedCost? cost = null) =>
        new()
        {
            Open = [.. assignment.Distinct().Order()],
            Assignment = assignment,
            Cost = cost,
        };

    /// <summary>The true cost of the solution exactly as given; null, with the reason, if it is not feasible.</summary>
    public Cost? TrueCost(Instance instance, out string? infeasible)
    {
        infeasible = Infeasibility(instance);
        if (infeasible is not null || Open is null)
        {
            return null;
        }

        return Assignment is null
            ? Solution.Of(instance, Open).Cost
            : instance.ToCost(
                Open.Distinct().Sum(warehouse => instance.FixedUnits[warehouse])
                    + Assignment.Select((warehouse, i) => instance.Units(warehouse, i)).Sum()
            );
    }

    private string? Infeasibility(Instance instance)
    {
        if (Open is null or { Count: 0 })
        {
            return "no warehouse is open";
        }

        if (Open.Concat(Assignment ?? []).Any(warehouse => (uint)warehouse >= (uint)instance.WarehouseCount))
        {
            return $"it uses a warehouse that does not exist; the instance has {instance.WarehouseCount}";
        }

        if (Assignment is null)
        {
            return Solution.TryOf(instance, Open, out var unserved) is null
                ? $"customer {instance.Customers[unserved].Name} has no lane to an open warehouse"
                : null;
        }

        var open = Open.ToHashSet();
        return Assignment.Count != instance.CustomerCount
            ? $"it assigns {Numbers.Count(Assignment.Count, "customer")}, and the instance has {instance.CustomerCount}"
            : Assignment
                .Index()
                .Where(lane => !open.Contains(lane.Item) || instance.ServiceCost(lane.Item, lane.Index) is null)
                .Select(lane =>
                    $"customer {instance.Customers[lane.Index].Name} is served from warehouse {instance.Warehouses[lane.Item].Name}, which is closed or has no lane to it"
                )
                .FirstOrDefault();
    }
}
