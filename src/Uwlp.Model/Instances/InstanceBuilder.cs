namespace Uwlp.Model.Instances;

/// <summary>
/// Collects decimal costs and settles the unit in which an instance holds them. Until then each cost is kept truncated at
/// least one digit past the final unit, so that it is rounded once only, whatever the order in which costs arrive.
/// </summary>
internal sealed class InstanceBuilder
{
    private const long Unset = -1;
    private const long MostTotal = 1L << 53;
    private const long MostKept = 1L << 62;

    /// <summary>Up to this many pairs, a matrix is small however empty it is.</summary>
    private const long SmallMatrix = 250_000;

    /// <summary>A matrix is well filled if more than one pair in this many has a lane.</summary>
    private const long PairsForEachLane = 8;

    /// <summary>Up to this many pairs, or below this many warehouses, costs from coordinates are quicker to store than to look for.</summary>
    private const long SmallMap = 1_000_000;
    private const int FewSites = 256;

    private readonly string source;
    private readonly int customerCount;
    private readonly int stride;
    private readonly int mostDecimals;
    private readonly long[] fixedCosts;
    private readonly long maxPairs;
    private readonly bool needsReach;

    /// <summary>The number of lanes at which the <see cref="pile"/> is moved into a matrix.</summary>
    private readonly long wellFilled;

    /// <summary>The matrix, which is empty for as long as there is a <see cref="pile"/>.</summary>
    private long[] service = [];
    private LanePile? pile;
    private (Tariff Tariff, SiteIndex Index, double[] Dearest)? onDemand;
    private int keptDecimals;
    private bool truncated;

    /// <summary>Starts with every lane absent.</summary>
    /// <param name="source">The place that errors name.</param>
    /// <param name="warehouseCount">The number of warehouses.</param>
    /// <param name="customerCount">The number of customers.</param>
    /// <param name="options">The limits.</param>
    /// <param name="storage">How to hold the lanes.</param>
    public InstanceBuilder(string source, int warehouseCount, int customerCount, ReadOptions options, Storage storage = Storage.Matrix)
    {
        var pairs = (long)warehouseCount * customerCount;
        if (storage == Storage.Matrix || warehouseCount < 1 || customerCount < 1)
        {
            CheckSize(source, warehouseCount, customerCount, options);
        }

        needsReach = options.MaxDistance is not null;
        storage = needsReach && storage != Storage.Sparse ? Storage.ByFill : storage;
        (this.source, this.customerCount, stride) = (source, customerCount, MatrixLanes.Padded(customerCount));
        (mostDecimals, keptDecimals, maxPairs) = (options.Decimals, options.Decimals + 1, options.MaxPairs);
        fixedCosts = new long[warehouseCount];
        wellFilled =
            storage is Storage.Sparse or Storage.ByTariff || pairs > maxPairs || !FitsOneArray(warehouseCount, customerCount)
                ? long.MaxValue
            : storage == Storage.Matrix || pairs <= SmallMatrix ? 0
            : (pairs / PairsForEachLane) + 1;
        pile = new();

        if (wellFilled == 0)
        {
            MoveToMatrix(pile);
        }
    }

    /// <summary>The dearest single cost that any instance can hold.</summary>
    public static decimal MostCost => MostTotal;

    public List<ReadingNote> Notes { get; } = [];

    /// <summary>Which lanes are short enough. Under a <see cref="ReadOptions.MaxDistance"/>, it must be set before any lane is.</summary>
    public Reach? Reach { get; set; }

    /// <summary>The limit on sites that the input states.</summary>
    public SiteLimit? Sites { get; set; }

    /// <summary>The distances that the input lists.</summary>
    public LaneLengths? Lengths { get; set; }

    private decimal?[]? Capacities { get; set; }

    public long AbsentLanes =>
        onDemand is not null ? 0
        : pile is null ? service.AsSpan().Count(Unset)
        : ((long)fixedCosts.Length * customerCount) - pile.Count;

    private Span<long> ServiceCosts => pile is null ? service : pile.Costs;

