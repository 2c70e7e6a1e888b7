using Uwlp.Compare.Commands.Calls;
using Uwlp.Compare.Probing;
using Uwlp.Model.Claims;
using Uwlp.Model.Files;

namespace Uwlp.Compare.Commands.Options;

/// <summary>The file of <c>--solution</c>: a solution file, or failing that a program's log.</summary>
internal static class SolutionInput
{
    private const long MostBytes = 64_000_000;

    public static Claim Read(Invocation call, string path, Instance instance, SolutionLayout? layout, AnswerOptions options)
    {
        InputException? refusal = null;
        if (!options.HasPatterns(call))
        {
            try
            {
                var (claim, how) = SolutionFile.Read(path, instance, layout, options.IndexBase(call));
                call.Terminal.Note($"note: {path} was read as {how}.");
                return claim;
            }
            catch (InputException error) when (layout is null)
            {
                refusal = error;
            }
        }

        var file = SourceFile.Open(path, new ReadOptions());
        var text =
            file.IsBinary || file.Length > MostBytes
                ? throw refusal ?? new(path, "this is a binary or very large file, not a log", "Give the program's output as text.")
                : file.Guard(() =>
                {
                    using var reader = file.OpenText();
                    return reader.ReadToEnd();
                });

        // A solution file that is refused, perhaps as another instance's, must not pass for a log that happens to hold a number.
        if (
            refusal is not null
            && (
                !text.Any(char.IsLetter)
                || text.Contains("\"uwlp-solution\"", StringComparison.Ordinal)
                || text.TrimStart('"').StartsWith("customer,", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            throw refusal;
        }

        var (answer, notes) = SavedLog.Read(text, instance, options.Get(call));
        if (answer.Failure is not null || answer.UnreadableCost is not null)
        {
            throw refusal is not null && notes is { Fits: false }
                ? new InputException(
                    path,
                    $"{refusal.Cause}; nor is it a log that holds a solution or a cost",
                    $"{refusal.Remedy} For a log, give --open-pattern and --cost-pattern."
                )
                : new InputException(
                    path,
                    answer.Failure ?? $"its cost is {InputException.Quote(answer.UnreadableCost ?? "")}, which is not a number",
                    "Check that it belongs to this instance, and the patterns."
                );
        }

        call.Terminal.Note($"note: {path} was read as a program's log.");
        if (notes is not null)
        {
            AnswerOptions.Tell(call, notes);
        }

        if (answer.Rivals is { } rivals)
        {
            call.Warn($"In {path}, {rivals}. Choose with --answer first, last or best.");
        }

        return answer.Claim;
    }
}
