namespace Uwlp.Model.Lanes;

/// <summary>Only the lanes that exist.</summary>
internal sealed class ListedLanes(SparseLanes byWarehouse, int warehouseCount, int customerCount) : LaneStore(warehouseCount, customerCount)
{
    private SparseLanes? byCustomer;

    public override long Units(int warehouse, int customer) => byWarehouse[warehouse].To(customer);

    public override LaneRow From(int warehouse) => byWarehouse[warehouse];

    public override LaneRow ToOnce(int customer) => (byCustomer ??= byWarehouse.Transposed(CustomerCount))[customer];
}
