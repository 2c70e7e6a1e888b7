using Uwlp.Model.Certificates.Rules;

namespace Uwlp.Model.Certificates.Kernels;

/// <summary>
/// What the fast kernels share: each customer's cheapest lane, and its lanes in order. Each is found when first needed, and two
/// threads may both find one.
/// </summary>
internal abstract class FastKernel(Problem problem) : CheckerKernel(problem)
{
    private long[]? cheapestLanes;
    private StrongBox<long>? cheapestTotal;
    private Known?[]? sorted;

    /// <summary>Each customer's a_i.</summary>
    public long[] Cheapest => cheapestLanes ??= FindCheapest();

    public override long CheapestTotal => (cheapestTotal ??= new(Cheapest.Sum())).Value;

    /// <summary>Chooses the kernel for a proof. No other place in the checker tells the kinds of storage apart.</summary>
    public static CheckerKernel For(Problem problem) =>
        problem.Instance.Costs.Lanes switch
        {
            ComputedLanes lanes => new ComputedKernel(problem, lanes),
            MatrixLanes => new MatrixKernel(problem),
            _ => new SparseKernel(problem),
        };

    public override ReadOnlySpan<(long Cost, int Warehouse)> LanesBelow(int customer, long cap = Instance.Absent)
    {
        cap = Math.Min(cap, Instance.Absent);
        var known = (sorted ??= new Known[Instance.CustomerCount])[customer];
        if (known is null || known.Cap < cap)
        {
            var found = FindLanes(customer, cap, known?.Lanes.Length ?? 0);
            found.Sort();
            sorted[customer] = known = new(cap, [.. found]);
        }

        return known.Lanes.AsSpan(0, cap == known.Cap ? known.Lanes.Length : ~known.Lanes.AsSpan().BinarySearch((cap, -1)));
    }

    public override void Solve(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts)
    {
        SolveWithoutCuts(multipliers, warehouses, reducedCosts);
        if (!multipliers.Weights.IsEmpty)
        {
            WeightedCuts.Subtract(this, multipliers, reducedCosts);
        }
    }

    public override CheckerKernel ForGroup(Problem group) => For(group);

    protected abstract void SolveWithoutCuts(in Multipliers multipliers, ReadOnlySpan<int> warehouses, Span<Int128> reducedCosts);

    /// <summary>A customer's lanes below a cap, in any order. They replace a shorter list, of the given length.</summary>
    protected virtual List<(long Cost, int Warehouse)> FindLanes(int customer, long cap, int replaced)
    {
        var found = new List<(long, int)>();
        var lanes = Instance.LanesTo(customer);
        for (var k = 0; k < lanes.Length; k++)
        {
            if (lanes.Costs[k] < cap)
            {
                found.Add((lanes.Costs[k], lanes.End(k)));
            }
        }

        return found;
    }

    protected virtual long[] FindCheapest()
    {
        var cheapest = new long[Instance.CustomerCount];
        Array.Fill(cheapest, Instance.Absent);
        for (var warehouse = 0; warehouse < Instance.WarehouseCount; warehouse++)
        {
            var lanes = Instance.LanesFrom(warehouse);
            for (var k = 0; k < lanes.Length; k++)
            {
                cheapest[lanes.End(k)] = Math.Min(cheapest[lanes.End(k)], lanes.Costs[k]);
            }
        }

        return cheapest;
    }

    private sealed record Known(long Cap, (long Cost, int Warehouse)[] Lanes);
}
