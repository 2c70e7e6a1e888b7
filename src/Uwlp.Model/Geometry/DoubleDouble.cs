namespace Uwlp.Model.Geometry;

/// <summary>A number of about 106 bits, as the sum of the nearest double and what that leaves over.</summary>
internal readonly record struct DoubleDouble(double High, double Low = 0)
{
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        var high = Sum(a.High, b.High);
        return Sum(high.High, high.Low + (a.Low + b.Low));
    }

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        var high = Product(a.High, b.High);
        return Sum(high.High, high.Low + ((a.High * b.Low) + (a.Low * b.High)));
    }

    public static DoubleDouble operator /(DoubleDouble a, double b)
    {
        var high = a.High / b;
        return Sum(high, (Math.FusedMultiplyAdd(-high, b, a.High) + a.Low) / b);
    }

    /// <summary>The exact sum.</summary>
    public static DoubleDouble Sum(double a, double b)
    {
        var sum = a + b;
        var fromB = sum - a;
        return new(sum, (a - (sum - fromB)) + (b - fromB));
    }

    /// <summary>The exact product.</summary>
    public static DoubleDouble Product(double a, double b) => new(a * b, Math.FusedMultiplyAdd(a, b, -(a * b)));
}
