namespace Uwlp.Model;

/// <summary>
/// A what-if question: the best solution with some warehouses held open and others held closed. It is posed as an ordinary
/// instance, so that every engine and the checker answer it unchanged: a closed warehouse loses its lanes, and an open one gains
/// a customer that only it can serve, for nothing.
/// </summary>
public sealed class Scenario
{
    private readonly Instance original;
    private readonly HashSet<int> closed;

    /// <summary>Poses the question. Warehouses are counted from 0.</summary>
    /// <exception cref="InputException">A warehouse is in both sets, or the closings leave a customer with no lane.</exception>
    public Scenario(Instance instance, IEnumerable<int> open, IEnumerable<int> closed)
        : this(instance, instance.Sites, open, closed) { }

    internal Scenario(Instance instance, SiteLimit? sites, IEnumerable<int> open, IEnumerable<int> closed)
    {
        (original, this.closed) = (instance, [.. closed]);
        var held = open.Distinct().ToList();
        RequirePossible(instance, held, this.closed);

        Instance = sites is null
            ? Unlimited(held)
            : instance.With(sites, new Question(instance) { Open = [.. held], Closed = [.. this.closed] }.Pose().Held);
    }

    /// <summary>The instance to solve. Its optimum is the answer, at the same cost.</summary>
    public Instance Instance { get; }

    /// <summary>A solution of <see cref="Instance"/> as one of the original instance.</summary>
    public Solution ToOriginal(Solution solution) => Solution.Of(original, solution.Open.Except(closed));

    internal static void RequirePossible(Instance instance, IEnumerable<int> open, HashSet<int> closed)
    {
        foreach (var warehouse in open.Concat(closed))
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)warehouse, (uint)instance.WarehouseCount, nameof(open));
        }

        foreach (var both in open.Where(closed.Contains))
        {
            throw new InputException(
                instance.Name,
                $"{InputException.Quote(instance.Warehouses[both].Name)} is to be both open and closed",
                "Choose one."
            );
        }

        if (
            closed.Count > 0
            && Solution.TryOf(instance, Enumerable.Range(0, instance.WarehouseCount).Except(closed), out var unserved) is null
        )
        {
            throw new InputException(
                instance.Name,
                $"the closings leave customer {InputException.Quote(instance.Customers[unserved].Name)} with no lane",
                "Close fewer warehouses."
            );
        }
    }

    private Instance Unlimited(List<int> held)
    {
        var costs = original.Computed is { IsPlain: true } lanes ? Computed(lanes, held) : Stored(held);
        var account = new Account
        {
            MaxPairs = costs.Lanes is ComputedLanes ? original.Account.MaxPairs : ReadOptions.MostPairs,
            Twin = original.Account.Twin is { } twin ? new(() => new Scenario(original.AsStored(twin.Value.Hash), held, closed).Instance.Costs) : null,
        };
        return new(original.Name, original.Warehouses, [.. InstanceBuilder.NumberedCustomers(costs.Lanes.CustomerCount)], costs, account);
    }

    private ExactCosts Stored(List<int> held)
    {
        var n = original.CustomerCount;
        var builder = new InstanceBuilder(
            original.Name,
            original.WarehouseCount,
            n + held.Count,
            new() { Decimals = original.Decimals, MaxPairs = ReadOptions.MostPairs },
            original.IsSparse ? Storage.Sparse : Storage.Matrix
        );
        builder.Fill(j => original.FixedCost(j).Value);
        builder.AddLanes(original.Lanes().Where(lane => !closed.Contains(lane.Warehouse)));
        builder.AddLanes(held.Select((warehouse, k) => (warehouse, n + k, 0m)));
        return builder.Build(original.Name, original.Warehouses, InstanceBuilder.NumberedCustomers(n + held.Count)).Costs;
    }

    private ExactCosts Computed(ComputedLanes lanes, List<int> held)
    {
        var (m, n) = (original.WarehouseCount, original.CustomerCount);
        bool[] isClosed = [.. Enumerable.Range(0, m).Select(closed.Contains)];
        return new(
            original.FixedUnits.ToArray(),
            new ComputedLanes(lanes.Tariff, lanes.Grain, lanes.Index, lanes.AskedDecimals, isClosed, [.. held]),
            original.Decimals,
            original.DearestUnits,
            absentLanes: ((long)closed.Count * n) + (held.Count * (m - 1L))
        );
    }
}
