using System.Text.Json.Nodes;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;

namespace Uwlp.Compare.Reports;

/// <summary>The JSON documents that more than one command prints. Their field names are a contract.</summary>
internal static class JsonDocuments
{
    public static JsonArray Array(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    public static JsonArray Array(IEnumerable<JsonNode?> nodes) => [.. nodes];

    public static JsonObject Solve(string instance, Reference reference) =>
        new()
        {
            ["instance"] = instance,
            ["warehouses"] = reference.Warehouses,
            ["customers"] = reference.Customers,
            ["status"] = Words.Status(reference.IsOptimal),
            ["proof"] = reference.Proof,
            ["engine"] = reference.Engine,
            ["cost"] = reference.Cost,
            ["lowerBound"] = reference.LowerBound,
            ["rootBound"] = reference.RootBound,
            ["open"] = Array(reference.Open),
            ["nodes"] = reference.Nodes,
            ["seconds"] = reference.Seconds,
        };

    public static JsonObject Study(StudySummary summary) =>
        new()
        {
            ["instances"] = Array(
                summary.Instances.Select(instance => new JsonObject
                {
                    ["name"] = instance.Name,
                    ["reference"] = Solve(instance.Name, instance.Reference),
                    ["proven"] = instance.Yardstick.IsProven,
                    ["bestKnown"] = instance.Yardstick.Best,
                    ["errorKind"] = instance.Yardstick.Kind,
                    ["algorithms"] = Array(instance.Algorithms.Select(Algorithm)),
                })
            ),
            ["proven"] = summary.IsProven,
            ["overall"] = Array(
                summary.Standings.Select(standing => new JsonObject
                {
                    ["name"] = standing.Name,
                    ["meanError"] = standing.MeanError,
                    ["meanErrorAtMost"] = standing.MeanErrorAtMost,
                    ["meanRank"] = standing.MeanRank,
                    ["instancesSolved"] = standing.Solved,
                    ["runs"] = standing.Runs,
                    ["failed"] = standing.Failures,
                })
            ),
            ["friedman"] = new JsonObject
            {
                ["statistic"] = summary.Significance.Friedman?.Statistic,
                ["pValue"] = summary.Significance.Friedman?.PValue,
                ["exactPValue"] = summary.Significance.Friedman?.ExactPValue,
                ["conclusion"] = summary.Significance.Conclusion,
            },
            ["wilcoxon"] = Array(
                summary.Significance.Pairs.Select(pair => new JsonObject
                {
                    ["first"] = pair.First,
                    ["second"] = pair.Second,
                    ["differing"] = pair.Test.Differing,
                    ["statistic"] = pair.Applies ? pair.Test.Statistic : null,
                    ["pValue"] = pair.Applies ? pair.Test.PValue : null,
                    ["adjustedPValue"] = pair.Applies ? pair.AdjustedPValue : null,
                    ["better"] = pair.Better,
                    ["conclusion"] = pair.Conclusion,
                })
            ),
            ["missing"] = Array(summary.Study.Missing),
            ["unreadable"] = Array(summary.Study.Unreadable),
        };

    private static JsonObject Algorithm(AlgorithmSummary summary) =>
        new()
        {
            ["name"] = summary.Name,
            ["runs"] = summary.Runs.Count,
            ["failed"] = summary.Failures,
            ["unchecked"] = summary.Unchecked,
            ["fromSummary"] = summary.IsFromSummary,
            ["hits"] = summary.IsFromSummary ? null : summary.Hits,
            ["bestCost"] = summary.BestCost,
            ["meanCost"] = summary.MeanCost,
            ["medianCost"] = summary.MedianCost,
            ["worstCost"] = summary.WorstCost,
            ["standardDeviation"] = summary.StandardDeviation,
            ["meanError"] = summary.MeanError,
            ["errorMargin"] = summary.ErrorMargin,
            ["bestError"] = summary.BestError,
            ["worstError"] = summary.WorstError,
            ["meanErrorAtMost"] = summary.MeanErrorAtMost,
            ["meanSeconds"] = summary.MeanSeconds,
            ["meanEvaluations"] = summary.MeanEvaluations,
            ["expectedEvaluations"] = summary.ExpectedEvaluations,
        };
}
