using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Reports;

namespace Uwlp.Compare.Commands.Output;

/// <summary>How <c>solve</c> ends on a set of instances: with a row for each.</summary>
internal sealed class SetOutput
{
    private readonly List<string[]> rows = [];
    private readonly List<JsonObject> documents = [];
    private int optimal;

    public List<string> Unreadable { get; } = [];

    public void Add(string name, Reference result, string? limit, JsonObject document)
    {
        document["instance"] = name;
        documents.Add(document);
        optimal += result.IsOptimal ? 1 : 0;
        rows.Add([
            name,
            Words.Status(result.IsOptimal) + (limit is null ? "" : $" with {limit}"),
            result.Proof,
            $"{result.Warehouses}",
            $"{result.Customers}",
            new Cost(result.Cost).ToString(),
            Figure.Gap(result.Cost, result.LowerBound),
            Figure.Gap(result.Cost, result.RootBound),
            Figure.Seconds(result.Seconds),
        ]);
    }

    /// <param name="call">The call.</param>
    /// <param name="count">How many instances were asked for.</param>
    /// <param name="isSettled">Whether all that was asked of them is proven.</param>
    public ExitCode Show(Invocation call, int count, bool isSettled)
    {
        if (call.WantsJson)
        {
            call.Terminal.Json(new() { ["instances"] = new JsonArray([.. documents]), ["unreadable"] = JsonDocuments.Array(Unreadable) });
        }
        else if (rows.Count > 0)
        {
            string[] header = ["instance", "status", "proof", "warehouses", "customers", "cost", "gap", "root gap", "seconds"];
            call.Terminal.Table(new($"{optimal} of {Numbers.Count(count, "instance")} proven optimal", header, rows) { TextColumns = 3 });
        }

        Unreadable.ForEach(message => call.Terminal.Note($"error: {message}"));
        return Unreadable.Count > 0 ? ExitCode.BadInput
            : isSettled ? ExitCode.Done
            : ExitCode.Undecided;
    }
}