    /// <summary>Refuses a matrix that is past the limit.</summary>
    public static void CheckSize(string place, long warehouses, long customers, ReadOptions options)
    {
        if (warehouses < 1 || customers < 1)
        {
            throw new InputException(
                place,
                $"there are {warehouses} warehouses and {customers} customers",
                "An instance needs at least one of each."
            );
        }

        var size = $"{Numbers.Count(warehouses, "warehouse")} by {Numbers.Count(customers, "customer")}";
        if ((Int128)warehouses * customers > options.MaxPairs)
        {
            throw new InputException(
                place,
                $"{size} is more than the limit of {Numbers.Grouped(options.MaxPairs)} pairs",
                "If the sizes are right, raise the limit with --max-pairs."
            );
        }

        if (!FitsOneArray(warehouses, customers))
        {
            throw new InputException(place, $"{size} is more than one matrix can hold", "Merge customers or leave out sites.");
        }
    }

    /// <summary>Refuses a number of lanes that is past the limit.</summary>
    public static void CheckLanes(string place, long lanes, long maxPairs)
    {
        if (lanes > maxPairs)
        {
            throw new InputException(
                place,
                $"there are more lanes than the limit of {Numbers.Grouped(maxPairs)} pairs",
                "If that is right, raise the limit with --max-pairs."
            );
        }
    }

    public static InputException NoLane(string place, Customer customer) =>
        new(
            place,
            $"customer {InputException.Quote(customer.Name)} has no lane to any warehouse",
            "Give it a cost from at least one warehouse, or remove it."
        );

