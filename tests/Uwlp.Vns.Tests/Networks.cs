namespace Uwlp.Vns.Tests;

/// <summary>Seeded instances in which a warehouse matters only to its neighbours.</summary>
internal static class Networks
{
    /// <summary>Random places, each a site and a customer. Costs are rounded distances, so many tie.</summary>
    public static Instance Plane(int places, int seed, long fixedCost, double longestLane = double.PositiveInfinity)
    {
        var random = new SeededRandom(seed);
        var points = Enumerable.Range(0, places).Select(_ => (X: random.Below(1000), Y: random.Below(1000))).ToArray();
        return Stored.AsLanes([.. Enumerable.Repeat(fixedCost, places)], places, i =>
            points
                .Select((site, j) => (j, Cost: (long)double.Hypot(site.X - points[i].X, site.Y - points[i].Y)))
                .Where(lane => lane.Cost <= longestLane)
        );
    }

    /// <summary>Instances side by side, with no lane from one to another, so that their optima add.</summary>
    public static Instance SideBySide(IEnumerable<Instance> parts)
    {
        var (fixedCosts, customers) = (new List<long>(), new List<(int, long)[]>());
        foreach (var part in parts)
        {
            for (var i = 0; i < part.CustomerCount; i++)
            {
                var sites = Enumerable.Range(0, part.WarehouseCount).Where(j => part.Units(j, i) != Instance.Absent);
                customers.Add([.. sites.Select(j => (fixedCosts.Count + j, part.Units(j, i)))]);
            }

            fixedCosts.AddRange(part.FixedUnits);
        }

        return Stored.AsLanes([.. fixedCosts], customers.Count, i => customers[i]);
    }
}
