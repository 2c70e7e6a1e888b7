namespace Uwlp.Model.Formats;

/// <summary>
/// Balinski's model, (2.1) to (2.5), for other solvers. X3 opens the third warehouse, and Y7_3 serves the seventh customer from
/// it. The row SITES is any limit on open sites. Users' names are left out, since neither format can hold every name.
/// </summary>
internal static class ModelExport
{
    public static void WriteMps(Instance instance, TextWriter writer)
    {
        writer.Write("NAME UWLP FREE\nROWS\n N COST\n");
        Each(Customers(instance), i => $" E SERVE{i}\n", writer);
        Each(Lanes(instance), lane => $" L LINK{lane.Name}\n", writer);
        writer.Write(instance.Sites is { } limit ? $" {(limit.Least == limit.Most ? 'E' : 'L')} SITES\n" : "");
        writer.Write("COLUMNS\n MARKER 'MARKER' 'INTORG'\n");
        foreach (var j in Warehouses(instance))
        {
            writer.Write($" X{j} COST {instance.FixedCost(j - 1)}{(instance.Sites is null ? "" : " SITES 1")}\n");
            Each(instance.LanesOfWarehouse(j - 1), lane => $" X{j} LINK{lane.Customer + 1}_{j} -1\n", writer);
        }

        writer.Write(" MARKER 'MARKER' 'INTEND'\n");
        Each(Lanes(instance), lane => $" Y{lane.Name} COST {lane.Cost} SERVE{lane.I} 1\n Y{lane.Name} LINK{lane.Name} 1\n", writer);
        writer.Write("RHS\n");
        Each(Customers(instance), i => $" RHS SERVE{i} 1\n", writer);
        writer.Write(instance.Sites is null ? "" : $" RHS SITES {instance.Sites.Most}\n");
        writer.Write("BOUNDS\n");
        Each(Warehouses(instance), j => $" UP BOUND X{j} 1\n", writer);
        writer.Write("ENDATA\n");
    }

    /// <summary>One term to a line, since some readers limit a line's length.</summary>
    public static void WriteLp(Instance instance, TextWriter writer)
    {
        writer.Write("Minimize\n COST:\n");
        Each(Warehouses(instance), j => $" + {instance.FixedCost(j - 1)} X{j}\n", writer);
        Each(Lanes(instance), lane => $" + {lane.Cost} Y{lane.Name}\n", writer);
        writer.Write("Subject To\n");
        foreach (var i in Customers(instance))
        {
            writer.Write($" SERVE{i}:\n");
            Each(LanesOf(instance, i), lane => $" + Y{lane.Name}\n", writer);
            writer.Write(" = 1\n");
        }

        Each(Lanes(instance), lane => $" LINK{lane.Name}: Y{lane.Name} - X{lane.J} <= 0\n", writer);
        if (instance.Sites is { } limit)
        {
            writer.Write(" SITES:\n");
            Each(Warehouses(instance), j => $" + X{j}\n", writer);
            writer.Write($" {(limit.Least == limit.Most ? "=" : "<=")} {limit.Most}\n");
        }

        writer.Write("Binaries\n");
        Each(Warehouses(instance), j => $" X{j}\n", writer);
        writer.Write("End\n");
    }

    private static IEnumerable<int> Warehouses(Instance instance) => Enumerable.Range(1, instance.WarehouseCount);

    private static IEnumerable<int> Customers(Instance instance) => Enumerable.Range(1, instance.CustomerCount);

    private static IEnumerable<(int I, int J, string Name, Cost Cost)> Lanes(Instance instance) =>
        Customers(instance).SelectMany(i => LanesOf(instance, i));

    private static IEnumerable<(int I, int J, string Name, Cost Cost)> LanesOf(Instance instance, int i) =>
        instance.LanesOfCustomer(i - 1).Select(lane => (i, lane.Warehouse + 1, $"{i}_{lane.Warehouse + 1}", lane.Cost));

    private static void Each<T>(IEnumerable<T> items, Func<T, string> text, TextWriter writer)
    {
        foreach (var item in items)
        {
            writer.Write(text(item));
        }
    }
}
