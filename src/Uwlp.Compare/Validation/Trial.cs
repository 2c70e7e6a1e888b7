using Uwlp.Compare.Contestants;
using Uwlp.Compare.Reports;
using Uwlp.Compare.Statistics;
using Uwlp.Mip;
using Uwlp.Model;
using Uwlp.Model.Claims;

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

    public Claim Claim => answers[0].Claim;

    public Proof Proof => proof.Value;

    public Cost? TrueCost => Claim.TrueCost(instance, out _);

    /// <summary>The solution's percentage error, if it is feasible.</summary>
    public double? Error => TrueCost is { } cost
        ? new Yardstick(Math.Min(cost.Value, Proof.Solution.Cost.Value), Proof.LowerBound.Value).Error(cost.Value)
        : null;

    public Fault? FaultIn(Check check, decimal? maxError = null) => check switch
    {
        Check.Ends => answers.FirstOrDefault(answer => answer.WasStopped)?.Failure is { } why ? new("an end within the limits", why) : null,
        Check.Answer => answers.FirstOrDefault(answer => answer is { WasStopped: false, Failure: not null })?.Failure is { } why ? new("a solution", why) : null,
        Check.Feasible => answers[0].Failure is null && Claim.TrueCost(instance, out var why) is null ? new("a feasible solution", why ?? "") : null,
        Check.Cost => Miscosted(),
        Check.Optimum => Claim.Cost?.CompareTo(Proof.LowerBound, instance) < 0 ? new($"at least {Proof.LowerBound}", $"{Claim.Cost}") : null,
        Check.Repeat => answers.Where(answer => answer.Failure is null).Select(answer => Describe(answer.Claim)).Distinct().ToList() is [var one, var other, ..]
            ? new(one, other)
            : null,
        Check.Quality => maxError is { } most && Error is { } error && error > (double)most
            ? new($"within {Numbers.Text(most)}% of {Proof.Solution.Cost}", $"{TrueCost}, an error of {Figure.Error(error)}%")
            : null,
        _ => Claim is { Assignment: not null, Open: { } open } && TrueCost is { } cost && Solution.Of(instance, open).Cost is var least && least < cost
            ? new($"{least}, from the nearest open warehouses", $"{cost}")
            : null,
    };

    /// <summary>A solution in the words of the default output, counting from 1.</summary>
    public static string Describe(Claim claim) =>
        (claim.Assignment is { } assignment ? $"assignment {Words.Some(assignment.Select(InstanceBuilder.Number), 200)}" : $"open {Words.Some((claim.Open ?? []).Select(InstanceBuilder.Number), 200)}")
        + (claim.Cost is { } cost ? $" at {cost}" : "");

    private Fault? Miscosted() => TrueCost is not { } cost ? null
        : answers[0].UnreadableCost is { } text ? new($"{cost}", InputException.Quote(text))
        : Claim.Cost is { } stated && !stated.Matches(cost, instance) ? new($"{cost}", $"{stated}")
        : null;
}
