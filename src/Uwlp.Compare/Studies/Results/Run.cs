namespace Uwlp.Compare.Studies;

/// <summary>One run of one algorithm on one instance.</summary>
/// <param name="Algorithm">The algorithm's name.</param>
/// <param name="Number">The run's number, from 1.</param>
public sealed record Run(string Algorithm, int Number)
{
    /// <summary>The seed that repeats it, if known.</summary>
    public long? Seed { get; init; }

    /// <summary>The cost of its solution; null if it failed.</summary>
    public decimal? Cost { get; init; }

    /// <summary>
    /// Its open warehouses, counted from 0. Null for a failed run, and for a cost that came alone, which cannot be checked.
    /// </summary>
    public IReadOnlyList<int>? Open { get; init; }

    /// <summary>The number of sets that it priced, if known.</summary>
    public long? Evaluations { get; init; }

    /// <summary>Wall time, if known.</summary>
    public double? Seconds { get; init; }

    /// <summary>Each new best cost in order, if known.</summary>
    public IReadOnlyList<Improvement> Improvements { get; init; } = [];

    /// <summary>Why it has no cost.</summary>
    public string? Failure { get; init; }

    /// <summary>The cost that it stated, where that is not the cost of its solution.</summary>
    public decimal? Misstated { get; init; }

    /// <summary>For an imported run or a cost alone, the exact costs that the digits of its stated cost can stand for.</summary>
    internal (decimal From, decimal Below)? Stated { get; init; }

    /// <summary>A clause that tells of several different answers in its output, and which was taken.</summary>
    internal string? Rivals { get; init; }

    /// <summary>Whether it stated a cost that no solution has.</summary>
    internal bool IsRefuted => Cost is null && Misstated is not null;

    internal bool IsUnchecked => Cost is not null && Open is null;

    /// <summary>Costs an answer again from its open set. What it says that it costs is only noted.</summary>
    internal static Run Of(string algorithm, int number, long? seed, Answer answer, Instance instance)
    {
        var run = new Run(algorithm, number)
        {
            Seed = seed,
            Seconds = answer.Seconds,
            Failure = answer.Failure,
            Rivals = answer.Rivals,
        };
        if (answer.Search is { } search)
        {
            return run with
            {
                Cost = search.Solution.Cost.Value,
                Open = search.Solution.Open,
                Evaluations = search.Evaluations,
                Improvements = search.Improvements,
            };
        }

        if (answer.HasOnlyCost && answer.Claim.Cost is { } alone)
        {
            return alone.Value switch
            {
                < 0 => run with { Misstated = alone.Value, Failure = $"refuted: it claims {alone}, and no cost is negative" },
                var value when value > InstanceBuilder.MostCost => run with
                {
                    Failure = $"it claims {alone}, which is more than any solution can cost",
                },
                _ => run with { Cost = alone.Value, Stated = alone.Range(instance) },
            };
        }

        if (answer.Claim.TrueCost(instance, out var infeasible) is not { } asGiven || answer.Claim.Open is not { } open)
        {
            return run with { Failure = answer.Failure ?? infeasible };
        }

        var solution = Solution.Of(instance, open);
        var misstated = answer.Claim.Cost is { } stated && !stated.Matches(asGiven, instance) ? stated.Value : (decimal?)null;
        return run with { Cost = solution.Cost.Value, Open = solution.Open, Misstated = misstated };
    }
}
