namespace Uwlp.Compare.Validation;

/// <summary>Recognises a program whose answer does not depend on the instance that it is given.</summary>
internal static partial class IgnoredInstance
{
    public const string Cause = "instance-ignored";

    public const string Advice =
        "What it prints does not depend on the instance. If it reads a fixed path, name that with --instance-at PATH. "
        + "If it asks for the file, type the answer with --stdin, where {instance} is filled in.";

    private const int LeastRuns = 10;

    /// <summary>Below every cost of the battery's dearest instances.</summary>
    private const double LargeCost = 1e8;

    /// <summary>Whether a trial is one that this can explain: the program ran to its end, and its answer is wrong.</summary>
    public static bool Concerns(Trial trial) =>
        HasEnded(trial) && (trial.Fails(Check.Answer) || trial.Fails(Check.Feasible) || trial.Fails(Check.Cost));

    public static bool ShowsIn(List<Trial> trials)
    {
        var ended = trials.FindAll(HasEnded);
        if (ended.Count < Math.Max(LeastRuns, trials.Count / 2) || !ended.Exists(Concerns))
        {
            return false;
        }

        var read = ended.FindAll(trial => trial.Answers[0].Failure is null);
        return (read.Count == ended.Count && AreAlike(read.Select(trial => Trial.Describe(trial.Claim))))
            || SolvesAnother(read)
            || (ended.TrueForAll(trial => trial.Printout is not null) && PrintsAlike(ended, isRead: read.Count > ended.Count / 2));
    }

    private static bool HasEnded(Trial trial) => !trial.Crashed && !trial.Answers[0].WasStopped;

    private static bool AreAlike<T>(IEnumerable<T> values) => values.Distinct().Count() == 1;

    /// <summary>The battery's optima run from 0 to billions, while a heuristic's costs on one instance differ little.</summary>
    private static bool AreSteady(List<double> costs) => costs.Min() > 0 && costs.Max() <= 2 * costs.Min();

    /// <summary>A search by chance gives other answers each time, but at much the same cost, and with warehouses that tiny instances lack.</summary>
    private static bool SolvesAnother(List<Trial> read)
    {
        var tiny = read.FindAll(trial => trial.Instance.WarehouseCount <= 2);
        return read.Count >= LeastRuns
            && AreSteady(read.ConvertAll(trial => (double)Math.Abs(trial.Claim.Cost?.Value ?? 0)))
            && 2 * tiny.Count(trial => trial.Claim.Open?.Any(warehouse => warehouse > trial.Instance.WarehouseCount) ?? true) > tiny.Count;
    }

    private static bool PrintsAlike(List<Trial> ended, bool isRead)
    {
        var texts = ended.ConvertAll(StableOutput);
        var numbers = texts.ConvertAll(text => Number().Matches(text).Select(match => ValueOf(match.Value)).ToList());
        if (numbers.Exists(found => found.Count == 0) || (!isRead && Complaint().IsMatch(texts[0])))
        {
            return false;
        }

        // A greeting may hold a small number, but an answer that could not be read holds a cost or a list.
        var largest = numbers.ConvertAll(found => found.Max());
        if (AreAlike(texts))
        {
            return isRead || largest[0] >= 10 || numbers[0].Count > 2;
        }

        // What is left to differ may be chance, or a time without a label. A constant beside lists that vary is only a setting.
        return !isRead
            && AreSteady(largest)
            && largest.Min() >= 10
            && largest.Max() < LargeCost
            && (!AreAlike(largest) || !double.IsInteger(largest[0]) || AreAlike(numbers.Select(found => found.Count)));
    }

    /// <summary>The end of the output, without what differs from run to run whatever the instance: paths, the seed and times.</summary>
    private static string StableOutput(Trial trial)
    {
        var text = Excerpt.Last(trial.Printout?.Text ?? "", 100_000);
        if (trial.Printout?.InstancePath is { } path)
        {
            text = text.Replace(path, "", StringComparison.Ordinal).Replace(Path.GetFileName(path), "", StringComparison.Ordinal);
        }

        text = Timing().Replace(FilePath().Replace(text, ""), "");
        return Number()
            .Replace(
                text,
                match =>
                    ValueOf(match.Value) is var value
                    && (value == trial.Seed || (match.Value.Contains('.', StringComparison.Ordinal) && value <= trial.Printout?.Seconds))
                        ? ""
                        : match.Value
            );
    }

    private static double ValueOf(string number) => (double?)StatedCost.Parse(number)?.Value ?? double.MaxValue;

    [GeneratedRegex(@"(?<![A-Za-z0-9_.])[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<!\S)\S{0,200}[/\\][A-Za-z]\S*")]
    private static partial Regex FilePath();

    [GeneratedRegex(
        @"\d{4}-\d\d-\d\d|\d{1,2}:\d\d:\d\d([.,]\d+)?|(?<![\d.,])\d[\d.,]{0,30}(e-?\d+)? ?([mnuµ]?s|(milli|micro|nano)?se[ckg]\w*)\b"
            + @"|(?<=(time|elapsed|took|duration|cpu|tiempo|tempo|temps|zeit|dauer|czas|süre|время|时间)[^\d\n,;]{0,20})\d[\d.,]*(e-?\d+)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Timing();

    [GeneratedRegex(@"^\s*(usage|error)\b|exception|not found|no such file|cannot open", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex Complaint();
}
