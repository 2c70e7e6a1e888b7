namespace Uwlp.Model.Formats;

/// <summary>Writes the formats of OR-Library and UflLib.</summary>
internal static class BenchmarkWriter
{
    /// <summary>
    /// Neither format has absent lanes. A lane that costs more than a whole solution is in no optimum, and so stands in for one.
    /// Under a limit on sites any solution may be the only one, so it must cost more than the dearest.
    /// </summary>
    public static Cost ForbiddenLaneCost(Instance instance) =>
        instance.AbsentLanes == 0 ? default
        : instance.Sites is not null ? new(decimal.Floor(instance.ToCost(instance.DearestUnits).Value) + 1)
        : new(decimal.Floor(Solution.Of(instance, Enumerable.Range(0, instance.WarehouseCount)).Cost.Value) + 1);

    /// <summary>
    /// The sizes; a capacity and a fixed cost for each warehouse; then for each customer its demand and its service costs, which
    /// already include the demand.
    /// </summary>
    public static void WriteOrLibrary(Instance instance, TextWriter writer)
    {
        var forbidden = ForbiddenLaneCost(instance);
        writer.Write($"{instance.WarehouseCount} {instance.CustomerCount}\n");
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            writer.Write($"0 {instance.FixedCost(warehouse)}\n");
        }

        for (var customer = 0; customer < instance.CustomerCount; customer++)
        {
            writer.Write($"{Numbers.Text(instance.Customers[customer].Demand)}\n");
            WriteLine(writer, instance.WarehouseCount, instance.LanesOfCustomer(customer), forbidden);
        }
    }

    /// <summary>
    /// A title line; the sizes, and a 0 or the number of sites to open; then for each warehouse its number, fixed cost and service costs.
    /// </summary>
    public static void WriteUflLib(Instance instance, TextWriter writer)
    {
        var forbidden = ForbiddenLaneCost(instance);
        var sites = instance.Sites is { } limit && limit.Least == limit.Most ? limit.Most : 0;

        // Other readers take the title as one word.
        var title = string.Concat(
            instance.Name.Take(100).Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) ? '_' : letter)
        );
        writer.Write($"FILE: {title}\n{instance.WarehouseCount} {instance.CustomerCount} {sites}\n");
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            writer.Write($"{warehouse + 1} {instance.FixedCost(warehouse)} ");
            WriteLine(writer, instance.CustomerCount, instance.LanesOfWarehouse(warehouse), forbidden);
        }
    }

    /// <summary>Writes a cost for each of <paramref name="count"/> ends.</summary>
    private static void WriteLine(TextWriter writer, int count, IEnumerable<(int End, Cost Cost)> lanes, Cost forbidden)
    {
        var costs = new string[count];
        Array.Fill(costs, forbidden.ToString());
        foreach (var (end, cost) in lanes)
        {
            costs[end] = cost.ToString();
        }

        writer.Write(string.Join(' ', costs));
        writer.Write('\n');
    }
}
