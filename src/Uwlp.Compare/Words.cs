using Uwlp.Compare.Verdicts;
using Uwlp.Mip;

namespace Uwlp.Compare;

/// <summary>The words that options, JSON and stored studies use for the library's values.</summary>
internal static class Words
{
    public static string Word(this Engine engine) => engine.ToString().ToLowerInvariant();

    public static string Word(this Trust trust) => trust.ToString().ToLowerInvariant();

    public static string Word(this Verdict verdict) => verdict == Verdict.InvalidCertificate ? "invalid-certificate" : verdict.ToString().ToLowerInvariant();

    public static string Status(bool isOptimal) => isOptimal ? "optimal" : "feasible";

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string List(IEnumerable<string> items, string conjunction) =>
        items.ToList() is { Count: > 1 } all ? $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}" : string.Concat(items);
}
