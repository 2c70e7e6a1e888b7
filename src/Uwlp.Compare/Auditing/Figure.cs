using Uwlp.Compare.Verdicts;

namespace Uwlp.Compare.Auditing;

/// <summary>A number in a table, held against what is proven of its row's instance.</summary>
internal sealed class Figure
{
    private readonly Bracket bracket;
    private readonly int toBest;
    private readonly int toBound;

    public Figure(StatedCost stated, Bracket bracket, Instance instance)
    {
        this.bracket = bracket;
        toBest = stated.CompareTo(bracket.Best, instance);
        toBound = stated.CompareTo(bracket.Bound, instance);
        Stated = stated;
        IsRounded = stated.LastDigit > Numbers.FromUnits(1, instance.Decimals);
        IsSize = toBest != 0 && (stated.Value == instance.WarehouseCount || stated.Value == instance.CustomerCount);
    }

    public StatedCost Stated { get; }

    /// <summary>Whether it has fewer digits than the instance's costs.</summary>
    public bool IsRounded { get; }

    public bool CouldBeACost => !IsSize && bracket.Fits(Stated.Value);

    private bool IsSize { get; }

    /// <summary>Judges it as an optimum, or only as the cost of some plan.</summary>
    public ClaimCheck AsCost(ClaimColumn column, bool claimsOptimum)
    {
        var (best, bound, proven) = (bracket.Best, bracket.Bound, bracket.IsProven);
        var better = $"{(proven ? "the optimum is" : "there is a solution that costs")} {best}";
        if (toBest > 0)
        {
            var allowed = $"{Said(column)} is not claimed to be optimal, and {better}.";
            return claimsOptimum
                ? Check(column, Verdict.Suboptimal, $"is not optimal: {better}")
                : new(column, Stated.Value, Verdict.Suboptimal, allowed) { Holds = true };
        }

        var floor = proven ? better : $"every solution costs at least {bound}";
        return toBound < 0 ? Check(column, Verdict.Impossible, $"is too low: {floor}")
            : proven && Stated.Value == best.Value ? Check(column, Verdict.Optimal, "is the optimum")
            : proven ? Check(column, Verdict.Optimal, $"is the optimum to the digits stated; exactly, it is {best}")
            : toBest < 0 ? Check(column, Verdict.Undecided, $"beats our best plan, {best}, and respects our bound, {bound}")
            : claimsOptimum ? Check(column, Verdict.Undecided, $"is the cost of our best plan, but our bound is only {bound}")
            : Check(column, null, "is the cost of our best plan");
    }

    public ClaimCheck AsBound(ClaimColumn column) =>
        toBest > 0 ? Check(column, Verdict.Impossible, $"is no lower bound: there is a solution that costs {bracket.Best}")
        : toBound > 0 ? Check(column, Verdict.Undecided, $"beats our bound, {bracket.Bound}, and respects our best plan, {bracket.Best}")
        : Check(column, null, $"is a lower bound: every solution costs at least {bracket.Bound}");

    private string Said(ClaimColumn column) => $"{Stated} under {column}";

    private ClaimCheck Check(ClaimColumn column, Verdict? verdict, string finding) =>
        new(column, Stated.Value, verdict, $"{Said(column)} {finding}.");
}
