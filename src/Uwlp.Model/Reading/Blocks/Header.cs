using System.Text.RegularExpressions;

namespace Uwlp.Model.Reading.Blocks;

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

    /// <summary>Something about a site that the problem has no use for, such as its capacity.</summary>
    Attribute,
}

/// <summary>A header, understood by its words whatever their case, spacing, order or unit.</summary>
/// <param name="Meaning">What the column holds.</param>
/// <param name="Strength">2 where the words leave no doubt, 1 where they only suggest it, and 3 where the user said so.</param>
internal readonly partial record struct Header(Meaning Meaning, int Strength = 2)
{
    private static readonly HashSet<string> WarehouseWords = Set(
        "warehouse wh facility site depot dc plant hub candidate supplier factory from origin source"
    );
    private static readonly HashSet<string> CustomerWords = Set("customer cust client store shop retailer consumer to destination dest");
    private static readonly HashSet<string> AreaWords = Set("region market zone district area");
    private static readonly HashSet<string> NameWords = Set("name id code index idx label key no nr num number node location point");
    private static readonly HashSet<string> PlaceWords = Set("city town place");
    private static readonly HashSet<string> CostWords = Set("cost price rate tariff freight charge rent cij");
    private static readonly HashSet<string> UnitWords = Set(
        "km m mi mile kilometre kilometer metre meter deg degree decimal dd in wgs84 coord coordinate pos position geo gps"
    );

    public static Header Of(string text)
    {
        var words = Words(text);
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
            _ when Has("fixed fix fixedcost opening setup fixkosten") && (isCost || rest.Count <= 2) || (isCost && Has("open up")) => new(
                Meaning.FixedCost
            ),
            _ when Has("latitude lat") && !isCost => new(Meaning.Latitude),
            _ when (Has("longitude lon lng") || Only("long")) && !isCost => new(Meaning.Longitude),
            _ when Only("x xcoord easting") => new(Meaning.X),
            _ when Only("y ycoord northing") => new(Meaning.Y),
            _ when Has("penalty unmet capacity population priority") || (isCost && Has("index")) => new(Meaning.Attribute),
            _ when isCost || Has("unitcost totalcost") => new(Meaning.Cost),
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
        Words(text)
            .Select(word =>
                WarehouseWords.Contains(word) ? Meaning.Warehouse
                : CustomerWords.Contains(word) || word == "demand" ? Meaning.Customer
                : Meaning.Unknown
            )
            .FirstOrDefault(side => side != Meaning.Unknown);

    public static bool SaysTotal(string text) =>
        Words(text) is var words
        && (words.Contains("totalcost") || (words.Contains("total") && !words.Contains("per") && !words.Contains("unit")));

    public static bool SaysDistance(string text) =>
        Words(text) is var words
        && words.Exists(word => word is "distance" or "dist" or "km" or "mile" or "dij")
        && !words.Any(CostWords.Contains);

    /// <summary>Lower-case words in the singular, split at punctuation and inside camelCase.</summary>
    public static List<string> Words(string text) =>
        [
            .. Word()
                .Matches(text.Length > 200 ? "" : text)
                .Select(match => match.Value.ToLowerInvariant())
                .Select(word =>
                    word.Length > 3 && word.EndsWith('s')
                        ? word.EndsWith("ies", StringComparison.Ordinal)
                            ? word[..^3] + "y"
                            : word[..^1]
                        : word
                ),
        ];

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

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+\d*|\d+")]
    private static partial Regex Word();
}
