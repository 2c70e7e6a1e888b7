namespace Uwlp.Compare.Programs;

/// <summary>Finds a program's answer among whatever else it printed.</summary>
internal sealed partial class AnswerReader
{
    /// <summary>So many of the latest answers are costed for a warning.</summary>
    private const int MostCompared = 100;

    private readonly OutputPatterns patterns;
    private readonly OutputMatcher? open;
    private readonly OutputMatcher? vector;
    private readonly OutputMatcher? assignment;
    private readonly OutputMatcher cost;

    /// <exception cref="InputException">A pattern is not a regular expression.</exception>
    public AnswerReader(OutputPatterns patterns)
    {
        // Beside a pattern of the user's, a line such as "open: 3" more likely gives a count.
        var isCustom = patterns.FindsSolution;
        open = OutputMatcher.Of("open", patterns.Open) ?? (isCustom ? null : new(OpenLine()));
        vector = OutputMatcher.Of("vector", patterns.Vector) ?? (isCustom ? null : new(VectorLine()));
        assignment = OutputMatcher.Of("assignment", patterns.Assignment) ?? (isCustom ? null : new(AssignmentLine()));
        (cost, this.patterns) = (OutputMatcher.Of("cost", patterns.Cost) ?? new(CostLine()), patterns);
    }

    public Answer Read(string output, Instance instance, double seconds)
    {
        output = OutputMatcher.Tidy(output);
        try
        {
            var costs = cost.Matches(output);
            var (claim, said, rivals) = patterns.IsCostOnly ? CostAlone(output, costs) : Choose(output, costs, instance);
            return new(claim, seconds)
            {
                UnreadableCost = claim.Cost is null ? said?.Text.Trim() : null,
                Rivals = patterns.Answer is null ? rivals : null,
            };
        }
        catch (FormatException unreadable)
        {
            return Answer.Failed(unreadable.Message, seconds);
        }
        catch (RegexMatchTimeoutException slow)
        {
            return Answer.Failed($"the pattern {InputException.Quote(slow.Pattern)} takes too long on its output", seconds);
        }
    }

    private static FormatException Missing(string what, string output) =>
        new(
            what
                + (
                    output.TrimEnd().Split('\n')[^1] is { Length: > 0 } lastLine
                        ? $" (its last line is {InputException.Quote(lastLine)})"
                        : ", and indeed nothing"
                )
        );

    private static Found? LastBefore(List<Found> found, int end) =>
        found.BinarySearch(new(end, ""), Comparer<Found>.Create((one, other) => one.At.CompareTo(other.At))) is var k
        && (k >= 0 ? k : ~k) > 0
            ? found[(k >= 0 ? k : ~k) - 1]
            : null;

    private (Claim, Found?, string?) CostAlone(string output, List<Found> costs)
    {
        var stated = costs.ConvertAll(found => PrintedValues.Cost(found.Text));
        var least = stated.OfType<StatedCost>().MinBy(each => each.Value);
        var chosen =
            patterns.Answer switch
            {
                AnswerChoice.First => stated.FirstOrDefault(),
                AnswerChoice.Best => least,
                _ => stated.LastOrDefault(),
            } ?? throw Missing("it printed no cost", output);
        return (
            new() { Cost = chosen },
            null,
            least?.Value < chosen.Value ? $"it printed several costs; the last, {chosen}, was taken, and the lowest is {least}" : null
        );
    }

