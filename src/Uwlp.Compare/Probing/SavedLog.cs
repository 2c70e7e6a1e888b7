using Uwlp.Compare.Programs;

namespace Uwlp.Compare.Probing;

/// <summary>A program's output that was saved to a file, with only its own instance to work it out from.</summary>
internal static class SavedLog
{
    /// <returns>Its answer, which may be a failure; and how that was found, unless by the standard lines or the given patterns.</returns>
    public static (Answer Answer, OutputNotes? Notes) Read(string text, Instance instance, OutputPatterns given)
    {
        var answer = new AnswerReader(given).Read(text, instance, 0);
        if (given.FindsSolution || Dialect.HasSolution(answer))
        {
            return (answer, null);
        }

        var dialect = Dialect.Of([new(instance, Guesses.Shortened(Finder.Tidy(text), instance))], given);
        return (dialect.Notes.Fits ? new AnswerReader(dialect.Patterns).Read(text, instance, 0) : answer, dialect.Notes);
    }
}
