using MathNet.Numerics.Distributions;

namespace Uwlp.Compare.Statistics;

/// <summary>One algorithm's figures on one instance. They are over the runs that gave a cost, and null where none did or too few.</summary>
public sealed class AlgorithmSummary
{
    private readonly Yardstick yardstick;
    private readonly decimal[] costs;

    internal AlgorithmSummary(string name, IReadOnlyList<Run> runs, Yardstick yardstick)
    {
        (Name, Runs, this.yardstick) = (name, runs, yardstick);
        var (known, count, total) = (new decimal[runs.Count], 0, 0m);
        foreach (var run in runs)
        {
            if (run.Cost is { } cost)
            {
                (known[count++], total) = (cost, total + cost);
            }
        }

        Array.Sort(costs = known[..count]);
        MeanCost = count == 0 ? null : Numbers.Trim(total / count);
    }

    internal AlgorithmSummary(StatedSummary stated, Yardstick yardstick)
        : this(stated.Algorithm, [], yardstick) => (Stated, MeanCost) = (stated, stated.Mean?.Value);

    /// <summary>Whether a table gave its best, mean or worst cost and no runs. Whatever needs runs is then null or 0.</summary>
    public bool IsFromSummary => Stated is not null;

    /// <summary>The algorithm's name.</summary>
    public string Name { get; }

    /// <summary>All its runs, with those that failed.</summary>
    public IReadOnlyList<Run> Runs { get; }

    /// <summary>Runs that gave no feasible solution, with those that are refuted.</summary>
    public int Failures => Runs.Count - costs.Length;

    /// <summary>Runs that stated a cost which no solution has; 1 for a summary that does.</summary>
    public int Refuted => Stated?.Refutation is null ? Runs.Count(run => run.IsRefuted) : 1;

    /// <summary>Runs that reached the optimum or, without a proof, the best known cost.</summary>
    public int Hits => Runs.Count(run => run.Cost == yardstick.Best);

    /// <summary>The lowest cost.</summary>
    public decimal? BestCost => costs.Length == 0 ? Stated?.Best?.Value : costs[0];

    /// <summary>The mean cost.</summary>
    public decimal? MeanCost { get; }

    /// <summary>The median cost.</summary>
    public decimal? MedianCost => costs.Length == 0 ? null : Numbers.Trim((costs[(costs.Length - 1) / 2] + costs[costs.Length / 2]) / 2);

    /// <summary>The highest cost.</summary>
    public decimal? WorstCost => costs.Length == 0 ? Stated?.Worst?.Value : costs[^1];

    /// <summary>The sample standard deviation of the cost.</summary>
    public double? StandardDeviation =>
        costs.Length < 2
            ? null
            : Math.Sqrt(costs.Sum(cost => Math.Pow((double)(cost - MeanCost.GetValueOrDefault()), 2)) / (costs.Length - 1));

    /// <summary>The mean error; see <see cref="Yardstick.Error"/>.</summary>
    public double? MeanError => ErrorOf(MeanCost);

    /// <summary>The mean error against the lower bound. It differs from <see cref="MeanError"/> only without a proof.</summary>
    public double? MeanErrorAtMost => MeanCost is { } mean ? yardstick.ErrorAtMost(mean) : null;

    /// <summary>Half the width of Student's 95% interval around <see cref="MeanError"/>.</summary>
    public double? ErrorMargin =>
        StandardDeviation is not { } deviation ? null
        : deviation == 0 ? 0
        : StudentT.InvCDF(0, 1, costs.Length - 1, 0.975)
            * deviation
            / Math.Sqrt(costs.Length)
            * (yardstick.IsAbsolute ? 1 : 100 / (double)yardstick.Best);

    /// <summary>The lowest error.</summary>
    public double? BestError => ErrorOf(BestCost);

    /// <summary>The highest error.</summary>
    public double? WorstError => ErrorOf(WorstCost);

    /// <summary>Mean wall time.</summary>
    public double? MeanSeconds => Stated?.Seconds ?? Runs.Average(run => run.Seconds);

    /// <summary>The mean number of evaluations.</summary>
    public double? MeanEvaluations => Runs.Average(run => (double?)run.Evaluations);

    /// <summary>
    /// The evaluations needed to reach the optimum by restarting: those that all runs spent before they hit it or stopped,
    /// over the number of hits. Null without a hit.
    /// </summary>
    public double? ExpectedEvaluations =>
        Hits == 0 || Runs.Any(run => run.Evaluations is null)
            ? null
            : Runs.Sum(run =>
                (double?)(run.Cost == yardstick.Best && run.Improvements is [.., var last] ? last.Evaluations : run.Evaluations)
            ) / Hits;

    internal int Unchecked => Runs.Count(run => run.IsUnchecked);

    internal StatedSummary? Stated { get; }

    internal bool RestsOnUnchecked => Unchecked > 0 || Stated is { Refutation: null };

    /// <summary>Whether some run reached the best cost; null where a summary does not say.</summary>
    internal bool? ReachedBest =>
        Stated is not { Refutation: null } ? Hits > 0
        : (BestCost ?? MeanCost ?? WorstCost) == yardstick.Best ? true
        : BestCost is null ? null
        : false;

    private double? ErrorOf(decimal? cost) => cost is { } known ? yardstick.Error(known) : null;
}
