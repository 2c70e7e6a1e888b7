namespace Uwlp.Model.Geometry;

/// <summary>
/// Sines, cosines and arcsines from the operations that IEEE 754 fixes, so that every platform gets the same bits. Content hashes
/// depend on those bits: even the order of the operations here must stay as it is.
/// </summary>
internal static class Trigonometry
{
    /// <summary>The arcsine is expanded about each multiple of 1/256 up to a half.</summary>
    private const int Knots = 256;

    private const int Degree = 8;

    /// <summary>An expansion's coefficients, and then the low parts of the first two.</summary>
    private const int Stride = Degree + 3;

    // These three add up to π/2, to 160 bits.
    private const double HalfPi = 1.5707963267948966;
    private const double HalfPiLow = 6.123233995736766e-17;
    private const double HalfPiLowest = -1.4973849048591698e-33;

    private static readonly double[] Expansions = [.. Enumerable.Range(0, (Knots / 2) + 1).SelectMany(Expand)];

    /// <summary>The sine and cosine of an angle within a few turns of 0, each worked out to about 100 bits and rounded once.</summary>
    public static (double Sin, double Cos) SinCos(double radians)
    {
        var quarters = Math.Round(radians / HalfPi);
        var rest =
            new DoubleDouble(radians)
            + DoubleDouble.Product(-quarters, HalfPi)
            + DoubleDouble.Product(-quarters, HalfPiLow)
            + new DoubleDouble(-quarters * HalfPiLowest);

        // Taylor's series by Horner's rule. Within π/4 the terms left out are below 2^-110.
        var (square, one) = (rest * rest, new DoubleDouble(1));
        var (sinOverRest, cosine) = (one, one);
        for (var power = 28; power > 0; power -= 2)
        {
            sinOverRest = one + (sinOverRest * square / -(power * (power + 1)));
            cosine = one + (cosine * square / -(power * (power - 1)));
        }

        var (sin, cos) = ((sinOverRest * rest).High, cosine.High);
        return ((int)quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }

    /// <summary>The arcsine of a number from 0 to 1, worked out to about 70 bits and rounded once.</summary>
    public static double Asin(double x)
    {
        if (x <= 0.5)
        {
            return AsinToHalf(x, 0).High;
        }

        // asin x = π/2 − 2 asin √((1 − x) / 2), which keeps away from the infinite slope at 1.
        var square = (1 - x) / 2;
        var root = Math.Sqrt(square);
        var half = AsinToHalf(root, root == 0 ? 0 : Math.FusedMultiplyAdd(-root, root, square) / (2 * root));
        return (new DoubleDouble(HalfPi, HalfPiLow) + new DoubleDouble(-2 * half.High, -2 * half.Low)).High;
    }

    private static DoubleDouble AsinToHalf(double high, double low)
    {
        var knot = (int)Math.Round(high * Knots);
        var c = Expansions.AsSpan(knot * Stride, Stride);
        var step = high - ((double)knot / Knots);
        var square = step * step;
        var curve = c[2] + (step * c[3]) + (square * (c[4] + (step * c[5]) + (square * (c[6] + (step * c[7]) + (square * c[8])))));

        // Only the constant and linear terms are large enough to need more than a double.
        var linear = DoubleDouble.Product(c[1], step);
        var line = DoubleDouble.Sum(c[0], linear.High);
        var lows = c[Degree + 1] + (c[Degree + 2] * step) + linear.Low + line.Low + (low * (c[1] + (2 * c[2] * step)));
        return DoubleDouble.Sum(line.High, lows + (square * curve));
    }

    private static double[] Expand(int knot)
    {
        // The binomial series of the slope 1/√(1 − x²), and its integral.
        var x = (double)knot / Knots;
        DoubleDouble term = new(1);
        DoubleDouble slope = default;
        DoubleDouble value = default;
        for (var odd = 1; odd < 110; odd += 2)
        {
            slope += term;
            value += term * new DoubleDouble(x) / odd;
            term = term * new DoubleDouble(x * x * odd) / (odd + 1);
        }

        // The other coefficients follow from (1 − x²) y″ = x y′.
        var c = new double[Stride];
        (c[0], c[1], c[Degree + 1], c[Degree + 2]) = (value.High, slope.High, value.Low, slope.Low);
        for (var n = 0; n + 2 <= Degree; n++)
        {
            c[n + 2] = ((x * (n + 1) * ((2 * n) + 1) * c[n + 1]) + (n * n * c[n])) / ((1 - (x * x)) * (n + 1) * (n + 2));
        }

        return c;
    }
}
