namespace Uwlp.Compare.Validation;

/// <summary>Finds the mistake, or failing that the fewest mistakes together, that account for a heuristic's wrong answers.</summary>
internal static class Diagnosis
{
    /// <summary>Most of the failures, so that a coincidence is not named, and a second, rarer fault does not hide the first.</summary>
    private const double Enough = 0.7;

    /// <param name="miscosted">Trials with a wrong cost.</param>
    /// <param name="infeasible">Trials with an infeasible solution, which a wrong index base also causes.</param>
    public static Mistake Of(List<Trial> miscosted, List<Trial> infeasible)
    {
        var pairs = Mistakes.Each.SelectMany(first => Mistakes.Each.Where(second => second > first), (first, second) => first | second);
        var best = (Mistakes: Mistake.None, Share: 0.0);
        foreach (var candidate in Mistakes.Each.Concat(pairs))
        {
            // A pair must do better than either alone, or it says nothing more.
            if (best.Share < 1 && Share(candidate) is var share && share >= Enough && share > best.Share)
            {
                best = (candidate, share);
            }
        }

        return best.Mistakes;

        double Share(Mistake mistakes)
        {
            var evidence = (mistakes.HasFlag(Mistake.IndexBase) ? miscosted.Concat(infeasible) : miscosted)
                .Select(trial => (Trial: trial, Explained: mistakes.Explain(trial)))
                .Where(entry => entry.Explained || !mistakes.Garbles(entry.Trial))
                .ToList();
            return evidence.Count == 0 ? 0 : (double)evidence.Count(entry => entry.Explained) / evidence.Count;
        }
    }

    /// <summary>Whether a trial's failure of a check needs no other explanation.</summary>
    public static bool AccountFor(this Mistake mistakes, Trial trial, Check check) =>
        mistakes != Mistake.None
        && check switch
        {
            Check.Cost or Check.Feasible => mistakes.Explain(trial) || mistakes.Garbles(trial),
            Check.Answer => mistakes.Garbles(trial),
            _ => false,
        };

    /// <summary>Whether the mistakes could make anything of this trial: a matrix that is not square can be misread in many ways.</summary>
    private static bool Garbles(this Mistake mistakes, Trial trial) =>
        mistakes.HasFlag(Mistake.MatrixTransposed) && trial.Instance.WarehouseCount != trial.Instance.CustomerCount;
}
