using Uwlp.Compare.Studies;

namespace Uwlp.Compare.Statistics;

/// <summary>One algorithm's runs on one instance.</summary>
internal sealed class AlgorithmSummary(string name, IReadOnlyList<Run> runs, Yardstick yardstick)
{
    public string Name => name;

    public IReadOnlyList<Run> Runs => runs;

    public int Hits => runs.Count(run => run.Cost == yardstick.Best);

    public decimal MeanCost => runs.Average(run => run.Cost);

    public double MeanError => yardstick.Error(MeanCost);

    public double? MeanErrorAtMost => yardstick.ErrorAtMost(MeanCost);

    public double BestError => yardstick.Error(runs.Min(run => run.Cost));

    public double WorstError => yardstick.Error(runs.Max(run => run.Cost));

    public double MeanSeconds => runs.Average(run => run.Seconds);

    public double MeanEvaluations => runs.Average(run => run.Evaluations);
}
