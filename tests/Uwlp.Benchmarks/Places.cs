using Uwlp.Model.Formats;

namespace Uwlp.Benchmarks;

/// <summary>Points on a plane. The random ones are seeded, lie on a square of about 5,000, and have two decimals.</summary>
internal static class Places
{
    private const int Side = 5000;

    /// <summary>Those of a TSPLIB file. Only the coordinates are kept, so lengths are not rounded as TSPLIB rounds them.</summary>
    public static Location[] Read(string path) =>
        [.. InstanceFile.Read(path, new() { Tables = new() { FixedCost = 0 } }).Customers.Select(place => place.Location.Value)];

    public static Location[] Lattice(int side) =>
        [.. Enumerable.Range(0, side * side).Select(k => Location.OnPlane(10 * (k / side), 10 * (k % side)))];

    public static Location[] Even(int count)
    {
        var random = new SeededRandom(1);
        return [.. Enumerable.Range(0, count).Select(_ => At(Side * random.NextFraction(), Side * random.NextFraction()))];
    }

    /// <summary>A town for every 250 places. Most towns are narrow, and the first ones draw the most places.</summary>
    public static Location[] InTowns(int count)
    {
        var random = new SeededRandom(2);
        var centres = Even(count / 250);
        var radii = Array.ConvertAll(centres, _ => 20 + (300 * Skewed(3)));
        return [.. Enumerable.Range(0, count).Select(_ => Near((int)(centres.Length * Skewed(2))))];

        Location Near(int town) => At(centres[town].X + (radii[town] * Offset()), centres[town].Y + (radii[town] * Offset()));

        double Offset() => random.NextFraction() - random.NextFraction();

        double Skewed(int power) => Enumerable.Repeat(random.NextFraction(), power).Aggregate((a, b) => a * b);
    }

    private static Location At(double x, double y) => Location.OnPlane(Math.Round(x, 2), Math.Round(y, 2));
}
