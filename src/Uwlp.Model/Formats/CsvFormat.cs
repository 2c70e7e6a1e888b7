namespace Uwlp.Model.Formats;

/// <summary>Writes an instance as tables that read back as the same instance.</summary>
internal static class CsvFormat
{
    public static IReadOnlyList<string> FileNames { get; } = ["warehouses.csv", "customers.csv", "lanes.csv"];

    /// <summary>
    /// One lane list that repeats each fixed cost and demand. Absent lanes are listed too, which keeps the order of the names.
    /// </summary>
    public static void Write(Instance instance, TextWriter writer) =>
        CsvOutput.Write(
            writer,
            ["warehouse", "customer", "total_cost", "fixed_cost", "demand"],
            (instance.IsSparse ? LanesInOrderOfNames(instance) : Pairs(instance)).Select(pair =>
                (object?[])[.. Lane(instance, pair), instance.FixedCost(pair.Warehouse), instance.Customers[pair.Customer].Demand]
            )
        );

    /// <summary>Three tables, which also hold the coordinates.</summary>
    public static void WriteFolder(Instance instance, string folder)
    {
        var lanes = instance.Lanes().Select(lane => (lane.Warehouse, lane.Customer));
        WholeFile.WriteText(Path.Combine(folder, FileNames[2]), writer =>
            CsvOutput.Write(writer, ["warehouse", "customer", "total_cost"], lanes.Select(pair => Lane(instance, pair)))
        );
        Nodes(
            FileNames[0],
            ["warehouse", "fixed_cost"],
            [.. instance.Warehouses.Select((site, j) => (site.Name, instance.FixedCost(j).Value, site.Location))]
        );
        Nodes(FileNames[1], ["customer", "demand"], [.. instance.Customers.Select(buyer => (buyer.Name, buyer.Demand, buyer.Location))]);

        void Nodes(string file, string[] header, List<(string Name, decimal Amount, Location? At)> nodes)
        {
            string[] coordinates =
                nodes.Find(node => node.At is not null).At is not { } sample ? []
                : sample.IsGeographic ? ["longitude", "latitude"]
                : ["x", "y"];
            var rows = nodes.Select(node => ((object?[])[node.Name, node.Amount, node.At?.X, node.At?.Y]).Take(2 + coordinates.Length));
            WholeFile.WriteText(Path.Combine(folder, file), writer => CsvOutput.Write(writer, [.. header, .. coordinates], rows));
        }
    }

    /// <summary>A table's cells are read without their outer spaces, so names must differ by more than those.</summary>
    public static void RequireNames(Instance instance)
    {
        IEnumerable<string>[] sides = [instance.Warehouses.Select(one => one.Name), instance.Customers.Select(one => one.Name)];
        foreach (var side in sides)
        {
            var seen = new HashSet<string> { "" };
            if (side.FirstOrDefault(name => !seen.Add(name.Trim('\0').Trim())) is { } lost)
            {
                throw new InputException(
                    instance.Name,
                    $"the name {InputException.Quote(lost)} is blank, or differs from another only in outer spaces, so CSV would lose it",
                    "Rename it, or write JSON."
                );
            }
        }
    }

    private static IEnumerable<(int Warehouse, int Customer)> Pairs(Instance instance) =>
        Enumerable.Range(0, instance.WarehouseCount).SelectMany(j => Enumerable.Range(0, instance.CustomerCount).Select(i => (j, i)));

    /// <summary>The lanes, and just enough absent ones for every warehouse and customer to appear first in its turn.</summary>
    private static IEnumerable<(int Warehouse, int Customer)> LanesInOrderOfNames(Instance instance)
    {
        var named = 0;
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            foreach (var customer in instance.LanesOfWarehouse(warehouse).Select(lane => lane.Customer).DefaultIfEmpty(0))
            {
                while (named < customer)
                {
                    yield return (warehouse, named++);
                }

                named = Math.Max(named, customer + 1);
                yield return (warehouse, customer);
            }
        }
    }

    private static object?[] Lane(Instance instance, (int Warehouse, int Customer) pair) =>
        [
            instance.Warehouses[pair.Warehouse].Name,
            instance.Customers[pair.Customer].Name,
            instance.ServiceCost(pair.Warehouse, pair.Customer),
        ];
}
