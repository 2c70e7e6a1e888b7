namespace Uwlp.Compare;

/// <summary>How measured figures are spelled for people.</summary>
internal static class Figure
{
    /// <summary>Two decimals, as in the paper, except that only an error of exactly 0 reads as 0.</summary>
    public static string Error(double percent) =>
        percent is > 0 and < 0.005 ? "<0.01" : percent.ToString("0.00", CultureInfo.InvariantCulture);

    public static string Seconds(double seconds) =>
        seconds.ToString(
            seconds switch
            {
                >= 100 => "0",
                >= 1 => "0.0",
                >= 0.01 => "0.000",
                _ => "0.00000",
            },
            CultureInfo.InvariantCulture
        );

    public static string Whole(double count) => count.ToString("0", CultureInfo.InvariantCulture);

    /// <summary>Every digit, with commas between thousands.</summary>
    public static string Grouped(decimal amount) => amount.ToString("#,0.############################", CultureInfo.InvariantCulture);

    public static string Probability(double p) => p < 0.0001 ? "<0.0001" : p.ToString("0.0000", CultureInfo.InvariantCulture);

    /// <summary>What follows "p" in a sentence.</summary>
    public static string Chance(double p) => p < 0.0001 ? "< 0.0001" : $"= {Probability(p)}";

    /// <summary>A figure, or a dash where there is none.</summary>
    public static string Or<T>(T? value, Func<T, string> spell)
        where T : struct => value is { } known ? spell(known) : "-";

    /// <summary>The gap between a solution and a lower bound, as a percentage of the solution.</summary>
    public static string Gap(decimal cost, decimal lowerBound) =>
        (cost == 0 ? 0 : 100 * (double)(cost - lowerBound) / (double)cost) is var gap && gap is > 0 and < 0.0005
            ? "<0.001%"
            : gap.ToString("0.000", CultureInfo.InvariantCulture) + "%";
}
