namespace Uwlp.Compare.Reports;

/// <summary>The tables of a study. Whatever rests on an unproven reference carries a star, and an unchecked cost a question mark.</summary>
internal sealed class StudyTables(StudySummary summary)
{
    public const string UnprovenNote =
        "* Not proven optimal: measured against the best known solution. A range runs from that to the error against the lower bound.";

    private IReadOnlyList<string> Algorithms => summary.Study.Algorithms;

    private IEnumerable<AlgorithmSummary> Cells => summary.Instances.SelectMany(instance => instance.Algorithms);

    private List<string> Summarised => [.. Cells.Where(cell => cell.IsFromSummary).Select(cell => cell.Name).Distinct()];

    private string Star => summary.IsProven ? "" : "*";

    private string[] Legend =>
        [
            .. summary.IsProven ? [] : (string[])[UnprovenNote],
            .. summary.Instances.Any(instance => instance.Yardstick.IsAbsolute)
                ? (string[])["abs: the optimum is 0, so the error is a plain difference, and is left out of means."]
                : [],
            .. Cells.Any(cell => cell.RestsOnUnchecked)
                ? (string[])["? Rests on costs that came without a solution, and so could not be checked."]
                : [],
            .. Summarised is { Count: > 0 } names
                ? (string[])
                    [
                        $"No runs, only a summary, for {Words.List(names, "and")}: hits and spreads are not known{(Cells.Any(cell => cell is { Stated.Refutation: null, IsFromSummary: true, MeanCost: null }) ? ", and without a mean there is no rank" : "")}.",
                    ]
                : [],
        ];

    private bool AnyIsRefuted => summary.Standings.Any(standing => standing.Refuted > 0);

    /// <summary>A summary without a mean shows what it has, and says so.</summary>
    public static string MeanError(InstanceSummary instance, AlgorithmSummary? cell)
    {
        var yardstick = instance.Yardstick;
        return cell is null ? "-"
            : (cell.MeanCost ?? cell.BestCost ?? cell.WorstCost) is not { } cost
                ? (
                    cell.Refuted >= cell.Failures ? "refuted"
                    : cell.Refuted == 0 ? "failed"
                    : Losses()
                )
            : (
                cell.MeanCost is not null ? ""
                : cell.BestCost is not null ? "best "
                : "worst "
            )
                + (
                    yardstick.IsAbsolute
                        ? Figure.Error(yardstick.Error(cost)) + " abs"
                        : Range(yardstick.Error(cost), yardstick.ErrorAtMost(cost), yardstick.IsProven)
                )
                + (cell.RestsOnUnchecked ? "?" : "")
                + (cell.Failures > 0 ? $" ({Losses()})" : "");

        string Losses() =>
            cell.Refuted == 0 ? $"{cell.Failures} failed"
            : cell.Refuted == cell.Failures ? $"{cell.Refuted} refuted"
            : $"{cell.Failures - cell.Refuted} failed, {cell.Refuted} refuted";
    }

    /// <summary>Errors, as in the left half of the paper's Table II.</summary>
    public TextTable Errors() =>
        new(
            "Mean percentage error against the optimum",
            ["instance", "size", "proof", "optimum", .. Algorithms],
            Rows(instance =>
                [
                    instance.Name,
                    Size(instance),
                    instance.Yardstick.IsProven ? $"{instance.Reference.Proof}, {instance.Reference.Engine}" : "unproven",
                    Optimum(instance),
                    .. Algorithms.Select(name => MeanError(instance, instance[name])),
                ]
            )
        )
        {
            TextColumns = 3,
            Footer =
                summary.Errors.Count < 2
                    ? []
                    :
                    [
                        [
                            summary.Errors.Count == summary.Instances.Count ? "mean" : $"mean of {summary.Errors.Count}",
                            "",
                            "",
                            "",
                            .. summary.Standings.Select(MeanError),
                        ],
                        ["optimum found on", "", "", "", .. summary.Standings.Select(standing => Solved(standing, Doubt(standing)))],
                    ],
            Notes = Legend,
        };

