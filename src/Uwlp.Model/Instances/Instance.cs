using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Uwlp.Model;

/// <summary>
/// An instance of the uncapacitated warehouse location problem. It is immutable, every customer has a lane, and no
/// solution costs more than 2^53 units. Methods count warehouses and customers from 0.
/// </summary>
public sealed class Instance
{
    /// <summary>The service cost of an absent lane: a power of two above every total.</summary>
    internal const long Absent = 1L << AbsentBit;
    internal const int AbsentBit = 54;

    internal const string CapacityNote = "Capacities in the file are ignored in choosing a plan: the problem is uncapacitated.";

    /// <summary>What a user is told whenever a <see cref="Twin"/> stands in for the instance that was read.</summary>
    internal const string TwinNote =
        "What is stored holds for the great-circle costs of release 1.0.0 on this platform, so those are used; "
        + "a few differ from today's in their last digits.";

    private readonly long[] fixedUnits;

    private readonly Lazy<long[]> byCustomer;
    private readonly Lazy<string> contentHash;
    private readonly SparseLanes? sparse;
    private readonly Lock gate = new();
    private long[] serviceUnits;
    private SparseLanes? sparseByCustomer;

    internal Instance(
        string name,
        ImmutableArray<Warehouse> warehouses,
        ImmutableArray<Customer> customers,
        ExactCosts costs,
        ImmutableArray<string> notes
    )
    {
        (Name, Warehouses, Customers, Notes) = (name, warehouses, customers, notes);
        (fixedUnits, serviceUnits, Decimals, DearestUnits, AbsentLanes, RoundingBound) = costs;
        (sparse, Computed, byCustomer) = (costs.Sparse, costs.Computed, new(Transpose));
        contentHash = new(() => ContentHashes.Of(this));
    }

    /// <summary>A label for reports. No solver reads it.</summary>
    public string Name { get; }

    /// <summary>The candidate sites. Unnamed ones are named by their number from 1.</summary>
    public ImmutableArray<Warehouse> Warehouses { get; }

    /// <summary>The customers. Unnamed ones are named by their number from 1.</summary>
    public ImmutableArray<Customer> Customers { get; }

    /// <summary>The number of warehouses, at least 1.</summary>
    public int WarehouseCount => Warehouses.Length;

    /// <summary>The number of customers, at least 1.</summary>
    public int CustomerCount => Customers.Length;

    /// <summary>Every cost is a whole number of 10^-<see cref="Decimals"/>.</summary>
    public int Decimals { get; }

    /// <summary>The number of warehouse-customer pairs with no lane.</summary>
    public long AbsentLanes { get; }

    /// <summary>The number of lanes that exist.</summary>
    public long LaneCount => PairCount - AbsentLanes;

    /// <summary>The most by which a total can differ from that of the costs as given; 0 unless some were rounded.</summary>
    public Cost RoundingBound { get; }

    /// <summary>What a user should be told about how the input was read: columns, rounding, ignored capacities.</summary>
    public ImmutableArray<string> Notes { get; private set; }

    /// <summary>Reasons to suspect that the input means another instance, such as a column of costs that was left unused.</summary>
    public ImmutableArray<string> Warnings => [.. Doubts.Select(doubt => doubt.Text)];

    /// <summary>Up to four other ways to read the input, which would settle the <see cref="Warnings"/>.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; internal set; } = [];

    /// <summary>The limit on open sites that its file states, as a p-median file does. Proofs keep to it unless a <see cref="Question"/> sets another.</summary>
    public SiteLimit? Sites { get; internal set; }

    /// <summary>The warehouses that a <see cref="Question"/> with a limit settles beforehand.</summary>
    internal ImmutableArray<(int Warehouse, bool Open)> Held { get; private set; } = [];

    /// <summary>The SHA-256 of the sizes and costs, in lower-case hexadecimal. Names, demands, file format and <see cref="Sites"/> do not affect it.</summary>
    public string ContentHash => contentHash.Value;

    /// <summary>Tells apart instances that are stored alike, in time proportional to what is stored. It is never written down.</summary>
    internal string Fingerprint => HasMatrix ? ContentHash : ContentHashes.OfStorage(this);

    internal long PairCount => (long)WarehouseCount * CustomerCount;

    /// <summary>The limit that it was made under, which also holds for writing it as a matrix.</summary>
    internal long MaxPairs { get; set; } = ReadOptions.MostPairs;

    internal IReadOnlyList<Doubt> Doubts { get; set; } = [];

    /// <summary>How many blocks of its input were left out whole.</summary>
    internal int UnusedBlocks { get; set; }

    internal decimal?[]? Capacities { get; set; }

    internal LaneLengths? Lengths { get; set; }

