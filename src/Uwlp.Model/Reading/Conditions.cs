using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading;

/// <summary>Finds signs that the input states another problem than the one that was read: limits, barred lanes, or profits.</summary>
internal static class Conditions
{
    /// <returns>Null unless a scalar looks like a limit on open sites; then the option that would set it, if its value could be one.</returns>
    public static List<Amendment[]>? SitesBy(Scalar scalar, int warehouses)
    {
        var sites = ValueOf(scalar) is >= 1 and var value && value <= warehouses && decimal.IsInteger(value) ? value : (decimal?)null;

        // "Number of sites" counts the candidates, unless there are more of those.
        return
            !Header.LimitsSites(scalar.Name)
            && !(sites < warehouses && Header.CountsSide(scalar.Name) == Meaning.Warehouse && Header.Says(scalar.Name, "n nb num number"))
            ? null
            : Proposal(sites, count => new LimitSites(count, Header.SaysMost(scalar.Name)));
    }

    public static IEnumerable<Doubt> Of(Casting cast, ICostSource? costs, ReadOptions asked)
    {
        foreach (var scalar in cast.Blocks.Scalars.Where(scalar => !scalar.IsUsed))
        {
            // A limit that the user has set takes the place of the file's.
            var (what, proposals) =
                SitesBy(scalar, cast.Warehouses.Count) is { } sites
                    ? (asked.FixedCostsMayBeAbsent ? null : "the number of open warehouses", sites)
                : Header.LimitsLanes(scalar.Name)
                    ? (asked.MaxDistance is null ? "the length of a lane" : null, Proposal(ValueOf(scalar), km => new LimitDistance(km)))
                : (Header.Says(scalar.Name, "budget") ? "spending" : null, []);
            if (what is not null)
            {
                yield return new($"{InputException.Quote(scalar.Name)} looks like a limit on {what}, and was not used.", proposals);
            }
        }

        foreach (
            var table in cast.Blocks.Tables.Where(table =>
                !table.IsUsed && !table.Sheet.Origin.IsHidden && Header.Says(table.Sheet.Stem, "forbidden")
            )
        )
        {
            yield return new($"{table.Name} seems to rule out some lanes or warehouses, and was not used.");
        }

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

    private static decimal? ValueOf(Scalar scalar) =>
        NumberText.Of(scalar.Sheet[scalar.Row, scalar.Column]) is var number ? number.WithPoint ?? number.WithComma : null;

    private static List<Amendment[]> Proposal(decimal? value, Func<decimal, Amendment> limit) =>
        value >= 0
            ?
            [
                [limit(value.Value)],
            ]
            : [];
}
