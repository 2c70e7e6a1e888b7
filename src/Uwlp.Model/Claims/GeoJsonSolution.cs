namespace Uwlp.Model.Claims;

/// <summary>A plan as GeoJSON (RFC 7946): a feature for each warehouse, customer and lane, told apart by the property <c>kind</c>.</summary>
internal static class GeoJsonSolution
{
    /// <exception cref="InputException">The instance is not on the Earth.</exception>
    public static void Require(Instance instance, string path)
    {
        var places = instance
            .Warehouses.Select(site => site.Location)
            .Concat(instance.Customers.Select(buyer => buyer.Location))
            .OfType<Location>()
            .ToList();
        if (places.Count == 0 || places.Exists(at => !at.IsGeographic))
        {
            throw new InputException(
                path,
                $"GeoJSON holds latitudes and longitudes, and {instance.Name} has {(places.Count == 0 ? "no coordinates" : "x and y")}",
                (
                    places.Count == 0
                        ? "Add a latitude and a longitude to the warehouses and customers."
                        : "If those are degrees, name them with --column latitude=HEADER and --column longitude=HEADER."
                ) + " Otherwise write a .csv, which a GIS can join to its own layers by name."
            );
        }
    }

    /// <summary>Writes the members of the document. A place without coordinates has a null geometry.</summary>
    public static void Write(Solution solution, Utf8JsonWriter json)
    {
        var instance = solution.Instance;
        var loads = WarehouseLoad.Of(solution).ToDictionary(load => load.Warehouse);
        json.WriteString("type", "FeatureCollection");
        json.WriteString("instance", instance.Name);
        json.WriteNumber("cost", solution.Cost.Value);
        json.WriteStartArray("features");
        foreach (var (j, site) in instance.Warehouses.Index())
        {
            Feature(json, "warehouse", Point(site.Location), () => Site(j));
        }

        foreach (var (i, buyer) in instance.Customers.Index())
        {
            Feature(json, "customer", Point(buyer.Location), () => Service("name", i));
        }

        foreach (var (i, buyer) in instance.Customers.Index())
        {
            if ((instance.Warehouses[solution.WarehouseOf(i)].Location, buyer.Location) is ({ } from, { } to))
            {
                Feature(json, "lane", Lines(Position(from), Position(to)), () => Service("customer", i));
            }
        }

        json.WriteEndArray();

        void Site(int warehouse)
        {
            var load = loads.GetValueOrDefault(warehouse);
            json.WriteString("name", instance.Warehouses[warehouse].Name);
            json.WriteBoolean("open", load is not null);
            json.WriteNumber("fixedCost", instance.FixedCost(warehouse).Value);
            json.WriteNumber("load", load?.Load ?? 0);
            if (instance.Capacity(warehouse) is { } capacity)
            {
                json.WriteNumber("capacity", capacity);
                json.WriteBoolean("overloaded", load?.IsOverloaded == true);
            }
        }

        void Service(string key, int customer)
        {
            var warehouse = solution.WarehouseOf(customer);
            json.WriteString(key, instance.Customers[customer].Name);
            json.WriteString("warehouse", instance.Warehouses[warehouse].Name);
            json.WriteNumber("demand", instance.Customers[customer].Demand);
            json.WriteOptional("serviceCost", instance.ServiceCost(warehouse, customer)?.Value);
        }
    }

    /// <summary>The names of the open warehouses, and of each customer with its warehouse.</summary>
    public static (IEnumerable<string> Open, IEnumerable<(string Customer, string Warehouse)> Service) Read(JsonElement root)
    {
        var features = root.Required("features")
            .EnumerateArray()
            .Select(feature => feature.Required("properties"))
            .ToLookup(one => one.Text("kind"));
        return (
            features["warehouse"].Where(site => site.Required("open").GetBoolean()).Select(site => site.Text("name")),
            features["customer"].Select(buyer => (buyer.Text("name"), buyer.Text("warehouse")))
        );
    }

    /// <summary>Longitudes are read up to 360. Decimals keep 190.1 from becoming -169.90000000000001.</summary>
    private static (double Longitude, double Latitude) Position(Location at) => (at.X > 180 ? (double)((decimal)at.X - 360) : at.X, at.Y);

    private static (double, double)[][] Point(Location? place) => place is { } at ? [[Position(at)]] : [];

    /// <summary>The shorter way round, cut in two where it crosses the antimeridian (section 3.1.9).</summary>
    private static (double, double)[][] Lines((double Longitude, double Latitude) from, (double Longitude, double Latitude) to)
    {
        if (Math.Abs(from.Longitude - to.Longitude) <= 180)
        {
            return
            [
                [from, to],
            ];
        }

        var edge = Math.CopySign(180, from.Longitude);
        var (before, after) = (180 - Math.Abs(from.Longitude), 180 - Math.Abs(to.Longitude));
        if (before == 0 || after == 0)
        {
            return before == 0
                ?
                [
                    [(-edge, from.Latitude), to],
                ]
                :
                [
                    [from, (edge, to.Latitude)],
                ];
        }

        var crossing = Math.Round(from.Latitude + ((to.Latitude - from.Latitude) * before / (before + after)), 7);
        return
        [
            [from, (edge, crossing)],
            [(-edge, crossing), to],
        ];
    }

    /// <summary>No part is no geometry, and a part with one position is a point.</summary>
    private static void Feature(Utf8JsonWriter json, string kind, (double, double)[][] parts, Action properties)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        properties();
        json.WriteEndObject();
        if (parts is [])
        {
            json.WriteNull("geometry");
        }
        else
        {
            var (type, coordinates) = parts switch
            {
                [[var point]] => ("Point", Pair(point)),
                [var line] => ("LineString", Line(line)),
                _ => ("MultiLineString", $"[{string.Join(", ", parts.Select(Line))}]"),
            };
            json.WriteStartObject("geometry");
            json.WriteString("type", type);
            json.WritePropertyName("coordinates");
            json.WriteRawValue(coordinates);
            json.WriteEndObject();
        }

        json.WriteEndObject();

        static string Pair((double Longitude, double Latitude) at) => FormattableString.Invariant($"[{at.Longitude}, {at.Latitude}]");

        static string Line((double, double)[] line) => $"[{string.Join(", ", line.Select(Pair))}]";
    }
}
