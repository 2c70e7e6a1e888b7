namespace Uwlp.Benchmarks;

/// <summary>Prints each measured figure beside its target, and counts the misses.</summary>
internal sealed class Scorecard
{
    public int Misses { get; private set; }

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public void AtLeast(string what, double value, double target) => Record($"{what}: {value:0.###} (at least {target})", value >= target);

    public void AtMost(string what, double value, double target) => Record($"{what}: {value:0.###} (at most {target})", value <= target);

    public void Record(string line, bool met)
    {
        Misses += met ? 0 : 1;
        Console.WriteLine($"{(met ? "ok  " : "MISS")} {line}");
    }
}