    /// <summary>The files that it was read from, which results must never overwrite.</summary>
    internal IReadOnlyList<string> Files { get; set; } = [];

    /// <summary>Null if it was made in memory, or put together from several places.</summary>
    internal Original? Original { get; set; }

    /// <summary>The name of the layout that it was read by, if it comes from a plain file.</summary>
    internal string? LayoutName { get; set; }

    /// <summary>The instance that release 1.0.0 makes of the same input on this platform, where its costs may differ.</summary>
    internal Lazy<Instance>? Twin { get; set; }

    /// <summary>All fixed costs plus each customer's dearest lane.</summary>
    internal long DearestUnits { get; }

    internal ReadOnlySpan<long> FixedUnits => fixedUnits;

    /// <summary>Whether only the lanes that exist are stored.</summary>
    internal bool IsSparse => sparse is not null;

    /// <summary>Null unless costs are worked out on demand. A whole row or column is then dear, and this finds the cheap lanes.</summary>
    internal ComputedLanes? Computed { get; }

    /// <summary>Whether there is a <see cref="Row"/> and a <see cref="PaddedColumn"/>.</summary>
    internal bool HasMatrix => sparse is null && Computed is null;

    /// <summary>The most lanes that an engine or the checker may list, where costs are worked out on demand.</summary>
    internal long LaneRoom => Math.Max(MaxPairs, new ReadOptions().MaxPairs);

    /// <summary>Makes an instance whose warehouses and customers are numbered from 1.</summary>
    /// <param name="name">A label for reports.</param>
    /// <param name="fixedCosts">One for each warehouse.</param>
    /// <param name="customerCount">The number of customers.</param>
    /// <param name="serviceCost">Given a warehouse and a customer, the cost of serving the whole demand; null for an absent lane.</param>
    /// <exception cref="InputException">A cost is negative or too large, or a customer has no lane.</exception>
    public static Instance Create(
        string name,
        IReadOnlyList<decimal> fixedCosts,
        int customerCount,
        Func<int, int, decimal?> serviceCost
    ) =>
        Create(
            name,
            InstanceBuilder.NumberedWarehouses(fixedCosts.Count),
            InstanceBuilder.NumberedCustomers(customerCount),
            j => fixedCosts[j],
            serviceCost
        );

    /// <summary>
    /// Makes an instance with names. Costs are rounded to six decimals, and <see cref="Notes"/> says so if any needed it.
    /// </summary>
    /// <param name="name">A label for reports.</param>
    /// <param name="warehouses">The candidate sites.</param>
    /// <param name="customers">The customers.</param>
    /// <param name="fixedCost">Given a warehouse, the cost of opening it.</param>
    /// <param name="serviceCost">Given a warehouse and a customer, the cost of serving the whole demand; null for an absent lane.</param>
    /// <exception cref="InputException">A cost is negative or too large, a name is repeated, or a customer has no lane.</exception>
    public static Instance Create(
        string name,
        IReadOnlyList<Warehouse> warehouses,
        IReadOnlyList<Customer> customers,
        Func<int, decimal> fixedCost,
        Func<int, int, decimal?> serviceCost
    )
    {
        var options = new ReadOptions { MaxPairs = ReadOptions.MostPairs };
        InstanceBuilder.CheckSize(name, warehouses.Count, customers.Count, options);
        var builder = new InstanceBuilder(name, warehouses.Count, customers.Count, options, Storage.ByFill);
        builder.Fill(fixedCost, serviceCost);
        return builder.Build(name, warehouses, customers);
    }

    /// <summary>Makes an instance from the lanes that exist, with warehouses and customers named by their numbers from 1.</summary>
    /// <param name="name">A label for reports.</param>
    /// <param name="fixedCosts">One for each warehouse.</param>
    /// <param name="customerCount">The number of customers.</param>
    /// <param name="lanes">In any order: a warehouse and a customer, counted from 0, and the cost of serving the whole demand.</param>
    /// <exception cref="InputException">A cost is negative or too large, a lane is repeated or has an end that does not exist, a
    /// customer has no lane, or there are more lanes than the default <see cref="ReadOptions.MaxPairs"/>.</exception>
    public static Instance FromLanes(
        string name,
        IReadOnlyList<decimal> fixedCosts,
        int customerCount,
        IEnumerable<(int Warehouse, int Customer, decimal Cost)> lanes
    ) =>
        FromLanes(
            name,
            InstanceBuilder.NumberedWarehouses(fixedCosts.Count),
            InstanceBuilder.NumberedCustomers(customerCount),
            j => fixedCosts[j],
            lanes
        );

