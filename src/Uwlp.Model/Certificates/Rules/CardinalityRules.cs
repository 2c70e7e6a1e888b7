using static Uwlp.Model.Certificates.Rules.InvalidProofException;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>"A limit on sites". Where there is none, the multiplier stays 0 and nothing is refused.</summary>
internal sealed class CardinalityRules(Problem problem)
{
    private readonly SiteLimit? limit = problem.Sites;

    /// <summary>How many numbers follow the customers' multipliers in a step.</summary>
    public int MultiplierCount => limit is null ? 0 : 1;

    /// <summary>The cardinality multiplier t, in grid steps, which is added to every fixed cost. Any value gives a valid bound.</summary>
    public long Multiplier { get; set; }

    /// <summary>The most that t adds to a plan within the limit.</summary>
    public Int128 Refund => limit is null ? 0 : (Int128)Multiplier * (Multiplier > 0 ? limit.Most : limit.Least);

    /// <summary>Takes t off the end of a step's numbers, and returns the customers' multipliers.</summary>
    public ReadOnlySpan<long> TakeMultiplier(ReadOnlySpan<long> steps)
    {
        if (limit is null || steps.IsEmpty)
        {
            return steps;
        }

        Multiplier = steps[^1];
        return steps[..^1];
    }

    /// <summary>For X, once j is closed: a plan that opens both j and k must make up its number with a third, no dearer to open.</summary>
    public void RequireSubstitutes(int warehouse, WarehouseState[] state)
    {
        Require(
            limit is not { Least: > 1 } || Enumerable.Range(0, state.Length).Count(IsSubstitute) >= limit.Least,
            "a dominated warehouse may be needed to make up the number of sites"
        );

        bool IsSubstitute(int other) =>
            state[other] != WarehouseState.Closed && problem.Instance.FixedUnits[other] <= problem.Instance.FixedUnits[warehouse];
    }

    /// <summary>For G: each warehouse's fixed cost with t as a part of it, in units.</summary>
    public Func<int, long> FixedCosts(int exponent)
    {
        Require(
            Multiplier == 0 || (exponent == 0 && Multiplier is >= -Instance.Absent and <= Instance.Absent),
            "a group's cardinality multiplier is out of range, or not in whole units"
        );
        return warehouse => problem.Instance.FixedUnits[warehouse] + Multiplier;
    }
}
