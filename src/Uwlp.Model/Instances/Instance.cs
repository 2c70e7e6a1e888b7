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

    private Instance? asTwin;

    internal Instance(string name, ImmutableArray<Warehouse> warehouses, ImmutableArray<Customer> customers, ExactCosts costs, Account account)
    {
        (Name, Warehouses, Customers) = (name, warehouses, customers);
        Costs = costs;
        Account = account;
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
    public int Decimals => Costs.Decimals;

    /// <summary>The number of warehouse-customer pairs with no lane.</summary>
    public long AbsentLanes => Costs.AbsentLanes;

    /// <summary>The number of lanes that exist.</summary>
    public long LaneCount => PairCount - AbsentLanes;

    /// <summary>The most by which a total can differ from that of the costs as given; 0 unless some were rounded.</summary>
    public Cost RoundingBound => Costs.RoundingBound;

    /// <summary>What a user should be told about how the input was read: columns, rounding, ignored capacities.</summary>
    public ImmutableArray<string> Notes => [.. Account.Notes.Select(note => note.Text)];

    /// <summary>Reasons to suspect that the input means another instance, such as a column of costs that was left unused.</summary>
    public ImmutableArray<string> Warnings => [.. Account.Doubts.Select(doubt => doubt.Text)];

    /// <summary>Every part of the input, and what became of it. Empty for an instance that was made in memory.</summary>
    public IReadOnlyList<AccountEntry> AccountEntries => Account.List(this);

    /// <summary>Up to four other ways to read the input, which would settle the <see cref="Warnings"/>.</summary>
    public IReadOnlyList<Suggestion> Suggestions => Account.Suggestions;

    /// <summary>The limit on open sites that its file states, as a p-median file does. Proofs keep to it unless a <see cref="Question"/> sets another.</summary>
    public SiteLimit? Sites { get; internal init; }

    /// <summary>The warehouses that it holds beside its <see cref="Sites"/>. Only a <see cref="Scenario"/>'s instance states any.</summary>
    internal ImmutableArray<(int Warehouse, bool Open)> Held { get; init; } = [];

    /// <summary>The SHA-256 of the sizes and costs, in lower-case hexadecimal. Names, demands, file format and <see cref="Sites"/> do not affect it.</summary>
    public string ContentHash => Costs.Hash;

    internal ExactCosts Costs { get; }

    internal Account Account { get; }

    /// <summary>Null if the input gives none.</summary>
    internal IReadOnlyList<decimal?>? Capacities { get; init; }

    internal LaneLengths? Lengths { get; init; }

    /// <summary>Tells apart instances that are stored alike, in time proportional to what is stored. It is never written down.</summary>
    internal string Fingerprint => ContentHashes.OfStorage(Costs);

    internal long PairCount => (long)WarehouseCount * CustomerCount;

    /// <summary>All fixed costs plus each customer's dearest lane.</summary>
    internal long DearestUnits => Costs.Dearest;

    internal ReadOnlySpan<long> FixedUnits => Costs.Fixed;

    /// <summary>Whether only the lanes that exist are stored.</summary>
    internal bool IsSparse => Costs.Lanes is ListedLanes;

    /// <summary>Null unless costs are worked out on demand. A whole row or column is then dear, and this finds the cheap lanes.</summary>
    internal ComputedLanes? Computed => Costs.Lanes as ComputedLanes;

    internal bool HasMatrix => Costs.Lanes is MatrixLanes;

    /// <summary>The most lanes that an engine or the checker may list, where costs are worked out on demand.</summary>
    internal long LaneRoom => Math.Max(Account.MaxPairs, new ReadOptions().MaxPairs);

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
    public Cost FixedCost(int warehouse) => ToCost(FixedUnits[warehouse]);

    /// <summary>The paper's h_i · c_ij, or null where the lane is absent.</summary>
    public Cost? ServiceCost(int warehouse, int customer) =>
        Units(warehouse, Existing(customer)) is var units and not Absent ? ToCost(units) : null;

    /// <summary>The customers that a warehouse has a lane to, in ascending order, with their service costs.</summary>
    public IEnumerable<(int Customer, Cost Cost)> LanesOfWarehouse(int warehouse) => Listed(LanesFrom(warehouse));

    /// <summary>The warehouses that a customer has a lane to, in ascending order, with their service costs.</summary>
    public IEnumerable<(int Warehouse, Cost Cost)> LanesOfCustomer(int customer) => Listed(Costs.Lanes.ToOnce(Existing(customer)));

    /// <summary>Every lane that exists, warehouse by warehouse.</summary>
    internal IEnumerable<(int Warehouse, int Customer, decimal Cost)> Lanes() =>
        Enumerable.Range(0, WarehouseCount).SelectMany(LanesOfWarehouse, (warehouse, lane) => (warehouse, lane.Customer, lane.Cost.Value));

    /// <summary>
    /// The instance that a stored result belongs to: one with the costs of the <see cref="Account.Twin"/>, and a note, if only those
    /// have the stored hash, and otherwise this one, whatever its hash.
    /// </summary>
    internal Instance AsStored(string? storedHash) =>
        Account.Twin is not { } twin || storedHash is null || storedHash == ContentHash || storedHash != twin.Value.Hash
            ? this
            : asTwin ??= Copy(twin.Value, Account with { Notes = [.. Account.Notes, Account.TwinNote], Twin = null }, Sites, Held);

    /// <summary>The same data, with more known of how it was read.</summary>
    internal Instance With(Account account) => Copy(Costs, account, Sites, Held);

    /// <summary>The same data, with doubts before any that it has.</summary>
    internal Instance Doubting(params IEnumerable<Doubt> doubts) => With(Account with { Raised = [.. doubts, .. Account.Raised] });

    /// <summary>The same data, with more that its parser passed over.</summary>
    internal Instance Skipping(params IEnumerable<Skipped> parts) => With(Account with { Skipped = [.. Account.Skipped, .. parts] });

    /// <summary>The same data, stating another limit. Release 1.0.0 stored nothing under one, so there is no twin.</summary>
    internal Instance With(SiteLimit? sites, ImmutableArray<(int Warehouse, bool Open)> held) =>
        sites == Sites && held.IsEmpty && Held.IsEmpty ? this : Copy(Costs, Account with { Twin = null }, sites, held);

    /// <summary>The capacity that the input gives a warehouse, if any. It constrains no plan.</summary>
    public decimal? Capacity(int warehouse) => Capacities?[warehouse];

    /// <summary>The distance that the input lists for a lane, if any, in the input's own unit.</summary>
    public double? Distance(int warehouse, int customer) => Lengths?[warehouse, customer];

    /// <summary>A nameless instance of <see cref="ExactCosts.OfUnits"/>.</summary>
    internal static Instance OfUnits(long[] fixedCosts, int customers, SparseLanes lanesByCustomer) =>
        new(
            "part",
            [.. Enumerable.Repeat(new Warehouse(""), fixedCosts.Length)],
            [.. Enumerable.Repeat(new Customer(""), customers)],
            ExactCosts.OfUnits(fixedCosts, customers, lanesByCustomer),
            new()
        );

    /// <inheritdoc cref="LaneStore.Units"/>
    internal long Units(int warehouse, int customer) => Costs.Lanes.Units(warehouse, customer);

    /// <inheritdoc cref="LaneStore.From"/>
    internal LaneRow LanesFrom(int warehouse) => Costs.Lanes.From(warehouse);

    /// <inheritdoc cref="LaneStore.To"/>
    internal LaneRow LanesTo(int customer) => Costs.Lanes.To(customer);

    internal Cost ToCost(long units) => new(Numbers.FromUnits(units, Decimals));

    /// <summary>The most units that do not exceed a cost, and at most <see cref="Absent"/>.</summary>
    internal long ToUnits(Cost cost) => cost >= ToCost(Absent) ? Absent : (long)decimal.Floor(cost.Value * Numbers.PowersOfTen[Decimals]);

    private Instance Copy(ExactCosts costs, Account account, SiteLimit? sites, ImmutableArray<(int Warehouse, bool Open)> held) =>
        new(Name, Warehouses, Customers, costs, account)
        {
            Capacities = Capacities,
            Lengths = Lengths,
            Sites = sites,
            Held = held,
        };

    private int Existing(int customer) => (uint)customer < (uint)CustomerCount ? customer : throw new ArgumentOutOfRangeException(nameof(customer));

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
}
