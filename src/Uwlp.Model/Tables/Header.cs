namespace Uwlp.Model.Tables;

/// <summary>What a header says that its column holds.</summary>
internal enum Meaning
{
    Unknown,
    Warehouse,
    Customer,

    /// <summary>A name that does not say of what.</summary>
    Name,
    FixedCost,
    Demand,
    Cost,
    Distance,
    Latitude,
    Longitude,
    X,
    Y,

    /// <summary>Whether the row is a warehouse or a customer.</summary>
    Kind,

    HandlingCost,
    Capacity,

    /// <summary>Something about a site that the problem has no use for, such as its priority.</summary>
    Attribute,
}

/// <summary>A header, understood by its words whatever their case, spacing, order or unit.</summary>
/// <param name="Meaning">What the column holds.</param>
/// <param name="Strength">2 where the words leave no doubt, less where they only suggest it, and 3 where the user said so.</param>
internal readonly record struct Header(Meaning Meaning, int Strength = 2)
{
    private static readonly HashSet<string> WarehouseWords = [.. Vocabulary.List("warehouse")];
    private static readonly HashSet<string> CustomerWords = [.. Vocabulary.List("customer")];
    private static readonly HashSet<string> AreaWords = [.. Vocabulary.List("area")];
    private static readonly HashSet<string> NameWords = [.. Vocabulary.List("name")];
    private static readonly HashSet<string> PlaceWords = [.. Vocabulary.List("place")];
    private static readonly HashSet<string> CostWords = [.. Vocabulary.List("cost")];
    private static readonly HashSet<string> SupplyWords = [.. Vocabulary.List("supply")];
    private static readonly HashSet<string> UnitWords = [.. Vocabulary.List("unit")];

    public static Header Of(string text)
    {
        var words = Vocabulary.Words(text);
        if (words.Count == 0)
        {
            return default;
        }

        var rest = words.FindAll(word =>
            !WarehouseWords.Contains(word)
            && !CustomerWords.Contains(word)
            && !NameWords.Contains(word)
            && !AreaWords.Contains(word)
            && !PlaceWords.Contains(word)
        );
        var isCost = words.Any(CostWords.Contains);
        return rest switch
        {
            [] or ["demand"] when rest.Count == 0 || Has("point node id name location zone") => Naming(words),
            _ when Has("fixed fix opening setup") && (isCost || rest.Count <= 2) || (isCost && Has("open up")) => new(Meaning.FixedCost),
            _ when Has("latitude lat") && !isCost => new(Meaning.Latitude),
            _ when (Has("longitude lon lng") || Only("long")) && !isCost => new(Meaning.Longitude),
            _ when Only("x xcoord easting") => new(Meaning.X),
            _ when Only("y ycoord northing") => new(Meaning.Y),
            _ when Has("capacity") => new(isCost || Has("min minimum used utilization utilisation") ? Meaning.Attribute : Meaning.Capacity),
            _ when Has("supply availability") && words.TrueForAll(SupplyWords.Contains) => new(Meaning.Capacity),
            _ when Has("population") && !isCost && !Has("density growth") => new(Meaning.Demand, 0),
            _ when Has("penalty unmet population priority") || (isCost && Has("index")) => new(Meaning.Attribute),
            _ when isCost => new(Meaning.Cost),
            _ when Has("demand") => new(Meaning.Demand),
            _ when Has("quantity qty volume weight") => new(Meaning.Demand, 1),
            _ when Has("distance dist") || rest.TrueForAll(word => word is "km" or "mile" or "kilometre" or "kilometer") => new(
                Meaning.Distance
            ),
            ["type" or "kind" or "role"] => new(Meaning.Kind),
            _ => default,
        };

        bool Has(string any) => any.Split(' ').Any(words.Contains);

        bool Only(string any) => rest.FindAll(word => !UnitWords.Contains(word)) is [var one] && any.Split(' ').Contains(one);
    }

    /// <summary>The side that a file's name, a matrix's corner or a label speaks of first, if it speaks of one.</summary>
    public static Meaning SideOf(string text) =>
        Vocabulary
            .Words(text)
            .Select(word =>
                WarehouseWords.Contains(word) ? Meaning.Warehouse
                : CustomerWords.Contains(word) || word == "demand" ? Meaning.Customer
                : Meaning.Unknown
            )
            .FirstOrDefault(side => side != Meaning.Unknown);

    public static bool SaysTotal(string text) =>
        Vocabulary.Words(text) is var words && words.Contains("total") && !words.Contains("per") && !words.Contains("unit");

    public static bool SaysDistance(string text) =>
        Vocabulary.Words(text) is var words
        && words.Exists(word => word is "distance" or "dist" or "km" or "mile" or "dij")
        && !words.Any(CostWords.Contains);

    /// <summary>The name of a block in a data file, where the letters of the textbook model are usual.</summary>
    public static Header OfBlock(string name, Shape shape) =>
        (string.Concat(Vocabulary.Words(name)), shape) switch
        {
            (_, Shape.Set) => Of(name) is (Meaning.Warehouse or Meaning.Customer, _) and var side ? side : new(Meaning.Name, 1),
            ("f" or "fi" or "fj" or "fc", Shape.Vector or Shape.Scalar) => new(Meaning.FixedCost),
            ("d" or "di" or "dj" or "h" or "hi" or "dem", Shape.Vector) => new(Meaning.Demand),
            ("c" or "t" or "tc", Shape.Lanes or Shape.Matrix) => new(Meaning.Cost),
            ("d" or "dij", Shape.Lanes or Shape.Matrix) => new(Meaning.Distance),
            _ => Of(name),
        };

    /// <summary>Whether a text names a role, and not one site as "Depot 3" does.</summary>
    public static bool NamesABlock(string text) => Of(text).Meaning != Meaning.Unknown && !text.Any(char.IsDigit);

    /// <summary>The headers for pairs of numbers with this name, if it says that they are coordinates.</summary>
    public static string[]? Axes(string name) =>
        string.Concat(Vocabulary.Words(name)) switch
        {
            var text when Holds(text, "latlon latlng latitudelon") => ["latitude", "longitude"],
            var text when Holds(text, "lonlat lnglat longlat") => ["longitude", "latitude"],
            _ when Vocabulary
                    .Words(name)
                    .Exists(word => word is "coord" or "coordinate" or "position" or "pos" or "location" or "loc" or "xy" or "point") =>
            [
                "x",
                "y",
            ],
            _ => null,
        };

    /// <summary>The side whose number a scalar such as NbW, n_customers or "number of depots" gives.</summary>
    public static Meaning CountsSide(string name) =>
        Vocabulary.Words(name).FindAll(word => word is not ("n" or "m" or "nb" or "no" or "nr" or "num" or "number" or "count" or "anzahl"))
            is [var word]
            ? word is "w" or "wh" || (word == "f" && name.Length > 1)
                ? Meaning.Warehouse
                : word == "demand"
                    ? Meaning.Unknown
                    : SideOf(word)
            : Meaning.Unknown;

    /// <summary>Whether a scalar's name, such as p, max_depots or "sites to open", says how many warehouses may be open.</summary>
    public static bool LimitsSites(string name) =>
        Table.Same(name.Split('.')[^1], "p")
        || (
            Of(name).Meaning is not (Meaning.Cost or Meaning.FixedCost or Meaning.Capacity or Meaning.Demand or Meaning.Distance)
            && !Says(name, "min minimum radius km mile")
            && (
                SideOf(name) == Meaning.Warehouse
                    ? SaysMost(name) || Says(name, "p open opened build locate select choose")
                    : Says(name, "median open") && (SaysMost(name) || Says(name, "p n nb num number"))
            )
        );

    public static bool LimitsLanes(string name) => Says(name, "radius") ? !Says(name, "earth") : SaysMost(name) && SaysDistance(name);

    public static bool SaysMost(string name) => Says(name, "max maximum limit most");

    public static bool Says(string text, string anyOf) => Vocabulary.Words(text).Intersect(anyOf.Split(' ')).Any();

    /// <summary>Whether a header names money that is paid, in a word too loose to make it the cost.</summary>
    public static bool SaysCharge(string text) => Says(text, "expense") && !Says(text, "factor index id code");

    public static bool SaysValue(string text) => Says(text, "value amount setting wert valeur valor valore waarde deger nilai");

    public static bool SaysPerUnit(string text) =>
        Says(text, "unit handling") || (Says(text, "per") && !Says(text, "year month week day annum period"));

    private static bool Holds(string text, string anyOf) => anyOf.Split(' ').Any(part => text.Contains(part, StringComparison.Ordinal));

    private static Header Naming(List<string> words)
    {
        // "from" and "to" outrank the rest, since a lane may run to a site or from a store.
        var (from, to) = (
            words.Exists(word => word is "from" or "origin"),
            words.Exists(word => word is "to" or "destination" or "dest" or "demand")
        );
        return from != to ? new(from ? Meaning.Warehouse : Meaning.Customer)
            : words.Any(CustomerWords.Contains) && !(from && to) ? new(Meaning.Customer)
            : words.Any(WarehouseWords.Contains)
                ? new(Meaning.Warehouse, words.Exists(word => PlaceWords.Contains(word) || AreaWords.Contains(word)) ? 1 : 2)
            : words.Any(AreaWords.Contains) ? new(Meaning.Customer, 1)
            : new(Meaning.Name, words.Any(PlaceWords.Contains) ? 1 : 2);
    }
}
