namespace Uwlp.Model.Lanes;

/// <summary>Lanes in the order in which they arrive.</summary>
internal sealed class LanePile
{
    private readonly List<(int Warehouse, int Customer)> pairs = [];
    private readonly List<long> costs = [];

    public int Count => costs.Count;

    public ReadOnlySpan<(int Warehouse, int Customer)> Pairs => CollectionsMarshal.AsSpan(pairs);

    public Span<long> Costs => CollectionsMarshal.AsSpan(costs);

    public void Add(int warehouse, int customer, long cost)
    {
        pairs.Add((warehouse, customer));
        costs.Add(cost);
    }

    /// <summary>A row for each warehouse, in ascending order of customers.</summary>
    public SparseLanes Sorted(int warehouseCount, int customerCount)
    {
        var (next, ends, values) = (new int[customerCount + 2], new int[Count], new long[Count]);
        foreach (var (_, customer) in pairs)
        {
            next[customer + 2]++;
        }

        for (var customer = 0; customer < customerCount; customer++)
        {
            next[customer + 2] += next[customer + 1];
        }

        for (var k = 0; k < Count; k++)
        {
            var place = next[pairs[k].Customer + 1]++;
            (ends[place], values[place]) = (pairs[k].Warehouse, costs[k]);
        }

        return new SparseLanes(next[..^1], ends, values).Transposed(warehouseCount);
    }
}
