using CsvHelper;
using CsvHelper.Configuration;
using Uwlp.Model.Formats;

namespace Uwlp.Model.Claims;

/// <summary>Reads and writes solutions.</summary>
public static class SolutionFile
{
    private const string Kind = "uwlp-solution";
    private const int Version = 1;
    private const int MostBytes = 200_000_000;

    /// <summary>
    /// Writes a solution, whole or not at all: as UflLib for <c>.opt</c> and <c>.bub</c>, a row for each customer for <c>.csv</c>,
    /// as GeoJSON for <c>.geojson</c>, and otherwise JSON.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written, is named for another known format, or is GeoJSON and the instance
    /// has no latitudes and longitudes.</exception>
    public static void Write(Solution solution, string path)
    {
        var instance = solution.Instance;
        var customers = Enumerable.Range(0, instance.CustomerCount);
        RequireFit(instance, path);
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".opt" or ".bub":
                WholeFile.WriteText(path, $"{string.Join(' ', customers.Select(solution.WarehouseOf))} {solution.Cost}\n");
                break;
            case ".csv":
                WholeFile.WriteText(path, writer => CsvOutput.Write(writer, CsvOutput.SolutionHeader, customers.Select(Row)));
                break;
            case ".geojson":
                WriteJson(json => GeoJsonSolution.Write(solution, json));
                break;
            default:
                WriteJson(json =>
                {
                    json.WriteString("instance", instance.Name);
                    json.WriteString("contentHash", instance.ContentHash);
                    json.WriteNumber("cost", solution.Cost.Value);
                    json.WriteStrings("open", solution.OpenNames);
                    json.WriteStrings("assignment", customers.Select(ServedBy));
                });
                break;
        }

        string ServedBy(int customer) => instance.Warehouses[solution.WarehouseOf(customer)].Name;

        object?[] Row(int i) =>
            [instance.Customers[i].Name, ServedBy(i), instance.Customers[i].Demand, instance.ServiceCost(solution.WarehouseOf(i), i)];

