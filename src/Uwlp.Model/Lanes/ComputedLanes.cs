namespace Uwlp.Model.Lanes;

/// <summary>
/// The lanes of an instance that works each cost out when it is asked for, exactly as a matrix would have stored it. A
/// <see cref="Scenario"/> takes away the lanes of some warehouses, and adds customers that are each tied to one.
/// </summary>
internal sealed class ComputedLanes : LaneStore
{
    private const long MostPairsToStore = 32_000_000;

    private readonly bool[] isClosed;
    private readonly int[] tied;
    private readonly Lazy<PointTree> buyerTree;
    private readonly Lazy<MatrixLanes> matrix;

    public ComputedLanes(Tariff tariff, Grain grain, SiteIndex index, int askedDecimals, bool[]? isClosed = null, int[]? tied = null)
        : base(tariff.Sites.Length, tariff.Buyers.Length + (tied?.Length ?? 0))
    {
        matrix = new(() => MatrixLanes.CopyOf(this));
        (Tariff, Grain, Index, AskedDecimals, IsPlain) = (tariff, grain, index, askedDecimals, isClosed is null);
        (this.isClosed, this.tied) = (isClosed ?? new bool[tariff.Sites.Length], tied ?? []);
        (All, buyerTree) = (Subset(_ => true), new(() => tariff.Buyers == tariff.Sites ? index.Tree : new(tariff.Buyers)));
    }

    public Tariff Tariff { get; }

    public Grain Grain { get; }

    public SiteIndex Index { get; }

    /// <summary>The most decimals that were allowed, from which the tariff gives the same grain again.</summary>
    public int AskedDecimals { get; }

    /// <summary>Whether the tariff says all: no scenario has changed it.</summary>
    public bool IsPlain { get; }

    public Minima All { get; }

    /// <summary>The customers that have a place. Those of a scenario come after them.</summary>
    public PointTree BuyerTree => buyerTree.Value;

    /// <summary>For each of a scenario's customers, the one warehouse that serves it, for nothing.</summary>
    public ReadOnlySpan<int> Tied => tied;

    public bool IsClosed(int warehouse) => isClosed[warehouse];

    public Minima Subset(Func<int, bool> has) => Index.Subset(warehouse => !isClosed[warehouse] && has(warehouse));

    public void Include(Minima subset, int warehouse, bool isIn) =>
        subset.Set(warehouse, Index.Mark(warehouse, isIn && !isClosed[warehouse]));

    public override long Units(int warehouse, int customer) =>
        isClosed[warehouse] ? Instance.Absent
        : customer < Tariff.Buyers.Length ? Grain.Units(Tariff.Cost(warehouse, customer))
        : tied[customer - Tariff.Buyers.Length] == warehouse ? 0
        : Instance.Absent;

    public override LaneRow From(int warehouse)
    {
        var costs = GC.AllocateUninitializedArray<long>(CustomerCount);
        CopyRow(warehouse, costs);
        return new(costs, []);
    }

    public override void CopyRow(int warehouse, Span<long> costs)
    {
        for (var customer = 0; customer < costs.Length; customer++)
        {
            costs[customer] = Units(warehouse, customer);
        }
    }

    public override void Assign(bool[] isOpen, int[] servedBy, long[] cheapest)
    {
        var among = Subset(warehouse => isOpen[warehouse]);
        for (var customer = 0; customer < cheapest.Length; customer++)
        {
            (cheapest[customer], servedBy[customer]) = Nearest(customer, among);
        }
    }

    /// <summary>The costs stored after all, for a caller that will read whole rows again and again; null if they are too many.</summary>
    public MatrixLanes? TryMatrix(long maxPairs) =>
        (long)WarehouseCount * CustomerCount <= Math.Min(MostPairsToStore, maxPairs) ? matrix.Value : null;

    /// <summary>Whether every lane of a customer costs the same.</summary>
    public bool IsIndifferent(int customer) =>
        customer < Tariff.Buyers.Length && Tariff.Scales[customer] == 0 && (Tariff.Loads[customer] == 0 || Tariff.Handling is null);

    /// <summary>Lists, in no order, a customer's lanes that cost less than a cap.</summary>
    public void Below(int customer, long cap, Minima among, List<(long Cost, int Warehouse)> found)
    {
        found.Clear();
        var visitor = new Collector(Grain, cap, found);
        Search(customer, among, ref visitor);
    }

    /// <summary>Writes the costs of a customer's cheapest lanes, in no order but with the dearest first; absent where there are too few.</summary>
    public void Cheapest(int customer, Minima among, Span<long> costs)
    {
        var heap = MemoryMarshal.Cast<long, double>(costs);
        heap.Fill(double.PositiveInfinity);
        var visitor = new Heap(heap);
        Search(customer, among, ref visitor);
        for (var k = 0; k < costs.Length; k++)
        {
            costs[k] = heap[k] < double.PositiveInfinity ? Grain.Units(heap[k]) : Instance.Absent;
        }
    }

    /// <summary>A customer's cheapest lane, and of those that tie the first.</summary>
    public (long Cost, int Warehouse) Nearest(int customer, Minima among)
    {
        var visitor = new Best(Grain);
        Search(customer, among, ref visitor);
        return visitor.Lane;
    }

    private void Search<T>(int customer, Minima among, ref T visitor)
        where T : SiteIndex.IVisitor, allows ref struct
    {
        if (customer < Tariff.Buyers.Length)
        {
            Index.Search(customer, among, ref visitor);
        }
        else if (tied[customer - Tariff.Buyers.Length] is var only && among.OfPoint(only) < double.PositiveInfinity)
        {
            visitor.Visit(only, 0);
        }
    }

    private readonly struct Collector(Grain grain, long cap, List<(long, int)> found) : SiteIndex.IVisitor
    {
        public double Limit { get; } = grain.Above(cap - 1);

        public void Visit(int warehouse, double cost)
        {
            if (grain.Units(cost) is var units && units < cap)
            {
                found.Add((units, warehouse));
            }
        }
    }

    private readonly ref struct Heap(Span<double> costs) : SiteIndex.IVisitor
    {
        private readonly Span<double> costs = costs;

        public double Limit => costs[0];

        public void Visit(int warehouse, double cost)
        {
            var place = 0;
            for (var child = 1; child < costs.Length; (place, child) = (child, (2 * child) + 1))
            {
                child += child + 1 < costs.Length && costs[child + 1] > costs[child] ? 1 : 0;
                if (costs[child] <= cost)
                {
                    break;
                }

                costs[place] = costs[child];
            }

            costs[place] = cost;
        }
    }

    private struct Best(Grain grain) : SiteIndex.IVisitor
    {
        public (long Cost, int Warehouse) Lane { get; private set; } = (Instance.Absent, 0);

        public double Limit { get; private set; } = double.PositiveInfinity;

        public void Visit(int warehouse, double cost)
        {
            if (grain.Units(cost) is var units && (units < Lane.Cost || (units == Lane.Cost && warehouse < Lane.Warehouse)))
            {
                (Lane, Limit) = ((units, warehouse), grain.Above(units));
            }
        }
    }
}