    /// <summary>An answer is a solution with the cost on the same side of it as the last solution's.</summary>
    private (Claim, Found?, string?) Choose(string output, List<Found> costs, Instance instance)
    {
        List<Found>[] kinds =
        [
            open?.Lists(output, null, costs) ?? [],
            vector?.Lists(output, instance.WarehouseCount, costs) ?? [],
            assignment?.Lists(output, instance.CustomerCount, costs) ?? [],
        ];
        if (kinds.MaxBy(kind => kind.LastOrDefault()?.At ?? -1) is not [.., var final] solutions)
        {
            throw Missing(
                patterns.FindsSolution
                    ? "nothing in its output matches the pattern"
                    : "it printed no line that starts with open:, vector: or assignment:",
                output
            );
        }

        var costFollows =
            costs.Count > 0
            && costs[^1].At >= final.At
            && (solutions.Count == 1 || costs[0].At >= solutions[0].At || costs.Count != solutions.Count);
        var considered = Enumerable
            .Range(0, solutions.Count)
            .Reverse()
            .DistinctBy(k => solutions[k].Text)
            .Take(
                patterns.Answer switch
                {
                    null => MostCompared,
                    AnswerChoice.Best => int.MaxValue,
                    _ => 0,
                }
            )
            .ToList();
        var costed =
            considered.Count < 2
                ? []
                : considered.Select(k => (Number: k, Cost: TrueCost(k))).Where(each => each.Cost is not null).ToList();
        var best = costed.Count == 0 ? default : costed.MinBy(each => each.Cost);
        var (claim, said) = Numbered(
            patterns.Answer == AnswerChoice.First ? 0
            : patterns.Answer == AnswerChoice.Best && costed.Count > 0 ? best.Number
            : solutions.Count - 1
        );
        var different = costed.DistinctBy(each => each.Cost).Count();
        return (
            claim,
            said,
            different < 2
                ? null
                : $"it printed {(considered.Count == MostCompared ? "many" : different)} different answers; the last was taken, "
                    + (
                        best.Number == solutions.Count - 1
                            ? "which is the best"
                            : $"but the best costs {best.Cost}{(costed[0].Number == solutions.Count - 1 ? $" and that one {costed[0].Cost}" : "")}"
                    )
        );

        (Claim, Found?) Numbered(int k)
        {
            var end =
                k == solutions.Count - 1 ? int.MaxValue
                : costFollows ? solutions[k + 1].At
                : solutions[k].At + 1;
            var text = LastBefore(costs, end);
            Found? Own(int kind) => kinds[kind] == solutions || k == solutions.Count - 1 ? LastBefore(kinds[kind], end) : null;
            return (Solution(Own(0), Own(1), Own(2), instance, text is null ? null : PrintedValues.Cost(text.Text)), text);
        }

        Cost? TrueCost(int k)
        {
            try
            {
                return Numbered(k).Item1.TrueCost(instance, out _);
            }
            catch (FormatException)
            {
                return null;
            }
        }
    }

    private Claim Solution(Found? listed, Found? bits, Found? assigned, Instance instance, StatedCost? stated)
    {
        var set = bits?.At > (listed?.At ?? -1) ? bits : listed;
        var last = assigned?.At > (set?.At ?? -1) ? Claim.OfAssignment(Assignment(), stated) : new() { Open = Open(), Cost = stated };
        try
        {
            // Both lines belong to the answer if together they give the stated cost: an open warehouse may serve nobody.
            var both =
                set is null || assigned is null
                    ? last
                    : new()
                    {
                        Open = Open(),
                        Assignment = Assignment(),
                        Cost = stated,
                    };
            return both.TrueCost(instance, out _) is { } total && stated?.Matches(total, instance) == true ? both : last;
        }
        catch (FormatException)
        {
            return last;
        }

        int[] Assignment() => PrintedValues.Warehouses(assigned?.Text ?? "", patterns.IndexBase, instance);

        int[] Open() =>
            set == bits
                ? PrintedValues.Vector(set?.Text ?? "", instance)
                : [.. PrintedValues.Warehouses(set?.Text ?? "", patterns.IndexBase, instance).Distinct().Order()];
    }

    [GeneratedRegex(@"^[ \t]*open[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex OpenLine();

    [GeneratedRegex(@"^[ \t]*vector[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex VectorLine();

    [GeneratedRegex(@"^[ \t]*assignment[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex AssignmentLine();

    [GeneratedRegex(@"^[ \t]*cost[ \t]*:(.*)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex CostLine();
}