    /// <summary>Makes an instance with names from the lanes that exist, in time and memory proportional to their number.</summary>
    /// <param name="name">A label for reports.</param>
    /// <param name="warehouses">The candidate sites.</param>
    /// <param name="customers">The customers.</param>
    /// <param name="fixedCost">Given a warehouse, the cost of opening it.</param>
    /// <param name="lanes">In any order: a warehouse and a customer, counted from 0, and the cost of serving the whole demand.</param>
    /// <param name="options">Its <see cref="ReadOptions.Decimals"/> and <see cref="ReadOptions.MaxPairs"/> apply.</param>
    /// <exception cref="InputException">A cost is negative or too large, a name or a lane is repeated, a lane has an end that does
    /// not exist, a customer has no lane, or there are more lanes than the limit.</exception>
    public static Instance FromLanes(
        string name,
        IReadOnlyList<Warehouse> warehouses,
        IReadOnlyList<Customer> customers,
        Func<int, decimal> fixedCost,
        IEnumerable<(int Warehouse, int Customer, decimal Cost)> lanes,
        ReadOptions? options = null
    )
    {
        var builder = new InstanceBuilder(name, warehouses.Count, customers.Count, options ?? new(), Storage.ByFill);
        builder.Fill(fixedCost);
        builder.AddLanes(lanes);
        return builder.Build(name, warehouses, customers);
    }

    /// <summary>The paper's f_j.</summary>
    public Cost FixedCost(int warehouse) => ToCost(fixedUnits[warehouse]);

    /// <summary>The paper's h_i · c_ij, or null where the lane is absent.</summary>
    public Cost? ServiceCost(int warehouse, int customer) => Units(warehouse, customer) is var units and not Absent ? ToCost(units) : null;

    /// <summary>The customers that a warehouse has a lane to, in ascending order, with their service costs.</summary>
    public IEnumerable<(int Customer, Cost Cost)> LanesOfWarehouse(int warehouse) => Listed(LanesFrom(warehouse));

    /// <summary>The warehouses that a customer has a lane to, in ascending order, with their service costs.</summary>
    public IEnumerable<(int Warehouse, Cost Cost)> LanesOfCustomer(int customer) => Listed(IsSparse ? LanesTo(customer) : Column(customer));

    /// <summary>Every lane that exists, warehouse by warehouse.</summary>
    internal IEnumerable<(int Warehouse, int Customer, decimal Cost)> Lanes() =>
        Enumerable.Range(0, WarehouseCount).SelectMany(LanesOfWarehouse, (warehouse, lane) => (warehouse, lane.Customer, lane.Cost.Value));

    /// <summary>
    /// The instance that a stored result belongs to: the <see cref="Twin"/>, with a note, if only that has the stored hash, and
    /// otherwise this one, whatever its hash.
    /// </summary>
    internal Instance AsStored(string? storedHash)
    {
        if (Twin is null || storedHash is null || storedHash == ContentHash || storedHash != Twin.Value.ContentHash)
        {
            return this;
        }

        var twin = Twin.Value;
        (twin.Notes, twin.Files, twin.Original) = (Notes.Add(TwinNote), Files, Original);
        (twin.Doubts, twin.Capacities, twin.Lengths) = (Doubts, Capacities, Lengths);

        return twin;
    }

    /// <summary>The same costs, in the same storage, under another limit.</summary>
    internal Instance With(SiteLimit? sites, ImmutableArray<(int Warehouse, bool Open)> held)
    {
        if (sites == Sites && held.IsEmpty && Held.IsEmpty)
        {
            return this;
        }

        var copy = (Instance)MemberwiseClone();

        // Release 1.0.0 stored nothing under a limit.
        (copy.Sites, copy.Held, copy.Twin) = (sites, held, null);
        return copy;
    }

    /// <summary>The capacity that the input gives a warehouse, if any. It constrains no plan.</summary>
    public decimal? Capacity(int warehouse) => Capacities?[warehouse];

    /// <summary>The distance that the input lists for a lane, if any, in the input's own unit.</summary>
    public double? Distance(int warehouse, int customer) => Lengths?[warehouse, customer];

    /// <summary>A nameless instance in whole units, such as a part of another. Its totals must be within 2^53.</summary>
    /// <param name="fixedCosts">One for each warehouse.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="lanesByCustomer">A row for each customer, in any order and not empty.</param>
    internal static Instance OfUnits(long[] fixedCosts, int customers, SparseLanes lanesByCustomer)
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

