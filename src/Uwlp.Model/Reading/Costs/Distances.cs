namespace Uwlp.Model.Reading.Costs;

/// <summary>Costs from coordinates.</summary>
internal sealed class Distances(Location?[] sites, Location?[] buyers, Metric metric)
{
    public bool IsGeographic => sites[0]?.IsGeographic == true;

    public string Description =>
        metric != Metric.Plain ? $"TSPLIB's {metric.ToString().ToUpperInvariant().Replace("2D", "_2D", StringComparison.Ordinal)} length"
        : IsGeographic ? "great-circle km"
        : "straight-line distance";

    /// <summary>Sets each lane to its length times its customer's factor, plus any handling cost times its demand.</summary>
    public void Fill(InstanceBuilder builder, decimal[] factors, decimal[]? handling, decimal[] demands)
    {
        var (points, geographic) = (Array.ConvertAll(buyers, InSpace), IsGeographic);
        var (scales, loads) = (Array.ConvertAll(factors, factor => (double)factor), Array.ConvertAll(demands, demand => (double)demand));
        for (var warehouse = 0; warehouse < sites.Length; warehouse++)
        {
            var (from, charge) = (InSpace(sites[warehouse]), (double)(handling?[warehouse] ?? 0));
            for (var customer = 0; customer < points.Length; customer++)
            {
                builder.SetComputedCost(
                    warehouse,
                    customer,
                    (scales[customer] * metric.Length(from, points[customer], geographic)) + (charge * loads[customer])
                );
            }
        }
    }

    private SpacePoint InSpace(Location? location) => metric.Place(location.GetValueOrDefault());
}
