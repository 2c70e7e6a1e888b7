namespace Uwlp.Model.Instances;

/// <summary>The distances that an input gives for its lanes.</summary>
internal sealed class LaneLengths
{
    private readonly long[] pairs;
    private readonly double[] lengths;

    public LaneLengths(IEnumerable<(int Warehouse, int Customer, decimal Value)> lanes)
    {
        var (keys, values) = (new List<long>(), new List<double>());
        foreach (var (warehouse, customer, length) in lanes)
        {
            keys.Add(Pair(warehouse, customer));
            values.Add((double)length);
        }

        (pairs, lengths) = ([.. keys], [.. values]);
        Array.Sort(pairs, lengths);
    }

    private LaneLengths(long[] pairs, double[] lengths) => (this.pairs, this.lengths) = (pairs, lengths);

    public IEnumerable<(int Warehouse, int Customer, double Length)> All =>
        pairs.Select((pair, k) => ((int)(pair >> 32), (int)pair, lengths[k]));

    public double? this[int warehouse, int customer] =>
        Array.BinarySearch(pairs, Pair(warehouse, customer)) is var k and >= 0 ? lengths[k] : null;

    public static long Pair(int warehouse, int customer) => ((long)warehouse << 32) | (uint)customer;

    /// <summary>Only those of the lanes that exist.</summary>
    public LaneLengths Within(LaneStore lanes)
    {
        var kept = All.Where(lane => lanes.Units(lane.Warehouse, lane.Customer) != Instance.Absent).ToList();
        return new([.. kept.Select(lane => Pair(lane.Warehouse, lane.Customer))], [.. kept.Select(lane => lane.Length)]);
    }
}
