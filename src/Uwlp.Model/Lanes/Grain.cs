namespace Uwlp.Model.Lanes;

/// <summary>How a cost that was worked out in floating point becomes whole units.</summary>
/// <param name="KeptDecimals">It is first cut off after this many decimals,</param>
/// <param name="Divisor">then divided by this power of ten, with halves rounded up,</param>
/// <param name="Common">and last by this one, which divides every cost.</param>
internal readonly record struct Grain(int KeptDecimals, long Divisor, long Common)
{
    /// <summary>From here on, a cost times 10^<see cref="KeptDecimals"/> keeps 15 digits by way of a decimal.</summary>
    private const double Long = 1e14;

    /// <summary>One unit, as a cost.</summary>
    public double Unit => (double)Divisor * Common / Numbers.PowersOfTen[KeptDecimals];

    public static bool IsLong(double cost, int keptDecimals) => cost * Numbers.PowersOfTen[keptDecimals] >= Long;

    /// <summary>A cost cut off after some decimals, which must fit 62 bits. Its last bits are taken as noise.</summary>
    public static long Keep(double cost, int keptDecimals, out bool isTruncated)
    {
        var scaled = cost * Numbers.PowersOfTen[keptDecimals];
        if (scaled >= Long)
        {
            return KeepLong(cost, keptDecimals, out isTruncated);
        }

        var kept = (long)(scaled * (1 + 1e-15));
        isTruncated = scaled - kept > scaled * 1e-15;
        return kept;
    }

    public long Units(double cost)
    {
        var kept = Keep(cost, KeptDecimals, out _);
        var rounded = Divisor == 10 ? (kept + 5) / 10 : (kept + (Divisor / 2)) / Divisor;
        return Common == 1 ? rounded : rounded / Common;
    }

    /// <summary>A cost above every one that rounds to at most so many units.</summary>
    public double Above(long units) => (units + 1.0) * Unit * (1 + 1e-12);

    private static long KeepLong(double cost, int keptDecimals, out bool isTruncated)
    {
        var exact = (decimal)cost * Numbers.PowersOfTen[keptDecimals];
        isTruncated = (long)exact != exact;
        return (long)exact;
    }
}
