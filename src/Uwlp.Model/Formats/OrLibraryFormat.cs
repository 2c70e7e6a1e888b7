using System.Text;
using System.Text.RegularExpressions;
using Uwlp.Model.Files;

namespace Uwlp.Model.Formats;

/// <summary>
/// Beasley's format: the sizes; a capacity and a fixed cost for each warehouse; then for each customer its demand and its
/// service costs, which already include the demand.
/// </summary>
internal sealed partial class OrLibraryFormat : IInstanceFormat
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
            BenchmarkWriter.WriteLine(
                writer,
                Enumerable.Range(0, instance.WarehouseCount).Select(j => instance.ServiceCost(j, customer) ?? forbidden)
            );
        }
    }

    public bool Recognises(SourceFile file) => StartsWithANumber().IsMatch(file.Head);

    public Instance Read(SourceFile file, string name, ReadOptions options)
    {
        RefuseLookalikes(file);
        using var tokens = new TokenReader(file);
        var reader = new BenchmarkReader(file, tokens, "OR-Library");
        reader.Advance();
        var builder = reader.ReadSizes(options);
        var hasCapacities = false;
        for (var warehouse = 0; warehouse < reader.WarehouseCount; warehouse++)
        {
            reader.Advance();
            hasCapacities |= !Ascii.EqualsIgnoreCase(tokens.Token, "capacity"u8) && !IsCapacityZero(tokens, reader, warehouse);
            builder.SetFixedCost(warehouse, reader.Next("the fixed cost of warehouse", warehouse));
        }

        var customers = new Customer[reader.CustomerCount];
        for (var customer = 0; customer < customers.Length; customer++)
        {
            customers[customer] = new Customer(
                InstanceBuilder.Number(customer),
                Numbers.Trim(reader.Next("the demand of customer", customer))
            );
            for (var warehouse = 0; warehouse < reader.WarehouseCount; warehouse++)
            {
                builder.SetServiceCost(warehouse, customer, reader.Next("a service cost of customer", customer));
            }
        }

        reader.RequireEnd();
        if (hasCapacities)
        {
            builder.Notes.Add("Capacities in the file are ignored: the problem is uncapacitated.");
        }

        return builder.Build(name, InstanceBuilder.NumberedWarehouses(reader.WarehouseCount), customers);
    }

    /// <summary>Any size of capacity is allowed, since it is never added up.</summary>
    private static bool IsCapacityZero(TokenReader tokens, BenchmarkReader reader, int warehouse) =>
        (tokens.TryNumber(out var capacity) && capacity >= 0 ? capacity : reader.Current("the capacity of warehouse", warehouse)) == 0;

    /// <summary>Other problems' files also start with two counts. Their line lengths give them away, even where the totals agree.</summary>
    private static void RefuseLookalikes(SourceFile file)
    {
        var lines = file.Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var header = Words(lines[0]);
        if (header.Length is not (2 or 3) || !int.TryParse(header[0], out var first) || !int.TryParse(header[1], out var second))
        {
            return;
        }

        // The head of a long file ends in the middle of a line.
        var whole = file.Head.Length >= file.Length;
        var widths = lines.Skip(1).SkipLast(whole ? 0 : 1).Select(line => Words(line).Length).ToList();
        var fitsOrLibrary = 2L * first + ((first + 1L) * second) == widths.Sum() + header.Length - 2;
        if (
            header.Length == 3
            && widths.Count > 0
            && widths.All(width => width == 3)
            && (whole ? widths.Count == second && !fitsOrLibrary : IsEdge(lines[1], first))
        )
        {
            throw UflLibFormat.PMedian($"{file.Path}, line 1", header[2]);
        }

        if (
            header.Length == 2
            && widths.Count == (long)first + second
            && widths.Index().All(line => line.Item == (line.Index < first ? 4 : 3))
        )
        {
            throw new InputException(
                $"{file.Path}, line 2",
                "four numbers for each warehouse and three for each customer make this a capacitated file with coordinates, not an OR-Library one",
                Remedies.SupportedFormats
            );
        }
    }

    private static bool IsEdge(string line, int vertices) =>
        Words(line).Take(2).All(word => int.TryParse(word, out var end) && end >= 1 && end <= vertices);

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"\A\s*[-+]?[0-9.]+(\s|\z)")]
    private static partial Regex StartsWithANumber();
}
