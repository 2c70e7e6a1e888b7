using System.Globalization;

namespace Uwlp.Benchmarks;

/// <summary>The gap that a time limit leaves on instances that take hours or more, after t and 10t, beside the release's.</summary>
internal static class RisingBound
{
    /// <summary>t is 2 s, or UWLP_SECONDS.</summary>
    public static void Run(Scorecard scorecard)
    {
        var seconds = double.Parse(Environment.GetEnvironmentVariable("UWLP_SECONDS") ?? "2", CultureInfo.InvariantCulture);
        foreach (var name in (string[])["ga500a-1", "ga500b-1", "ga750a-1", "ga750b-1"])
        {
            var path = $"koerkel-ghosh/{name}";
            var known = Repository.KnownValues()[path];
            var (soon, later) = (Gap(Release.Installed, seconds), Gap(Release.Installed, 10 * seconds));
            Console.WriteLine(
                $"{name}, bound below the best known value after {seconds} s and {10 * seconds} s: {soon:0.000}% and {later:0.000}%, "
                    + $"release {Gap(Release.Released, seconds):0.000}% and {Gap(Release.Released, 10 * seconds):0.000}%"
            );
            scorecard.Record(
                $"{name}: later gap over sooner: {later / soon:0.00} (above 0, at most 0.95)",
                later / soon is > 0 and <= 0.95
            );

            // Against a fixed value, so that a better solution does not pass for a better bound.
            double Gap(Func<string[], Measured> run, double limit)
            {
                var time = limit.ToString(CultureInfo.InvariantCulture);
                var json = run(["solve", Repository.SharedInstance(path), "--json", "--threads", "1", "--time-limit", time]).Json;
                return (double)(100 * (known - (decimal)json["lowerBound"]) / known);
            }
        }
    }
}
