namespace Uwlp.Model.Lanes;

/// <summary>A cost for every pair. Rows and columns are padded to a whole number of the widest vectors, so that kernels need no tail.</summary>
internal sealed class MatrixLanes : LaneStore
{
    private readonly long[] rows;
    private readonly Lazy<long[]> columns;

    /// <summary>Takes over a padded row for each warehouse.</summary>
    public MatrixLanes(long[] rows, int warehouseCount, int customerCount)
        : base(warehouseCount, customerCount) => (this.rows, columns) = (rows, new(Transpose));

    public static int Padded(int length) => (length + 7) & ~7;

    public static MatrixLanes CopyOf(LaneStore lanes)
    {
        var stride = Padded(lanes.CustomerCount);
        var rows = new long[lanes.WarehouseCount * stride];
        for (var warehouse = 0; warehouse < lanes.WarehouseCount; warehouse++)
        {
            lanes.CopyRow(warehouse, rows.AsSpan(warehouse * stride, lanes.CustomerCount));
        }

        return new(rows, lanes.WarehouseCount, lanes.CustomerCount);
    }

    public override long Units(int warehouse, int customer) => Row(warehouse)[customer];

    public override LaneRow From(int warehouse) => new(Row(warehouse), []);

    public override LaneRow To(int customer) => new(PaddedColumn(customer)[..WarehouseCount], []);

    public override void CopyRow(int warehouse, Span<long> costs) => Row(warehouse).CopyTo(costs);

    public ReadOnlySpan<long> Row(int warehouse) => PaddedRow(warehouse)[..CustomerCount];

    /// <summary>A warehouse's service costs, followed by zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> PaddedRow(int warehouse) => rows.AsSpan(checked(warehouse * Padded(CustomerCount)), Padded(CustomerCount));

    /// <summary>A customer's service costs, followed by absent lanes. The first call makes a second copy of the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> PaddedColumn(int customer) => columns.Value.AsSpan(customer * Padded(WarehouseCount), Padded(WarehouseCount));

    private long[] Transpose()
    {
        const int Tile = 64;
        var stride = Padded(WarehouseCount);
        var transposed = GC.AllocateUninitializedArray<long>(CustomerCount * stride);
        Array.Fill(transposed, Instance.Absent);
        for (var first = 0; first < CustomerCount; first += Tile)
        {
            for (var warehouse = 0; warehouse < WarehouseCount; warehouse++)
            {
                var row = Row(warehouse);
                for (var customer = first; customer < Math.Min(first + Tile, row.Length); customer++)
                {
                    transposed[(customer * stride) + warehouse] = row[customer];
                }
            }
        }

        return transposed;
    }
}
