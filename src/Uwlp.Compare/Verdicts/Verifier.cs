using System.Diagnostics.CodeAnalysis;
using Uwlp.Model.Certificates;

namespace Uwlp.Compare.Verdicts;

/// <summary>Judges claims that a value or a solution is optimal.</summary>
public static class Verifier
{
    private const string Distinct = "The first parameters differ, so no call is ambiguous.";

    /// <summary>Judges a claim by proving the optimum. The claimed value plays no part in the proof.</summary>
    /// <exception cref="ArgumentException">The claim has neither a solution nor a cost.</exception>
    public static Judgement Judge(
        Instance instance,
        Claim claim,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Judge(new Question(instance), claim, options, progress, cancellation);

    /// <summary>Judges a claim about the plans that a question allows. A solution that it does not allow is infeasible.</summary>
    /// <exception cref="ArgumentException">The claim has neither a solution nor a cost.</exception>
    /// <exception cref="InputException">The question leaves no plan.</exception>
    /// <exception cref="TimeoutException">It was stopped before it knew whether the question leaves any plan.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = Distinct)]
    public static Judgement Judge(
        Question question,
        Claim claim,
        ProofOptions? options = null,
        IProgress<ProofProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (claim is { Open: null, Cost: null })
        {
            throw new ArgumentException("A claim needs a solution or a cost.", nameof(claim));
        }

        var stored = question.Instance.AsStored(claim.ContentHash);
        var note = stored == question.Instance ? null : Account.TwinNote;
        question = question with { Instance = stored };
        if (RefuteByArithmetic(question, claim) is { } refutation)
        {
            return Noted(refutation, note);
        }

        var start = claim.Open is null ? null : Solution.Of(stored, claim.Open);
        var proof = Referee.Answer(question, (options ?? new()) with { Start = start }, progress, cancellation);
        return Noted(Compare(claim, proof.Solution, proof.LowerBound, proof.Trust), note);
    }

    /// <summary>Checks a certificate, and judges a claim, if there is one, against the optimum that it proves. Nothing is solved.</summary>
    /// <exception cref="InputException">The certificate cannot be opened.</exception>
    public static Judgement JudgeByCertificate(
        Instance instance,
        string certificatePath,
        Claim? claim = null,
        CancellationToken cancellation = default
    ) => JudgeByCertificate(new Question(instance), certificatePath, claim, cancellation);

    /// <summary>The same for a question. A certificate that states another limit on sites, or none, is invalid.</summary>
    /// <exception cref="InputException">The certificate cannot be opened.</exception>
    /// <exception cref="ArgumentException">The question holds warehouses open or closed, which no certificate states.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = Distinct)]
    public static Judgement JudgeByCertificate(
        Question question,
        string certificatePath,
        Claim? claim = null,
        CancellationToken cancellation = default
    )
    {
        var check = Certificate.CheckAnswer(question, certificatePath, cancellation);
        if (check.Optimum is not { } optimum)
        {
            return new(Verdict.InvalidCertificate, $"The certificate proves nothing: {check.Fault}.") { Claimed = claim?.Cost?.Value };
        }

        claim = claim is null or { Open: null, Cost: null } ? new Claim { Open = optimum.Open } : claim;
        return Noted(
            RefuteByArithmetic(question with { Instance = optimum.Instance }, claim)
                ?? Compare(claim, optimum, optimum.Cost, Trust.Checked),
            check.Note
        );
    }

    /// <summary>As the command judges: a proof that was stopped before it had any plan leaves the claim undecided.</summary>
    internal static Judgement Decide(
        Question question,
        Claim claim,
        ProofOptions options,
        IProgress<ProofProgress> progress,
        CancellationToken cancellation
    )
    {
        try
        {
            return Qualified(Judge(question, claim, options, progress, cancellation), question);
        }
        catch (TimeoutException stopped)
        {
            return new(Verdict.Undecided, stopped.Message) { Claimed = claim.Cost?.Value };
        }
    }

    /// <summary>Judges a claim by the optimum that an earlier judgement of the same question established. Nothing is solved.</summary>
    internal static Judgement JudgeByEarlier(Question question, Claim claim, Judgement earlier) =>
        earlier is { Optimum: { } optimum, Best: { } best, Proof: { } proof }
            ? RefuteByArithmetic(question with { Instance = best.Instance }, claim)
                ?? Qualified(Compare(claim, best, optimum, Enum.Parse<Trust>(proof, ignoreCase: true)), question)
            : throw new ArgumentException("It established no optimum.", nameof(earlier));

    /// <summary>A verdict that rests on the optimum says of which plans that is.</summary>
    internal static Judgement Qualified(Judgement judgement, Question question) =>
        judgement.Best is not null && question.Terms() is { Length: > 0 } terms
            ? Noted(judgement, $"That is among the plans{terms}.")
            : judgement;

    private static Judgement Noted(Judgement judgement, string? note) =>
        note is null ? judgement : judgement with { Reason = $"{judgement.Reason} {note}" };

    private static Judgement? RefuteByArithmetic(Question question, Claim claim)
    {
        var instance = question.Instance;
        if (claim.Open is null)
        {
            return null;
        }

        if (claim.TrueCost(instance, out var infeasible) is not { } cost || (infeasible = question.Breach(claim.Open)) is not null)
        {
            return new(Verdict.Infeasible, $"The solution is not feasible: {infeasible}.") { Claimed = claim.Cost?.Value };
        }

        return claim.Cost is { } stated && !stated.Matches(cost, instance)
            ? new(Verdict.Miscosted, $"The solution costs {cost}, not {stated}.") { Claimed = stated.Value, TrueCost = cost }
            : null;
    }

    private static Judgement Compare(Claim claim, Solution best, Cost bound, Trust trust)
    {
        var instance = best.Instance;
        var (cost, proven) = (claim.TrueCost(instance, out _), best.Cost == bound);
        var said = cost?.ToString() ?? claim.Cost?.ToString();
        var (verdict, reason) =
            Against(best.Cost) > 0
                ? (
                    Verdict.Suboptimal,
                    $"{said} is not optimal: {(proven ? "the optimum is" : "there is a solution that costs")} {best.Cost}."
                )
            : Against(bound) < 0
                ? (
                    Verdict.Impossible,
                    $"No solution costs {said}: {(proven ? "the optimum is" : "every solution costs at least")} {bound}."
                )
            : !proven ? (Verdict.Undecided, $"The limit was reached first: the optimum is between {bound} and {best.Cost}.")
            : (
                Verdict.Optimal,
                (cost?.Value ?? claim.Cost?.Value) == bound.Value
                    ? $"{bound} is the optimum."
                    : $"{said} is the optimum to the digits stated; exactly, it is {bound}."
            );
        return new(verdict, reason)
        {
            Claimed = claim.Cost?.Value ?? cost?.Value,
            TrueCost = cost,
            Best = best,
            LowerBound = bound,
            Proof = trust.Word(),
        };

        // A solution is judged by its exact cost, however its own cost was rounded.
        int Against(Cost exact) => cost?.CompareTo(exact) ?? claim.Cost?.CompareTo(exact, instance) ?? 0;
    }
}
