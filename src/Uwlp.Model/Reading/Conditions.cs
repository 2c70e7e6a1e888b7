using Uwlp.Model.Reading.Blocks;
using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Reading.Sides;

namespace Uwlp.Model.Reading;

/// <summary>Finds signs that the input states another problem than the one that was read: limits, barred lanes, or profits.</summary>
internal static class Conditions
{
    public static IEnumerable<Doubt> Of(Casting cast, ICostSource? costs)
    {
        foreach (var name in cast.Blocks.Scalars.Where(scalar => !scalar.IsUsed).Select(scalar => scalar.Name))
        {
            var isMost = Header.Says(name, "max maximum limit");
            var what =
                Table.Same(name, "p")
                || (isMost && Header.SideOf(name) == Meaning.Warehouse && !Header.Says(name, "distance dist capacity"))
                    ? "the number of open warehouses"
                : Header.Says(name, "radius") || (isMost && Header.SaysDistance(name)) ? "the length of a lane"
                : Header.Says(name, "budget") ? "spending"
                : null;
            if (what is not null)
            {
                yield return new($"{InputException.Quote(name)} looks like a limit on {what}, and was not used.");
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
}
