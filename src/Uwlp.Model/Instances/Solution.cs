namespace Uwlp.Model;

/// <summary>A set of open warehouses that serves every customer. Its cost is always worked out here, never taken on trust.</summary>
public sealed class Solution
{
    private readonly int[] servedBy;

    private Solution(Instance instance, ImmutableArray<int> open, int[] servedBy, long units) =>
        (Instance, Open, this.servedBy, Units) = (instance, open, servedBy, units);

    /// <summary>The instance that this solves.</summary>
    public Instance Instance { get; }

    /// <summary>The open warehouses, counted from 0, in ascending order.</summary>
    public ImmutableArray<int> Open { get; }

    /// <summary>The names of the open warehouses, in the same order.</summary>
    public IEnumerable<string> OpenNames => Open.Select(warehouse => Instance.Warehouses[warehouse].Name);

    /// <summary>Fixed plus service cost: the objective (2.1).</summary>
    public Cost Cost => Instance.ToCost(Units);

    internal long Units { get; }

    /// <summary>Opens the given warehouses, counted from 0, and serves each customer from its cheapest.</summary>
    /// <exception cref="ArgumentException">A warehouse does not exist, or a customer is left unserved.</exception>
    public static Solution Of(Instance instance, IEnumerable<int> open) =>
        TryOf(instance, open, out var unserved)
        ?? throw new ArgumentException($"No open warehouse has a lane to customer {instance.Customers[unserved].Name}.", nameof(open));

    /// <summary>As <see cref="Of"/>, but returns null, and the first such customer, when one is left unserved.</summary>
    /// <exception cref="ArgumentException">A warehouse does not exist.</exception>
    public static Solution? TryOf(Instance instance, IEnumerable<int> open, out int unserved)
    {
        var isOpen = new bool[instance.WarehouseCount];
        foreach (var warehouse in open)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)warehouse, (uint)isOpen.Length, nameof(open));
            isOpen[warehouse] = true;
        }

        var sorted = new List<int>();
        long units = 0;
        for (var warehouse = 0; warehouse < isOpen.Length; warehouse++)
        {
            if (isOpen[warehouse])
            {
                sorted.Add(warehouse);
                units += instance.FixedUnits[warehouse];
            }
        }

        var servedBy = new int[instance.CustomerCount];
        var cheapest = new long[instance.CustomerCount];
        instance.Costs.Lanes.Assign(isOpen, servedBy, cheapest);
        unserved = Array.IndexOf(cheapest, Instance.Absent);
        return unserved >= 0 ? null : new Solution(instance, [.. sorted], servedBy, units + Numbers.Total(cheapest));
    }

    /// <summary>The cheapest open warehouse for a customer; the first, where several tie.</summary>
    public int WarehouseOf(int customer) => servedBy[customer];
}
