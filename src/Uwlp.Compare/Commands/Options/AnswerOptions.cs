using System.CommandLine;
using Uwlp.Compare.Commands.Calls;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The options that say where a program's output, or a saved log of it, holds the answer.</summary>
internal sealed class AnswerOptions
{
    private readonly Setting<string?> open = Pattern("open", "the open warehouses, such as 'Open facilities are (.*)'");
    private readonly Setting<string?> vector = Pattern("vector", "0 or 1, or false or true, for each warehouse");
    private readonly Setting<string?> assignment = Pattern("assignment", "each customer's warehouse");
    private readonly Setting<string?> cost = Pattern("cost", "the cost");
    private readonly Setting<long?> indexBase = Define.Whole(
        "--index-base",
        "0|1",
        "The number of the first warehouse. Default: 1, or 0 in a .opt file, or as probing finds.",
        0,
        1
    );

    private readonly Setting<AnswerChoice?> choice = Define.Choice(
        "--answer",
        "Which of several answers in one output counts. Default: the last, with a warning.",
        ("first", AnswerChoice.First),
        ("last", AnswerChoice.Last),
        ("best", AnswerChoice.Best)
    );

    public IEnumerable<Option> All => [open, vector, assignment, cost, indexBase, choice];

    /// <summary>Says what was found, with the options that would pin it; or else shows the output, with the nearest reading.</summary>
    public static void Tell(Invocation call, OutputNotes notes)
    {
        const int MostLines = 12;
        if (notes.Fits)
        {
            call.Terminal.Note(
                $"note: {notes.Summary}{(notes.Options.Count == 0 ? "" : $" To pin that: {TypedCommand.Of(notes.Options)}")}"
            );
            return;
        }

        call.Terminal.Note($"note: {notes.Summary}{(notes.Sample.Trim().Length == 0 ? " It is empty." : " It ends:")}");
        foreach (var line in notes.Sample.Split('\n', StringSplitOptions.RemoveEmptyEntries).TakeLast(MostLines))
        {
            call.Terminal.Note($"  | {(line.Length > 160 ? $"{line[..160]}..." : line)}");
        }

        // With nothing to go by, the line shows the form that the options take.
        call.Terminal.Try(
            TypedCommand.Of(["uwlp", .. call.WordsWithout(), .. notes.Options.Count > 0 ? notes.Options : ["--open-pattern", "^(.+)$"]])
        );
    }

    public int? IndexBase(Invocation call) => (int?)call.Get(indexBase);

    public OutputPatterns Get(Invocation call) =>
        new()
        {
            Open = call.Get(open),
            Vector = call.Get(vector),
            Assignment = call.Get(assignment),
            Cost = call.Get(cost),
            StatedBase = IndexBase(call),
            Answer = call.Get(choice),
            Tell = notes => Tell(call, notes),
        };

    private static Setting<string?> Pattern(string what, string holds) =>
        Define.Text($"--{what}-pattern", "REGEX", $"In place of a line '{what}: ...', a pattern whose group holds {holds}.");
}
