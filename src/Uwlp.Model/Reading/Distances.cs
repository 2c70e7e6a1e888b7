using Uwlp.Model.Reading.Costs;
using Uwlp.Model.Tables;

namespace Uwlp.Model.Reading;

/// <summary>The lengths of the lanes of some tables: as they are listed, or else by the coordinates.</summary>
internal sealed class Distances
{
    private readonly Casting cast;
    private readonly ICostSource? costs;
    private readonly ICostSource? source;

    /// <summary>Distances that nobody asked for are kept if they can be, and are no reason to stop.</summary>
    public Distances(Casting cast, ICostSource? costs, ReadOptions options)
    {
        (this.cast, this.costs) = (cast, costs);
        try
        {
            source = cast.DistanceSource(costs);
            source?.Match(cast.Warehouses, cast.Customers);
            Listed = source is null ? null : new(source.Lanes());
        }
        catch (InputException) when (options.MaxDistance is null && !options.Tables.Columns.ContainsKey(ColumnRole.Distance))
        {
            source = null;
        }
    }

    public LaneLengths? Listed { get; }

    public Reach ReachOf(ReadOptions options, Warehouse[] warehouses, Customer[] customers, Metric metric)
    {
        var place = cast.Blocks.Place;
        if (source is not null && Listed is not null)
        {
            // Arithmetic may well convert the unit that a header names.
            var captions = source is LaneFormula { IsOneTerm: false } ? [] : source.Captions;
            return new(place, options, warehouses, customers, (Listed, source.Description), unit: Units.OfLength(captions));
        }

        if (Rivals() is { Count: > 0 } rivals)
        {
            throw new InputException(
                place,
                $"the distances for --max-distance could be in {string.Join(" or ", rivals.Take(12).Select(name => InputException.Quote(name)))}",
                "Say which with --column distance=HEADER."
            )
            {
                Proposals = rivals.ConvertAll(Pin),
                Impasse = Impasse.Settled,
            };
        }

        if (!cast.HasCoordinates)
        {
            var error = Reach.NoLengths(place, "If some column or matrix holds distances, name it with --column distance=HEADER.");
            error.Proposals = Guesses();
            throw error;
        }

        var axes = cast.Customers.Nodes?.Table is { } table ? table.Best(Meaning.X).Select(table.Text) : [];
        return new(place, options, warehouses, customers, metric: metric, unit: Units.OfLength(axes));
    }

    private static Amendment[] Pin(string header) => [Amendment.Column(ColumnRole.Distance, header)];

    /// <summary>Everything that says it holds distances. The coordinates must not be used in its place.</summary>
    private List<string> Rivals() =>
        [
            .. cast
                .LaneTables.Append(cast.Costs)
                .OfType<Table>()
                .Distinct()
                .Where(table => !table.Sheet.Origin.IsHidden)
                .SelectMany(table =>
                    LaneEnds.AreKnown(table) ? table.Best(Meaning.Distance).Select(column => cast.Blocks.Address(table, column))
                    : Casting.HoldsDistances(table) && cast.Fits(table) ? [table.Sheet.Stem]
                    : []
                ),
        ];

    /// <summary>Numbers for each lane under another word; and last the costs themselves.</summary>
    private List<Amendment[]> Guesses() =>
        cast.Costs is not { } table ? []
        : costs is LaneList list
            ?
            [
                .. table
                    .Unused.Where(column => table.HeaderOf(column).Meaning == Meaning.Unknown && table.IsNumeric(column))
                    .Append(list.Column)
                    .Select(column => Pin(cast.Blocks.Address(table, column))),
            ]
        :
        [
            .. cast.LaneTables.Where(other => !other.IsUsed).Select(other => Pin(other.Sheet.Stem)),
            [new UseTable(TableRole.Costs, table.Name), .. Pin(table.Sheet.Stem)],
        ];
}