    public static string Number(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    public static Warehouse[] NumberedWarehouses(int count) => [.. Enumerable.Range(0, count).Select(j => new Warehouse(Number(j)))];

    public static Customer[] NumberedCustomers(int count) => [.. Enumerable.Range(0, count).Select(i => new Customer(Number(i)))];

    public void SetFixedCost(int warehouse, decimal cost) => fixedCosts[warehouse] = Keep(cost, warehouse);

    /// <summary>Keeps the capacities, and notes that they constrain nothing; unless all are null.</summary>
    public void SetCapacities(decimal?[] capacities)
    {
        if (Array.Exists(capacities, capacity => capacity is not null))
        {
            Capacities = capacities;
            Notes.Add(Account.CapacityNote);
        }
    }

    public void SetServiceCost(int warehouse, int customer, decimal cost)
    {
        if (Reach?.Keeps(warehouse, customer) != false)
        {
            Put(warehouse, customer, Keep(cost, warehouse));
        }
    }

    /// <summary>Sets lanes from a list that nobody has checked for repeats, or for ends that do not exist.</summary>
    public void AddLanes(IEnumerable<(int Warehouse, int Customer, decimal Cost)> lanes)
    {
        foreach (var (warehouse, customer, cost) in lanes)
        {
            if ((uint)warehouse >= (uint)fixedCosts.Length || (uint)customer >= (uint)customerCount)
            {
                throw new InputException(
                    source,
                    $"the lane ({warehouse}, {customer}) is not among {Numbers.Count(fixedCosts.Length, "warehouse")} and {Numbers.Count(customerCount, "customer")}",
                    "Give the warehouse first, and count both from 0."
                );
            }

            RequireUnset(warehouse, customer);
            SetServiceCost(warehouse, customer, cost);
        }
    }

    /// <summary>Sets a lane to <paramref name="digits"/> × 10^-<paramref name="decimals"/>, unless that is too long or too large to be quick.</summary>
    public bool TrySetServiceCost(int warehouse, int customer, long digits, int decimals)
    {
        if (
            Reach is not null
            || decimals > keptDecimals
            || digits > MostTotal
            || Math.BigMul((ulong)digits, (ulong)Numbers.PowersOfTen[keptDecimals - decimals], out var scaled) != 0
            || scaled > MostKept
        )
        {
            return false;
        }

        Put(warehouse, customer, (long)scaled);
        return true;
    }

    /// <summary>A cost times a demand or a rate.</summary>
    public decimal Times(decimal cost, decimal factor) =>
        factor == 1 ? cost
        : (double)cost * (double)factor < 1e20 ? cost * factor
        : throw TooDear("a cost times its demand");

    /// <summary>Sets a lane to a cost worked out in floating point, such as a distance.</summary>
    public void SetComputedCost(int warehouse, int customer, double cost)
    {
        if (Grain.IsLong(cost, keptDecimals))
        {
            SetServiceCost(warehouse, customer, Exactly(cost));
            return;
        }

        Put(warehouse, customer, Grain.Keep(cost, keptDecimals, out var isTruncated));
        truncated |= isTruncated;
    }

    /// <summary>Gives every pair within reach its lane. The fixed costs must be set, and the storage be <see cref="Storage.ByTariff"/>.</summary>
    public void SetTariff(Tariff tariff)
    {
        if (Reach?.ShortPairs() is { } near)
        {
            foreach (var (warehouse, customer) in near)
            {
                SetComputedCost(warehouse, customer, tariff.Cost(warehouse, customer));
            }

            return;
        }

        var pairs = (long)fixedCosts.Length * customerCount;
        var fits = pairs <= maxPairs && FitsOneArray(fixedCosts.Length, customerCount);
        if (!fits || (pairs > SmallMap && fixedCosts.Length >= FewSites))
        {
            var index = new SiteIndex(tariff);
            var dearest = index.Dearest();

            // Where a lane makes room for itself by dropping digits, a matrix's last digit depends on the order of its lanes.
            if (Exactly(dearest.Max()) is var most && (!fits || most <= Numbers.FromUnits(MostKept, keptDecimals)))
            {
                MakeRoomFor(most <= MostCost ? most : throw TooDear("a distance times its demand"));
                onDemand = (tariff, index, dearest);
                return;
            }
        }

        MoveToMatrix(new());
        for (var warehouse = 0; warehouse < fixedCosts.Length; warehouse++)
        {
            for (var customer = 0; customer < customerCount; customer++)
            {
                SetComputedCost(warehouse, customer, tariff.Cost(warehouse, customer));
            }
        }
    }

    public void Fill(Func<int, decimal> fixedCost, Func<int, int, decimal?>? serviceCost = null)
    {
        for (var warehouse = 0; warehouse < fixedCosts.Length; warehouse++)
        {
            SetFixedCost(warehouse, fixedCost(warehouse));
            for (var customer = 0; serviceCost is not null && customer < customerCount; customer++)
            {
                if (serviceCost(warehouse, customer) is { } cost)
                {
                    SetServiceCost(warehouse, customer, cost);
                }
            }
        }
    }

    /// <summary>Hands the costs over to the instance; the builder cannot be used again.</summary>
    public Instance Build(string name, IReadOnlyList<Warehouse> warehouses, IReadOnlyList<Customer> customers)
    {
        RequireDistinct(warehouses.Select(warehouse => warehouse.Name), "warehouse");
        RequireDistinct(customers.Select(customer => customer.Name), "customer");
        foreach (var customer in customers.Where(customer => customer.Demand < 0 || customer.Demand > MostCost))
        {
            throw new InputException(
                source,
                $"the demand of {InputException.Quote(customer.Name)} is {Numbers.Text(customer.Demand)}",
                "A demand lies between 0 and 2^53."
            );
        }

        if (needsReach)
        {
            Notes.Add((Reach ?? throw Reach.NoLengths(source)).Finish(((long)fixedCosts.Length * customerCount) - AbsentLanes));
        }

        var dearest = DearestLanes(customers);
        var decimals = Math.Min(mostDecimals, keptDecimals);
        while (Total(dearest, decimals) > MostTotal)
        {
            if (--decimals < 0)
            {
                throw TooDear("the dearest possible total");
            }
        }

        var total = (long)Total(dearest, decimals);
        var divisor = Numbers.PowersOfTen[keptDecimals - decimals];
        var common = Numbers.PowersOfTen[decimals];
        var rounded = truncated | Round(fixedCosts, divisor, ref common) | Round(ServiceCosts, divisor, ref common);
        rounded |= onDemand is { } lanes && Survey(lanes.Tariff, decimals, ref common);
        var most = rounded ? Numbers.FromUnits(5L * (fixedCosts.Length + customerCount), decimals + 1) : 0;
        if (rounded)
        {
            var reason = decimals < mostDecimals ? ", to keep the dearest possible total within 2^53 units" : " (--decimals)";
            Notes.Add(
                $"Costs were rounded to {Numbers.Count(decimals, "decimal")}{reason}; that moves a total by at most {Numbers.Text(most)}."
            );
        }

        Finish(fixedCosts, common);
        var absent = pile is null ? 0 : AbsentLanes;
        absent += Finish(ServiceCosts, common);
        LaneStore store =
            onDemand is var (tariff, index, _) ? new ComputedLanes(tariff, new(keptDecimals, divisor, common), index, mostDecimals)
            : pile is not null ? new ListedLanes(Sorted(pile), fixedCosts.Length, customerCount)
            : new MatrixLanes(service, fixedCosts.Length, customerCount);
        var costs = new ExactCosts(fixedCosts, store, decimals - Numbers.PowersOfTen.IndexOf(common), total / common, absent)
        {
            RoundingBound = new(most),
        };
        return new(name, [.. warehouses], [.. customers], costs, new() { Notes = [.. Notes], MaxPairs = maxPairs })
        {
            Capacities = Capacities,
            Lengths = Reach is null ? Lengths : Lengths?.Within(store),
            Sites = Sites,
        };
    }

    private static bool FitsOneArray(long warehouses, long customers) => (warehouses + 7) * (customers + 7) <= Array.MaxLength;

    /// <summary>
    /// Divides, rounding halves upward, and lowers <paramref name="common"/> to a power of ten that divides every result.
    /// </summary>
    /// <returns>Whether any value changed.</returns>
    private static bool Round(Span<long> values, long divisor, ref long common)
    {
        var changed = false;
        foreach (ref var value in values)
        {
            if (value > 0)
            {
                var rounded = (value + (divisor / 2)) / divisor;
                changed |= rounded * divisor != value;
                value = rounded;
                while (common > 1 && value % common != 0)
                {
                    common /= 10;
                }
            }
        }

        return changed;
    }

    /// <returns>The number of absent lanes.</returns>
    private static long Finish(Span<long> values, long common)
    {
        long absent = 0;
        foreach (ref var value in values)
        {
            absent += value == Unset ? 1 : 0;
            value =
                value == Unset ? Instance.Absent
                : common == 1 ? value
                : value / common;
        }

        return absent;
    }

    private Span<long> Row(int warehouse) => service.AsSpan(warehouse * stride, customerCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int warehouse, int customer, long kept)
    {
        if (pile is null)
        {
            service[(warehouse * stride) + customer] = kept;
        }
        else
        {
            Pile(pile, warehouse, customer, kept);
        }
    }

    private void Pile(LanePile lanes, int warehouse, int customer, long kept)
    {
        CheckLanes(source, lanes.Count + 1, maxPairs);
        lanes.Add(warehouse, customer, kept);
        if (lanes.Count == wellFilled)
        {
            MoveToMatrix(lanes);
        }
    }

    private void MoveToMatrix(LanePile lanes)
    {
        (service, pile) = (GC.AllocateUninitializedArray<long>(fixedCosts.Length * stride), null);
        for (var warehouse = 0; warehouse < fixedCosts.Length; warehouse++)
        {
            service.AsSpan(warehouse * stride, stride).Clear();
            Row(warehouse).Fill(Unset);
        }

        for (var k = 0; k < lanes.Count; k++)
        {
            var (warehouse, customer) = lanes.Pairs[k];
            RequireUnset(warehouse, customer);
            Row(warehouse)[customer] = lanes.Costs[k];
        }
    }

    private SparseLanes Sorted(LanePile lanes)
    {
        var sorted = lanes.Sorted(fixedCosts.Length, customerCount);
        for (var warehouse = 0; warehouse < fixedCosts.Length; warehouse++)
        {
            var row = sorted[warehouse];
            for (var k = 1; k < row.Length; k++)
            {
                if (row.End(k) == row.End(k - 1))
                {
                    throw Repeated(warehouse, row.End(k));
                }
            }
        }

        return sorted;
    }

    /// <summary>In a pile, a repeat shows only once it is sorted.</summary>
    private void RequireUnset(int warehouse, int customer)
    {
        if (pile is null && Row(warehouse)[customer] != Unset)
        {
            throw Repeated(warehouse, customer);
        }
    }

    private InputException Repeated(int warehouse, int customer) =>
        new(source, $"the lane ({warehouse}, {customer}) is given twice", "Keep one of the two.");

    private long Keep(decimal cost, int warehouse)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(cost, bits);
        var digits = ((ulong)(uint)bits[1] << 32) | (uint)bits[0];
        var shift = keptDecimals - cost.Scale;
        if (
            bits[2] == 0
            && bits[3] >= 0
            && shift >= 0
            && Math.BigMul(digits, (ulong)Numbers.PowersOfTen[shift], out var scaled) == 0
            && scaled <= MostKept
        )
        {
            return (long)scaled;
        }

        return KeepLongOrLarge(cost, warehouse);
    }