        void WriteJson(Action<Utf8JsonWriter> fields) => WholeFile.Write(path, stream => StoredJson.Write(stream, Kind, Version, fields));
    }

    /// <summary>Reads a solution in any form that <see cref="Write"/> makes, or as a list of open warehouses or a 0/1 vector.</summary>
    /// <param name="path">The file.</param>
    /// <param name="instance">The instance that it should solve.</param>
    /// <param name="layout">How to read a plain list of values, where that is in doubt.</param>
    /// <param name="indexBase">The number of the first warehouse, 0 or 1, where it is not the layout's usual one.</param>
    /// <returns>What the file claims, and how it was read.</returns>
    /// <exception cref="InputException">The file fits no layout, or more than one.</exception>
    public static (Claim Claim, string Reading) Read(string path, Instance instance, SolutionLayout? layout = null, int? indexBase = null)
    {
        var file = SourceFile.Open(path, new ReadOptions());
        if (file.IsBinary || file.Length > MostBytes)
        {
            throw new InputException(path, "this is a binary or very large file, not a solution", "Give a certificate with --certificate.");
        }

        var text = file.Guard(() =>
        {
            using var reader = file.OpenText();
            return reader.ReadToEnd();
        });
        if (
            text.AsSpan().TrimStart() is ['{', .. var rest]
            && rest.TrimStart() is ['"', ..]
            && text.Contains(':', StringComparison.Ordinal)
        )
        {
            return StoredJson.Read(
                path,
                text,
                Kind,
                Version,
                root =>
                    root.Optional("features") is null
                        ? (FromJson(path, root, instance), "a JSON solution")
                        : (FromGeoJson(path, root, instance), "a GeoJSON solution")
            );
        }

        if (
            text.StartsWith("customer", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("\"customer", StringComparison.OrdinalIgnoreCase)
        )
        {
            return (Claim.OfAssignment(Assignment(path, instance, "row", CsvRows(path, text))), "a row for each customer");
        }

        var isUflLib = Path.GetExtension(InstanceFile.NameOf(path)).ToLowerInvariant() is ".opt" or ".bub";
        return PlainSolution.Read(path, text, instance, layout ?? (isUflLib ? SolutionLayout.Opt : null), indexBase);
    }

    /// <summary>Refuses now a format that cannot hold a solution of this instance.</summary>
    internal static void RequireFit(Instance instance, string path)
    {
        OutputName.Require(path, "a solution", ".json .csv .opt .geojson", ".bub");
        if (Path.GetExtension(path).Equals(".geojson", StringComparison.OrdinalIgnoreCase))
        {
            GeoJsonSolution.Require(instance, path);
        }
    }

    /// <summary>Whether the format gives only each customer's warehouse, and so loses an open one that serves nobody.</summary>
    internal static bool OmitsIdle(string path) => Path.GetExtension(path).ToLowerInvariant() is ".opt" or ".bub" or ".csv";

    private static StatedCost? CostIn(JsonElement root) =>
        root.TryGetProperty("cost", out var cost)
            ? StatedCost.Parse(cost.ToString()) ?? throw new FieldException("'cost' is not a number")
            : null;

    private static Claim FromGeoJson(string path, JsonElement root, Instance instance)
    {
        var names = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));
        var (open, service) = GeoJsonSolution.Read(root);
        return new()
        {
            Open = [.. open.Select(name => Find(names, name, "warehouse", path))],
            Assignment = Assignment(path, instance, "feature", service.Select(one => (path, one.Customer, one.Warehouse))),
            Cost = CostIn(root),
        };
    }

    private static Claim FromJson(string path, JsonElement root, Instance instance)
    {
        var names = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));
        return new()
        {
            Open = Warehouses(root.Required("open")),
            ContentHash = root.TryGetProperty("contentHash", out var hash) ? hash.ToString() : null,
            Assignment = root.TryGetProperty("assignment", out var assignment) ? Warehouses(assignment) : null,
            Cost = CostIn(root),
        };

        int[] Warehouses(JsonElement array) => [.. array.EnumerateArray().Select(name => Find(names, name.ToString(), "warehouse", path))];
    }

    private static IEnumerable<(string Place, string Customer, string Warehouse)> CsvRows(string path, string text)
    {
        var delimiter = text.FirstOrDefault(letter => letter is ',' or ';' or '\t', ',').ToString();
        using var csv = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = delimiter, BadDataFound = null }
        );
        csv.Read();
        while (csv.Read())
        {
            if (csv.Record is [var customer, var warehouse, ..] && customer + warehouse != "")
            {
                yield return ($"{path}, line {csv.RawRow}", CsvOutput.Unescape(customer), CsvOutput.Unescape(warehouse));
            }
        }
    }

    private static int[] Assignment(
        string path,
        Instance instance,
        string entry,
        IEnumerable<(string Place, string Customer, string Warehouse)> entries
    )
    {
        var warehouses = new NameIndex(instance.Warehouses.Select(warehouse => warehouse.Name));
        var customers = new NameIndex(instance.Customers.Select(customer => customer.Name));
        var assignment = Enumerable.Repeat(-1, instance.CustomerCount).ToArray();
        foreach (var (place, customer, warehouse) in entries)
        {
            ref var served = ref assignment[Find(customers, customer, "customer", place)];
            served =
                served < 0
                    ? Find(warehouses, warehouse, "warehouse", place)
                    : throw new InputException(
                        place,
                        $"customer {InputException.Quote(customer)} has a second {entry}",
                        "Give each customer one warehouse."
                    );
        }

        return Array.IndexOf(assignment, -1) is var missing and >= 0
            ? throw new InputException(
                path,
                $"customer {InputException.Quote(instance.Customers[missing].Name)} has no {entry}",
                "Give each customer one warehouse."
            )
            : assignment;
    }

    private static int Find(NameIndex names, string name, string kind, string place) =>
        names.Find(name) is var index and >= 0
            ? index
            : throw new InputException(
                place,
                $"the instance has no {kind} {InputException.Quote(name)}",
                "Check that the solution belongs to this instance."
            );
}
