namespace Uwlp.Model.Certificates.Rules;

/// <summary>The grid of 2^e units on which bounds are worked out.</summary>
internal static class CostGrid
{
    public const int LeastExponent = -40;
    public const int MostExponent = 53;

    /// <summary>The cap on a cost, on Σ s_i and on Σ w · b.</summary>
    public const long MostSteps = 1L << 62;

    /// <summary>A cost in grid steps, rounded down and capped. A lower cost can only lower a bound.</summary>
    public static long ToSteps(long units, int exponent) =>
        exponent >= 0 ? units >> exponent
        : units > MostSteps >> -exponent ? MostSteps
        : units << -exponent;

    /// <summary>max(0, L) · 2^e, rounded up since costs are whole, and capped at 2^54 units, which are above every solution.</summary>
    public static long ToUnits(Int128 steps, int exponent)
    {
        // Clamped first so that the shift cannot overflow.
        var units =
            exponent >= 0
                ? Int128.Clamp(steps, 0, Instance.Absent) << exponent
                : (Int128.Max(steps, 0) + (1L << -exponent) - 1) >> -exponent;
        return (long)Int128.Min(units, Instance.Absent);
    }
}
