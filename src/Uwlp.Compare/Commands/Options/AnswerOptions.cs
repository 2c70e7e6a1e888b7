using System.CommandLine;
using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Programs;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options that say where a program's output, or a saved log of it, holds the answer.</summary>
internal sealed class AnswerOptions
{
    private readonly Option<string?> open = Pattern("open", "the open warehouses, such as 'Open facilities are (.*)'");
    private readonly Option<string?> vector = Pattern("vector", "0 or 1, or false or true, for each warehouse");
    private readonly Option<string?> assignment = Pattern("assignment", "each customer's warehouse");
    private readonly Option<string?> cost = Pattern("cost", "the cost");
    private readonly Option<long?> indexBase = Define.Whole(
        "--index-base",
        "0|1",
        "The number of the first warehouse in answers. Default: 1.",
        0,
        1
    );

    public IEnumerable<Option> All => [open, vector, assignment, cost, indexBase];

    public int? IndexBase(Invocation call) => (int?)call.Get(indexBase);

    public OutputPatterns Get(Invocation call) =>
        new()
        {
            Open = call.Get(open),
            Vector = call.Get(vector),
            Assignment = call.Get(assignment),
            Cost = call.Get(cost),
            IndexBase = IndexBase(call) ?? 1,
        };

    private static Option<string?> Pattern(string what, string holds) =>
        Define.Text($"--{what}-pattern", "REGEX", $"In place of a line '{what}: ...', a pattern whose group holds {holds}.");
}
