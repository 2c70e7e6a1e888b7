namespace Uwlp.Model.Geometry;

/// <summary>How coordinates give a lane's length. All but the first are TSPLIB's, in whole numbers (Reinelt, TSPLIB 95).</summary>
internal enum Metric
{
    /// <summary>Straight lines on a plane, and great-circle kilometres on the Earth.</summary>
    Plain,
    Euc2D,
    Ceil2D,
    Man2D,
    Max2D,
    Att,

    /// <summary>TSPLIB's own sphere, on which x is the latitude, and 12.30 is 12 degrees and 30 minutes.</summary>
    Geo,
}

/// <summary>Lengths under each <see cref="Metric"/>.</summary>
internal static class Metrics
{
    /// <summary>The metric with this name, in any case.</summary>
    public static Metric? Named(string name) =>
        Enum.GetNames<Metric>().Contains(name, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<Metric>(name, ignoreCase: true) : null;

    public static SpacePoint Place(this Metric metric, Location at)
    {
        if (metric != Metric.Geo)
        {
            return SpacePoint.Of(at);
        }

        var (latitude, longitude) = (Trigonometry.SinCos(Radians(at.X)), Trigonometry.SinCos(Radians(at.Y)));
        return new(latitude.Cos * longitude.Cos, latitude.Cos * longitude.Sin, latitude.Sin);

        static double Radians(double value) => 3.141592 * (Math.Truncate(value) + (5 * (value - Math.Truncate(value)) / 3)) / 180;
    }

    public static double Length(this Metric metric, SpacePoint from, SpacePoint to, bool geographic)
    {
        var (dx, dy) = (Math.Abs(from.X - to.X), Math.Abs(from.Y - to.Y));
        return metric switch
        {
            Metric.Plain => geographic ? from.GreatCircleKmTo(to) : from.StraightLineTo(to),
            Metric.Euc2D => Math.Floor(from.StraightLineTo(to) + 0.5),
            Metric.Ceil2D => Math.Ceiling(from.StraightLineTo(to)),
            Metric.Man2D => Math.Floor(dx + dy + 0.5),
            Metric.Max2D => Math.Floor(Math.Max(dx, dy) + 0.5),
            Metric.Att => Math.Ceiling(Math.Sqrt(((dx * dx) + (dy * dy)) / 10)),
            // TSPLIB adds 1 before it truncates, and never asks how far a place is from itself.
            _ => from == to ? 0 : Math.Floor((2 * 6378.388 * Trigonometry.Asin(Math.Min(1, from.StraightLineTo(to) / 2))) + 1),
        };
    }
}
