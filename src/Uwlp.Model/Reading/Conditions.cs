using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>What a scalar seems to limit, and the options that would set that limit.</summary>
internal sealed record Limit(string What, Func<ReadOptions, bool> IsSetBy, List<Amendment[]> Proposals);

/// <summary>Finds signs that the input states another problem than the one that was read: limits, barred lanes, or profits.</summary>
internal static class Conditions
{
    /// <returns>Null unless a scalar looks like a limit on open sites; then the option that would set it, if its value could be one.</returns>
    public static List<Amendment[]>? SitesBy(Scalar scalar, int warehouses)
    {
        var sites = scalar.Value is >= 1 and var value && value <= warehouses && decimal.IsInteger(value) ? value : (decimal?)null;

        // "Number of sites" counts the candidates, unless there are more of those.
        return
            !Header.LimitsSites(scalar.Name)
            && !(sites < warehouses && Header.CountsSide(scalar.Name) == Meaning.Warehouse && Header.Says(scalar.Name, "n nb num number"))
            ? null
            : sites is { } count ? [[new LimitSites(count, Header.SaysMost(scalar.Name))]] : [];
    }

    public static Limit? Limit(Scalar scalar, int warehouses) =>
        SitesBy(scalar, warehouses) is { } sites ? new("the number of open warehouses", asked => asked.FixedCostsMayBeAbsent, sites)
        : Header.LimitsLanes(scalar.Name)
            ? new(
                "the length of a lane",
                asked => asked.MaxDistance is not null,
                scalar.Value is >= 0 and { } most ? [[new LimitDistance(most)]] : []
            )
        : Header.Says(scalar.Name, "budget") ? new("spending", _ => false, [])
        : null;

    public static IEnumerable<Doubt> Of(Casting cast, ICostSource? costs)
    {
        if (costs is LaneList && cast.Costs is { } lanes)
        {
            foreach (var column in lanes.Unused.Where(column => Marks.RulesOut(lanes.Text(column), lanes.Labels(column))))
            {
                yield return new(
                    $"{lanes.Heading(column)} in {lanes.Name} seems to rule out some lanes, and was not used. Leave their costs empty."
                );
            }
        }

        if (
            costs?.Captions.FirstOrDefault(caption =>
                Header.Says(caption, "profit revenue benefit") && Header.Of(caption).Meaning != Meaning.Cost
            ) is
            { } gain
        )
        {
            yield return new($"{InputException.Quote(gain)} was taken as a cost, and is made as small as possible.");
        }
    }
}
