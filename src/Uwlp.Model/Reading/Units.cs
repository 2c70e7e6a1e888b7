using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>Finds signs that numbers are not in the units that they were taken in, or not for one period.</summary>
internal static partial class Units
{
    private static readonly (string Words, int InAYear)[] Periods =
    [
        ("year yearly annual annum yr", 1),
        ("quarter quarterly", 4),
        ("month monthly", 12),
        ("week weekly", 52),
        ("day daily", 365),
    ];

    private static readonly (string Words, string Name)[] Lengths =
    [
        ("km kms kilometre kilometer", "km"),
        ("mi mile", "miles"),
        ("m metre meter", "metres"),
        ("ft feet", "feet"),
    ];

    public static IEnumerable<Doubt> Of(Casting cast, ICostSource? costs, bool isTotal)
    {
        // Distances are no money, and --rate makes them so in whatever unit the user likes.
        var pinned = cast.Blocks.Options.Columns;
        if (
            cast.Costs is null
            || Casting.HoldsDistances(cast.Costs)
            || cast.Blocks.Options.Rate is not null
            || pinned.ContainsKey(ColumnRole.FixedCost)
            || !cast.Warehouses.Headers.TryGetValue(ColumnRole.FixedCost, out var fixedCost)
        )
        {
            yield break;
        }

        var demand = isTotal ? "" : cast.Customers.Headers.GetValueOrDefault(ColumnRole.Demand, "");
        var cost = string.Join(' ', costs?.Captions ?? []);
        var isConverted = pinned.ContainsKey(ColumnRole.Demand) || pinned.ContainsKey(ColumnRole.Cost);
        if (Currency(fixedCost) is { } ours && Currency(cost) is { } other && ours != other)
        {
            yield return new($"By the headers, fixed costs are in {ours} and lane costs in {other}. Give the exchange rate with --rate.");
        }

        if (!isConverted && Kilograms(demand) is { } each && Kilograms(cost) is { } priced && each != priced)
        {
            yield return new(
                $"By the headers, {InputException.Quote(demand)} is in another weight than the lane costs are for, and was not converted.",
                [new UseRate(each / priced)]
            );
        }

        // A cost for each thousand units cancels a demand in thousands.
        var scale = Header.Says(cost, "per") && Scale(cost) == Scale(demand) ? 1 : Scale(cost) * Scale(demand);
        var (own, theirs) = (Period(fixedCost), Period(isTotal ? cost : demand));
        var (times, over) =
            own is null || theirs is null ? (Scale(fixedCost), scale) : (Scale(fixedCost) * own.Value, scale * theirs.Value);
        if (!isConverted && times != over)
        {
            var factor =
                times % over == 0 ? $"*{Numbers.Text(times / over)}"
                : over % times == 0 ? $"/{Numbers.Text(over / times)}"
                : $"*{Numbers.Text(times)}/{Numbers.Text(over)}";
            yield return new(
                $"By the headers, {InputException.Quote(fixedCost)} is in another unit or for another period than the service costs, and was not converted.",
                [Amendment.Column(ColumnRole.FixedCost, fixedCost + factor)]
            );
        }
    }

    /// <summary>Degrees under the names x and y are fractions within their limits, in a cloud that lies away from 0.</summary>
    public static IEnumerable<Doubt> OfPlane(Casting cast, Instance instance)
    {
        var places = instance
            .Warehouses.Select(site => site.Location)
            .Concat(instance.Customers.Select(customer => customer.Location))
            .OfType<Location>()
            .Distinct()
            .ToList();
        if (
            cast.Customers.Nodes?.Table is { } table
            && table.Sheet.Origin.Metric == Metric.Plain
            && table.Best(Meaning.X) is [var x]
            && table.Best(Meaning.Y) is [var y]
            && table.HeaderOf(x).Strength < 3
            && places.Count > 3
            && places.TrueForAll(place => !place.IsGeographic && Math.Max(Math.Abs(place.X), Math.Abs(place.Y)) <= 180)
            && 2 * places.Count(place => !double.IsInteger(2 * place.X) && !double.IsInteger(2 * place.Y)) > places.Count
            && (IsAway(places.ConvertAll(place => place.X)) || IsAway(places.ConvertAll(place => place.Y)))
        )
        {
            yield return new(
                "The coordinates were taken as points on a plane, but they look like degrees.",
                [Amendment.Column(ColumnRole.Longitude, table.Text(x)), Amendment.Column(ColumnRole.Latitude, table.Text(y))],
                [Amendment.Column(ColumnRole.Latitude, table.Text(x)), Amendment.Column(ColumnRole.Longitude, table.Text(y))]
            );
        }

        static bool IsAway(List<double> values) => values.Min(Math.Abs) > Math.Max(10, 1.2 * (values.Max() - values.Min()));
    }

    /// <summary>The unit of length that some headers name, if they name just one, and no multiple such as 100 km.</summary>
    public static string? OfLength(IEnumerable<string> captions) =>
        Array.FindAll(
            Lengths,
            unit => captions.Any(caption => Header.Says(caption, unit.Words) && Scale(caption) == 1 && !caption.Any(char.IsAsciiDigit))
        )
            is [var one]
            ? one.Name
            : null;

    private static string? Currency(string header) =>
        header.Contains('€', StringComparison.Ordinal) || Header.Says(header, "eur euro") ? "euros"
        : header.Contains('$', StringComparison.Ordinal) || Header.Says(header, "usd dollar") ? "dollars"
        : header.Contains('£', StringComparison.Ordinal) || Header.Says(header, "gbp") ? "pounds"
        : null;

    private static decimal? Kilograms(string header) =>
        Header.Says(header, "kg kilogram") ? 1
        : Header.Says(header, "ton tonne") ? 1000
        : null;

    private static int? Period(string header) =>
        Array.FindAll(Periods, period => Header.Says(header, period.Words)) is [var one] ? one.InAYear : null;

    private static decimal Scale(string header) =>
        Header.Says(header, "million") || Millions().IsMatch(header) ? 1_000_000
        : Header.Says(header, "thousand") || Thousands().IsMatch(header) ? 1000
        : header.Contains('万', StringComparison.Ordinal) ? 10_000
        : 1;

    [GeneratedRegex(@"(?<![\p{L}\d])(M\s?(\p{Sc}|EUR|USD)|\p{Sc}\s?[Mm][Mn]?)(?![\p{L}\d])")]
    private static partial Regex Millions();

    [GeneratedRegex(@"(?<![\p{L}\d])((1[,.]?)?000'?s?|[kT]\s?(\p{Sc}|EUR|USD)|\p{Sc}\s?k|K\s?\p{Sc}|\p{Sc}K)(?![\p{L}\d])")]
    private static partial Regex Thousands();
}
