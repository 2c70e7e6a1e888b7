namespace Uwlp.Model.Geometry;

/// <summary>A location in space: on the unit sphere, or on the plane z = 0. Distances are the same bits on every platform.</summary>
internal readonly record struct SpacePoint(double X, double Y, double Z)
{
    public const double EarthRadiusKm = 6371;

    public static SpacePoint Of(Location at)
    {
        if (!at.IsGeographic)
        {
            return new(at.X, at.Y, 0);
        }

        var (longitude, latitude) = (Trigonometry.SinCos(at.X * Math.PI / 180), Trigonometry.SinCos(at.Y * Math.PI / 180));
        return new(latitude.Cos * longitude.Cos, latitude.Cos * longitude.Sin, latitude.Sin);
    }

    public double StraightLineTo(SpacePoint other)
    {
        var (dx, dy, dz) = (X - other.X, Y - other.Y, Z - other.Z);
        return Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz));
    }

    /// <summary>The arc over the chord: the haversine formula, with its sines worked out once for each point.</summary>
    public double GreatCircleKmTo(SpacePoint other) => 2 * EarthRadiusKm * Trigonometry.Asin(Math.Min(1, StraightLineTo(other) / 2));
}
