namespace Uwlp.Mip.Bounding;

/// <summary>A lane in a customer's list, priced above that customer's cheapest.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Lane(long Cost, int Warehouse);

/// <summary>
/// Each customer's lanes in ascending order of cost, with its cheapest cost taken off. A list ends at the customer's ceiling,
/// which is above what a warehouse of its own would cost: no optimum uses a dearer lane. Everything that reads the lists lets
/// a customer go unserved at the price of its ceiling, so absent lanes need no other treatment. Where costs are worked out on
/// demand a list may be <em>short</em>: its ceiling is the first lane left out. A bound is then as valid, and a solution's cost is not.
/// Under a limit on sites a customer cannot have a warehouse of its own, and its ceiling is what no better solution makes it pay.
/// </summary>
internal sealed class LaneLists
{
    /// <summary>Customers gathered at a time: their costs share cache lines in the instance's rows.</summary>
    private const int Tile = 32;

    private readonly int[] start = [];
    private readonly Lane[] lanes = [];
    private readonly ShortLists? growing;

    public LaneLists(Problem problem, int threads, Deadline deadline)
    {
        var instance = problem.Instance;
        var customers = instance.CustomerCount;
        (Problem, Cheapest, Ceiling, BestAlone) = (problem, new long[customers], new long[customers], new int[customers]);
        start = new int[customers + 1];
        if (instance.Computed is { } computed)
        {
            growing = new(this, computed, computed.All, threads, deadline);
            (IsComplete, Offset) = (growing.Lengthen(_ => 1), Numbers.Total(Cheapest));
            return;
        }

        if (instance.IsSparse)
        {
            MeasureByCustomer();
        }
        else
        {
            MeasureByWarehouse();
        }

        for (var customer = 0; customer < customers; customer++)
        {
            start[customer + 1] += start[customer];
            Offset += Cheapest[customer];
        }

        lanes = GC.AllocateUninitializedArray<Lane>(start[^1]);

        // Small instances are always finished: it takes milliseconds.
        IsComplete = ParallelJobs.Run(
            Math.Min(threads, 1 + (lanes.Length / 100_000)),
            (customers + Tile - 1) / Tile,
            Gather,
            lanes.Length < 1_000_000 ? null : deadline
        );
        for (var customer = 0; problem.Sites is not null && IsComplete && customer < customers; customer++)
        {
            Ceiling[customer] = this[customer].Length == instance.WarehouseCount ? this[customer][^1].Cost + 1 : Ceiling[customer];
        }
    }

    private LaneLists(LaneLists whole, long[] ceilings) =>
        (Problem, Cheapest, Ceiling, BestAlone, Offset) = (whole.Problem, whole.Cheapest, ceilings, whole.BestAlone, whole.Offset);

    private LaneLists(LaneLists whole, Choice[] choices, long[] ceilings)
        : this(whole, ceilings)
    {
        start = new int[whole.start.Length];
        var count = 0;
        foreach (var lane in whole.lanes)
        {
            count += choices[lane.Warehouse] == Choice.Closed ? 0 : 1;
        }

        (lanes, count) = (new Lane[count], 0);
        for (var customer = 0; customer < CustomerCount; start[++customer] = count)
        {
            foreach (var lane in whole[customer])
            {
                if (choices[lane.Warehouse] != Choice.Closed && lane.Cost < ceilings[customer])
                {
                    lanes[count++] = lane;
                }
            }
        }
    }

    private LaneLists(LaneLists whole, ComputedLanes computed, Minima among, long[] ceilings, int threads, Deadline deadline)
        : this(whole, ceilings)
    {
        growing = new(this, computed, among, threads, deadline);
        IsComplete = growing.Complete();
    }

    public Problem Problem { get; private set; }

    public Instance Instance => Problem.Instance;

    /// <summary>False if the deadline passed during sorting, or there was no room; the lanes must then not be read.</summary>
    public bool IsComplete { get; } = true;

    public long[] Cheapest { get; }

