namespace Uwlp.Compare.Reports.Charts;

/// <summary>
/// Where places fall in a picture. North is up, and a kilometre east is as long as a kilometre north at the middle latitude. The
/// Earth is cut along the widest stretch of longitude with no place in it, so a network across the antimeridian stays in one piece.
/// </summary>
internal sealed class MapFrame
{
    public const int Width = 1000;

    private const int Margin = 56;
    private const double KmInADegree = Math.PI * SpacePoint.EarthRadiusKm / 180;

    private readonly double west;
    private readonly (double X, double Y) middle;

    /// <summary>The picture's units in one of x, and in one of y.</summary>
    private readonly (double X, double Y) scale;

    public MapFrame(IReadOnlyList<Location> places)
    {
        IsGeographic = places[0].IsGeographic;
        if (IsGeographic)
        {
            double[] longitudes = [.. places.Select(at => (at.X + 360) % 360).Order()];
            west = longitudes[
                longitudes.Index().MaxBy(one => one.Item - (one.Index > 0 ? longitudes[one.Index - 1] : longitudes[^1] - 360)).Index
            ];
        }

        var (left, right, bottom, top) = (places.Min(East), places.Max(East), places.Min(at => at.Y), places.Max(at => at.Y));
        middle = ((left + right) / 2, (bottom + top) / 2);
        var stretch = IsGeographic ? Math.Max(0.05, Math.Cos(double.DegreesToRadians(middle.Y))) : 1;
        var (across, up, tallest) = (
            stretch * (right - left),
            top - bottom,
            places.Count > 5000 ? 1150
            : places.Count > 300 ? 900
            : 700
        );
        var fit = Math.Min((Width - (2 * Margin)) / across, (tallest - (2 * Margin)) / up);
        scale.Y = double.IsNormal(fit) ? fit : Width;
        scale.X = scale.Y * stretch;
        Height = (int)Math.Clamp((up * scale.Y) + (2 * Margin), 360, tallest);
    }

    public bool IsGeographic { get; }

    public int Height { get; }

    /// <summary>What one unit of the picture stands for: kilometres, or the unit of x and y.</summary>
    public double Length => (IsGeographic ? KmInADegree : 1) / scale.Y;

    /// <summary>How far across the picture the same place would come again.</summary>
    public double Circuit => IsGeographic ? 360 * scale.X : double.PositiveInfinity;

    /// <summary>How far to trust the scale.</summary>
    public string ScaleNote =>
        IsGeographic
            ? $"The scale holds from north to south, and from east to west at {Degrees(Math.Round(middle.Y), "N", "S")}."
            : "The scale is in the unit of x and y.";

    public (double X, double Y) this[Location at] => (Across(East(at)), Down(at.Y));

    /// <summary>The greatest of 1, 2 and 5 times a power of ten that is no more than a positive value.</summary>
    public static double Round(double most)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        return power
            * (
                most >= 5 * power ? 5
                : most >= 2 * power ? 2
                : 1
            );
    }

    public static string Spell(double value) => (value + 0).ToString("#,0.#########", CultureInfo.InvariantCulture);

    /// <summary>Lines of equal x or longitude, at round values.</summary>
    public IEnumerable<(double X, string Label)> Meridians() =>
        Ticks(middle.X, Width / scale.X, 260 / scale.X)
            .Select(x => (Across(x), IsGeographic ? Degrees(Math.IEEERemainder(x, 360), "E", "W") : Spell(x)));

    /// <summary>Lines of equal y or latitude, at round values.</summary>
    public IEnumerable<(double Y, string Label)> Parallels() =>
        Ticks(middle.Y, Height / scale.Y, 260 / scale.Y)
            .Where(y => !IsGeographic || Math.Abs(y) <= 90)
            .Select(y => (Down(y), IsGeographic ? Degrees(y, "N", "S") : Spell(y)));

    private static string Degrees(double value, string positive, string negative) =>
        $"{Spell(Math.Abs(value))}°{(Math.Abs(value) is 0 or 180 ? "" : value > 0 ? positive : negative)}";

    private IEnumerable<double> Ticks(double centre, double span, double widest)
    {
        var step = IsGeographic && widest >= 30 ? 30 : Round(widest);
        var first = Math.Ceiling((centre - (span / 2)) / step);
        return Enumerable.Range(0, 40).Select(k => (first + k) * step).TakeWhile(value => value < centre + (span / 2));
    }

    private double East(Location at) =>
        !IsGeographic ? at.X
        : (at.X + 360) % 360 is var east && east < west ? east + 360
        : east;

    private double Across(double x) => (Width / 2.0) + ((x - middle.X) * scale.X);

    private double Down(double y) => (Height / 2.0) - ((y - middle.Y) * scale.Y);
}
