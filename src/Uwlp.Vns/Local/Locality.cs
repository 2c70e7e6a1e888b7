namespace Uwlp.Vns.Local;

/// <summary>Tells a network, in which a warehouse matters only to its neighbours, from an instance in which all compete.</summary>
internal static class Locality
{
    /// <summary>Below this size, walks over all warehouses are quick enough to mend every neighbourhood.</summary>
    private const int LeastWarehouses = 256;
    private const int Samples = 24;

    public static bool HasFewLanes(Instance instance) =>
        instance.LaneCount <= instance.PairCount / (instance.WarehouseCount < 2 * LeastWarehouses ? 32 : 8);

    /// <returns>Null unless the instance has few lanes, or its costs are like distances between places that need many warehouses.</returns>
    public static NearLanes? IfLocal(Instance instance)
    {
        if (HasFewLanes(instance))
        {
            return new(instance);
        }

        if (instance.WarehouseCount < LeastWarehouses)
        {
            return null;
        }

        var (near, sample) = (new NearLanes(instance), new int[Samples]);
        for (var k = 0; k < Samples; k++)
        {
            sample[k] = (int)((long)k * instance.CustomerCount / Samples);
        }

        return ManyAreStrangers(instance, near, sample) && MostAreServedNearby(instance, near, sample) ? near : null;
    }

    /// <summary>Whether a quarter of the pairs of customers share none of their nearest eighth of the warehouses. Random costs give 1%.</summary>
    private static bool ManyAreStrangers(Instance instance, NearLanes near, int[] sample)
    {
        var nearTo = new int[instance.WarehouseCount];
        var strangers = 0;
        for (var k = 0; k < sample.Length; k++)
        {
            var neighbours = 0;
            foreach (var lane in near.Cheapest(sample[k], instance.WarehouseCount / 8))
            {
                neighbours |= nearTo[lane.End];
                nearTo[lane.End] |= 1 << k;
            }

            strangers += k - int.PopCount(neighbours);
        }

        return 4 * strangers >= Samples * (Samples - 1) / 2;
    }

    /// <summary>Whether the custom of an eighth of the map would usually pay for a warehouse (after Mettu and Plaxton 2003).</summary>
    private static bool MostAreServedNearby(Instance instance, NearLanes near, int[] sample)
    {
        var (count, served) = (instance.WarehouseCount / 8, 0);
        foreach (var customer in sample)
        {
            var lanes = near.Cheapest(customer, count);
            var (savings, fixedCosts) = (0.0, 0.0);
            foreach (var lane in lanes)
            {
                savings += lanes[^1].Cost - lane.Cost;
                fixedCosts += instance.FixedUnits[lane.End];
            }

            served += lanes.Length < count || savings * instance.CustomerCount / instance.WarehouseCount >= fixedCosts / count ? 1 : 0;
        }

        return 2 * served >= Samples;
    }
}
