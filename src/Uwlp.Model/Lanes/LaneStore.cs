namespace Uwlp.Model.Lanes;

/// <summary>
/// The service costs of an instance, however they are held: as a <see cref="MatrixLanes">matrix</see>, as
/// <see cref="ListedLanes">lists</see>, or <see cref="ComputedLanes">worked out</see> from coordinates. A kernel that needs one of
/// these asks for it once, when it is made.
/// </summary>
internal abstract class LaneStore(int warehouseCount, int customerCount)
{
    public int WarehouseCount => warehouseCount;

    public int CustomerCount => customerCount;

    /// <summary>A lane's cost, or <see cref="Instance.Absent"/>.</summary>
    public abstract long Units(int warehouse, int customer);

    /// <summary>A warehouse's lanes.</summary>
    public abstract LaneRow From(int warehouse);

    /// <summary>A customer's lanes. The first call makes a second copy of any costs that are stored.</summary>
    public virtual LaneRow To(int customer) => ToOnce(customer);

    /// <summary>As <see cref="To"/>, for a caller who should not pay for a copy of a whole matrix.</summary>
    public virtual LaneRow ToOnce(int customer)
    {
        var costs = new long[warehouseCount];
        for (var warehouse = 0; warehouse < costs.Length; warehouse++)
        {
            costs[warehouse] = Units(warehouse, customer);
        }

        return new(costs, []);
    }

    /// <summary>Writes a warehouse's cost to every customer, or <see cref="Instance.Absent"/>.</summary>
    public virtual void CopyRow(int warehouse, Span<long> costs)
    {
        costs.Fill(Instance.Absent);
        var row = From(warehouse);
        for (var k = 0; k < row.Length; k++)
        {
            costs[row.End(k)] = row.Costs[k];
        }
    }

    /// <summary>Finds each customer's cheapest open warehouse, the first where several tie, and its cost or <see cref="Instance.Absent"/>.</summary>
    public virtual void Assign(bool[] isOpen, int[] servedBy, long[] cheapest)
    {
        Array.Fill(cheapest, Instance.Absent);
        for (var warehouse = 0; warehouse < isOpen.Length; warehouse++)
        {
            var row = isOpen[warehouse] ? From(warehouse) : default;
            for (var k = 0; k < row.Length; k++)
            {
                var customer = row.End(k);
                if (row.Costs[k] < cheapest[customer])
                {
                    (cheapest[customer], servedBy[customer]) = (row.Costs[k], warehouse);
                }
            }
        }
    }
}
