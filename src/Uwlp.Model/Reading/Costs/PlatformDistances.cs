namespace Uwlp.Model.Reading.Costs;

/// <summary>
/// Great-circle costs as release 1.0.0 made them, with the platform's own sines. They serve only to recognise what it stored.
/// </summary>
internal static class PlatformDistances
{
    /// <summary>The costs of an instance from latitudes and longitudes, which are not made until they are asked for.</summary>
    public static Lazy<ExactCosts> Twin(Instance instance, decimal[] fixedCosts, decimal[] factors, ReadOptions options) =>
        new(() =>
        {
            var builder = new InstanceBuilder(instance.Name, instance.WarehouseCount, instance.CustomerCount, options);
            builder.Fill(warehouse => fixedCosts[warehouse]);
            var points = instance.Customers.Select(customer => InSpace(customer.Location)).ToArray();
            var scales = Array.ConvertAll(factors, factor => (double)factor);
            for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
            {
                var from = InSpace(instance.Warehouses[warehouse].Location);
                for (var customer = 0; customer < points.Length; customer++)
                {
                    var km = 2 * SpacePoint.EarthRadiusKm * Math.Asin(Math.Min(1, from.StraightLineTo(points[customer]) / 2));
                    builder.SetComputedCost(warehouse, customer, scales[customer] * km);
                }
            }

            return builder.Build(instance.Name, instance.Warehouses, instance.Customers).Costs;
        });

    private static SpacePoint InSpace(Location? location)
    {
        var at = location.GetValueOrDefault();
        var (longitude, latitude) = (double.DegreesToRadians(at.X), double.DegreesToRadians(at.Y));
        return new(Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude));
    }
}
