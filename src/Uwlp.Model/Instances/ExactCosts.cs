namespace Uwlp.Model.Instances;

/// <summary>An instance's costs as whole numbers of 10^-<see cref="Decimals"/>: all that its hash covers.</summary>
internal sealed class ExactCosts(long[] fixedCosts, LaneStore lanes, int decimals, long dearest, long absentLanes)
{
    private readonly Lock hashing = new();
    private string? hash;

    public ReadOnlySpan<long> Fixed => fixedCosts;

    public LaneStore Lanes => lanes;

    public int Decimals => decimals;

    /// <summary>All fixed costs plus each customer's dearest lane.</summary>
    public long Dearest => dearest;

    public long AbsentLanes => absentLanes;

    /// <summary>The most that rounding can have moved a total.</summary>
    public Cost RoundingBound { get; init; }

    public string Hash
    {
        get
        {
            lock (hashing)
            {
                return hash ??= ContentHashes.Of(this);
            }
        }
    }

    /// <summary>Whole costs, such as those of a part of an instance. Their totals must be within 2^53.</summary>
    /// <param name="fixedCosts">One for each warehouse.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="lanesByCustomer">A row for each customer, in any order and not empty.</param>
    public static ExactCosts OfUnits(long[] fixedCosts, int customers, SparseLanes lanesByCustomer)
    {
        Int128 dearest = 0;
        foreach (var cost in fixedCosts)
        {
            dearest += cost;
        }

        for (var customer = 0; customer < customers; customer++)
        {
            long most = 0;
            foreach (var cost in lanesByCustomer[customer].Costs)
            {
                most = Math.Max(most, cost);
            }

            dearest += most;
        }

        var lanes = new ListedLanes(lanesByCustomer.Transposed(fixedCosts.Length), fixedCosts.Length, customers);
        return new(fixedCosts, lanes, 0, long.CreateSaturating(dearest), ((long)fixedCosts.Length * customers) - lanesByCustomer.Count);
    }
}
