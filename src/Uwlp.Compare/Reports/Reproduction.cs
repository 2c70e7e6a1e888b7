using Uwlp.Compare.Paper;

namespace Uwlp.Compare.Reports;

/// <summary>A study of the OR-Library instances, set beside the paper's Table II.</summary>
internal sealed class Reproduction(IReadOnlyList<InstanceSummary> instances)
{
    private static readonly string[] Algorithms = [.. Heuristics.Paper.Select(heuristic => heuristic.Name)];

    private readonly List<(PaperRow Paper, InstanceSummary Ours)> rows =
    [
        .. PaperRow.All.Join(
            instances,
            row => row.Instance,
            instance => instance.Name,
            (row, instance) => (row, instance),
            StringComparer.OrdinalIgnoreCase
        ),
    ];

    public TextTable Errors =>
        new(
            "Mean percentage error: ours (the paper's)",
            ["instance", .. Algorithms],
            [
                .. rows.Select(row =>
                    Line(
                        row.Paper.Instance,
                        (name, k) => $"{StudyTables.MeanError(row.Ours, row.Ours[name])} ({Figure.Error(row.Paper.Errors[k])})"
                    )
                ),
            ]
        )
        {
            Footer =
            [
                .. rows.GroupBy(row => row.Paper.IsLarge)
                    .Select(group =>
                        Line(
                            $"mean of {group.Count()} {(group.Key ? "large" : "small")}",
                            (name, k) =>
                                $"{Figure.Error(group.Average(row => row.Ours[name]?.MeanError) ?? double.NaN)}{Mark} ({Figure.Error(group.Average(row => row.Paper.Errors[k]))})"
                        )
                    ),
                Line("optimum found on", (name, k) => $"{Solved(name)} of {rows.Count} ({PaperRow.InstancesSolved[k]} of 15)"),
            ],
            Notes = Mark == "" ? [] : [StudyTables.UnprovenNote],
        };

    public TextTable Times =>
        new(
            "Mean seconds for a run: ours (the paper's, on its own machine)",
            ["instance", .. Algorithms],
            [
                .. rows.Select(row =>
                    Line(
                        row.Paper.Instance,
                        (name, k) =>
                            FormattableString.Invariant(
                                $"{Figure.Or(row.Ours[name]?.MeanSeconds, Figure.Seconds)} ({row.Paper.Seconds[k]})"
                            )
                    )
                ),
            ]
        );

    private string Mark => rows.TrueForAll(row => row.Ours.Yardstick.IsProven) ? "" : "*";

    /// <summary>Null unless the latest call that added to the study asked for the paper's figures.</summary>
    public static Reproduction? OfLastCall(StudySummary summary) =>
        summary.Study.Plans is [.., { BesidePaper: true }] ? new(summary.Instances) : null;

    public JsonObject ToJson() =>
        new()
        {
            ["instances"] = JsonDocuments.Array(
                rows.Select(row => new JsonObject
                {
                    ["name"] = row.Paper.Instance,
                    ["algorithms"] = JsonDocuments.Array(
                        Algorithms.Select(
                            (name, k) =>
                                new JsonObject
                                {
                                    ["name"] = name,
                                    ["meanError"] = row.Paper.Errors[k],
                                    ["meanSeconds"] = row.Paper.Seconds[k],
                                }
                        )
                    ),
                })
            ),
            ["instancesSolved"] = JsonDocuments.Array(
                Algorithms.Select(
                    (name, k) =>
                        new JsonObject
                        {
                            ["name"] = name,
                            ["ours"] = Solved(name),
                            ["paper"] = PaperRow.InstancesSolved[k],
                        }
                )
            ),
        };

    private static string[] Line(string label, Func<string, int, string> cell) => [label, .. Algorithms.Select(cell)];

    private int Solved(string algorithm) => rows.Count(row => row.Ours.Yardstick.IsProven && row.Ours[algorithm]?.ReachedBest == true);
}
