using System.Globalization;

namespace Uwlp.Compare.Reports;

/// <summary>How measured figures are spelled for people.</summary>
internal static class Figure
{
    /// <summary>Two decimals, as in the paper, except that only an error of exactly 0 reads as 0.</summary>
    public static string Error(double percent) => percent is > 0 and < 0.005 ? "<0.01" : percent.ToString("0.00", CultureInfo.InvariantCulture);

    public static string Seconds(double seconds) =>
        seconds.ToString(seconds switch { >= 100 => "0", >= 1 => "0.0", >= 0.01 => "0.000", _ => "0.00000" }, CultureInfo.InvariantCulture);

    /// <summary>The gap between a solution and a lower bound, as a percentage of the solution.</summary>
    public static string Gap(decimal cost, decimal lowerBound) =>
        (cost == 0 ? 0 : 100 * (double)(cost - lowerBound) / (double)cost) is var gap && gap is > 0 and < 0.0005
            ? "<0.001%"
            : gap.ToString("0.000", CultureInfo.InvariantCulture) + "%";
}