    /// <summary>Errors and times side by side, as in the paper's Table II.</summary>
    public TextTable ErrorsAndTimes() =>
        new(
            "Mean percentage error and mean seconds for a run",
            ["instance", "size", "optimum", .. Algorithms.Select(name => $"{name} %"), .. Algorithms.Select(name => $"{name} s")],
            Rows(instance =>
                [
                    instance.Name,
                    Size(instance),
                    Optimum(instance),
                    .. Algorithms.Select(name => MeanError(instance, instance[name])),
                    .. Algorithms.Select(name => Figure.Or(instance[name]?.MeanSeconds, Figure.Seconds)),
                ]
            )
        )
        {
            TextColumns = 2,
            Footer =
                summary.Errors.Count < 2
                    ? []
                    :
                    [
                        ["mean", "", "", .. summary.Standings.Select(MeanError), .. Algorithms.Select(_ => "")],
                    ],
            Notes = Legend,
        };

    public TextTable Standings() =>
        new(
            "Across instances",
            ["algorithm", "mean error %", "mean rank", "instances solved", "runs", "failed runs", .. AnyIsRefuted ? (string[])["refuted"] : []],
            [
                .. summary
                    .Standings.OrderBy(standing => standing.MeanError ?? double.MaxValue)
                    .Select(standing =>
                        (string[])
                            [
                                standing.Name,
                                MeanError(standing),
                                Figure.Or(standing.MeanRank, Figure.Error),
                                Solved(standing, ""),
                                .. standing.Runs == 0 && Summarised.Contains(standing.Name)
                                    ? (string[])["-", "-"]
                                    : [$"{standing.Runs}", $"{FailedRuns(standing)}"],
                                .. AnyIsRefuted ? (string[])[$"{standing.Refuted}"] : [],
                            ]
                    ),
            ]
        )
        {
            Notes =
            [
                $"Means and ranks are over the {Numbers.Count(summary.Errors.Count, "instance")} on which all can be compared. An instance is solved if a run reached its proven optimum.",
                .. Legend,
            ],
        };

    public TextTable Pairs() =>
        new(
            "Pairwise Wilcoxon signed-rank tests, with Holm's correction",
            ["pair", "conclusion", "instances that differ", "p", "corrected p"],
            [
                .. summary.Significance.Pairs.Select(pair =>
                    (string[])
                        [
                            $"{pair.First}, {pair.Second}",
                            pair.Conclusion + Star,
                            $"{pair.Test.Differing}",
                            pair.Applies ? Figure.Probability(pair.Test.PValue) : "-",
                            pair.Applies ? Figure.Probability(pair.AdjustedPValue) : "-",
                        ]
                ),
            ]
        )
        {
            TextColumns = 2,
            Notes =
            [
                "Each instance gives one pair of mean errors. Conclusions are at the 5% level.",
                .. summary.IsProven ? [] : (string[])[UnprovenNote],
            ],
        };

    public TextTable Proofs() =>
        new(
            "Optima and their proofs",
            ["instance", "status", "engine", "proof", "cost", "lower bound", "root bound", "root gap", "nodes", "seconds"],
            Rows(ProofRow)
        )
        {
            TextColumns = 4,
            Notes =
            [
                "exact: decided in integers. checked: also accepted by the independent checker. tolerance: within a solver's floating-point tolerances.",
            ],
        };

    public TextTable Details(int mostRows) =>
        new(
            "Each algorithm on each instance",
            [
                "instance",
                "algorithm",
                "best",
                "mean",
                "median",
                "worst",
                "std. dev.",
                "error %",
                "95% interval",
                "hits",
                "seconds",
                "evaluations",
                "expected evaluations",
            ],
            [
                .. summary
                    .Instances.SelectMany(instance => instance.Algorithms.Select(cell => (instance, cell)))
                    .Take(mostRows)
                    .Select(row => Detail(row.instance, row.cell)),
            ]
        )
        {
            TextColumns = 2,
            Notes =
            [
                .. Cells.Skip(mostRows).Any()
                    ? (string[])[$"Only the first {Numbers.Grouped(mostRows)} rows are shown; summary.csv has them all."]
                    : [],
                "Expected evaluations: all that the runs spent before they hit the optimum or stopped, over the number of hits.",
                .. Legend,
            ],
        };

    /// <summary>A mean above the optimum does not say whether a run reached it.</summary>
    public bool KnowsSolved(Standing standing) => !summary.Instances.Any(instance => instance[standing.Name] is { ReachedBest: null });

