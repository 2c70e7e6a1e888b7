using Uwlp.Model.Formats.Layouts;

namespace Uwlp.Model.Formats;

/// <summary>
/// UflLib's simple format: a title line; the sizes, and a 0 or the number of sites to open; then for each warehouse its number, fixed cost and service costs.
/// </summary>
internal static class UflLibFormat
{
    public static void Write(Instance instance, TextWriter writer)
    {
        var forbidden = BenchmarkWriter.ForbiddenLaneCost(instance);
        var sites = instance.Sites is { } limit && limit.Least == limit.Most ? limit.Most : 0;

        // Other readers take the title as one word.
        var title = string.Concat(
            instance.Name.Take(100).Select(letter => char.IsWhiteSpace(letter) || char.IsControl(letter) ? '_' : letter)
        );
        writer.Write($"FILE: {title}\n{instance.WarehouseCount} {instance.CustomerCount} {sites}\n");
        for (var warehouse = 0; warehouse < instance.WarehouseCount; warehouse++)
        {
            writer.Write($"{warehouse + 1} {instance.FixedCost(warehouse)} ");
            BenchmarkWriter.WriteLine(writer, instance.CustomerCount, instance.LanesOfWarehouse(warehouse), forbidden);
        }
    }

    public static bool Recognises(SourceFile file) =>
        file.Head.Split(['\r', '\n'], 50)
            .Select(line => line.TrimStart())
            .FirstOrDefault(line => line is not ([] or ['#' or '`', ..]))
            ?.StartsWith("FILE:", StringComparison.OrdinalIgnoreCase) == true;

    public static Instance Read(SourceFile file, string name, ReadOptions options)
    {
        using var tokens = new TokenReader(file);
        var reader = new BenchmarkReader(file, tokens, "UflLib");
        reader.Advance();
        var warehouses = reader.Size("warehouses");
        reader.Advance();
        var builder = reader.Begin(warehouses, reader.Size("customers"), (m, n) => (long)m * n, options);
        reader.Advance();
        if (!tokens.TryNumber(out var p) || p < 0 || p > warehouses || !decimal.IsInteger(p))
        {
            throw tokens.Error(
                $"the header should end in 0, or for a p-median instance in a number of sites up to {warehouses}, not {InputException.Quote(tokens.Text)}",
                "Correct it."
            );
        }

        var limit = p == 0 ? null : SiteLimit.Exactly((int)p);
        builder.Notes.AddRange(limit is null ? [] : [$"The third number of the header asks for {limit}, as in a p-median instance."]);

        decimal firstNumber = 1;
        for (var warehouse = 0; warehouse < reader.WarehouseCount; warehouse++)
        {
            var number = reader.Next("the number of warehouse", warehouse);
            firstNumber = warehouse == 0 && number == 0 ? 0 : firstNumber;
            if (number != firstNumber + warehouse)
            {
                throw tokens.Error(
                    $"the row of warehouse {warehouse + 1} should start with its number, not {InputException.Quote(tokens.Text)}",
                    $"Check that the row before has a fixed cost and {Numbers.Count(reader.CustomerCount, "service cost")}."
                );
            }

            builder.SetFixedCost(warehouse, reader.Next("the fixed cost of warehouse", warehouse));
            for (var customer = 0; customer < reader.CustomerCount; customer++)
            {
                reader.Advance();
                if (!tokens.TryShort(out var digits, out var decimals) || !builder.TrySetServiceCost(warehouse, customer, digits, decimals))
                {
                    builder.SetServiceCost(warehouse, customer, reader.Current("a service cost of warehouse", warehouse));
                }
            }
        }

        reader.RequireEnd();
        builder.Sites = limit;
        var instance = builder.Build(
            name,
            InstanceBuilder.NumberedWarehouses(reader.WarehouseCount),
            InstanceBuilder.NumberedCustomers(reader.CustomerCount)
        );
        return BenchmarkReader.Reporting(instance, file, tokens);
    }
}
