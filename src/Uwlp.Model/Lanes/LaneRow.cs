namespace Uwlp.Model.Lanes;

/// <summary>The lanes of one warehouse or one customer, in ascending order of their other ends, however the instance stores them.</summary>
/// <param name="costs">Their costs. A row of a matrix has every pair, so some may be <see cref="Instance.Absent"/>.</param>
/// <param name="ends">Their other ends; empty for a row of a matrix.</param>
internal readonly ref struct LaneRow(ReadOnlySpan<long> costs, ReadOnlySpan<int> ends)
{
    private readonly ReadOnlySpan<int> ends = ends;

    public ReadOnlySpan<long> Costs { get; } = costs;

    public int Length => Costs.Length;

    public int End(int k) => ends.IsEmpty ? k : ends[k];

    /// <summary>The cost to a given end, or <see cref="Instance.Absent"/>.</summary>
    public long To(int end) =>
        (ends.IsEmpty ? (end < Length ? end : -1) : ends.BinarySearch(end)) is var k and >= 0 ? Costs[k] : Instance.Absent;
}
