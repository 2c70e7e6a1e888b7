namespace Uwlp.Compare.Validation;

/// <summary>One thing that is wrong with a heuristic, however often it showed, with the smallest instance that shows it.</summary>
public sealed record Finding
{
    internal Finding(Check check, string explanation, Instance smallest, string expected, string actual) =>
        (Check, Explanation, Smallest, Expected, Actual) = (check, explanation, smallest, expected, actual);

    /// <summary>The check that failed.</summary>
    public Check Check { get; }

    /// <summary>The classic mistake that accounts for it, such as <c>demand-counted-twice</c>; null if none does.</summary>
    public string? Cause { get; internal init; }

    /// <summary>What is wrong and what to do about it, in whole sentences.</summary>
    public string Explanation { get; }

    /// <summary>On how many instances it showed.</summary>
    public int Count { get; internal init; }

    /// <summary>The smallest failing instance that was found. It has the name of the one that it was shrunk from.</summary>
    public Instance Smallest { get; }

    /// <summary>The seed with which it fails there.</summary>
    public long Seed { get; internal init; }

    /// <summary>The answer given there, counting warehouses from 1; null if there was none.</summary>
    public string? Answer { get; internal init; }

    /// <summary>What should have come.</summary>
    public string Expected { get; }

    /// <summary>What came.</summary>
    public string Actual { get; }

    /// <summary>Where <see cref="Smallest"/> was saved, if it was.</summary>
    public string? Path { get; internal init; }

    /// <summary>For a program, the command line that repeats the failure on the saved instance.</summary>
    public string? Command { get; internal init; }

    /// <summary>The end of what the program wrote to standard error there, if it gave no answer.</summary>
    public string? ErrorOutput { get; internal init; }

    /// <summary>What the program printed, shortened, where the finding is about that.</summary>
    public string? Output { get; internal init; }

    /// <summary>Options of <c>uwlp validate</c> with which this failure was seen to go away; as a rule there are none.</summary>
    public IReadOnlyList<string> Options { get; internal init; } = [];

    internal bool IsWarning { get; init; }

    internal string Title => Check.Word() + (Cause is null ? "" : $": {Cause}");

    internal IEnumerable<(string Label, string? Value)> Evidence =>
        [
            ("smallest", $"{Path ?? $"seed {Seed}"}: {Words.Size(Smallest)}, from '{Smallest.Name}'"),
            ("repeat", Command),
            ("answer", Answer),
            ("expected", Expected),
            ("actual", Actual),
            .. Block("output", Output),
            .. Block("error", ErrorOutput),
        ];

    /// <summary>The finding with its evidence, over several lines.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"{(IsWarning ? "WARNING" : "FAILED")} {Title}, on {Numbers.Count(Count, "instance")}",
                $"  {Explanation}",
                .. Evidence.Where(fact => fact.Value is not null).Select(fact => $"  {fact.Label, -10}{PlainText.Of(fact.Value ?? "")}"),
            ]
        );

    private static IEnumerable<(string, string?)> Block(string label, string? text) =>
        (text?.Split('\n') ?? []).Select((line, index) => (index == 0 ? label : "", (string?)line));
}
