namespace Uwlp.Compare.Validation;

/// <summary>A check that failed, as what should have been and what was.</summary>
internal sealed record Fault(string Expected, string Actual);

/// <summary>A heuristic's answer on one instance, judged.</summary>
/// <param name="instance">The instance.</param>
/// <param name="seed">The seed of its runs.</param>
/// <param name="answers">The answer, and any from running again with the same seed.</param>
/// <param name="proof">The instance's proof, which only some checks need.</param>
internal sealed class Trial(Instance instance, long seed, IReadOnlyList<Answer> answers, Lazy<Proof> proof)
{
    public Instance Instance => instance;

    public long Seed => seed;

    public IReadOnlyList<Answer> Answers => answers;

    /// <summary>Whether the instance is the user's, and not the battery's.</summary>
    public bool IsGiven { get; init; }

    /// <summary>The share of the true cost by which the stated one may be off.</summary>
    public decimal Tolerance { get; init; }

    /// <summary>Whether it ended by itself with no answer, or with one that is infeasible or miscosted.</summary>
    public bool IsWrong => Fails(Check.Answer) || Fails(Check.Feasible) || Fails(Check.Cost);

    /// <summary>Whether its cost passes only thanks to the tolerance.</summary>
    public bool IsExcused => Tolerance > 0 && !Fails(Check.Cost) && Within(0).Fails(Check.Cost);

    /// <summary>By what share of its solution's true cost the stated one is off.</summary>
    public decimal? CostError =>
        TrueCost is { Value: >= 1 } cost && Claim.Cost is { } stated ? Math.Abs(stated.Value - cost.Value) / cost.Value : null;

    public Claim Claim => answers[0].Claim;

    public Proof Proof => proof.Value;

    public Cost? TrueCost => Claim.TrueCost(instance, out _);

    public Printout? Printout => answers[0].Printout;

    /// <summary>The first run that ended by itself without an answer.</summary>
    public Answer? Unanswered => answers.FirstOrDefault(answer => answer is { Failure: not null, WasStopped: false });

    /// <summary>Whether it failed before there was any output to read.</summary>
    public bool Crashed => Unanswered is { Printout: null or { Failure: not null } };

    /// <summary>How far a cost without a solution holds up; null for any other answer.</summary>
    public Attainment? Attainment =>
        field ??=
            !answers[0].HasOnlyCost ? null
            : Claim.Cost is { } stated ? CostSearch.Of(stated, instance, Proof, Tolerance)
            : Validation.Attainment.Impossible;

    public MistakenCosts Mistaken => field ??= new(instance, Claim);

    /// <summary>The percentage error of a feasible solution, or of a cost that some solution may have.</summary>
    public double? Error =>
        Reached is { } cost ? new Yardstick(Math.Min(cost, Proof.Solution.Cost.Value), Proof.LowerBound.Value).Error(cost) : null;

    private decimal? Reached =>
        Attainment is null or Validation.Attainment.Impossible || Claim.Cost is not { } stated ? TrueCost?.Value
        : stated.Matches(Proof.Solution.Cost, instance) ? Proof.Solution.Cost.Value
        : Math.Max(stated.Value, Proof.LowerBound.Value);

    /// <summary>A solution in the words of the default output, counting from 1.</summary>
    public static string Describe(Claim claim)
    {
        if (claim is { Open: null, Assignment: null })
        {
            return $"cost {claim.Cost}";
        }

        var (word, warehouses) = claim.Assignment is { } assignment ? ("assignment", assignment) : ("open", claim.Open ?? []);
        return $"{word} {Words.Some(warehouses.Select(InstanceBuilder.Number), 200)}{(claim.Cost is { } cost ? $" at {cost}" : "")}";
    }

    /// <summary>Whether the answer has what the check looks at.</summary>
    public bool Undergoes(Check check, decimal? maxError = null) =>
        check switch
        {
            Check.Feasible => Claim.Open is not null,
            Check.Cost => Undergoes(Check.Optimum) && (TrueCost is not null || Attainment is not null),
            Check.Optimum => Claim.Cost is not null || answers[0].UnreadableCost is not null,
            Check.Repeat => answers.Count(answer => answer.Failure is null) > 1,
            Check.Quality => maxError is not null && Error is not null,
            Check.Nearest => Claim.Assignment is not null,
            _ => true,
        };

    /// <summary>The same answers, judged with another tolerance.</summary>
    public Trial Within(decimal tolerance) => new(instance, seed, answers, proof) { IsGiven = IsGiven, Tolerance = tolerance };

    public bool Fails(Check check) => FaultIn(check) is not null;

    public Fault? FaultIn(Check check, decimal? maxError = null) =>
        check switch
        {
            Check.Ends => Failure(stopped: true, "an end within the limits"),
            Check.Answer => Failure(stopped: false, "a solution"),
            Check.Feasible => Infeasible(),
            Check.Cost => Miscosted(),
            Check.Optimum => BelowOptimum(),
            Check.Repeat => Unrepeated(),
            Check.Quality => maxError is { } most ? Poor(most) : null,
            _ => NotNearest(),
        };

    private Fault? Failure(bool stopped, string expected) =>
        answers.FirstOrDefault(answer => answer.Failure is not null && answer.WasStopped == stopped)?.Failure is { } why
            ? new(expected, why)
            : null;

    private Fault? Infeasible() =>
        answers[0] is { Failure: null, HasOnlyCost: false } && Claim.TrueCost(instance, out var why) is null
            ? new("a feasible solution", why ?? "")
            : null;

    private Fault? Miscosted() =>
        Attainment == Validation.Attainment.Impossible
            ? new(
                $"the cost of some solution, such as {Proof.Solution.Cost}",
                Claim.Cost?.ToString() ?? InputException.Quote(answers[0].UnreadableCost ?? "")
            )
        : TrueCost is not { } cost ? null
        : answers[0].UnreadableCost is { } text ? new($"{cost}", InputException.Quote(text))
        : Claim.Cost is { } stated && !stated.Matches(cost, instance) && !Tolerates(stated, cost) ? new($"{cost}", $"{stated}")
        : null;

    private Fault? BelowOptimum() =>
        Claim.Cost is { } stated && stated.CompareTo(Proof.LowerBound, instance) < 0 && !Tolerates(stated, Proof.LowerBound)
            ? new($"at least {Proof.LowerBound}", $"{stated}")
            : null;

    private bool Tolerates(StatedCost stated, Cost cost) =>
        Tolerance > 0
        && stated.Range(instance) is var (from, below)
        && from <= cost.Value * (1 + Tolerance)
        && below > cost.Value * (1 - Tolerance);

    private Fault? Unrepeated()
    {
        var distinct = answers.Where(answer => answer.Failure is null).Select(answer => Describe(answer.Claim)).Distinct().ToList();
        return distinct is [var one, var other, ..] ? new(one, other) : null;
    }

    private Fault? Poor(decimal most) =>
        Error is { } error && error > (double)most
            ? new(
                $"within {Numbers.Text(most)}% of {Proof.Solution.Cost}",
                $"{TrueCost?.ToString() ?? Claim.Cost?.ToString()}, an error of {Figure.Error(error)}%"
            )
            : null;

    private Fault? NotNearest()
    {
        if (Claim is not { Assignment: not null, Open: { } open } || TrueCost is not { } cost)
        {
            return null;
        }

        var least = Solution.Of(instance, open).Cost;
        return least < cost ? new($"{least}, from the nearest open warehouses", $"{cost}") : null;
    }
}