    /// <summary>The sum of <see cref="Cheapest"/>: what every cost and bound over these lists leaves out.</summary>
    public long Offset { get; }

    public long[] Ceiling { get; }

    /// <summary>The warehouse that each customer would open if it were the only customer.</summary>
    public int[] BestAlone { get; }

    public int CustomerCount => Cheapest.Length;

    public ReadOnlySpan<Lane> this[int customer]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => growing is null ? lanes.AsSpan(start[customer], start[customer + 1] - start[customer]) : growing.Rows[customer];
    }

    public long LaneCount => growing?.LaneCount ?? lanes.Length;

    /// <summary>What a customer's own warehouse would cost it, above its cheapest lane.</summary>
    public long AloneOf(int customer) =>
        Instance.Units(BestAlone[customer], customer) + Instance.FixedUnits[BestAlone[customer]] - Cheapest[customer];

    public bool IsShort(int customer) => growing?.IsShort(customer) == true;

    /// <summary>Gives each short list a margin beyond a cost that its customer may have to pay, above its cheapest.</summary>
    /// <returns>Whether any grew.</returns>
    public bool Reach(Func<int, double> cost) => growing?.Reach(cost) == true;

    /// <summary>Opens each customer's warehouse. One at its ceiling gets its own, which is cheaper, or makes do if its list is short.</summary>
    public Solution SolutionOf(Func<int, int> warehouseOf)
    {
        var open = new List<int>();
        for (var customer = 0; customer < CustomerCount; customer++)
        {
            if (warehouseOf(customer) is var warehouse && (warehouse >= 0 || !IsShort(customer)))
            {
                open.Add(warehouse >= 0 ? warehouse : BestAlone[customer]);
            }
        }

        return Solution.TryOf(Instance, open, out _) ?? Solution.Of(Instance, [.. open, BestAlone[0]]);
    }

    /// <summary>The same lists less the lanes of closed warehouses, if enough are closed to be worth a copy. Short lists stay as they are.</summary>
    public LaneLists Without(Choice[] choices) =>
        growing is null && 2 * choices.AsSpan().Count(Choice.Closed) > choices.Length ? new(this, choices, Ceiling) : this;

    /// <summary>Lists of which none is short, which may lack the lanes of closed warehouses.</summary>
    /// <param name="choices">Says which are closed.</param>
    /// <param name="beyond">For each customer, a cost above its cheapest that it pays in no solution worth having. Only a limit needs it.</param>
    /// <param name="deadline">When to give up.</param>
    public LaneLists InFull(Choice[] choices, Func<int, long> beyond, Deadline deadline)
    {
        if (Instance.Computed is null && Problem.Sites is null)
        {
            return this;
        }

        var ceilings = new long[CustomerCount];
        for (var customer = 0; customer < ceilings.Length; customer++)
        {
            ceilings[customer] = Problem.Sites is null
                ? CeilingOf(AloneOf(customer), 0)
                : Math.Min(beyond(customer), growing is null ? Ceiling[customer] : CeilingOf(0, 0));
        }

        return Instance.Computed is { } computed
            ? new(
                this,
                computed,
                computed.Subset(warehouse => choices[warehouse] != Choice.Closed),
                ceilings,
                growing?.Threads ?? 1,
                deadline
            )
            : new(this, choices, ceilings);
    }

    /// <summary>These lists, which were made under a limit on sites, for the same costs under another.</summary>
    public LaneLists For(Problem problem)
    {
        var lists = (LaneLists)MemberwiseClone();
        lists.Problem = problem;
        return lists;
    }

    public Lane? NearestOpen(int customer, ReadOnlySpan<Choice> choices)
    {
        foreach (var lane in this[customer])
        {
            if (choices[lane.Warehouse] == Choice.Open)
            {
                return lane;
            }
        }

        return null;
    }

    /// <summary>Twice is more than needed, but leaves multipliers room to rise when the best warehouses are closed.</summary>
    public long CeilingOf(long alone, long cheapest) => 1 + (Problem.Sites is null ? 2 * (alone - cheapest) : Instance.DearestUnits);

    private void MeasureByCustomer()
    {
        for (var customer = 0; customer < CustomerCount; customer++)
        {
            var column = Instance.LanesTo(customer);
            var (cheapest, alone) = (Instance.Absent, Instance.Absent);
            for (var k = 0; k < column.Length; k++)
            {
                cheapest = Math.Min(cheapest, column.Costs[k]);
                if (column.Costs[k] + Instance.FixedUnits[column.End(k)] is var both && both < alone)
                {
                    (alone, BestAlone[customer]) = (both, column.End(k));
                }
            }

            (Cheapest[customer], Ceiling[customer]) = (cheapest, CeilingOf(alone, cheapest));
            foreach (var cost in column.Costs)
            {
                start[customer + 1] += IsListed(cost, customer) ? 1 : 0;
            }
        }
    }

    /// <summary>The same for a matrix, which is read in the order in which it is stored.</summary>
    private void MeasureByWarehouse()
    {
        long[] cheapest = Cheapest;
        long[] ceiling = Ceiling;
        Array.Fill(cheapest, Instance.Absent);
        Array.Fill(ceiling, Instance.Absent);
        for (var warehouse = 0; warehouse < Instance.WarehouseCount; warehouse++)
        {
            var row = Instance.LanesFrom(warehouse).Costs;
            var fixedCost = Instance.FixedUnits[warehouse];
            for (var customer = 0; customer < row.Length; customer++)
            {
                cheapest[customer] = Math.Min(cheapest[customer], row[customer]);
                if (row[customer] + fixedCost < ceiling[customer])
                {
                    (ceiling[customer], BestAlone[customer]) = (row[customer] + fixedCost, warehouse);
                }
            }
        }

        for (var customer = 0; customer < ceiling.Length; customer++)
        {
            ceiling[customer] = CeilingOf(ceiling[customer], cheapest[customer]);
        }

        for (var warehouse = 0; warehouse < Instance.WarehouseCount; warehouse++)
        {
            var row = Instance.LanesFrom(warehouse).Costs;
            for (var customer = 0; customer < row.Length; customer++)
            {
                start[customer + 1] += IsListed(row[customer], customer) ? 1 : 0;
            }
        }
    }

    private bool IsListed(long cost, int customer) => cost != Instance.Absent & cost - Cheapest[customer] < Ceiling[customer];

    private void Gather(int tile)
    {
        var (first, end) = (tile * Tile, Math.Min((tile + 1) * Tile, CustomerCount));
        if (Instance.IsSparse)
        {
            CopyByCustomer(first, end);
        }
        else
        {
            CopyByWarehouse(first, end);
        }

        Lane[] spare = [];
        for (var customer = first; customer < end; customer++)
        {
            var own = lanes.AsSpan(start[customer]..start[customer + 1]);
            LaneSort.Sort(own, spare = spare.Length < own.Length ? new Lane[own.Length] : spare);
        }
    }

    private void CopyByCustomer(int first, int end)
    {
        for (int customer = first, next = start[first]; customer < end; customer++)
        {
            var column = Instance.LanesTo(customer);
            for (var k = 0; k < column.Length; k++)
            {
                if (IsListed(column.Costs[k], customer))
                {
                    lanes[next++] = new(column.Costs[k] - Cheapest[customer], column.End(k));
                }
            }
        }
    }

    private void CopyByWarehouse(int first, int end)
    {
        var next = start[first..end];
        for (var warehouse = 0; warehouse < Instance.WarehouseCount; warehouse++)
        {
            var row = Instance.LanesFrom(warehouse).Costs;
            for (var customer = first; customer < end; customer++)
            {
                if (IsListed(row[customer], customer))
                {
                    lanes[next[customer - first]++] = new(row[customer] - Cheapest[customer], warehouse);
                }
            }
        }
    }
}