    private long KeepLongOrLarge(decimal cost, int warehouse)
    {
        if (cost < 0)
        {
            throw new InputException(
                source,
                $"warehouse {Number(warehouse)} has the negative cost {Numbers.Text(cost)}",
                "Costs must be zero or more."
            );
        }

        if (cost > MostCost)
        {
            throw TooDear($"the cost {Numbers.Text(cost)} of warehouse {Number(warehouse)}");
        }

        MakeRoomFor(cost);

        var scaled = cost * Numbers.PowersOfTen[keptDecimals];
        var kept = (long)scaled;
        truncated |= kept != scaled;
        return kept;
    }

    private decimal Exactly(double cost) => cost < 1e20 ? (decimal)cost : throw TooDear("a distance times its demand");

    private void MakeRoomFor(decimal cost)
    {
        while (cost > Numbers.FromUnits(MostKept, keptDecimals))
        {
            DropDigit(fixedCosts);
            DropDigit(ServiceCosts);
            keptDecimals--;
        }
    }

    /// <summary>As <see cref="Round"/>, for lanes that are not stored. It stops once no further lane could change the outcome.</summary>
    private bool Survey(Tariff tariff, int decimals, ref long common)
    {
        var divisor = Numbers.PowersOfTen[keptDecimals - decimals];
        var (least, mayChange) =
            tariff.MostDecimals is { } most && most <= decimals ? (Numbers.PowersOfTen[decimals - most], false) : (1, true);
        var (row, changed) = (new long[customerCount], false);
        for (var warehouse = 0; warehouse < fixedCosts.Length && (common > least || (mayChange && !changed)); warehouse++)
        {
            for (var customer = 0; customer < row.Length; customer++)
            {
                row[customer] = Grain.Keep(tariff.Cost(warehouse, customer), keptDecimals, out var isTruncated);
                changed |= isTruncated;
            }

            changed |= Round(row, divisor, ref common);
        }

        return changed;
    }

