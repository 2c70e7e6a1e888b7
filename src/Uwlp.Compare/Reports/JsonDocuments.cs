using System.Text.Json.Nodes;
using Uwlp.Compare.Statistics;
using Uwlp.Compare.Studies;

namespace Uwlp.Compare.Reports;

/// <summary>The JSON documents that more than one command prints. Their field names are a contract.</summary>
internal static class JsonDocuments
{
    public static JsonArray Array(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    public static JsonArray Array(IEnumerable<JsonNode?> nodes) => [.. nodes];

    public static JsonObject Solve(string instance, Reference reference) => new()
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

    public static JsonObject Study(IReadOnlyList<InstanceSummary> instances) => new()
    {
        ["instances"] = Array(instances.Select(instance => new JsonObject
        {
            ["name"] = instance.Name,
            ["reference"] = Solve(instance.Name, instance.Reference),
            ["proven"] = instance.Yardstick.IsProven,
            ["bestKnown"] = instance.Yardstick.Best,
            ["errorKind"] = instance.Yardstick.IsAbsolute ? "absolute" : "percentage",
            ["algorithms"] = Array(instance.Algorithms.Select(summary => new JsonObject
            {
                ["name"] = summary.Name,
                ["runs"] = summary.Runs.Count,
                ["hits"] = summary.Hits,
                ["meanError"] = summary.MeanError,
                ["bestError"] = summary.BestError,
                ["worstError"] = summary.WorstError,
                ["meanErrorAtMost"] = summary.MeanErrorAtMost,
                ["meanSeconds"] = summary.MeanSeconds,
                ["meanEvaluations"] = summary.MeanEvaluations,
            })),
        })),
    };
}
