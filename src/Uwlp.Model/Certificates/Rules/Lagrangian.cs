using static Uwlp.Model.Certificates.Rules.WarehouseState;

namespace Uwlp.Model.Certificates.Rules;

/// <summary>"Ruling out a node": L under the current multipliers, in grid steps.</summary>
internal sealed class Lagrangian(CheckerKernel kernel, WarehouseState[] state)
{
    private readonly Int128[] reducedCosts = new Int128[state.Length];
    private readonly int[] notClosed = new int[state.Length];

    public int Exponent { get; private set; }

    public Int128 Value { get; private set; }

    /// <summary>L = Σ w · b + Σ s_i − refund + Σ_{j open} r_j + Σ_{j free} min(0, r_j)</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(in Multipliers multipliers, CardinalityRules cardinality)
    {
        var warehouses = NotClosed();
        kernel.Solve(multipliers, warehouses, reducedCosts);
        var value = multipliers.Total - cardinality.Refund;
        foreach (var (cut, weight) in multipliers.Weights)
        {
            value += weight * cut.RightSide;
        }

        foreach (var warehouse in warehouses)
        {
            var reducedCost = reducedCosts[warehouse] += cardinality.Multiplier;
            value += state[warehouse] == Open || Int128.IsNegative(reducedCost) ? reducedCost : 0;
        }

        Exponent = multipliers.Exponent;
        Value = value;
    }

    /// <summary>L if a free warehouse were settled: its term min(0, r_j) becomes r_j if it is open, and 0 if it is closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Int128 With(int warehouse, WarehouseState side)
    {
        var reducedCost = reducedCosts[warehouse];
        return Int128.IsNegative(reducedCost) ? (side == Open ? Value : Value - reducedCost) : (side == Open ? Value + reducedCost : Value);
    }

    public void Settle(int warehouse, WarehouseState side) => Value = With(warehouse, side);

    /// <summary>The bound that a value of L gives, in units: Σ a_i + max(0, L) · 2^e.</summary>
    public long Bound(Int128 value) => kernel.CheapestTotal + CostGrid.ToUnits(value, Exponent);

    /// <summary>It has no branch on each state, which would be mispredicted half the time.</summary>
    private ReadOnlySpan<int> NotClosed()
    {
        var (states, listed, count) = (state, notClosed, 0);
        for (var warehouse = 0; warehouse < states.Length; warehouse++)
        {
            listed[count] = warehouse;
            count += states[warehouse] != Closed ? 1 : 0;
        }

        return listed.AsSpan(0, count);
    }
}