        return new(
            "part",
            [.. Enumerable.Repeat(new Warehouse(""), fixedCosts.Length)],
            [.. Enumerable.Repeat(new Customer(""), customers)],
            new(fixedCosts, [], 0, long.CreateSaturating(dearest), ((long)fixedCosts.Length * customers) - lanesByCustomer.Count, default)
            {
                Sparse = lanesByCustomer.Transposed(fixedCosts.Length),
            },
            []
        );
    }

    /// <summary>A lane's cost, or <see cref="Absent"/>.</summary>
    internal long Units(int warehouse, int customer) =>
        HasMatrix ? Row(warehouse)[customer]
        : (uint)customer >= (uint)CustomerCount ? throw new ArgumentOutOfRangeException(nameof(customer))
        : Computed?.Units(warehouse, customer) ?? LanesFrom(warehouse).To(customer);

    internal LaneRow LanesFrom(int warehouse) =>
        sparse is not null ? sparse[warehouse]
        : Computed is null ? new(Row(warehouse), [])
        : ComputedRow(Computed, warehouse);

    /// <summary>The first call makes a second copy of any costs that are stored.</summary>
    internal LaneRow LanesTo(int customer) =>
        sparse is not null ? (sparseByCustomer ??= sparse.Transposed(CustomerCount))[customer]
        : Computed is null ? new(PaddedColumn(customer)[..WarehouseCount], [])
        : Column(customer);

    /// <summary>Stores computed costs after all, for a caller that will read whole rows again and again; unless they are too many.</summary>
    /// <returns>Whether that caller now has a <see cref="PaddedRow"/> and a <see cref="PaddedColumn"/>.</returns>
    internal bool TryStoreMatrix()
    {
        const long MostPairs = 32_000_000;
        if (Computed is not { } lanes || PairCount > Math.Min(MostPairs, MaxPairs))
        {
            return false;
        }

        lock (gate)
        {
            if (serviceUnits.Length == 0)
            {
                var (stride, matrix) = (Padded(CustomerCount), new long[WarehouseCount * Padded(CustomerCount)]);
                for (var warehouse = 0; warehouse < WarehouseCount; warehouse++)
                {
                    for (var customer = 0; customer < CustomerCount; customer++)
                    {
                        matrix[(warehouse * stride) + customer] = lanes.Units(warehouse, customer);
                    }
                }

                serviceUnits = matrix;
            }
        }

        return true;
    }

    /// <summary>Rows are stored to a whole number of the widest vectors, so that kernels need no tail.</summary>
    internal static int Padded(int length) => (length + 7) & ~7;

    internal ReadOnlySpan<long> Row(int warehouse) => PaddedRow(warehouse)[..CustomerCount];

    /// <summary>A warehouse's service costs, followed by zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<long> PaddedRow(int warehouse) =>
        serviceUnits.AsSpan(checked(warehouse * Padded(CustomerCount)), Padded(CustomerCount));

    /// <summary>A customer's service costs, followed by absent lanes. The first call makes a second copy of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ReadOnlySpan<long> PaddedColumn(int customer) =>
        byCustomer.Value.AsSpan(customer * Padded(WarehouseCount), Padded(WarehouseCount));

    internal Cost ToCost(long units) => new(Numbers.FromUnits(units, Decimals));

    /// <summary>The most units that do not exceed a cost, and at most <see cref="Absent"/>.</summary>
    internal long ToUnits(Cost cost) => cost >= ToCost(Absent) ? Absent : (long)decimal.Floor(cost.Value * Numbers.PowersOfTen[Decimals]);

    private static LaneRow WorkedOut(int count, Func<int, long> cost)
    {
        var costs = GC.AllocateUninitializedArray<long>(count);
        for (var end = 0; end < count; end++)
        {
            costs[end] = cost(end);
        }

        return new(costs, []);
    }

    private LaneRow ComputedRow(ComputedLanes lanes, int warehouse) =>
        WorkedOut(CustomerCount, customer => lanes.Units(warehouse, customer));

    private LaneRow Column(int customer) => WorkedOut(WarehouseCount, warehouse => Units(warehouse, customer));

    private List<(int End, Cost Cost)> Listed(LaneRow row)
    {
        var lanes = new List<(int, Cost)>(row.Length - row.Costs.Count(Absent));
        for (var k = 0; k < row.Length; k++)
        {
            if (row.Costs[k] != Absent)
            {
                lanes.Add((row.End(k), ToCost(row.Costs[k])));
            }
        }

        return lanes;
    }

    private long[] Transpose()
    {
        const int Tile = 64;
        var stride = Padded(WarehouseCount);
        var columns = GC.AllocateUninitializedArray<long>(CustomerCount * stride);
        Array.Fill(columns, Absent);
        for (var first = 0; first < CustomerCount; first += Tile)
        {
            for (var warehouse = 0; warehouse < WarehouseCount; warehouse++)
            {
                var row = Row(warehouse);
                for (var customer = first; customer < Math.Min(first + Tile, row.Length); customer++)
                {
                    columns[(customer * stride) + warehouse] = row[customer];
                }
            }
        }

        return columns;
    }
}
