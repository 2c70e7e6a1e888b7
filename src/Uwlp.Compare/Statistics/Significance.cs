namespace Uwlp.Compare.Statistics;

/// <summary>Whether algorithms differ by more than chance, across instances and at the 5% level, in plain sentences.</summary>
internal sealed class Significance
{
    private const double Level = 0.05;

    public Significance(IReadOnlyList<string> algorithms, IReadOnlyList<double[]> errors)
    {
        Friedman = algorithms.Count >= 3 && errors.Count >= 2 ? Friedman.Test(errors) : null;
        Conclusion =
            algorithms.Count < 3 ? "Friedman's test does not apply: it needs three or more algorithms."
            : errors.Count < 2 ? "Friedman's test does not apply: it compares across instances, and needs two or more."
            : Friedman is not { } test ? "Friedman's test does not apply: the algorithms tie on every instance."
            : $"{((test.ExactPValue ?? test.PValue) < Level ? "The algorithms differ by more than chance" : "No difference between the algorithms is shown")} "
                + $"(Friedman's test on {errors.Count} instances: {(test.ExactPValue is null ? "" : "exact ")}p {Figure.Chance(test.ExactPValue ?? test.PValue)}"
                + $"{(test.ExactPValue is null && errors.Count < 10 ? ", which is rough with so few" : "")}).";

        var pairs = Enumerable
            .Range(0, algorithms.Count)
            .SelectMany(first => Enumerable.Range(first + 1, algorithms.Count - first - 1).Select(second => (first, second)))
            .ToList();
        var tests = pairs.ConvertAll(pair => Wilcoxon.Test(errors.Select(row => row[pair.first] - row[pair.second])));
        var adjusted = Wilcoxon.Holm(tests.ConvertAll(one => one.PValue));
        Pairs =
        [
            .. pairs.Select(
                (pair, k) => new Pair(algorithms[pair.first], algorithms[pair.second], tests[k], adjusted[k], errors.Count, pairs.Count)
            ),
        ];
    }

    public Friedman? Friedman { get; }

    public string Conclusion { get; }

    public IReadOnlyList<Pair> Pairs { get; }

    /// <summary>Two algorithms compared, with the p-value after Holm's correction for that many <c>Tests</c>.</summary>
    internal sealed record Pair(string First, string Second, Wilcoxon Test, double AdjustedPValue, int Instances, int Tests)
    {
        private int Needed => Wilcoxon.LeastDiffering(Tests, Level);

        public bool Applies => Test.Differing > 0 && Instances >= 2;

        public string? Better =>
            AdjustedPValue >= Level ? null
            : Test.FirstIsLower ? First
            : Second;

        public string Conclusion =>
            Instances < 2 ? "The test does not apply: it compares across instances, and needs two or more."
            : Test.Differing == 0 ? $"The test does not apply: {First} and {Second} have the same mean error on every instance."
            : Better is { } better ? $"{better} has lower errors than {(better == First ? Second : First)}."
            : Test.Differing < Needed
                ? $"Too few instances to tell: they differ on {Numbers.Grouped(Test.Differing)}, and the test needs {Needed}"
                    + (Tests > 1 ? $" after Holm's correction for {Numbers.Grouped(Tests)} pairs." : ".")
            : $"No difference between {First} and {Second} is shown.";
    }
}
