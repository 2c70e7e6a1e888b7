using Uwlp.Compare.Probing;

namespace Uwlp.Compare.Verdicts;

/// <summary>The claim in a solution file or in a program's log, as <c>uwlp verify --solution</c> reads it.</summary>
public sealed class ClaimFile
{
    private const long MostBytes = 64_000_000;

    private ClaimFile(Claim claim, string readAs) => (Claim, ReadAs) = (claim, readAs);

    /// <summary>What the file claims. Nothing in it has been judged.</summary>
    public Claim Claim { get; }

    /// <summary>What the file was taken for, as words to follow "read as".</summary>
    public string ReadAs { get; }

    /// <summary>Says so if a log holds several different answers, and which was taken.</summary>
    public string? Warning { get; private init; }

    /// <summary>Where a log's answer was found, unless by the standard lines or the given patterns.</summary>
    internal OutputNotes? Notes { get; private init; }

    /// <summary>Reads a solution file, or failing that a log. With a pattern or a choice of answer, it is read only as a log.</summary>
    /// <exception cref="InputException">The file is neither, or is not in the given layout.</exception>
    public static ClaimFile Read(string path, Instance instance, OutputPatterns? patterns = null, SolutionLayout? layout = null)
    {
        patterns ??= new();
        InputException? refusal = null;
        if (patterns is { FindsSolution: false, Cost: null, Answer: null })
        {
            try
            {
                var (claim, how) = SolutionFile.Read(path, instance, layout, patterns.StatedBase);
                return new(claim, how);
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

        var (answer, notes) = ReadLog(text, instance, patterns);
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

        return new(answer.Claim, "a program's log")
        {
            Notes = notes,
            Warning = answer.Rivals is { } rivals ? $"In {path}, {rivals}. Choose with --answer first, last or best." : null,
        };
    }

    /// <returns>Its answer, which may be a failure; and how that was found, unless by the standard lines or the given patterns.</returns>
    private static (Answer Answer, OutputNotes? Notes) ReadLog(string text, Instance instance, OutputPatterns given)
    {
        var answer = new AnswerReader(given).Read(text, instance, 0);
        if (given.FindsSolution || Dialect.HasSolution(answer))
        {
            return (answer, null);
        }

        var dialect = Dialect.Of([new(instance, Guesses.Shortened(OutputMatcher.Tidy(text), instance))], given);
        return (dialect.Notes.Fits ? new AnswerReader(dialect.Patterns).Read(text, instance, 0) : answer, dialect.Notes);
    }
}