    /// <summary>All that summaries support; null if the study has none.</summary>
    public TextTable? Summaries() =>
        Summarised.Count == 0
            ? null
            : new(
                "Percentage errors of the summaries, as stated",
                ["instance", "algorithm", "best", "mean", "worst"],
                [
                    .. summary.Instances.SelectMany(
                        instance => instance.Algorithms.Where(cell => cell.IsFromSummary),
                        (instance, cell) =>
                            (string[])
                                [
                                    instance.Name,
                                    cell.Name,
                                    .. ((double?[])[cell.BestError, cell.MeanError, cell.WorstError]).Select(error =>
                                        cell.Stated?.Refutation is not null
                                            ? "refuted"
                                            : Figure.Or(
                                                error,
                                                known =>
                                                    Figure.Error(known)
                                                    + (
                                                        instance.Yardstick.IsAbsolute ? " abs"
                                                        : instance.Yardstick.IsProven ? ""
                                                        : "*"
                                                    )
                                            )
                                    ),
                                ]
                    ),
                ]
            )
            {
                TextColumns = 2,
                Notes = summary.IsProven ? [] : [UnprovenNote],
            };

    public string MeanError(Standing standing) =>
        standing.MeanError is { } mean ? Range(mean, standing.MeanErrorAtMost, summary.IsProven) + Doubt(standing) : "-";

    private static string Range(double least, double? most, bool proven) =>
        proven ? Figure.Error(least) : $"{Figure.Error(least)} to {(most is { } known ? Figure.Error(known) : "any")}*";

    private static string Size(InstanceSummary instance) => $"{instance.Reference.Warehouses}x{instance.Reference.Customers}";

    private static string Optimum(InstanceSummary instance) =>
        Numbers.Text(instance.Yardstick.Best) + (instance.Yardstick.IsProven ? "" : "*");

    private static string[] ProofRow(InstanceSummary instance)
    {
        var reference = instance.Reference;
        return
        [
            instance.Name,
            Words.Status(instance.Yardstick.IsProven),
            reference.Engine,
            reference.Proof,
            Optimum(instance),
            Numbers.Text(reference.LowerBound),
            Numbers.Text(reference.RootBound),
            Figure.Gap(instance.Yardstick.Best, reference.RootBound),
            $"{reference.Nodes}",
            Figure.Seconds(reference.Seconds),
        ];
    }

    private static string[] Detail(InstanceSummary instance, AlgorithmSummary cell)
    {
        var (star, margin) = (instance.Yardstick.IsProven ? "" : "*", cell.ErrorMargin);
        return
        [
            instance.Name,
            cell.Name,
            .. (
                (decimal?[])
                    [
                        cell.BestCost,
                        cell.MeanCost is { } mean ? decimal.Round(mean, Math.Max(2, (int)instance.Yardstick.Best.Scale)) : null,
                        cell.MedianCost,
                        cell.WorstCost,
                    ]
            ).Select(cost => Figure.Or(cost, Numbers.Text)),
            Figure.Or(cell.StandardDeviation, Figure.Error),
            MeanError(instance, cell),
            margin is null
                ? "-"
                : $"{Figure.Error(Math.Max(0, cell.MeanError - margin ?? 0))} to {Figure.Error(cell.MeanError + margin ?? 0)}{star}",
            cell.IsFromSummary ? "-" : $"{cell.Hits} of {cell.Runs.Count}{star}",
            Figure.Or(cell.MeanSeconds, Figure.Seconds),
            Figure.Or(cell.MeanEvaluations, Figure.Whole),
            Figure.Or(cell.ExpectedEvaluations, count => Figure.Whole(count) + star),
        ];
    }

    private string Doubt(Standing standing) =>
        summary.Instances.Any(instance => instance[standing.Name]?.RestsOnUnchecked == true) ? "?" : "";

    private string Solved(Standing standing, string mark) =>
        KnowsSolved(standing) ? $"{standing.Solved} of {summary.Instances.Count}{mark}" : "-";

    private List<IReadOnlyList<string>> Rows(Func<InstanceSummary, IReadOnlyList<string>> row) => [.. summary.Instances.Select(row)];

    private int FailedRuns(Standing standing) => summary.RunsOf(standing.Name).Count(one => one.Run is { Cost: null, IsRefuted: false });
}
