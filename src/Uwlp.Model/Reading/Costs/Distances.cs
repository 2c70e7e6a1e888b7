using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading.Costs;

/// <summary>Costs from coordinates: great-circle kilometres on the Earth, and straight lines on a plane.</summary>
internal sealed class Distances(Location?[] sites, Location?[] buyers, string place) : ICostSource
{
    private const double EarthRadiusKm = 6371;

    private bool IsGeographic => sites[0]?.IsGeographic == true;

    public string Description => IsGeographic ? "great-circle km" : "straight-line distance";

    public bool SaysTotal => false;

    public void Match(Side warehouses, Side customers)
    {
        if (IsGeographic != buyers[0]?.IsGeographic)
        {
            throw new InputException(
                place,
                "one table has latitude and longitude, and the other x and y",
                "Use the same kind of coordinates in both."
            );
        }

        warehouses.Settle();
        customers.Settle();
    }

    public void Fill(InstanceBuilder builder, decimal[] factors)
    {
        var (points, scales, geographic) = (
            Array.ConvertAll(buyers, InSpace),
            Array.ConvertAll(factors, factor => (double)factor),
            IsGeographic
        );
        for (var warehouse = 0; warehouse < sites.Length; warehouse++)
        {
            var from = InSpace(sites[warehouse]);
            for (var customer = 0; customer < points.Length; customer++)
            {
                double dx = from.X - points[customer].X;
                double dy = from.Y - points[customer].Y;
                double dz = from.Z - points[customer].Z;
                var straight = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));

                // The arc over a chord of the unit sphere: the haversine formula, with its sines worked out once for each point.
                builder.SetComputedCost(
                    warehouse,
                    customer,
                    scales[customer] * (geographic ? 2 * EarthRadiusKm * Math.Asin(Math.Min(1, straight / 2)) : straight)
                );
            }
        }
    }

    private static (double X, double Y, double Z) InSpace(Location? location)
    {
        var at = location.GetValueOrDefault();
        var (longitude, latitude) = (double.DegreesToRadians(at.X), double.DegreesToRadians(at.Y));
        return at.IsGeographic
            ? (Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude))
            : (at.X, at.Y, 0);
    }
}