    private void DropDigit(Span<long> values)
    {
        foreach (ref var value in values)
        {
            if (value > 0)
            {
                truncated |= value % 10 != 0;
                value /= 10;
            }
        }
    }

    private long[] DearestLanes(IReadOnlyList<Customer> customers)
    {
        if (onDemand is { } lanes)
        {
            return Array.ConvertAll(lanes.Dearest, cost => Grain.Keep(cost, keptDecimals, out _));
        }

        var dearest = new long[customerCount];
        dearest.AsSpan().Fill(Unset);
        for (var k = 0; pile is not null && k < pile.Count; k++)
        {
            var customer = pile.Pairs[k].Customer;
            dearest[customer] = Math.Max(dearest[customer], pile.Costs[k]);
        }

        for (var warehouse = 0; pile is null && warehouse < fixedCosts.Length; warehouse++)
        {
            var row = Row(warehouse);
            for (var customer = 0; customer < row.Length; customer++)
            {
                dearest[customer] = Math.Max(dearest[customer], row[customer]);
            }
        }

        return Array.IndexOf(dearest, Unset) is var alone and >= 0 ? throw NoLane(source, customers[alone]) : dearest;
    }

    private Int128 Total(long[] dearest, int decimals)
    {
        var divisor = Numbers.PowersOfTen[keptDecimals - decimals];
        Int128 total = 0;
        foreach (var costs in (long[][])[dearest, fixedCosts])
        {
            foreach (var cost in costs)
            {
                total += (cost + (divisor / 2)) / divisor;
            }
        }

        return total;
    }

    private void RequireDistinct(IEnumerable<string> names, string kind)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } repeated)
        {
            throw new InputException(source, $"two {kind}s are named {InputException.Quote(repeated)}", "Give each its own name.");
        }
    }

    private InputException TooDear(string what) =>
        new(
            source,
            $"{what} is above 2^53 (about 9e15), the most that is held exactly",
            "State costs in a larger unit. If a huge number marks a forbidden lane, use a smaller one, or in a table leave the cell empty."
        );
}
