namespace Uwlp.Model.Formats;

/// <summary>
/// Writes Beasley's format: the sizes; a capacity and a fixed cost for each warehouse; then for each customer its demand and its
/// service costs, which already include the demand.
/// </summary>
internal static class OrLibraryFormat
{
    public static void Write(Instance instance, TextWriter writer)
    {
        var forbidden = BenchmarkWriter.ForbiddenLaneCost(instance);
        writer.Write($"{instance.WarehouseCount} {instance.CustomerCount}\n");
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            writer.Write($"0 {instance.FixedCost(warehouse)}\n");
        }

        for (var customer = 0; customer < instance.CustomerCount; customer++)
        {
            writer.Write($"{Numbers.Text(instance.Customers[customer].Demand)}\n");
            BenchmarkWriter.WriteLine(writer, instance.WarehouseCount, instance.LanesOfCustomer(customer), forbidden);
        }
    }
}
