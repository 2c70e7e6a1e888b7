namespace Uwlp.Compare.Validation;

/// <summary>How far the costs of a program that prints no solution were checked, in numbers of instances.</summary>
internal sealed record CostOnlyExtent(int Matched, int PastNearest, int Bounded, int Impossible)
{
    public string Summary =>
        $"It prints only a cost, so its solutions were not checked. That is the cost of some solution on {Numbers.Count(Matched, "instance")}"
        + (PastNearest > 0 ? $" (on {PastNearest}, only with a customer served past its nearest open warehouse)" : "")
        + (Impossible > 0 ? $", and of none on {Impossible}." : ".")
        + (Bounded > 0 ? $" On {Bounded} with too many solutions to try, it is only known not to be below the optimum." : "");

    /// <returns>Null if every answer has a solution.</returns>
    public static CostOnlyExtent? Of(List<Trial> trials)
    {
        return trials.Exists(trial => trial.Attainment is not null)
            ? new(
                Count(Attainment.OpenSet) + Count(Attainment.PastNearest),
                Count(Attainment.PastNearest),
                Count(Attainment.Bounded),
                Count(Attainment.Impossible)
            )
            : null;

        int Count(Attainment attainment) => trials.Count(trial => trial.Attainment == attainment);
    }
}
