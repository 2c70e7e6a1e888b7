namespace Uwlp.Compare.Validation;

/// <summary>Finds the mistake, or failing that the pair of mistakes, that accounts for a heuristic's wrong answers.</summary>
internal static class Diagnosis
{
    /// <summary>Most of the evidence, so that a coincidence is not named, and a second, rarer fault does not hide the first.</summary>
    private const double Enough = 0.7;

    /// <summary>One answer can fit by chance.</summary>
    private const int LeastSupport = 2;

    /// <summary>So many costs of known solutions do not fit by chance, even if the program makes the mistake only at times.</summary>
    private const int BeyondChance = 10;

    public static Hypothesis Of(List<Trial> trials)
    {
        var answered = trials.FindAll(trial => trial.Answers[0].Failure is null);
        var (miscosted, infeasible) = (
            answered.FindAll(trial => trial.Fails(Check.Cost)),
            answered.FindAll(trial => trial.Fails(Check.Feasible))
        );

        // A program that overflows may also keep warehouses open that serve nobody, which is a finding of its own.
        var notIdle = miscosted.FindAll(trial => !trial.Mistaken.PaysForIdleSites);
        var best = (Hypothesis: Hypothesis.Sound, Share: 0.0);
        foreach (var candidate in Hypothesis.All.TakeWhile(_ => best.Share < 1))
        {
            // A pair must do better than either alone, or it says nothing more.
            var share = Share(
                candidate,
                candidate.Has(Mistake.IndexBase) ? [.. miscosted, .. infeasible]
                    : candidate.Mistakes == Mistake.IntegerOverflow ? notIdle
                    : miscosted
            );
            if (share >= Enough && share > best.Share && candidate.Members.All(mistake => IsBorneOut(candidate, mistake, answered)))
            {
                best = (candidate, share);
            }
        }

        return best.Hypothesis;
    }

    /// <summary>Whether the answer is what the mistakes lead to, and would have been another without this one of them.</summary>
    public static bool Needs(this Hypothesis hypothesis, Mistake mistake, Trial trial) =>
        hypothesis.Fits(trial) && !hypothesis.Without(mistake).Fits(trial);

    /// <summary>Whether a trial's failure of a check needs no other explanation.</summary>
    public static bool AccountsFor(this Hypothesis hypothesis, Trial trial, Check check) =>
        hypothesis != Hypothesis.Sound
        && check switch
        {
            Check.Cost or Check.Feasible => hypothesis.Fits(trial) || hypothesis.CannotPredict(trial),
            Check.Answer => hypothesis.Garbles(trial),
            _ => false,
        };

    /// <summary>Whether the answer is what the mistakes lead to.</summary>
    public static bool Fits(this Hypothesis hypothesis, Trial trial) =>
        trial.Answers[0] is { Failure: null, UnreadableCost: null }
        && (hypothesis == Hypothesis.Sound ? !trial.Fails(Check.Cost) && !trial.Fails(Check.Feasible) : trial.Mistaken.Fit(hypothesis));

    /// <summary>The share of the failures that the hypothesis explains, or 0 as soon as that cannot be enough.</summary>
    private static double Share(Hypothesis hypothesis, List<Trial> failing)
    {
        var (explained, unexplained) = (0, 0);
        foreach (var trial in failing)
        {
            if (hypothesis.Fits(trial))
            {
                explained++;
            }
            else if (!hypothesis.CannotPredict(trial) && failing.Count - ++unexplained < Enough * failing.Count)
            {
                return 0;
            }
        }

        return explained == 0 ? 0 : (double)explained / (explained + unexplained);
    }

    /// <summary>Holds the answers that need a mistake against those that it would have changed and did not, right answers included.</summary>
    private static bool IsBorneOut(Hypothesis hypothesis, Mistake mistake, List<Trial> answered)
    {
        var support = answered.FindAll(trial => hypothesis.Needs(mistake, trial));
        var against = answered.Count(trial =>
            !hypothesis.CannotPredict(trial) && !hypothesis.Fits(trial) && hypothesis.Without(mistake).Fits(trial)
        );
        return support.Count(trial => trial.Claim is { Open: not null, Cost: not null }) >= BeyondChance
            || (support.Count >= LeastSupport && support.Count >= Enough * (support.Count + against));
    }

    private static bool CannotPredict(this Hypothesis hypothesis, Trial trial) => !trial.Mistaken.CanTell || hypothesis.Garbles(trial);

    /// <summary>Whether the mistakes could make anything of this trial: a matrix that is not square can be misread in many ways.</summary>
    private static bool Garbles(this Hypothesis hypothesis, Trial trial) =>
        hypothesis.Has(Mistake.MatrixTransposed) && trial.Instance.WarehouseCount != trial.Instance.CustomerCount;
}
