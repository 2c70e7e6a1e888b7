using static Uwlp.Model.Certificates.Rules.InvalidProofException;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>The e and s_i of one step, and the weights w of the cuts that count with them. They are in range by construction.</summary>
internal readonly ref struct Multipliers
{
    public Multipliers(int exponent, ReadOnlySpan<long> steps, int customers, ReadOnlySpan<(Inequality Cut, long Weight)> weights)
    {
        Require(
            exponent is >= CostGrid.LeastExponent and <= CostGrid.MostExponent && steps.Length == customers,
            "the multipliers' exponent or count is out of range"
        );
        long total = 0;
        foreach (var step in steps)
        {
            Require((ulong)step <= (ulong)(CostGrid.MostSteps - total), "a multiplier is negative, or they add up to more than 2^62");
            total += step;
        }

        Exponent = exponent;
        Steps = steps;
        Total = total;
        Weights = weights;
    }

    public int Exponent { get; }

    public ReadOnlySpan<long> Steps { get; }

    /// <summary>Σ s_i. No term max(0, s_i − C_ij) exceeds its s_i, so no sum of them exceeds this.</summary>
    public long Total { get; }

    public ReadOnlySpan<(Inequality Cut, long Weight)> Weights { get; }
}
