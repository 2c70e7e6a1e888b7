namespace Uwlp.Model;

/// <summary>A point on a plane, or on the Earth.</summary>
public readonly record struct Location
{
    private Location(double x, double y, bool isGeographic) => (X, Y, IsGeographic) = (x, y, isGeographic);

    /// <summary>The x coordinate, or the longitude in degrees.</summary>
    public double X { get; }

    /// <summary>The y coordinate, or the latitude in degrees.</summary>
    public double Y { get; }

    /// <summary>Whether the coordinates are a longitude and a latitude.</summary>
    public bool IsGeographic { get; }

    /// <summary>A point on a plane.</summary>
    /// <exception cref="ArgumentException">A coordinate is not finite.</exception>
    public static Location OnPlane(double x, double y) =>
        double.IsFinite(x) && double.IsFinite(y) ? new(x, y, false) : throw new ArgumentException("Coordinates must be finite.");

    /// <summary>A point on the Earth, in degrees.</summary>
    /// <exception cref="ArgumentException">The latitude is outside ±90, or the longitude outside -180 to 360.</exception>
    public static Location OnEarth(double latitude, double longitude) =>
        latitude is >= -90 and <= 90 && longitude is >= -180 and <= 360
            ? new(longitude, latitude, true)
            : throw new ArgumentException("A latitude lies within ±90 degrees and a longitude within -180 to 360.");
}
