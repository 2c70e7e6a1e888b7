namespace Uwlp.Model.Lanes;

/// <summary>An instance's costs as whole numbers of 10^-<paramref name="Decimals"/>.</summary>
/// <param name="Fixed">One for each warehouse.</param>
/// <param name="Service">A padded row for each warehouse; empty if the lanes are <see cref="Sparse"/> or <see cref="Computed"/>.</param>
/// <param name="Decimals">The unit.</param>
/// <param name="Dearest">All fixed costs plus each customer's dearest lane.</param>
/// <param name="AbsentLanes">How many entries of <paramref name="Service"/> are <see cref="Instance.Absent"/>.</param>
/// <param name="RoundingBound">The most that rounding can have moved a total.</param>
internal readonly record struct ExactCosts(long[] Fixed, long[] Service, int Decimals, long Dearest, long AbsentLanes, Cost RoundingBound)
{
    /// <summary>A row of lanes for each warehouse, in place of the matrix.</summary>
    public SparseLanes? Sparse { get; init; }

    /// <summary>What gives the costs on demand, in place of the matrix.</summary>
    public ComputedLanes? Computed { get; init; }
}
