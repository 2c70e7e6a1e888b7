using Uwlp.Model.Formats.Data;

namespace Uwlp.Model.Formats;

/// <summary>Our own format, which holds everything that an instance does. docs/formats.md describes it.</summary>
internal static class JsonFormat
{
    public const string Kind = "uwlp-instance";

    /// <summary>
    /// In place of the matrix, version 2 may list lanes and version 3 may give a formula. Version 4 may also limit the sites. The
    /// lowest that will do is written.
    /// </summary>
    private const int Version = 4;

    /// <summary>One line for each warehouse, customer and row of costs, which an indenting writer would spread over millions.</summary>
    public static void Write(Instance instance, TextWriter writer) =>
        Write(instance, instance.Sites, writer, WrittenSize.NeedsFormula(instance));

    /// <summary>As small as it can be.</summary>
    public static void WriteCompact(Instance instance, SiteLimit? sites, TextWriter writer) =>
        Write(instance, sites, writer, instance.Computed is { IsPlain: true });

    private static void Write(Instance instance, SiteLimit? sites, TextWriter writer, bool byFormula)
    {
        var (formula, tariff) = byFormula ? (instance.Computed, instance.Computed?.Tariff) : (null, null);
        writer.Write(
            $"{{\n  \"format\": \"{Kind}\",\n  \"version\": {(sites is not null ? 4 : byFormula ? 3 : instance.IsSparse ? 2 : 1)},\n  \"name\": {Quote(instance.Name)},\n  \"decimals\": {instance.Decimals}"
        );
        writer.Write(sites is { } limit ? $",\n  \"{(limit.Least == limit.Most ? "sites" : "maxSites")}\": {limit.Most}" : "");
        Lines(
            "warehouses",
            instance.Warehouses.Select(
                (site, j) =>
                    $"{{ \"name\": {Quote(site.Name)}, \"fixedCost\": {instance.FixedCost(j)}{Amount("capacity", instance.Capacity(j))}{Amount("handlingCost", tariff?.Handling?[j])}{Where(site.Location)} }}"
            )
        );
        Lines(
            "customers",
            instance.Customers.Select(
                (buyer, i) =>
                    $"{{ \"name\": {Quote(buyer.Name)}, \"demand\": {Numbers.Text(buyer.Demand)}{Amount("costPerLength", tariff?.Factors[i] is var factor && factor == buyer.Demand ? null : factor)}{Where(buyer.Location)} }}"
            )
        );
        if (formula is not null)
        {
            writer.Write(
                $",\n  \"formula\": {{ \"length\": \"{formula.Tariff.Metric.ToString().ToLowerInvariant()}\", \"mostDecimals\": {formula.AskedDecimals} }}"
            );
        }
        else if (instance.IsSparse)
        {
            Lines("lanes", instance.Lanes().Select(lane => Triple(lane.Warehouse, lane.Customer, lane.Cost)));
        }
        else
        {
            Lines("serviceCosts", instance.Warehouses.Select((_, j) => $"[{string.Join(", ", CostsFrom(j))}]"));
        }

        if (instance.Lengths is { } lengths)
        {
            Lines("distances", lengths.All.Select(lane => Triple(lane.Warehouse, lane.Customer, lane.Length)));
        }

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

        IEnumerable<string> CostsFrom(int j) => instance.Customers.Select((_, i) => instance.ServiceCost(j, i)?.ToString() ?? "null");

        static string Triple(int j, int i, object value) => FormattableString.Invariant($"[{j}, {i}, {value}]");

        static string Amount(string key, decimal? value) => value is null ? "" : $", \"{key}\": {Numbers.Text(value.Value)}";

        static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, StoredJson.Options(indented: false).Encoder)}\"";

        static string Where(Location? location) =>
            location is not { } at ? ""
            : at.IsGeographic ? FormattableString.Invariant($", \"latitude\": {at.Y}, \"longitude\": {at.X}")
            : FormattableString.Invariant($", \"x\": {at.X}, \"y\": {at.Y}");
    }

    /// <summary>Its key for the costs tells it too: elsewhere they would be multiplied by the demands again.</summary>
    public static bool Recognises(SourceFile file) =>
        file.Head.AsSpan().TrimStart() is ['{' or '/' or '`', ..]
        && (
            file.Head.Contains($"\"{Kind}\"", StringComparison.Ordinal)
            || (
                file.Head.Contains("\"serviceCosts\"", StringComparison.Ordinal)
                && file.Head.Contains("\"fixedCost\"", StringComparison.Ordinal)
            )
        );

    public static bool MayStateLimit(SourceFile file) =>
        file.Head.Contains("\"sites\"", StringComparison.Ordinal) || file.Head.Contains("\"maxSites\"", StringComparison.Ordinal);

    public static Instance Read(SourceFile file, string name, ReadOptions options)
    {
        if (file.Length > options.MaxUnpackedBytes)
        {
            throw SourceFile.TooLarge(file.Path, options.MaxUnpackedBytes);
        }

        using var stream = file.Head.AsSpan().TrimStart() is ['`', ..] ? Unfenced(file) : file.OpenUtf8();
        return StoredJson.Read(
            file.Path,
            () => JsonDocument.Parse(stream, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }),
            Kind,
            Version,
            root => Read(file.Path, root, name, options)
        );
    }

    private static MemoryStream Unfenced(SourceFile file)
    {
        using var text = file.OpenText();
        return new(Encoding.UTF8.GetBytes(JsonData.Fence().Replace(text.ReadToEnd(), "")));
    }

    private static Instance Read(string path, JsonElement root, string name, ReadOptions options)
    {
        var (warehouses, customers) = (List(root.Required("warehouses"), "warehouses"), List(root.Required("customers"), "customers"));
        var (m, n, version) = (warehouses.Count, customers.Count, Field(root, "version"));
        var formula = version > 2 ? root.Optional("formula") : null;
        var lanes = (root.Optional("lanes"), root.Optional("serviceCosts")) switch
        {
            (null, null) when formula is not null => [],
            _ when formula is not null => throw Fault("there is a formula, and also lanes or serviceCosts", "Keep one of them."),
            ({ } list, null) => Triples(list, "lanes", m, n),
            (not null, not null) when version > 1 => throw Fault("there are both lanes and serviceCosts", "Keep one of the two."),
            (null, null) when version > 1 => throw new FieldException("the field 'lanes' is missing"),
            _ => Cells(path, List(root.Required("serviceCosts"), "serviceCosts"), m, n),
        };

        // An instance that was saved with more than the usual decimals keeps them, unless fewer are asked for.
        var decimals =
            options.Decimals != new ReadOptions().Decimals ? options.Decimals
            : formula is { } given && Field(given, "mostDecimals") is { } most ? (int)Math.Clamp(most, 0, ReadOptions.MostDecimals)
            : (int)Math.Clamp(Field(root, "decimals") ?? 0, options.Decimals, ReadOptions.MostDecimals);
        var storage = formula is null ? Storage.ByFill : Storage.ByTariff;
        var builder = new InstanceBuilder(path, m, n, options with { Decimals = decimals }, storage);
        var limit = version > 3 ? LimitOf(root) : null;
        var isFree =
            (limit is not null || options.FixedCostsMayBeAbsent) && warehouses.TrueForAll(site => site.Optional("fixedCost") is null);
        builder.Fill(warehouse => isFree ? 0 : Number(warehouses[warehouse].Required("fixedCost"), "fixedCost"));
        builder.Notes.AddRange(limit is null ? [] : [$"The file asks for {limit}."]);
        builder.Notes.AddRange(isFree ? [ReadingNote.NoFixedCosts] : []);
        Warehouse[] sites = [.. warehouses.Select((site, j) => new Warehouse(NameOf(site, j), LocationOf(site)))];
        Customer[] buyers =
        [
            .. customers.Select((buyer, i) => new Customer(NameOf(buyer, i), Field(buyer, "demand") ?? 1, LocationOf(buyer))),
        ];
        var lengths = root.Optional("distances") is { } distances ? new LaneLengths(Triples(distances, "distances", m, n)) : null;
        var tariff = formula is null ? null : TariffOf(formula.Value, warehouses, customers);
        builder.Reach = options.MaxDistance is null
            ? null
            : new(path, options, sites, buyers, lengths is null ? null : (lengths, "'distances'"), tariff?.Metric ?? Metric.Plain);
        builder.AddLanes(lanes);
        if (tariff is not null)
        {
            builder.SetTariff(tariff);
        }

        builder.SetCapacities([.. warehouses.Select(site => Field(site, "capacity"))]);
        builder.Lengths = lengths;
        builder.Sites = limit;
        var instance = builder.Build(root.Optional("name")?.ToString() ?? name, sites, buyers);
        var (file, skipped) = (Path.GetFileName(path), new Dictionary<string, Skipped>());
        var (costs, limits) = (root.Optional("serviceCosts") is null ? "lanes" : "serviceCosts", limit is null ? "" : "sites maxSites");
        Report(root, "", $"format version name decimals warehouses customers distances {(formula is null ? costs : "formula")} {limits}");
        var handling = formula is null ? "" : "handlingCost";
        warehouses.ForEach(site => Report(site, "warehouses.", $"name fixedCost capacity {Axes(site)} {handling}"));
        customers.ForEach(buyer => Report(buyer, "customers.", $"name demand {Axes(buyer)} {(formula is null ? "" : "costPerLength")}"));
        Report(formula ?? default, "formula.", "length mostDecimals");
        return instance.With(instance.Account with { Skipped = [.. skipped.Values] });

        // Each key that is read is struck off, so that a repeat of it is reported too.
        void Report(JsonElement node, string prefix, string read)
        {
            var keys = read.Split(' ').ToList();
            foreach (var field in node.ValueKind == JsonValueKind.Object ? node.EnumerateObject() : Enumerable.Empty<JsonProperty>())
            {
                if (!keys.Remove(field.Name) && !skipped.ContainsKey(prefix + field.Name) && HoldsNumber(field.Value))
                {
                    skipped[prefix + field.Name] = Unread(file, prefix + field.Name);
                }
            }
        }

        InputException Fault(string cause, string remedy) => new(path, cause, remedy);

        static string Axes(JsonElement node) => LocationOf(node) is not { } at ? "" : at.IsGeographic ? "latitude longitude" : "x y";

        static string NameOf(JsonElement node, int index) => node.Optional("name")?.ToString() ?? InstanceBuilder.Number(index);
    }

    private static bool HoldsNumber(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().Any(HoldsNumber),
            JsonValueKind.Object => value.EnumerateObject().Any(field => HoldsNumber(field.Value)),
            JsonValueKind.String => double.TryParse(value.GetString(), CultureInfo.InvariantCulture, out _),
            _ => value.ValueKind == JsonValueKind.Number,
        };

    private static Skipped Unread(string file, string key) =>
        key switch
        {
            "warehouses.id" or "customers.id" or "id" or "seed" => new(file, key, "a code") { IsHarmless = true },
            "optimum" or "bestKnown" => new(file, key, "a stated optimum, which is never read") { IsHarmless = true },
            "sites" or "maxSites" =>
                new(file, key, "The number of sites in the file was not used. To make it a limit, give the file \"version\": 4."),
            _ => new(file, key, $"{InputException.Quote(key)} in {file} was not used: it is repeated, or this version has no such field."),
        };

    private static SiteLimit? LimitOf(JsonElement root) =>
        (Field(root, "sites"), Field(root, "maxSites")) switch
        {
            (null, null) => null,
            ({ } sites, null) => SiteLimit.Exactly(Count(sites, "sites")),
            (null, { } most) => SiteLimit.AtMost(Count(most, "maxSites")),
            _ => throw new FieldException("it has both 'sites' and 'maxSites'"),
        };

    private static int Count(decimal value, string key) =>
        value is >= 1 and <= int.MaxValue && decimal.IsInteger(value)
            ? (int)value
            : throw new FieldException($"'{key}' is not a whole number above 0");

    private static Tariff TariffOf(JsonElement formula, List<JsonElement> warehouses, List<JsonElement> customers)
    {
        var (length, known) = (formula.Required("length").ToString(), string.Join(", ", Enum.GetNames<Metric>()).ToLowerInvariant());
        var (sites, buyers) = (warehouses.ConvertAll(LocationOf), customers.ConvertAll(LocationOf));
        var metric = Metrics.Named(length)
            ?? throw new FieldException($"'length' holds {InputException.Quote(length)}, which is none of {known}");
        if (sites.Concat(buyers).Any(at => at is null || at.Value.IsGeographic != sites[0]?.IsGeographic))
        {
            throw new FieldException("a formula needs the same kind of coordinates for every warehouse and customer");
        }

        decimal[] demands = [.. customers.Select(buyer => Amount(buyer, "demand") ?? 1)];
        var handling = warehouses.ConvertAll(site => Amount(site, "handlingCost"));
        return new(
            sites,
            buyers,
            metric,
            [.. customers.Select((buyer, i) => Amount(buyer, "costPerLength") ?? demands[i])],
            handling.Exists(cost => cost is not null) ? [.. handling.Select(cost => cost ?? 0)] : null,
            demands
        );

        static decimal? Amount(JsonElement node, string key) =>
            Field(node, key) is var value and not < 0 ? value : throw new FieldException($"a '{key}' is negative");
    }

    /// <summary>The cells of a matrix that are not null.</summary>
    private static IEnumerable<(int Warehouse, int Customer, decimal Value)> Cells(string path, List<JsonElement> rows, int m, int n)
    {
        if (rows.Count != m || rows.Exists(row => row.ValueKind != JsonValueKind.Array || row.GetArrayLength() != n))
        {
            throw new InputException(
                path,
                $"serviceCosts is not {Numbers.Count(m, "row")} of {Numbers.Count(n, "cost")}",
                "Give a row for each warehouse, with null for an absent lane."
            );
        }

        for (var warehouse = 0; warehouse < m; warehouse++)
        {
            var customer = 0;
            foreach (var cost in rows[warehouse].EnumerateArray())
            {
                if (cost.ValueKind != JsonValueKind.Null)
                {
                    yield return (warehouse, customer, Number(cost, "serviceCosts"));
                }

                customer++;
            }
        }
    }

    /// <summary>Lists of a warehouse and a customer, counted from 0, and a number.</summary>
    private static IEnumerable<(int Warehouse, int Customer, decimal Value)> Triples(JsonElement list, string key, int m, int n) =>
        List(list, key)
            .Select(lane =>
                List(lane, key).ConvertAll(cell => Number(cell, key)) is [>= 0 and var j, >= 0 and var i, var value]
                && j < m
                && i < n
                && decimal.IsInteger(j)
                && decimal.IsInteger(i)
                    ? ((int)j, (int)i, value)
                    : throw new FieldException(
                        $"'{key}' holds {InputException.Quote(lane.GetRawText())}, which is not a warehouse and a customer, counted from 0, and a number"
                    )
            );

    private static List<JsonElement> List(JsonElement value, string key) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : throw new FieldException($"'{key}' is not a list");

    private static decimal? Field(JsonElement node, string key) => node.Optional(key) is { } value ? Number(value, key) : null;

    private static decimal Number(JsonElement value, string key) =>
        (value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out var number))
        || (
            value.ValueKind == JsonValueKind.String
            && decimal.TryParse(value.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
        )
            ? number
            : throw new FieldException($"'{key}' holds {InputException.Quote(value.GetRawText())}, where a number is needed");

    private static Location? LocationOf(JsonElement node) =>
        node.Optional("latitude") is not null
            ? Coordinate(node, "latitude") is >= -90 and <= 90 and var latitude
            && Coordinate(node, "longitude") is >= -180 and <= 360 and var longitude
                ? Location.OnEarth(latitude, longitude)
                : throw new FieldException("a 'latitude' or a 'longitude' is out of range")
            : node.Optional("x") is null
                ? null
                : Location.OnPlane(Coordinate(node, "x"), Coordinate(node, "y"));

    private static double Coordinate(JsonElement node, string key) =>
        node.Required(key) is { ValueKind: JsonValueKind.Number } value && double.IsFinite(value.GetDouble())
            ? value.GetDouble()
            : (double)Number(node.Required(key), key);
}
