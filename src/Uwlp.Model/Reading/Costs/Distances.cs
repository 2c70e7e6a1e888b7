using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading.Costs;

/// <summary>Costs from coordinates: great-circle kilometres on the Earth, and straight lines on a plane.</summary>
internal sealed class Distances(Location?[] sites, Location?[] buyers, string place) : ICostSource
{
    public bool IsGeographic => sites[0]?.IsGeographic == true;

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
                var distance = geographic ? from.GreatCircleKmTo(points[customer]) : from.StraightLineTo(points[customer]);
                builder.SetComputedCost(warehouse, customer, scales[customer] * distance);
            }
        }
    }

    private static SpacePoint InSpace(Location? location) => SpacePoint.Of(location.GetValueOrDefault());
}
