namespace Uwlp.Vns.Searching;

/// <summary>The paper's stopping rule: give up after so many iterations in a row without an improvement.</summary>
internal struct Patience(long limit)
{
    private long failures;

    public readonly bool Remains => failures < limit;

    /// <summary>The rule for a whole run: k_max failures, by default one for each warehouse. A budget takes its place.</summary>
    public static Patience ForRun(Search search, int? maxFailures) =>
        new(search.IsBudgeted ? long.MaxValue : maxFailures ?? search.WarehouseCount);

    public void Record(bool improved) => failures = improved ? 0 : failures + 1;
}
