namespace Uwlp.Model;

/// <summary>Decimal arithmetic and spelling that do not depend on the machine's culture.</summary>
internal static class Numbers
{
    /// <summary>10^0 to 10^18.</summary>
    public static ReadOnlySpan<long> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
            100_000_000_000_000_000,
            1_000_000_000_000_000_000,
        ];

    /// <summary>The non-negative value <paramref name="units"/> × 10^-<paramref name="decimals"/>.</summary>
    public static decimal FromUnits(long units, int decimals) => new((int)units, (int)(units >> 32), 0, false, (byte)decimals);

    /// <summary>The same value without trailing zeros: division returns the smallest scale that is exact.</summary>
    public static decimal Trim(decimal value) => value.Scale == 0 ? value : value / 1.0000000000000000000000000000m;

    public static string Text(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    public static string Grouped(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 lane", "2,000 lanes".</summary>
    public static string Count(long count, string noun) => $"{Grouped(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A sum that must not overflow. LINQ's is not precompiled, and would cost a small command more than all its work.</summary>
    public static long Total(ReadOnlySpan<long> values)
    {
        long total = 0;
        foreach (var value in values)
        {
            total = checked(total + value);
        }

        return total;
    }
}
