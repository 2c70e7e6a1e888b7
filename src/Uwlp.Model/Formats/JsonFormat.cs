using System.Text.Json;
using Uwlp.Model.Files;

namespace Uwlp.Model.Formats;

/// <summary>Our own format, which holds everything that an instance does. docs/inputs.md describes it.</summary>
internal sealed class JsonFormat : IInstanceFormat
{
    public const string Kind = "uwlp-instance";
    private const int Version = 1;

    /// <summary>One line for each warehouse, customer and row of costs, which an indenting writer would spread over millions.</summary>
    public static void Write(Instance instance, TextWriter writer)
    {
        writer.Write(
            $"{{\n  \"format\": \"{Kind}\",\n  \"version\": {Version},\n  \"name\": {Quote(instance.Name)},\n  \"decimals\": {instance.Decimals}"
        );
        Lines(
            "warehouses",
            instance.Warehouses.Select(
                (site, j) => $"{{ \"name\": {Quote(site.Name)}, \"fixedCost\": {instance.FixedCost(j)}{Where(site.Location)} }}"
            )
        );
        Lines(
            "customers",
            instance.Customers.Select(buyer =>
                $"{{ \"name\": {Quote(buyer.Name)}, \"demand\": {Numbers.Text(buyer.Demand)}{Where(buyer.Location)} }}"
            )
        );
        Lines(
            "serviceCosts",
            instance.Warehouses.Select(
                (_, j) => $"[{string.Join(", ", instance.Customers.Select((_, i) => instance.ServiceCost(j, i)?.ToString() ?? "null"))}]"
            )
        );
        writer.Write("\n}\n");

        void Lines(string field, IEnumerable<string> lines)
        {
            writer.Write($",\n  \"{field}\": [");
            foreach (var (index, line) in lines.Index())
            {
                writer.Write($"{(index == 0 ? "" : ",")}\n    {line}");
            }

            writer.Write("\n  ]");
        }

        static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, StoredJson.Options(indented: false).Encoder)}\"";

        static string Where(Location? location) =>
            location is not { } at
                ? ""
                : FormattableString.Invariant(
                    at.IsGeographic
                        ? $", \"latitude\": {at.Y}, \"longitude\": {at.X}"
                        : (FormattableString)$", \"x\": {at.X}, \"y\": {at.Y}"
                );
    }

    public bool Recognises(SourceFile file) =>
        file.Head.AsSpan().TrimStart() is ['{', ..] && file.Head.Contains($"\"{Kind}\"", StringComparison.Ordinal);

    public Instance Read(SourceFile file, string name, ReadOptions options)
    {
        if (file.Length > options.MaxUnpackedBytes)
        {
            throw SourceFile.TooLarge(file.Path, options.MaxUnpackedBytes);
        }

        using var stream = file.OpenUtf8();
        return StoredJson.Read(file.Path, () => JsonDocument.Parse(stream), Kind, Version, root => Read(file.Path, root, name, options));
    }

    private static Instance Read(string path, JsonElement root, string name, ReadOptions options)
    {
        JsonElement warehouses = root.Required("warehouses");
        JsonElement customers = root.Required("customers");
        JsonElement rows = root.Required("serviceCosts");
        var (m, n) = (warehouses.GetArrayLength(), customers.GetArrayLength());
        if (rows.GetArrayLength() != m || rows.EnumerateArray().Any(row => row.GetArrayLength() != n))
        {
            throw new InputException(
                path,
                $"serviceCosts is not {Numbers.Count(m, "row")} of {Numbers.Count(n, "cost")}",
                "Give a row for each warehouse, with null for an absent lane."
            );
        }

        // An instance that was saved with more than the usual decimals keeps them, unless fewer are asked for.
        var decimals =
            options.Decimals == new ReadOptions().Decimals
                ? Math.Max(options.Decimals, root.Optional("decimals")?.GetInt32() ?? 0)
                : options.Decimals;
        var builder = new InstanceBuilder(path, m, n, options with { Decimals = decimals });
        foreach (var (warehouse, (site, row)) in warehouses.EnumerateArray().Zip(rows.EnumerateArray()).Index())
        {
            builder.SetFixedCost(warehouse, site.Required("fixedCost").GetDecimal());
            foreach (var (customer, cost) in row.EnumerateArray().Index().Where(cell => cell.Item.ValueKind != JsonValueKind.Null))
            {
                builder.SetServiceCost(warehouse, customer, cost.GetDecimal());
            }
        }

        return builder.Build(
            root.Optional("name")?.GetString() ?? name,
            [.. warehouses.EnumerateArray().Select((site, j) => new Warehouse(NameOf(site, j), LocationOf(site)))],
            [
                .. customers
                    .EnumerateArray()
                    .Select((buyer, i) => new Customer(NameOf(buyer, i), buyer.Optional("demand")?.GetDecimal() ?? 1, LocationOf(buyer))),
            ]
        );

        static string NameOf(JsonElement node, int index) => node.Optional("name")?.ToString() ?? InstanceBuilder.Number(index);

        static Location? LocationOf(JsonElement node) =>
            node.Optional("latitude") is { } latitude ? Location.OnEarth(latitude.GetDouble(), node.Required("longitude").GetDouble())
            : node.Optional("x") is { } x ? Location.OnPlane(x.GetDouble(), node.Required("y").GetDouble())
            : null;
    }
}
