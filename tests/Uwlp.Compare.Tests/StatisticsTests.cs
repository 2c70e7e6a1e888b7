using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;

namespace Uwlp.Compare.Tests;

/// <summary>The long numbers here are SciPy 1.10.1's, as scipy_values.py prints them.</summary>
public class StatisticsTests
{
    [Fact]
    public void Friedmans_test_equals_SciPys_with_and_without_ties()
    {
        var plain = Friedman.Test([
            [0.31, 0.08, 3.2],
            [4.1, 1.0, 36.8],
            [0.2, 0.45, 1.7],
            [0.53, 0.03, 0.4],
            [0.65, 0.13, 2.9],
            [2.9, 3.4, 0.1],
        ]);
        var tied = Friedman.Test([
            [0, 0, 1.5],
            [1, 0, 1],
            [2, 0.5, 3],
            [0, 0, 0],
            [1, 2, 4],
            [1, 0, 2],
        ]);
        Near([3.0, 0.22313016014842982, 0.25218621399176955], plain.Statistic, plain.PValue, plain.ExactPValue);
        Near([7.444444444444438, 0.02418017437647046, 0.021604938271604937], tied.Statistic, tied.PValue, tied.ExactPValue);
    }

    [Fact]
    public void Wilcoxons_test_equals_SciPys_exact_with_ties_and_large()
    {
        var plain = Wilcoxon.Test([1.5, -0.2, 3.1, 4.4, 0.7, -1.1, 2.6, 5.9, 0.9]);
        var tied = Wilcoxon.Test([1, 1, -1, 2, 2, 0, 3, -2, 4, 4, 5, 0]);
        var large = Wilcoxon.Test(Enumerable.Range(0, 80).Select(k => (7.0 * k % 13) - 5));
        Near([5.0, 0.0390625], plain.Statistic, plain.PValue);
        Near([7.0, 0.041015625], tied.Statistic, tied.PValue);
        Near([995.0, 0.033932711308950626], large.Statistic, large.PValue);
    }

    [Fact]
    public void Holms_correction_steps_down_and_never_falls() =>
        Near([0.03, 0.06, 0.06, 0.02], [.. Wilcoxon.Holm([0.01, 0.04, 0.03, 0.005]).Cast<double?>()]);

    [Fact]
    public void An_algorithms_figures_are_over_its_runs_that_gave_a_cost()
    {
        var runs = ((decimal?[])[200, 226.5m, 200, 210, 203, null]).Select(
            (cost, k) =>
                new Run("a", k)
                {
                    Cost = cost,
                    Evaluations = 100,
                    Improvements = cost is { } reached ? [new(10 * k, new Cost(reached))] : [],
                }
        );
        var summary = new AlgorithmSummary("a", [.. runs], new Yardstick(200, 200));
        Assert.Equal(
            (200m, 207.9m, 203m, 226.5m, 2, 1),
            (summary.BestCost, summary.MeanCost, summary.MedianCost, summary.WorstCost, summary.Hits, summary.Failures)
        );
        Near(
            [11.171392035015154, 6.935557649849314, 3.95, (0 + 20 + 400) / 2],
            summary.StandardDeviation,
            summary.ErrorMargin,
            summary.MeanError,
            summary.ExpectedEvaluations
        );
    }

    [Fact]
    public void Each_test_gives_its_conclusion_or_the_reason_why_it_does_not_apply()
    {
        string[] names = ["a", "b", "c"];
        Significance Of(int instances, double[] row) => new(names[..row.Length], [.. Enumerable.Repeat(row, instances)]);
        Assert.Contains("three or more algorithms", Of(9, [1, 2]).Conclusion);
        Assert.Contains("two or more", Of(1, [1, 2, 3]).Conclusion);
        Assert.Contains("tie on every instance", Of(9, [1, 1, 1]).Conclusion);
        Assert.StartsWith("No difference", Of(2, [1, 2, 3]).Conclusion);
        Assert.StartsWith("The algorithms differ", Of(9, [1, 2, 3]).Conclusion);
        Assert.StartsWith("Too few instances", Of(5, [1, 2]).Pairs[0].Conclusion);
        Assert.Equal("b has lower errors than a.", Of(6, [2, 1]).Pairs[0].Conclusion);
    }

    /// <summary>By hand: 2/64 = 0.031, 3 · 2/128 = 0.047, 6 · 2/256 = 0.047 and 10 · 2/512 = 0.039; one fewer doubles each.</summary>
    [Theory]
    [InlineData(2, 6)]
    [InlineData(3, 7)]
    [InlineData(4, 8)]
    [InlineData(5, 9)]
    public void The_instances_said_to_be_needed_are_the_fewest_on_which_a_clean_sweep_is_significant(int algorithms, int needed)
    {
        double[] row = [.. Enumerable.Range(1, algorithms).Select(error => (double)error)];
        Significance Of(int instances) => new([.. row.Select(error => $"a{error}")], [.. Enumerable.Repeat(row, instances)]);
        Assert.All(Of(needed - 1).Pairs, pair => Assert.Contains($"on {needed - 1}, and the test needs {needed}", pair.Conclusion));
        Assert.All(Of(needed).Pairs, pair => Assert.Equal(pair.First, pair.Better));
    }

    private static void Near(double[] expected, params double?[] actual) =>
        Assert.Equal(expected, actual.Select(value => value.Value), (left, right) => Math.Abs(left - right) <= 1e-9 * Math.Abs(left));
}
