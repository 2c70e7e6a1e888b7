using Uwlp.Compare.Statistics;
using Uwlp.Model;

namespace Uwlp.Compare.Reports;

/// <summary>The tables of a study.</summary>
internal static class StudyTables
{
    public const string UnprovenNote = "* Not proven optimal. The error is a range: against the best known solution, then against the lower bound.";

    public static TextTable Errors(IReadOnlyList<string> algorithms, IReadOnlyList<InstanceSummary> instances)
    {
        var comparable = instances.Where(instance => !instance.Yardstick.IsAbsolute && algorithms.All(name => instance[name] is not null)).ToList();
        var mark = instances.All(instance => instance.Yardstick.IsProven) ? "" : "*";
        return new(
            "Mean percentage error against the optimum",
            ["instance", "size", "proof", "optimum", .. algorithms],
            [.. instances.Select(instance => (string[])
            [
                instance.Name,
                $"{instance.Reference.Warehouses}x{instance.Reference.Customers}",
                instance.Yardstick.IsProven ? $"{instance.Reference.Proof}, {instance.Reference.Engine}" : "unproven",
                Numbers.Text(instance.Yardstick.Best) + (instance.Yardstick.IsProven ? "" : "*"),
                .. algorithms.Select(name => MeanError(instance, instance[name])),
            ])])
        {
            TextColumns = 3,
            Footer = comparable.Count < 2 ? [] : [["mean", "", "", "", .. algorithms.Select(name => Figure.Error(comparable.Average(instance => instance[name]?.MeanError ?? 0)) + mark)]],
            Notes =
            [
                .. mark == "" ? [] : (string[])[UnprovenNote],
                .. instances.Any(instance => instance.Yardstick.IsAbsolute) ? (string[])["abs: the optimum is 0, so the error is a plain difference."] : [],
            ],
        };
    }

    public static string MeanError(InstanceSummary instance, AlgorithmSummary? summary) => summary switch
    {
        null => "-",
        _ when instance.Yardstick.IsAbsolute => Figure.Error(summary.MeanError) + " abs",
        _ when instance.Yardstick.IsProven => Figure.Error(summary.MeanError),
        _ => $"{Figure.Error(summary.MeanError)} to {(summary.MeanErrorAtMost is { } most ? Figure.Error(most) : "?")}*",
    };
}
